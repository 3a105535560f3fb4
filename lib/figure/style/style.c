#include "figure/style/style.h"

#include <stdlib.h>
#include <string.h>

#include "figure/style/clades.h"
#include "figure/style/scale.h"
#include "figure/style/table.h"
#include "figure/style/trait.h"
#include "figure/theme.h"

static const char *label_of(const gp_stylist *s, const gp_node *leaf)
{
    const char *key = s->options->label_by;
    const char *value =
        key ? gp_leaf_value(s->doc, (int)(leaf - s->doc->nodes), key, s->arena) : NULL;
    return value ? value : gp_node_label(leaf);
}

/* A clade goes by its label, or else by its largest leaf, or the first in natural order. */
static void name_groups(const gp_stylist *s, const gp_groups *groups, const gp_look *looks,
                        const gp_look *grey, gp_legend *named)
{
    const gp_doc *doc = s->doc;
    gp_legend legend = {"Main clades",
                        .entries = GP_ARENA_NEW(s->arena, gp_legend_entry, groups->count + 1)};
    for (int g = 0; g < groups->count; g++) {
        const gp_node *head = &doc->nodes[groups->heads[g]];
        const char *name = head->is_leaf ? label_of(s, head) : gp_clade_name(s->arena, head);
        const gp_node *largest = &doc->nodes[doc->leaves[head->first_leaf]];
        int leaves = 0;
        for (int i = head->first_leaf; i < head->first_leaf + head->leaf_count; i++) {
            const gp_node *leaf = &doc->nodes[doc->leaves[i]];
            int lead = gp_leaf_size(leaf) - gp_leaf_size(largest);
            leaves += gp_leaf_size(leaf);
            if (lead > 0 || (lead == 0 && gp_text_compare_naturally(gp_node_label(leaf),
                                                                    gp_node_label(largest)) < 0))
                largest = leaf;
        }
        name = name ? name
                    : gp_arena_format(s->arena, "clade with %s (%d)", label_of(s, largest), leaves);
        char *shown = gp_arena_copy(s->arena, name);
        for (char *c = shown; s->options->spaces && (c = strchr(c, '_'));)
            *c = ' ';
        legend.entries[legend.count++] = (gp_legend_entry){shown, looks[g]};
    }
    if (grey)
        legend.entries[legend.count++] = (gp_legend_entry){"other", *grey};
    *named = legend;
}

/* Where strips have taken the colours that are easy to tell apart, leaders do without. */
static bool is_plain(const gp_stylist *s, int groups)
{
    if (s->options->labeling != GP_LABELING_EXTERNAL)
        return false;
    return s->options->black_and_white ? !s->has_pies
                                       : s->palette->dealt + groups > GP_DISTINCT_COLORS;
}

/* `color` is that of --color, or NULL. */
static gp_scale scale_by_clade(const gp_stylist *s, const char *color)
{
    const gp_doc *doc = s->doc;
    gp_scale scale = {.looks = gp_looks_for(s, s->options->strips ? "clade" : "")};
    bool each_leaf =
        s->options->labeling == GP_LABELING_INTERNAL && doc->leaf_count <= GP_SAFE_COLORS;
    int *group = GP_NEW(int, doc->node_count);
    gp_groups groups = gp_major_clades(doc, group);
    int count = each_leaf ? doc->leaf_count : groups.count;
    bool plain = color || is_plain(s, count);
    gp_look looks[GP_SAFE_COLORS], other = {gp_other_color(s), s->shape, GP_SAFE_COLORS};
    for (int g = 0; !plain && g < count; g++)
        looks[g] = gp_group_look(s, NULL, g);
    bool has_other = false;
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i], g = each_leaf ? i : group[v];
        scale.looks.nodes[v] = plain   ? (gp_look){color ? color : "#000000", s->shape, 0}
                               : g < 0 ? other
                                       : looks[g];
        has_other |= g < 0;
    }
    for (int i = 0; i < gp_sample_count(doc); i++)
        scale.looks.sites[i] = scale.looks.nodes[gp_sample_at(doc, i)->node];
    if (!plain && !each_leaf && count > 0)
        name_groups(s, &groups, looks, has_other ? &other : NULL, &scale.legend);
    free(group);
    return scale;
}

static void add_legend(gp_style *style, gp_legend legend)
{
    if (legend.count > 0)
        style->legends[style->legend_count++] = legend;
}

