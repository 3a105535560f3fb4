/* Which scales a figure has, and in which order their strips and legends stand. */
#include "figure/style/scale.h"

#include <stdlib.h>
#include <string.h>

#define MIXED_COLOR "#7d7d7d" /* for the branches of a large tree that join several colours */

void gp_legend_add(gp_legend *legend, const char *text, gp_look look, gp_arena *arena)
{
    if (legend->count == legend->capacity) {
        const gp_legend_entry *before = legend->entries;
        legend->capacity = 2 * legend->capacity + 2;
        legend->entries = GP_ARENA_NEW(arena, gp_legend_entry, legend->capacity);
        for (int i = 0; i < legend->count; i++)
            legend->entries[i] = before[i];
    }
    legend->entries[legend->count++] = (gp_legend_entry){text, look};
}

bool gp_has_pies(const gp_doc *doc, const gp_figure_options *options)
{
    bool counts_samples = doc->summarised || gp_keys_get(&doc->keys, GP_KEY_COUNTS);
    return counts_samples || options->wanted.shares || gp_suits_large_trees(options);
}

const char *gp_branch_color(const gp_looks *looks, int node)
{
    const char *own = looks->ancestors ? looks->ancestors[node].color : NULL;
    return own ? own : looks->nodes[node].color;
}

const char *gp_shown_name(const gp_figure_options *options, const char *name, gp_arena *arena)
{
    char *shown = gp_arena_copy(arena, name);
    for (char *c = shown; options->spaces && (c = strchr(c, '_'));)
        *c = ' ';
    return shown;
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
    if (!gp_scale_of(s, gp_trait_of(doc, s->options->shape_by, false, s->arena), GP_SCALE_SHAPES,
                     &scale))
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
        bool is_open = !*above || (overlooks_missing && gp_text_is(*above, GP_NO_COLOR));
        bool has_say = !(overlooks_missing && gp_text_is(own, GP_NO_COLOR));
        if (is_open)
            *above = own;
        else if (has_say && !gp_text_is(*above, own))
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
    gp_trait strip_traits[GP_MOST_STRIPS];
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
        all->strip_traits[all->strip_count++] = gp_trait_of(s->doc, key, true, s->arena);
    }
    return true;
}

/* Zones that are values of a column have its colours, unless the style table has rows for zones. */
static void reserve_zone_colors(const gp_stylist *s, gp_style *style)
{
    const char *column = gp_find_zone_column(s, &style->zones);
    const char *source = column ? column : gp_keys_get(&s->doc->summary, GP_KEY_ZONED_BY);
    gp_trait trait = source ? gp_trait_of(s->doc, source, false, s->arena) : (gp_trait){0};
    if (column || (!s->options->color_by && trait.count == style->zones.count))
        gp_reserve_own_colors(s, &trait);
    gp_reserve_styled_colors(s, GP_STYLE_ZONE);
    style->zone_key = column ? column : GP_STYLE_ZONE;
    GP_EACH (zone, style->zones.items, style->zones.count)
        if (gp_style_row_of(s->options->style_table, GP_STYLE_ZONE, zone->name))
            style->zone_key = GP_STYLE_ZONE;
}

/* Colours are dealt in this order, so a key's values have the same ones alone in a strip as in the
 * tree, and whether or not a selection from the study is small enough to do without zones. */
static bool make_scales(const gp_stylist *s, const char *color, gp_style *style, scales *all)
{
    const gp_figure_options *options = s->options;
    gp_trait trait = {0};
    if (options->color_by) {
        trait = gp_trait_of(s->doc, options->color_by, true, s->arena);
        gp_reserve_own_colors(s, &trait);
    }
    for (int i = 0; i < all->strip_count; i++)
        gp_reserve_own_colors(s, &all->strip_traits[i]);
    bool has_zones = options->labeling == GP_LABELING_RIBBONS || gp_zone_key(s->doc);
    if (has_zones)
        reserve_zone_colors(s, style);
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
    if (all->by == BY_KEY && !gp_scale_of(s, trait, GP_SCALE_COLORS, &all->colors))
        return false;
    if (all->by == BY_TIME)
        all->colors = gp_time_scale(s);
    if (findings->states.rows)
        style->node_pies = gp_state_looks(s, &all->colors.legend, &all->states);
    if (findings->shares.rows)
        all->shares = gp_share_scale(s);
    for (int i = 0; i < all->strip_count; i++)
        if (repeats_colors(s, all->strip_traits[i].key))
            all->strips[i].looks = all->colors.looks;
        else if (!gp_scale_of(s, all->strip_traits[i], GP_SCALE_STRIP, &all->strips[i]))
            return false;
    if (has_zones)
        all->zones = gp_zone_scale(s, style,
                                   !options->black_and_white && all->by != BY_ZONE &&
                                       (all->by != BY_CLADE || has_mixtures));
    if (all->by == BY_ZONE)
        all->colors.looks = all->zones.looks;
    else if (all->by == BY_CLADE)
        all->colors = gp_clade_scale(s, !color && has_mixtures ? GP_FAINT_INK : color);
    return true;
}

