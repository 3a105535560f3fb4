/* The samples that the author stresses, as a strip and its legend. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "figure/style/table.h"

static const char *join_conditions(const gp_conditions *conditions, gp_arena *arena)
{
    const char *text = conditions->texts[0];
    for (int i = 1; i < conditions->count; i++)
        text = gp_arena_format(arena, "%s and %s", text, conditions->texts[i]);
    return text;
}

bool gp_highlight_scale(const gp_stylist *s, gp_scale *scale)
{
    const gp_doc *doc = s->doc;
    gp_selectables candidates = gp_selectables_of(doc, s->arena);
    if (!gp_apply_conditions(doc, &s->options->highlight, &candidates, s->diag))
        return false;
    const char *text = join_conditions(&s->options->highlight, s->arena);
    gp_look stressed =
        gp_styled_look(s, GP_STYLE_HIGHLIGHT, text, (gp_look){"#000000", .rank = GP_STRESSED});
    *scale = (gp_scale){gp_looks_for(s, ""),
                        {"Highlighted", GP_ARENA_NEW(s->arena, gp_legend_entry, 1), 1,
                         GP_SYMBOL_SWATCH, .key = GP_STYLE_HIGHLIGHT}};
    scale->legend.entries[0] = (gp_legend_entry){text, stressed};
    scale->looks.missing = (gp_look){GP_NONE, .rank = GP_STRESSED + 1};
    for (int v = 0; v < doc->node_count; v++)
        scale->looks.nodes[v] = scale->looks.missing;
    bool has_one = false;
    for (const gp_selectable *c = candidates.items; c < candidates.items + candidates.count; c++) {
        gp_look *look =
            c->sample >= 0 ? &scale->looks.sites[c->sample] : &scale->looks.nodes[c->node];
        *look = c->is_chosen ? stressed : scale->looks.missing;
        has_one |= c->is_chosen;
    }
    gp_sum_up_leaves(doc, &scale->looks);
    return has_one || gp_fail(s->diag, doc->where,
                              "no sample has %s, so nothing is highlighted; ask for less", text);
}

bool gp_leaf_is_stressed(const gp_doc *doc, const gp_looks *highlight, int leaf)
{
    int count;
    gp_share *shares = gp_leaf_shares(doc, highlight, leaf, 1, &count);
    bool is_stressed = shares[0].look.rank == GP_STRESSED;
    free(shares);
    return is_stressed;
}