/* Shapes by the key of the colours go into their legend. */
static bool join_legends(gp_legend *colors, const gp_legend *shapes)
{
    if (!gp_text_is(colors->title, shapes->title) || colors->symbol == GP_SYMBOL_RAMP)
        return false;
    int joined = 0;
    for (int i = 0; i < colors->count && joined < shapes->count; i++)
        if (gp_text_is(colors->entries[i].text, shapes->entries[joined].text))
            colors->entries[i].look.shape = shapes->entries[joined++].look.shape;
    return joined == shapes->count;
}

static bool shape_by_key(const gp_stylist *s, gp_style *style)
{
    const gp_doc *doc = s->doc;
    gp_scale scale;
    if (!gp_scale_of(s, s->options->shape_by, GP_SCALE_SHAPES, &scale))
        return false;
    for (int i = 0; i < doc->leaf_count; i++)
        style->colors.nodes[doc->leaves[i]].shape = scale.looks.nodes[doc->leaves[i]].shape;
    for (int i = 0; i < doc->marker_count; i++)
        style->colors.sites[i].shape = scale.looks.sites[i].shape;
    if (!join_legends(&style->legends[0], &scale.legend))
        add_legend(style, scale.legend);
    return true;
}

/* A branch has a colour if all its leaves have it. With `overlooks_missing`, those with no value
 * have no say. */
static void color_branches(const gp_doc *doc, gp_look *nodes, bool overlooks_missing)
{
    for (int v = doc->node_count - 1; v > 0; v--) {
        const char *own = nodes[v].color, **above = &nodes[doc->nodes[v].parent].color;
        if (!*above || (overlooks_missing && gp_text_is(*above, GP_NO_COLOR)))
            *above = own;
        else if (!gp_text_is(*above, own) && !(overlooks_missing && gp_text_is(own, GP_NO_COLOR)))
            *above = GP_INK;
    }
}

/* What the colours of the tree and the markers stand for. */
typedef enum { BY_KEY, BY_TIME, BY_FILE, BY_ZONE, BY_CLADE } coloring;

/* The scales of a figure, before they are put in the order of its tracks and legends. */
typedef struct {
    coloring by;
    gp_scale colors, zones, shares, strips[GP_MOST_STRIPS];
    gp_legend states;
    const char *strip_keys[GP_MOST_STRIPS];
    int strip_count;
} scales;

static bool repeats_colors(const gp_stylist *s, const char *key)
{
    return gp_text_is(key, s->options->color_by) && !s->options->black_and_white;
}

static bool list_strips(const gp_stylist *s, scales *all)
{
    for (const char *rest = s->options->strips; rest;) {
        size_t length = strcspn(rest, ",");
        const char *key = gp_arena_slice(s->arena, rest, length);
        rest = rest[length] ? rest + length + 1 + strspn(rest + length + 1, " ") : NULL;
        if (repeats_colors(s, key) && s->options->labeling == GP_LABELING_COLOR)
            continue;
        if (all->strip_count == GP_MOST_STRIPS)
            return gp_fail_usage(s->diag, GP_NOWHERE, "--strips has more than %d keys; give fewer",
                                 GP_MOST_STRIPS);
        all->strip_keys[all->strip_count++] = key;
    }
    return true;
}

/* Colours are dealt in this order, so a key's values have the same ones alone in a strip as in the
 * tree, and whether or not a selection from the study is small enough to do without zones. */
