#include "figure/style/style.h"

#include <stdlib.h>
#include <string.h>

#include "figure/style/clades.h"
#include "figure/style/scale.h"
#include "figure/style/trait.h"

/* Where most of the groups have names, from the labels of inner nodes, a legend lists them. */
static void name_groups(const gp_stylist *s, const gp_groups *groups, const gp_look *grey,
                        gp_style *style)
{
    gp_legend legend = {"Clade",
                        .entries = GP_ARENA_NEW(s->arena, gp_legend_entry, groups->count + 1)};
    bool has_inner_name = false;
    for (int g = 0; g < groups->count; g++) {
        const gp_node *head = &s->doc->nodes[groups->heads[g]];
        const char *name = head->is_leaf ? gp_node_label(head) : gp_clade_name(s->arena, head);
        has_inner_name |= name && !head->is_leaf;
        if (name)
            legend.entries[legend.count++] = (gp_legend_entry){
                gp_arena_format(s->arena, "%s%s", groups->is_clade[g] ? "" : "other ", name),
                gp_group_look(s, g, groups->count)};
    }
    if (!has_inner_name || 3 * legend.count < 2 * groups->count || groups->count < 2)
        return;
    if (grey)
        legend.entries[legend.count++] = (gp_legend_entry){"other", *grey};
    style->legends[style->legend_count++] = legend;
}

static void style_by_clade(const gp_stylist *s, const char *color, gp_style *style)
{
    const gp_doc *doc = s->doc;
    int labeling = s->options->labeling;
    bool each_leaf = labeling != GP_LABELING_EXTERNAL && doc->leaf_count <= GP_SAFE_COLORS;
    bool plain =
        color || (s->options->black_and_white && labeling == GP_LABELING_EXTERNAL && !s->has_pies);
    int *group = GP_NEW(int, doc->node_count);
    const gp_look *grey = NULL;
    gp_groups groups = gp_major_clades(doc, s->has_pies, group);
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i], g = each_leaf ? i : group[v];
        style->nodes[v] = plain   ? (gp_look){color ? color : "#000000", s->shape, 0}
                          : g < 0 ? (gp_look){gp_other_color(s), s->shape, GP_SAFE_COLORS}
                                  : gp_group_look(s, g, each_leaf ? doc->leaf_count : groups.count);
        grey = g < 0 ? &style->nodes[v] : grey;
    }
    for (int i = 0; i < doc->marker_count; i++)
        style->sites[i] = style->nodes[doc->sites[i].node];
    if (!plain && !each_leaf)
        name_groups(s, &groups, grey, style);
    free(group);
}

static bool color_by_key(const gp_stylist *s, gp_style *style)
{
    gp_scale scale;
    if (!gp_scale_of(s, s->options->color_by, GP_SCALE_COLORS, 0, &scale))
        return false;
    style->nodes = scale.looks.nodes;
    style->sites = scale.looks.sites;
    style->legends[style->legend_count++] = scale.legend;
    return true;
}

static bool shape_by_key(const gp_stylist *s, gp_style *style)
{
    const gp_doc *doc = s->doc;
    gp_scale scale;
    if (!gp_scale_of(s, s->options->shape_by, GP_SCALE_SHAPES, 0, &scale))
        return false;
    for (int i = 0; i < doc->leaf_count; i++)
        style->nodes[doc->leaves[i]].shape = scale.looks.nodes[doc->leaves[i]].shape;
    for (int i = 0; i < doc->marker_count; i++)
        style->sites[i].shape = scale.looks.sites[i].shape;
    gp_legend *colors = &style->legends[0];
    bool shares_legend = gp_text_is(s->options->shape_by, s->options->color_by) &&
                         colors->symbol != GP_SYMBOL_RAMP && scale.legend.count <= colors->count;
    for (int i = 0; shares_legend && i < scale.legend.count; i++)
        colors->entries[i].look.shape = scale.legend.entries[i].look.shape;
    if (!shares_legend)
        style->legends[style->legend_count++] = scale.legend;
    return true;
}

/* A branch has a colour if all its leaves that have one agree. */
static void color_branches(const gp_doc *doc, gp_look *nodes)
{
    for (int v = doc->node_count - 1; v > 0; v--) {
        const char *own = nodes[v].color, **above = &nodes[doc->nodes[v].parent].color;
        if (!*above || gp_text_is(*above, GP_NO_COLOR))
            *above = own;
        else if (!gp_text_is(*above, own) && !gp_text_is(own, GP_NO_COLOR))
            *above = GP_INK;
    }
}

