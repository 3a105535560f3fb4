/* A style table, held against a figure's legends. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "base/words.h"
#include "model/study.h"

/* Keys whose values differ from one figure of a paper to the next. */
#define OWN_KEYS GP_STYLE_ZONE "|" GP_STYLE_HIGHLIGHT
/* Entries of a legend that are no values. */
#define OWN_ENTRIES "other|rarer values|no value|no site|no zone"

/* What a style table may name: keys, or the values of one. */
typedef struct {
    const char **names;
    int count, capacity;
    gp_names folded;
    gp_arena *arena;
} vocabulary;

static int *enter_folded(vocabulary *v, const char *name)
{
    return gp_names_enter(&v->folded, gp_folded(v->arena, name, GP_AS_NAME));
}

static void learn(vocabulary *v, const char *name)
{
    v->names = (const char **)gp_reserve((void *)v->names, &v->capacity, v->count + 1,
                                         sizeof(const char *));
    v->names[*enter_folded(v, name) = v->count++] = name;
}

static void forget(vocabulary *v)
{
    free((void *)v->names);
    gp_names_free(&v->folded);
}

static void learn_keys(vocabulary *v, const gp_keys *keys, gp_names *seen)
{
    GP_EACH (key, keys->items, keys->count)
        if (++*gp_names_enter(seen, key->name) == 0)
            learn(v, key->name);
}

static vocabulary keys_of(const gp_doc *doc, const gp_style *style, gp_arena *arena)
{
    vocabulary v = {.arena = arena};
    gp_names seen = {0};
    for (int s = 0; s < gp_sample_count(doc); s++)
        learn_keys(&v, &gp_sample_at(doc, s)->keys, &seen);
    for (int n = 0; n < doc->node_count; n++)
        learn_keys(&v, &doc->nodes[n].keys, &seen);
    GP_EACH (legend, style->legends, style->legend_count)
        if (legend->key)
            learn(&v, legend->key);
    if (gp_names_find(&seen, GP_KEY_LABEL) < 0)
        learn(&v, GP_KEY_LABEL);
    gp_names_free(&seen);
    return v;
}

static vocabulary values_of(const gp_doc *doc, const gp_style *style, const char *key,
                            gp_arena *arena)
{
    vocabulary v = {.arena = arena};
    gp_trait trait = gp_trait_of(doc, key, true, arena);
    for (int i = 0; i < trait.count; i++)
        learn(&v, trait.categories[i].text);
    for (int i = 0; gp_text_is(key, GP_KEY_LABEL) && i < doc->leaf_count; i++)
        learn(&v, gp_node_label(gp_leaf_at(doc, i)));
    GP_EACH (legend, style->legends, style->legend_count)
        for (int i = 0; gp_text_is(legend->key, key) && i < legend->count; i++)
            learn(&v, legend->entries[i].text);
    return v;
}

/* Of gp's own keys, only a likely slip is named. */
static void check_values(const gp_style_table *table, const gp_style_row *first, vocabulary *values,
                         gp_diag *diag)
{
    const gp_style_row *unknown = NULL;
    gp_listing listing = {0};
    bool is_own_key = gp_word_in(first->key, OWN_KEYS), lacks_row = false;
    for (int i = 0; i < values->count; i++)
        if (is_own_key && gp_style_row_of(table, first->key, values->names[i]))
            values->names[i] = NULL;
        else
            lacks_row = true;
    for (const gp_style_row *row = first; row < table->rows + table->count; row++) {
        bool is_value =
            gp_text_is(row->key, first->key) && *row->value && !gp_word_in(row->value, OWN_ENTRIES);
        if (!is_value || *enter_folded(values, row->value) >= 0)
            continue;
        if (is_own_key && !(lacks_row && gp_nearest_name(row->value, values->names, values->count)))
            continue;
        unknown = unknown ? unknown : row;
        gp_listing_add(&listing, row->value);
    }
    if (unknown)
        gp_warn(diag, (gp_where){table->file, unknown->line}, "no sample has %s for '%s'; %s%s",
                listing.text.data, first->key, listing.count > 1 ? "for the first, " : "",
                gp_suggest(unknown->value, values->names, values->count, values->arena));
    gp_buffer_free(&listing.text);
}

static void check_table(const gp_doc *doc, const gp_style_table *table, const gp_style *style,
                        gp_diag *diag)
{
    gp_arena arena = {0};
    gp_names seen = {0};
    vocabulary keys = keys_of(doc, style, &arena);
    GP_EACH (row, table->rows, table->count) {
        if (++*gp_names_enter(&seen, row->key) > 0)
            continue;
        int key = *enter_folded(&keys, row->key);
        if (key >= 0) {
            vocabulary values = values_of(doc, style, keys.names[key], &arena);
            check_values(table, row, &values, diag);
            forget(&values);
        } else if (!gp_word_in(row->key, OWN_KEYS) &&
                   gp_study_values_of(doc, row->key, &arena).count == 0) {
            gp_warn(diag, (gp_where){table->file, row->line}, "no sample has the key '%s'; %s",
                    row->key, gp_suggest(row->key, keys.names, keys.count, &arena));
        }
    }
    forget(&keys);
    gp_names_free(&seen);
    gp_arena_free(&arena);
}

