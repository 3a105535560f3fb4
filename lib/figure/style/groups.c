/* The scales whose groups are given: by the colours of the tree file, by zones, or by --highlight.
 */
#include "figure/style/scale.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "figure/style/table.h"
#include "model/study.h"

static const char *figtree_color(const gp_keys *keys, gp_arena *arena)
{
    const char *text = gp_value_in(keys, GP_KEY_FIGTREE_COLOR);
    return text ? gp_color_read(text, arena) : NULL;
}

static const char *phyloxml_color(const gp_keys *keys, gp_arena *arena)
{
    static const char *const names[] = {"color_red", "color_green", "color_blue"};
    double rgb[GP_LENGTH(names)];
    for (int i = 0; i < GP_LENGTH(names); i++)
        if (!gp_keys_get_real(keys, names[i], &rgb[i]) || rgb[i] < 0 || rgb[i] > 255)
            return NULL;
    return gp_arena_format(arena, "#%02x%02x%02x", (int)rgb[0], (int)rgb[1], (int)rgb[2]);
}

/* Each colour of the file gets a rank, from 1, when it first occurs. */
static gp_look file_look(const gp_stylist *s, const char *color, gp_names *ranks)
{
    if (!color)
        return (gp_look){GP_INK, s->shape, 0};
    int *rank = gp_names_enter(ranks, color);
    if (*rank < 0) {
        *rank = (int)ranks->count;
        gp_palette_reserve(s->palette, NULL, color);
    }
    return (gp_look){color, s->shape, *rank};
}

/* FigTree colours each branch by itself, while PhyloXML's colour holds for a whole clade. */
bool gp_file_colors(const gp_stylist *s, gp_looks *looks)
{
    const gp_doc *doc = s->doc;
    gp_names ranks = {0};
    const char **inherited = GP_NEW(const char *, doc->node_count);
    *looks = gp_looks_for(s, "");
    looks->missing = file_look(s, NULL, &ranks);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        const char *own = figtree_color(&node->keys, s->arena);
        inherited[v] = phyloxml_color(&node->keys, s->arena);
        inherited[v] = inherited[v] || v == 0 ? inherited[v] : inherited[node->parent];
        looks->nodes[v] = file_look(s, own ? own : inherited[v], &ranks);
    }
    for (int i = 0; i < gp_sample_count(doc); i++) {
        const gp_site *sample = gp_sample_at(doc, i);
        const char *own = figtree_color(&sample->keys, s->arena);
        own = own ? own : phyloxml_color(&sample->keys, s->arena);
        looks->sites[i] = doc->nodes[sample->node].members == 0
                              ? looks->nodes[sample->node]
                              : file_look(s, own ? own : inherited[sample->node], &ranks);
    }
    bool has_colors = ranks.count > 0;
    if (has_colors)
        gp_sum_up_leaves(doc, looks);
    gp_names_free(&ranks);
    free((void *)inherited);
    return has_colors;
}

/* If each zone is all the sites with one value of the key, names the zones by those values. Not if
 * they are numbers, or the style table knows a zone by another name. */
static bool take_names(const gp_stylist *s, gp_zones *zones, const char *key)
{
    const gp_doc *doc = s->doc;
    const char **values = GP_ARENA_NEW(s->arena, const char *, zones->count);
    gp_names seen = {0};
    bool ok = key && zones->count > 0;
    for (int z = 0; ok && z < zones->count; z++) {
        const char *name = zones->items[z].name;
        values[z] = gp_sample_value(doc, &doc->sites[zones->items[z].centre], key);
        ok = values[z] && ++*gp_names_enter(&seen, values[z]) == 0 &&
             (gp_text_is(values[z], name) ||
              (gp_has_letter(values[z]) &&
               !gp_style_row_of(s->options->style_table, GP_STYLE_ZONE, name)));
    }
    for (int i = 0; ok && i < doc->marker_count; i++) {
        const char *value = gp_sample_value(doc, &doc->sites[i], key);
        ok = zones->of_site[i] < 0 ? !value || gp_is_missing(value)
                                   : gp_text_is(value, values[zones->of_site[i]]);
    }
    for (int z = 0; ok && z < zones->count; z++)
        zones->items[z].name = values[z];
    gp_names_free(&seen);
    return ok;
}

const char *gp_find_zone_column(const gp_stylist *s, gp_zones *zones)
{
    const gp_style_table *table = s->options->style_table;
    if (take_names(s, zones, s->options->color_by))
        return s->options->color_by;
    for (int i = 0; table && i < table->count; i++)
        if (!gp_word_in(table->rows[i].key, GP_STYLE_ZONE) &&
            take_names(s, zones, table->rows[i].key))
            return table->rows[i].key;
    return NULL;
}

