/* The colours of zones. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "figure/style/table.h"
#include "model/samples.h"
#include "model/study.h"

gp_scale gp_zone_scale(const gp_stylist *stylist, gp_style *style)
{
    const gp_doc *doc = stylist->doc;
    const gp_zones *zones = &style->zones;
    gp_arena *arena = stylist->arena;
    gp_look none = {GP_NO_COLOR, stylist->shape, zones->count};
    gp_scale scale = {gp_looks_for(stylist, "zone"),
                      {"Zone", GP_ARENA_NEW(arena, gp_legend_entry, zones->count + 1), zones->count,
                       .symbol = GP_SYMBOL_SWATCH, .key = GP_STYLE_ZONE}};
    style->zone_looks = GP_ARENA_NEW(arena, gp_look, zones->count);
    int located = 0;
    /* A selection from a study that had these zones keeps their colours. */
    gp_study_values whole =
        zones->count > 0 ? gp_study_values_of(doc, gp_zone_key(doc), arena) : (gp_study_values){0};
    for (int z = 0; z < whole.count; z++)
        gp_palette_color(stylist->palette, whole.items[z].text);
    for (int z = 0; z < zones->count; z++) {
        located += zones->items[z].samples;
        style->zone_looks[z] = gp_styled_look(stylist, GP_STYLE_ZONE, zones->items[z].name,
                                              gp_group_look(stylist, zones->items[z].name, z));
        scale.legend.entries[z] = (gp_legend_entry){zones->items[z].name, style->zone_looks[z]};
    }
    scale.looks.missing = none;
    for (int s = 0; s < gp_sample_count(doc); s++)
        scale.looks.sites[s] = zones->count > 0 && s < doc->marker_count && zones->of_site[s] >= 0
                                   ? style->zone_looks[zones->of_site[s]]
                                   : none;
    for (int i = 0; i < doc->leaf_count; i++)
        scale.looks.nodes[doc->leaves[i]] = none;
    gp_sum_up_leaves(doc, &scale.looks);
    int count;
    gp_share *shares = gp_leaf_shares(doc, &scale.looks, 0, doc->leaf_count, &count);
    bool lacks_zone = shares[count - 1].look.rank == none.rank;
    free(shares);
    if (lacks_zone)
        scale.legend.entries[scale.legend.count++] = (gp_legend_entry){
            zones->count > 0 && located == doc->marker_count ? "no site" : "no zone", none};
    return scale;
}
