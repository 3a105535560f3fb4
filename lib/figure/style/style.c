#include "figure/style/style.h"

#include <math.h>

#include "figure/style/palette.h"
#include "figure/style/shapes.h"
#include "figure/style/trait.h"

enum { MOST_CODES = 8 }; /* whole numbers with no more values than this are names of groups */

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    gp_arena *arena;
    gp_style *style;
    gp_diag *diag;
    int shape; /* where nothing else gives one */
} stylist;

static bool check_color(const char *color, gp_status status, gp_where where, gp_diag *diag)
{
    if (!gp_color_is_valid(color))
        gp_diag_add(diag, status, where,
                    "'%s' is not a colour; use #rrggbb, rgb(r,g,b) or one of %s", color,
                    gp_color_names());
    return diag->status == GP_OK;
}

static bool find_shape(const char *name, int *shape, gp_status status, gp_where where,
                       gp_diag *diag)
{
    *shape = gp_word_index(gp_shape_names(), name);
    if (*shape < 0)
        gp_diag_add(diag, status, where, "'%s' is not a shape; use one of %s", name,
                    gp_shape_names());
    return *shape >= 0;
}

/* In black and white, groups differ in shape, and in shade once the shapes run out. */
static gp_look look_of_group(const stylist *s, int group)
{
    static const char *const shades[] = {"#000000", "#777777", "#bbbbbb"};
    if (s->options->black_and_white)
        return (gp_look){shades[group / GP_PLAIN_SHAPES % GP_LENGTH(shades)],
                         s->options->shape ? s->shape : group % GP_PLAIN_SHAPES};
    return (gp_look){gp_category_color(group, s->arena), s->shape};
}

static void style_by_clade(const stylist *s)
{
    const gp_doc *doc = s->doc;
    const char *color = s->options->color;
    bool each_leaf =
        s->options->labeling == GP_LABELING_INTERNAL && doc->leaf_count <= GP_SAFE_COLORS;
    bool plain =
        color || (s->options->black_and_white && s->options->labeling == GP_LABELING_EXTERNAL);
    int *group = GP_ARENA_NEW(s->arena, int, doc->node_count);
    gp_major_clades(doc, group);
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i], g = each_leaf ? i : group[v];
        s->style->nodes[v] = plain   ? (gp_look){color ? color : "#000000", s->shape}
                             : g < 0 ? (gp_look){"#6b6b6b", s->shape}
                                     : look_of_group(s, g);
    }
    for (int i = 0; i < doc->site_count; i++)
        s->style->sites[i] = s->style->nodes[doc->sites[i].node];
}

static bool is_missing(const char *text)
{
    return gp_word_index("NA|N/A|NaN|nan|?|-|unknown", text) >= 0;
}

/* Sets *numbers to the count of categories on a ramp, which is 0 for separate colours. */
static bool choose_scale(const stylist *s, const gp_trait *trait, int *numbers)
{
    bool whole = true, styled = false;
    const char *word = NULL;
    *numbers = 0;
    for (const gp_category *c = trait->categories; c < trait->categories + trait->count; c++) {
        *numbers += !isnan(c->number);
        whole &= isnan(c->number) || c->number == floor(c->number);
        styled |= c->color || c->shape;
        word = !word && isnan(c->number) && !is_missing(c->text) ? c->text : word;
    }
    int scale = s->options->color_scale;
    if (scale == GP_SCALE_NUMERIC && (word || *numbers == 0))
        return gp_fail(s->diag, s->doc->where,
                       "the value '%s' of '%s' is no number or date; use --color-scale categorical",
                       word ? word : trait->categories[0].text, s->options->color_by);
    if (scale == GP_SCALE_CATEGORICAL ||
        (scale == GP_SCALE_AUTO &&
         (word || styled || *numbers < 2 || (whole && *numbers <= MOST_CODES))))
        *numbers = 0;
    return true;
}

