#include "model/timeline.h"

#include <math.h>

#include "base/value.h"

/* Of the branches. A summary of many trees has a few of negative length, while half of those along
 * which a trait drifts lead up and half down. */
static const double MOST_OUT_OF_ORDER = 0.2;

bool gp_time_in(const gp_keys *keys, const char *name, double *time)
{
    if (gp_keys_get_real(keys, name, time))
        return fabs(*time) < 1e12;
    const char *text = gp_keys_get(keys, name);
    return text && gp_value_date(text, GP_DAY_FIRST, time);
}

bool gp_is_time_of_nodes(const gp_doc *doc, gp_key_meaning meaning)
{
    if (!meaning.may_be_trait)
        return gp_counts_from_root(meaning.subject);
    int branches = 0, out_of_order = 0;
    for (int v = 1; v < doc->node_count; v++) {
        const gp_keys *own = &doc->nodes[v].keys, *above = &doc->nodes[doc->nodes[v].parent].keys;
        double time = 0, earlier = 0;
        bool is_time = gp_time_in(own, meaning.stem, &time);
        bool is_other = !is_time && gp_keys_get(own, meaning.stem);
        if (!is_other && !(is_time && gp_time_in(above, meaning.stem, &earlier)))
            continue;
        branches++;
        out_of_order +=
            is_other || (meaning.subject == GP_OF_HEIGHT ? time > earlier : time < earlier);
    }
    return out_of_order <= MOST_OUT_OF_ORDER * branches;
}