/* A row that the table has keeps what it says, and gains what it does not. */
static void describe(gp_style_table *table, gp_style_row row)
{
    const gp_style_row *given = gp_style_row_of(table, row.key, row.value);
    gp_style_row *kept = gp_style_table_add(table, given ? *given : row);
    if (!kept->color && row.color)
        kept->color = gp_arena_copy(&table->arena, row.color);
    if (!kept->shape && row.shape)
        kept->shape = gp_arena_copy(&table->arena, row.shape);
}

static void describe_legend(const gp_figure_options *options, const gp_legend *legend,
                            gp_style_table *table)
{
    bool is_shapes = gp_text_is(legend->key, options->shape_by);
    GP_EACH (e, legend->entries, legend->count) {
        if (gp_word_index(OWN_ENTRIES, e->text) >= 0)
            continue;
        bool has_color = !options->black_and_white && !gp_text_is(e->look.color, GP_INK);
        gp_word shape = gp_word_at(GP_SHAPE_NAMES, e->look.shape);
        describe(table, (gp_style_row){legend->key, e->text, has_color ? e->look.color : NULL,
                                       .shape = is_shapes ? shape.text : NULL});
    }
}

static void describe_style(const gp_doc *doc, const gp_figure_options *options,
                           const gp_style *style, gp_style_table *table)
{
    const gp_style_table *given = options->style_table;
    gp_arena arena = {0};
    for (int i = 0; given && i < given->count; i++)
        gp_style_table_add(table, given->rows[i]);
    GP_EACH (legend, style->legends, style->legend_count) {
        if (!legend->key)
            continue;
        const char *title = gp_text_is(legend->title, legend->key) ? legend->title : NULL;
        describe(table, (gp_style_row){legend->key, "", .label = title});
        if (legend->symbol == GP_SYMBOL_RAMP)
            continue;
        describe_legend(options, legend, table);
        gp_trait trait = gp_trait_of(doc, legend->key, true, &arena); /* with the rare values */
        for (int i = 0; i < trait.count; i++)
            describe(table, (gp_style_row){legend->key, .value = trait.categories[i].text});
    }
    gp_arena_free(&arena);
}

static bool has_entry(const gp_legend *legend, gp_legend_entry entry)
{
    GP_EACH (e, legend->entries, legend->count)
        if (gp_text_is(e->text, entry.text) && e->look.shape == entry.look.shape &&
            gp_text_is(e->look.color, entry.look.color))
            return true;
    return false;
}

/* A zone that is named as a value of the colours has that value's label too. */
static const char *label_of(const gp_stylist *s, const char *key, const char *value)
{
    const gp_style_table *table = s->options->style_table;
    const char *second_key = gp_text_is(key, GP_STYLE_ZONE) ? s->options->color_by : NULL;
    return gp_styled_label(table, key, value, gp_styled_label(table, second_key, value, value));
}

/* Values without a row follow the others, in their natural order. Two spellings that were given one
 * label and look are one entry. */
static void relabel_entries(const gp_stylist *s, gp_legend *legend)
{
    const gp_style_table *table = s->options->style_table;
    gp_legend before = *legend;
    gp_ranked *order = GP_NEW(gp_ranked, before.count);
    for (int i = 0; i < before.count; i++) {
        const gp_style_row *row = gp_style_row_of(table, before.key, before.entries[i].text);
        order[i] = (gp_ranked){i, row ? table->count - (int)(row - table->rows) : 0};
    }
    gp_sort_ranked(order, before.count);
    legend->count = legend->capacity = 0;
    for (int i = 0; i < before.count; i++) {
        gp_legend_entry entry = before.entries[order[i].index];
        entry.text = label_of(s, before.key, entry.text);
        if (!has_entry(legend, entry))
            gp_legend_add(legend, entry.text, entry.look, s->arena);
    }
    free(order);
}

void gp_restyle(const gp_stylist *s, gp_style *style)
{
    const gp_style_table *table = s->options->style_table;
    if (s->options->described_style)
        describe_style(s->doc, s->options, style, s->options->described_style);
    if (!table)
        return;
    check_table(s->doc, table, style, s->diag);
    GP_EACH (legend, style->legends, style->legend_count) {
        legend->title = gp_styled_label(table, legend->key, "", legend->title);
        if (legend->key && legend->symbol != GP_SYMBOL_RAMP)
            relabel_entries(s, legend);
    }
    GP_EACH (strip, style->strips, style->strip_count)
        strip->heading = gp_styled_label(table, strip->heading, "", strip->heading);
    GP_EACH (zone, style->zones.items, style->zones.count)
        zone->name = label_of(s, style->zone_key, zone->name);
}
