/* The colours of zones. */
#include "figure/style/scale.h"

#include "model/samples.h"

/* A leaf with sites in several zones has none of their colours. */
static gp_look look_of_leaf(const gp_doc *doc, const gp_node *leaf, const gp_look *sites,
                            gp_look none)
{
    gp_look look =
        gp_node_marker_count(leaf) > 0 ? sites[gp_node_marker(doc, leaf, 0) - doc->sites] : none;
    for (int s = 1; s < gp_node_marker_count(leaf); s++)
        if (sites[gp_node_marker(doc, leaf, s) - doc->sites].rank != look.rank)
            return (gp_look){GP_INK, none.shape, none.rank};
    return look;
}

gp_scale gp_zone_scale(const gp_stylist *stylist, gp_style *style)
{
    const gp_doc *doc = stylist->doc;
    const gp_zones *zones = &style->zones;
    gp_arena *arena = stylist->arena;
    gp_look none = {GP_NO_COLOR, stylist->shape, zones->count};
    gp_scale scale = {{"zone", GP_ARENA_NEW(arena, gp_look, doc->node_count),
                       GP_ARENA_NEW(arena, gp_look, gp_sample_count(doc))},
                      {"Zone", GP_ARENA_NEW(arena, gp_legend_entry, zones->count + 1), zones->count,
                       .symbol = GP_SYMBOL_SWATCH}};
    style->zone_looks = GP_ARENA_NEW(arena, gp_look, zones->count);
    for (int z = 0; z < zones->count; z++) {
        style->zone_looks[z] = gp_group_look(stylist, z, zones->count);
        scale.legend.entries[z] = (gp_legend_entry){zones->items[z].name, style->zone_looks[z]};
    }
    bool lacks_zone = false;
    for (int s = 0; s < gp_sample_count(doc); s++)
        scale.looks.sites[s] = zones->count > 0 && s < doc->marker_count && zones->of_site[s] >= 0
                                   ? style->zone_looks[zones->of_site[s]]
                                   : none;
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_look *look = &scale.looks.nodes[doc->leaves[i]];
        *look = look_of_leaf(doc, &doc->nodes[doc->leaves[i]], scale.looks.sites, none);
        lacks_zone |= gp_text_is(look->color, GP_NO_COLOR);
    }
    if (lacks_zone)
        scale.legend.entries[scale.legend.count++] = (gp_legend_entry){"none", none};
    return scale;
}
