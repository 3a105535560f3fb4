#include "cli/columns.h"

#include <inttypes.h>

#include "model/undecided.h"
#include "solve/measure.h"

static const char *whole(gp_doc *doc, int64_t value)
{
    return gp_arena_format(&doc->arena, "%" PRId64, value);
}

static const char *measured(gp_doc *doc, gp_measure_kind kind, gp_diag *diag)
{
    double total = 0;
    if (!gp_measure_total(doc, kind, &total, diag))
        return NULL;
    return gp_arena_copy(&doc->arena, gp_format_real(total, 6).text);
}

/* A key of the last result, or its objective if key is NULL. */
static const char *reported(const gp_doc *doc, const char *key)
{
    if (doc->result_count == 0)
        return "-";
    const gp_result *result = &doc->results[doc->result_count - 1];
    const char *value = key ? gp_keys_get(&result->keys, key) : result->objective;
    return value && *value ? value : "-";
}

const char *gp_column_text(gp_doc *doc, gp_column column, gp_diag *diag)
{
    switch (column) {
    case GP_COLUMN_NAME:
        return gp_doc_name(doc);
    case GP_COLUMN_LEAVES:
        return whole(doc, doc->leaf_count);
    case GP_COLUMN_SITES:
        return whole(doc, doc->marker_count);
    case GP_COLUMN_LEADER:
        return gp_leader_name(doc->leader);
    case GP_COLUMN_CROSSINGS:
        return whole(doc, gp_count_crossings(doc, NULL));
    case GP_COLUMN_UNDECIDED:
        return whole(doc, gp_count_undecided(doc));
    case GP_COLUMN_DISTANCE:
        return measured(doc, GP_DISTANCE, diag);
    case GP_COLUMN_XOFFSET:
        return measured(doc, GP_XOFFSET, diag);
    case GP_COLUMN_INDEXOFFSET:
        return measured(doc, GP_INDEXOFFSET, diag);
    case GP_COLUMN_STATUS:
        return reported(doc, "status");
    case GP_COLUMN_BOUND:
        return reported(doc, "bound");
    default:
        return reported(doc, NULL);
    }
}