gp_scale gp_zone_scale(const gp_stylist *s, gp_style *style, bool is_muted)
{
    const gp_doc *doc = s->doc;
    const gp_zones *zones = &style->zones;
    gp_scale scale = {gp_looks_for(s, "zone"), {"Zone", GP_SYMBOL_SWATCH, .key = style->zone_key}};
    gp_look none = scale.looks.missing =
        (gp_look){is_muted ? GP_NONE : GP_NO_COLOR, s->shape, zones->count};
    style->zone_looks = GP_ARENA_NEW(s->arena, gp_look, zones->count);
    s->palette->is_muted = is_muted;
    int located = 0;
    /* A selection from a study that had these zones keeps their colours. */
    gp_study_values whole = zones->count > 0 ? gp_study_values_of(doc, gp_zone_key(doc), s->arena)
                                             : (gp_study_values){0};
    for (int z = 0; z < whole.count; z++)
        gp_palette_color(s->palette, whole.items[z].text);
    for (int z = 0; z < zones->count; z++) {
        const char *name = zones->items[z].name;
        located += zones->items[z].samples;
        style->zone_looks[z] = gp_styled_look(s, GP_STYLE_ZONE, name, gp_group_look(s, name, z));
        gp_legend_add(&scale.legend, name, style->zone_looks[z], s->arena);
    }
    s->palette->is_muted = false;
    bool lacks_zone = false;
    for (int i = 0; i < gp_sample_count(doc); i++) {
        int zone = zones->count > 0 && i < doc->marker_count ? zones->of_site[i] : -1;
        scale.looks.sites[i] = zone >= 0 ? style->zone_looks[zone] : none;
        lacks_zone |= zone < 0;
    }
    for (int i = 0; i < doc->leaf_count; i++) {
        scale.looks.nodes[doc->leaves[i]] = none;
        lacks_zone |= gp_leaves_without_samples(doc, gp_leaf_at(doc, i)) > 0;
    }
    gp_sum_up_leaves(doc, &scale.looks);
    bool are_all_zoned = zones->count > 0 && located == doc->marker_count;
    if (lacks_zone && !is_muted)
        gp_legend_add(&scale.legend, are_all_zoned ? "no site" : "no zone", none, s->arena);
    return scale;
}

/* The value under which a style table has the highlight. */
static const char *tests_of(const gp_stylist *s)
{
    const char *text = s->options->highlight.texts[0];
    for (int i = 1; i < s->options->highlight.count; i++)
        text = gp_arena_format(s->arena, "%s and %s", text, s->options->highlight.texts[i]);
    return text;
}

const char *gp_highlight_in_words(const gp_stylist *s)
{
    const gp_style_table *table = s->options->style_table;
    gp_buffer text = {0};
    for (int i = 0; i < s->options->highlight.count; i++) {
        gp_condition_words c = gp_condition_in_words(s->options->highlight.texts[i], s->arena);
        gp_buffer_format(&text, "%s%s%s", i > 0 ? "; " : "",
                         gp_styled_label(table, c.key, "", c.key), c.relation);
        for (const char *rest = c.operand; *rest;) {
            size_t length = strcspn(rest, ",");
            const char *value = gp_trimmed(s->arena, rest, length);
            gp_buffer_format(&text, "%s%s", gp_styled_label(table, c.key, value, value),
                             rest[length] ? ", " : "");
            rest += length + (rest[length] == ',');
        }
    }
    return gp_styled_label(table, GP_STYLE_HIGHLIGHT, tests_of(s), gp_buffer_move(&text, s->arena));
}

bool gp_highlight_scale(const gp_stylist *s, gp_scale *scale)
{
    const gp_doc *doc = s->doc;
    gp_selectables candidates = gp_selectables_of(doc, s->arena);
    if (!gp_apply_conditions(doc, &s->options->highlight, &candidates, s->diag))
        return false;
    const char *text = tests_of(s);
    gp_look stressed =
        gp_styled_look(s, GP_STYLE_HIGHLIGHT, text, (gp_look){GP_BLACK, .rank = GP_STRESSED});
    *scale = (gp_scale){gp_looks_for(s, ""),
                        {"Highlighted", GP_SYMBOL_SWATCH, .key = GP_STYLE_HIGHLIGHT}};
    gp_legend_add(&scale->legend, text, stressed, s->arena);
    scale->looks.missing = (gp_look){GP_NONE, .rank = GP_STRESSED + 1};
    for (int v = 0; v < doc->node_count; v++)
        scale->looks.nodes[v] = scale->looks.missing;
    bool has_one = false;
    GP_EACH (c, candidates.items, candidates.count) {
        gp_look *look =
            c->sample >= 0 ? &scale->looks.sites[c->sample] : &scale->looks.nodes[c->node];
        *look = c->is_chosen ? stressed : scale->looks.missing;
        has_one |= c->is_chosen;
    }
    gp_sum_up_leaves(doc, &scale->looks);
    return has_one || gp_fail(s->diag, doc->where,
                              "no sample has %s, so nothing is highlighted; ask for less", text);
}