/* Gives each category its look, and the one after the last that of no value. */
static bool list_looks(const stylist *s, const gp_trait *trait, bool colors, int numbers,
                       gp_legend_entry *entries)
{
    for (int i = 0; i < trait->count; i++) {
        const gp_category *c = &trait->categories[i];
        gp_look look = colors ? look_of_group(s, i) : (gp_look){GP_INK, i % GP_PLAIN_SHAPES};
        if (numbers > 0) {
            double least = trait->categories[0].number / 2,
                   range = trait->categories[numbers - 1].number / 2 - least;
            look = (gp_look){i < numbers
                                 ? gp_ramp_color(range > 0 ? (c->number / 2 - least) / range : 0,
                                                 s->options->black_and_white, s->arena)
                                 : GP_NO_COLOR,
                             s->shape};
        } else if (colors && c->color && !s->options->black_and_white) {
            look.color = c->color;
            check_color(c->color, GP_BAD_INPUT, gp_doc_where(s->doc, c->color_line), s->diag);
        }
        if (c->shape)
            find_shape(c->shape, &look.shape, GP_BAD_INPUT, gp_doc_where(s->doc, c->shape_line),
                       s->diag);
        entries[i] = (gp_legend_entry){c->text, look};
    }
    entries[trait->count] = (gp_legend_entry){
        "no value", {GP_NO_COLOR, colors ? s->shape : gp_word_index(gp_shape_names(), "dot")}};
    return s->diag->status == GP_OK;
}

/* True if the category is that of no value. */
static bool apply_look(gp_look *look, const gp_legend_entry *entries, int category, int count,
                       bool colors)
{
    gp_look wanted = entries[category < 0 ? count : category].look;
    *look = (gp_look){colors ? wanted.color : look->color, wanted.shape};
    return category < 0;
}

/* Without `colors`, the key sets the shapes alone. */
static bool style_by_key(const stylist *s, const char *key, bool colors)
{
    const gp_doc *doc = s->doc;
    if (!gp_require_key(doc, key, colors ? "--color-by" : "--shape-by", s->diag))
        return false;
    gp_trait trait = gp_trait_of(doc, key, s->arena);
    gp_legend_entry *entries = GP_ARENA_NEW(s->arena, gp_legend_entry, trait.count + 1);
    int numbers = 0;
    if ((colors && !choose_scale(s, &trait, &numbers)) ||
        !list_looks(s, &trait, colors, numbers, entries))
        return false;
    bool any_missing = false;
    for (int i = 0; i < doc->leaf_count; i++)
        any_missing |= apply_look(&s->style->nodes[doc->leaves[i]], entries,
                                  trait.of_node[doc->leaves[i]], trait.count, colors) &&
                       colors;
    for (int i = 0; i < doc->site_count; i++)
        any_missing |=
            apply_look(&s->style->sites[i], entries, trait.of_site[i], trait.count, colors);
    gp_legend *legend = &s->style->legends[s->style->legend_count];
    if (!colors && gp_text_is(key, s->options->color_by) && !legend[-1].is_ramp) {
        for (int i = 0; i < legend[-1].count; i++)
            legend[-1].entries[i].look.shape = entries[i].look.shape;
        return true;
    }
    if (numbers > 0)
        entries[1] = entries[numbers - 1];
    *legend = (gp_legend){key, entries, numbers > 0 ? 2 : trait.count + any_missing, numbers > 0};
    s->style->legend_count++;
    return true;
}

/* A branch has a colour if all its leaves that have one agree. */
static void color_branches(const stylist *s)
{
    const gp_doc *doc = s->doc;
    for (int v = doc->node_count - 1; v > 0; v--) {
        const char *own = s->style->nodes[v].color,
                   **above = &s->style->nodes[doc->nodes[v].parent].color;
        if (!*above || gp_text_is(*above, GP_NO_COLOR))
            *above = own;
        else if (!gp_text_is(*above, own) && !gp_text_is(own, GP_NO_COLOR))
            *above = GP_INK;
    }
}

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag)
{
    stylist s = {doc, options, arena, style, diag, 0};
    *style = (gp_style){.nodes = GP_ARENA_NEW(arena, gp_look, doc->node_count),
                        .sites = GP_ARENA_NEW(arena, gp_look, doc->site_count)};
    if ((options->color && !check_color(options->color, GP_BAD_USAGE, GP_NOWHERE, diag)) ||
        (options->shape && !find_shape(options->shape, &s.shape, GP_BAD_USAGE, GP_NOWHERE, diag)))
        return false;
    style_by_clade(&s);
    if ((options->color_by && !style_by_key(&s, options->color_by, true)) ||
        (options->shape_by && !style_by_key(&s, options->shape_by, false)))
        return false;
    color_branches(&s);
    return true;
}