static bool make_scales(const gp_stylist *s, const char *color, gp_style *style, scales *all)
{
    const gp_figure_options *options = s->options;
    for (int i = options->color_by ? -1 : 0; i < all->strip_count; i++)
        gp_reserve_own_colors(s, i < 0 ? options->color_by : all->strip_keys[i]);
    bool has_zones = options->labeling == GP_LABELING_RIBBONS || gp_zone_key(s->doc);
    if (has_zones)
        gp_reserve_styled_colors(s, GP_STYLE_ZONE);
    const gp_findings *findings = options->findings ? options->findings : &(gp_findings){0};
    bool has_mixtures = findings->shares.rows || findings->states.rows;
    if (options->color_by)
        all->by = BY_KEY;
    else if (!color && findings->locations.at && !findings->locations.key)
        all->by = BY_TIME;
    else if (!color && !options->black_and_white && gp_file_colors(s, &all->colors.looks))
        all->by = BY_FILE;
    else
        all->by = has_zones && !color && !has_mixtures ? BY_ZONE : BY_CLADE;
    if (all->by == BY_KEY && !gp_scale_of(s, options->color_by, GP_SCALE_COLORS, &all->colors))
        return false;
    if (all->by == BY_TIME)
        all->colors = gp_time_scale(s);
    if (findings->states.rows)
        style->node_pies = gp_state_looks(s, &all->colors.legend, &all->states);
    if (findings->shares.rows)
        all->shares = gp_share_scale(s);
    for (int i = 0; i < all->strip_count; i++)
        if (repeats_colors(s, all->strip_keys[i]))
            all->strips[i].looks = all->colors.looks;
        else if (!gp_scale_of(s, all->strip_keys[i], GP_SCALE_STRIP, &all->strips[i]))
            return false;
    if (has_zones)
        all->zones = gp_zone_scale(s, style);
    if (all->by == BY_ZONE)
        all->colors.looks = all->zones.looks;
    else if (all->by == BY_CLADE)
        all->colors = scale_by_clade(s, !color && has_mixtures ? GP_FAINT_INK : color);
    return true;
}

static bool arrange(const gp_stylist *s, const scales *all, gp_style *style)
{
    const gp_figure_options *options = s->options;
    bool has_ribbons = options->labeling == GP_LABELING_RIBBONS;
    style->colors = all->colors.looks;
    add_legend(style, all->colors.legend);
    if (options->shape_by && !shape_by_key(s, style))
        return false;
    style->markers = all->shares.looks.mixtures.table ? all->shares.looks : style->colors;
    add_legend(style, all->states);
    add_legend(style, all->shares.legend);
    if (all->shares.looks.mixtures.table)
        style->strips[style->strip_count++] = all->shares.looks;
    bool has_plain_colors = all->by == BY_CLADE && all->shares.looks.mixtures.table;
    if (options->labeling == GP_LABELING_COLOR && !has_plain_colors)
        style->strips[style->strip_count++] = style->colors;
    for (int i = 0; i < all->strip_count; i++) {
        style->strips[style->strip_count++] = all->strips[i].looks;
        add_legend(style, all->strips[i].legend);
    }
    if (has_ribbons)
        style->strips[style->strip_count++] = all->zones.looks;
    if (has_ribbons || all->by == BY_ZONE)
        add_legend(style, all->zones.legend);
    if (all->by != BY_FILE && all->by != BY_TIME)
        color_branches(s->doc, style->colors.nodes, all->by == BY_ZONE);
    for (int v = 0; gp_suits_large_trees(options) && v < s->doc->node_count; v++)
        if (gp_text_is(style->colors.nodes[v].color, GP_INK))
            style->colors.nodes[v].color = GP_MIXED_COLOR;
    return true;
}

static bool add_highlight(const gp_stylist *s, gp_style *style)
{
    gp_scale scale;
    if (s->options->highlight.count == 0)
        return true;
    if (!gp_highlight_scale(s, &scale))
        return false;
    style->strips[style->strip_count++] = style->highlight = scale.looks;
    add_legend(style, scale.legend);
    return true;
}

static const char *describe_colors(const scales *all)
{
    static const char *const words[] = {[BY_KEY] = "a key",
                                        [BY_TIME] = "time from the root",
                                        [BY_FILE] = "what the tree's file marks",
                                        [BY_ZONE] = "the zones that the sites were grouped into",
                                        [BY_CLADE] = "the main clades"};
    return all->by == BY_CLADE && all->colors.legend.count == 0 ? NULL : words[all->by];
}

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag)
{
    gp_palette palette = {arena, .is_grey = options->black_and_white};
    gp_stylist s = {doc, options, arena, diag, &palette, .has_pies = gp_has_pies(doc, options)};
    const char *color = NULL;
    scales all = {0};
    *style = (gp_style){.zones = gp_zones_of(doc, arena)};
    bool ok = (!options->color || gp_read_color(&s, options->color, "--color", 0, &color)) &&
              (!options->shape || gp_read_shape(&s, options->shape, 0, &s.shape)) &&
              list_strips(&s, &all) && make_scales(&s, color, style, &all) &&
              arrange(&s, &all, style) && add_highlight(&s, style);
    style->colored_by = describe_colors(&all);
    if (ok)
        gp_restyle(doc, options, style, diag);
    gp_palette_free(&palette);
    return ok;
}