static bool add_strip(const gp_stylist *s, const char *key, gp_style *style)
{
    bool repeats_colors = gp_text_is(key, s->options->color_by) && !s->options->black_and_white;
    gp_scale scale = {.looks = {key, style->nodes, style->sites}};
    if (repeats_colors && s->options->labeling == GP_LABELING_COLOR)
        return true;
    if (style->strip_count == GP_MOST_STRIPS)
        return gp_fail_usage(s->diag, GP_NOWHERE, "--strips has more than %d keys; give fewer",
                             GP_MOST_STRIPS);
    if (!repeats_colors) {
        int palette = 1 + style->strip_count % (GP_PALETTES - 1);
        if (!gp_scale_of(s, key, GP_SCALE_STRIP, palette, &scale))
            return false;
        style->legends[style->legend_count++] = scale.legend;
    }
    style->strips[style->strip_count++] = scale.looks;
    return true;
}

static bool add_strips(const gp_stylist *s, gp_style *style)
{
    const gp_figure_options *options = s->options;
    if (options->labeling == GP_LABELING_COLOR) {
        const char *heading = options->color_by ? options->color_by
                              : options->strips ? "clade"
                                                : "";
        style->strips[style->strip_count++] = (gp_looks){heading, style->nodes, style->sites};
    }
    for (const char *rest = options->strips; rest;) {
        size_t length = strcspn(rest, ",");
        if (!add_strip(s, gp_arena_slice(s->arena, rest, length), style))
            return false;
        rest = rest[length] ? rest + length + 1 + strspn(rest + length + 1, " ") : NULL;
    }
    return true;
}

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag)
{
    gp_stylist s = {doc, options, arena, diag, .has_pies = gp_has_pies(doc, options)};
    const char *color = NULL;
    *style = (gp_style){.nodes = GP_ARENA_NEW(arena, gp_look, doc->node_count),
                        .sites = GP_ARENA_NEW(arena, gp_look, doc->marker_count)};
    if ((options->color && !gp_read_color(&s, options->color, "--color", 0, &color)) ||
        (options->shape && !gp_read_shape(&s, options->shape, 0, &s.shape)))
        return false;
    bool has_ribbons = options->labeling == GP_LABELING_RIBBONS;
    style->zones = gp_zones_of(doc, arena);
    gp_scale zones = has_ribbons || gp_zone_key(doc) ? gp_zone_scale(&s, style) : (gp_scale){0};
    bool colors_zones = zones.looks.nodes && !options->color_by && !color;
    if (colors_zones) {
        style->nodes = zones.looks.nodes;
        style->sites = zones.looks.sites;
    } else if (!options->color_by) {
        style_by_clade(&s, color, style);
    }
    if ((options->color_by && !color_by_key(&s, style)) ||
        (options->shape_by && !shape_by_key(&s, style)))
        return false;
    color_branches(doc, style->nodes);
    for (int v = 0; gp_has_color_strip(options) && v < doc->node_count; v++)
        if (gp_text_is(style->nodes[v].color, GP_INK))
            style->nodes[v].color = GP_MIXED_COLOR;
    if (!add_strips(&s, style))
        return false;
    if (has_ribbons)
        style->strips[style->strip_count++] = zones.looks;
    if (has_ribbons || colors_zones)
        style->legends[style->legend_count++] = zones.legend;
    return true;
}

static int by_rank(const void *left, const void *right)
{
    return ((const gp_share *)left)->look.rank - ((const gp_share *)right)->look.rank;
}

int gp_join_shares(gp_share *shares, int count)
{
    int kept = 0;
    qsort(shares, (size_t)count, sizeof *shares, by_rank);
    for (int i = 0; i < count; i++) {
        if (kept > 0 && shares[kept - 1].look.rank == shares[i].look.rank)
            shares[kept - 1].count += shares[i].count;
        else
            shares[kept++] = shares[i];
    }
    return kept;
}

gp_share gp_largest_share(const gp_share *shares, int count)
{
    gp_share largest = shares[0];
    for (int i = 1; i < count; i++)
        largest = shares[i].count > largest.count ? shares[i] : largest;
    return largest;
}