/* Whether the scale's legend has every zone, by its name and in its colour. */
static bool shows_zones(const gp_scale *scale, const gp_style *style)
{
    int found = 0;
    for (int z = 0; z < style->zones.count; z++)
        GP_EACH (e, scale->legend.entries, scale->legend.count)
            found += gp_text_is(e->text, style->zones.items[z].name) &&
                     gp_text_is(e->look.color, style->zone_looks[z].color);
    return found > 0 && found == style->zones.count;
}

static bool arrange(const gp_stylist *s, const scales *all, gp_style *style)
{
    const gp_figure_options *options = s->options;
    bool has_ribbons = options->labeling == GP_LABELING_RIBBONS;
    style->colors = all->colors.looks;
    add_legend(style, all->colors.legend);
    if (options->shape_by && !shape_by_key(s, style))
        return false;
    bool has_shares = all->shares.looks.mixtures.table;
    style->markers = has_shares ? all->shares.looks : style->colors;
    add_legend(style, all->states);
    add_legend(style, all->shares.legend);
    if (has_shares)
        style->strips[style->strip_count++] = all->shares.looks;
    bool has_plain_colors = all->by == BY_CLADE && has_shares;
    if (options->labeling == GP_LABELING_COLOR && !has_plain_colors)
        style->strips[style->strip_count++] = style->colors;
    bool colors_show_zones = has_ribbons && shows_zones(&all->colors, style),
         has_zone_strip = false;
    for (int i = 0; i < all->strip_count; i++) {
        has_zone_strip |= repeats_colors(s, all->strip_traits[i].key)
                              ? colors_show_zones
                              : has_ribbons && shows_zones(&all->strips[i], style);
        style->strips[style->strip_count++] = all->strips[i].looks;
        add_legend(style, all->strips[i].legend);
    }
    gp_looks zone_strip = colors_show_zones ? all->colors.looks : all->zones.looks;
    zone_strip.heading = colors_show_zones && style->strip_count == 0 ? "" : zone_strip.heading;
    if (has_ribbons && !has_zone_strip)
        style->strips[style->strip_count++] = zone_strip;
    if (all->by == BY_ZONE || (has_ribbons && !has_zone_strip && !colors_show_zones))
        add_legend(style, all->zones.legend);
    if (all->by != BY_FILE && all->by != BY_TIME)
        color_branches(s->doc, style->colors.nodes, all->by == BY_ZONE);
    for (int v = 0; gp_suits_large_trees(options) && v < s->doc->node_count; v++)
        if (gp_text_is(style->colors.nodes[v].color, GP_INK))
            style->colors.nodes[v].color = MIXED_COLOR;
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

/* Values are shown as the leaves' names are. */
static void show_spaces(const gp_stylist *s, gp_style *style)
{
    GP_EACH (legend, style->legends, style->legend_count)
        GP_EACH (entry, legend->entries, legend->count)
            entry->text = entry->text ? gp_shown_name(s->options, entry->text, s->arena) : NULL;
    GP_EACH (zone, style->zones.items, style->zones.count)
        zone->name = gp_shown_name(s->options, zone->name, s->arena);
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
    const char *color =
        options->color ? gp_color_parse(options->color, "--color", GP_NOWHERE, arena, diag) : NULL;
    s.shape = options->shape ? gp_shape_parse(options->shape, GP_NOWHERE, diag) : GP_CIRCLE;
    scales all = {0};
    *style = (gp_style){.zones = gp_zones_of(doc, arena)};
    bool ok = diag->status == GP_OK && list_strips(&s, &all) &&
              make_scales(&s, color, style, &all) && arrange(&s, &all, style) &&
              add_highlight(&s, style);
    style->colored_by = describe_colors(&all);
    if (ok)
        gp_restyle(&s, style);
    if (ok)
        show_spaces(&s, style);
    if (ok && options->highlight.count > 0) /* its legend is the last */
        style->legends[style->legend_count - 1].entries->text = gp_highlight_in_words(&s);
    gp_palette_free(&palette);
    return ok;
}
