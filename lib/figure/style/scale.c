/* From the values of a key to looks and a legend: a ramp for numbers and dates, or categories. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "base/words.h"

enum {
    MOST_CODES = 8, /* whole numbers with no more values than this are names of groups */
    RAMP_LEVELS = 256,
    NARROW_PAGE_MM = 120,
    CATEGORIES_ON_NARROW_PAGE = 10,
    CATEGORIES_WITHOUT_PAGE = 20
};

/* A scale being made. */
typedef struct {
    const gp_stylist *stylist;
    gp_scale_use use;
    gp_trait trait;
    gp_look *looks; /* by category, and after the last for no value */
    gp_legend legend;
} draft;

static bool is_styled(const draft *d, const gp_category *category)
{
    const gp_style_row *row =
        gp_style_row_of(d->stylist->options->style_table, d->trait.key, category->text);
    return row && (row->color || row->shape);
}

/* Shapes have no colour of their own, and strips no shape. */
static gp_look styled_look(const draft *d, const char *value, gp_look look)
{
    gp_look styled = gp_styled_look(d->stylist, d->trait.key, value, look);
    return (gp_look){d->use == GP_SCALE_SHAPES ? look.color : styled.color,
                     d->use == GP_SCALE_STRIP ? look.shape : styled.shape, look.rank};
}

static int wanted_scale(const draft *d)
{
    return d->use == GP_SCALE_COLORS  ? d->stylist->options->color_scale
           : d->use == GP_SCALE_STRIP ? GP_SCALE_AUTO
                                      : GP_SCALE_CATEGORICAL;
}

/* Sets *numbers to the count of categories on a ramp, which is 0 for separate colours. */
static bool choose_ramp(const draft *d, int *numbers)
{
    const gp_trait *trait = &d->trait;
    bool whole = true, hinted = false;
    *numbers = 0;
    GP_EACH (c, trait->categories, trait->count) {
        *numbers += !isnan(c->number);
        whole &= isnan(c->number) || c->number == floor(c->number);
        hinted |= c->color.value || c->shape.value || is_styled(d, c);
    }
    int wanted = wanted_scale(d);
    if (wanted == GP_SCALE_NUMERIC && *numbers == 0)
        return gp_fail(d->stylist->diag, d->stylist->doc->where,
                       "the value '%s' of '%s' is no number or date; use --color-scale categorical",
                       trait->first_unparsed_cell ? trait->first_unparsed_cell
                                                  : trait->categories[0].text,
                       d->trait.key);
    bool are_codes = whole && *numbers <= MOST_CODES && trait->kind == GP_VALUES_NUMBERS;
    bool suits_ramp = !hinted && *numbers >= 2 && !are_codes;
    if (wanted == GP_SCALE_CATEGORICAL || (wanted == GP_SCALE_AUTO && !suits_ramp))
        *numbers = 0;
    return true;
}

static void say_guesses(const draft *d, bool is_ramp)
{
    const gp_trait *trait = &d->trait;
    gp_diag *diag = d->stylist->diag;
    gp_where where = d->stylist->doc->where;
    if (is_ramp && trait->ambiguous && trait->kind == GP_VALUES_DATES)
        gp_warn(diag, where,
                "the date '%s' of '%s' is ambiguous, and is read with the day first; write dates "
                "as 2020-03-21",
                trait->ambiguous, d->trait.key);
    else if (is_ramp && trait->ambiguous)
        gp_warn(diag, where,
                "the number '%s' of '%s' is ambiguous, and is read as thousands; write decimals "
                "with a point",
                trait->ambiguous, d->trait.key);
    if (is_ramp && trait->placeholder)
        gp_warn(diag, where,
                "%s in '%s' looks like a missing value, and is drawn as one; empty those cells",
                trait->placeholder, d->trait.key);
    if (trait->first_unparsed_cell && wanted_scale(d) == GP_SCALE_AUTO)
        gp_warn(diag, where,
                "'%s' is no number or date, so the values of '%s' are drawn as categories; correct "
                "it to get a ramp",
                trait->first_unparsed_cell, d->trait.key);
}

static void make_ramp(draft *d, int numbers)
{
    const gp_stylist *s = d->stylist;
    const gp_category *categories = d->trait.categories;
    d->legend.symbol = GP_SYMBOL_RAMP;
    d->legend.ramp = gp_palette_ramp(s->palette);
    /* Halved, so that the range cannot overflow. */
    double least = categories[0].number / 2, range = categories[numbers - 1].number / 2 - least;
    for (int i = 0; i < numbers; i++) {
        double part = range > 0 ? (categories[i].number / 2 - least) / range : 0;
        d->looks[i] = gp_ramp_look(s, d->legend.ramp, part, RAMP_LEVELS);
    }
    for (int i = numbers; i <= d->trait.count; i++)
        d->looks[i] =
            (gp_look){d->use == GP_SCALE_STRIP ? GP_NONE : GP_NO_COLOR, s->shape, RAMP_LEVELS};
    gp_legend_add(&d->legend, categories[0].text, d->looks[0], s->arena);
    gp_legend_add(&d->legend, categories[numbers - 1].text, d->looks[numbers - 1], s->arena);
}

/* How many categories a reader can tell apart, or a legend hold. */
static int most_categories(const draft *d)
{
    const gp_figure_options *options = d->stylist->options;
    bool has_own_colors = d->trait.count > 0 && d->trait.categories[0].color.value;
    if (!gp_page_is_set(options->page))
        return has_own_colors || wanted_scale(d) == GP_SCALE_CATEGORICAL ? d->trait.count
                                                                         : CATEGORIES_WITHOUT_PAGE;
    int most =
        options->page.width < NARROW_PAGE_MM ? CATEGORIES_ON_NARROW_PAGE : GP_DISTINCT_COLORS;
    return has_own_colors ? 2 * most : most;
}

/* When a category gets its colour. Those that the whole study shows come first, so that a selection
 * from it has the same ones. */
typedef enum { AS_IN_STUDY, AFTER_STUDY, AS_OTHER } turn;

/* Sets the turn of the commonest that have none yet, as far as a legend holds them. */
static void choose_commonest(const draft *d, turn now, turn *turns)
{
    gp_ranked *waiting = GP_NEW(gp_ranked, d->trait.count);
    int count = 0, room = most_categories(d);
    for (int i = 0; i < d->trait.count; i++) {
        const gp_category *c = &d->trait.categories[i];
        int uses = now == AS_IN_STUDY ? c->study_uses : c->uses;
        if (uses > 0 && turns[i] == AS_OTHER)
            waiting[count++] = (gp_ranked){i, uses};
        room -= uses > 0 && turns[i] != AS_OTHER;
    }
    gp_sort_ranked(waiting, count);
    for (int i = 0; i < (count > room ? room - 1 : count); i++)
        turns[waiting[i].index] = now;
    free(waiting);
}

/* By category. The caller frees them. */
static turn *find_turns(const draft *d)
{
    turn *turns = GP_NEW(turn, d->trait.count);
    for (int i = 0; i < d->trait.count; i++)
        turns[i] = is_styled(d, &d->trait.categories[i]) ? AS_IN_STUDY : AS_OTHER;
    choose_commonest(d, AS_IN_STUDY, turns);
    choose_commonest(d, AFTER_STUDY, turns);
    return turns;
}

static gp_look category_look(const draft *d, const gp_category *category, int number)
{
    const gp_stylist *s = d->stylist;
    bool grey = s->options->black_and_white;
    gp_look look = {GP_INK, number % GP_PLAIN_SHAPES, number};
    if (d->use == GP_SCALE_STRIP)
        look.color = gp_palette_color(s->palette, category->text);
    else if (d->use == GP_SCALE_COLORS)
        look = gp_group_look(s, category->text, number);
    gp_hint color = category->color, shape = category->shape;
    if (color.value && d->use != GP_SCALE_SHAPES && !grey)
        look.color = gp_color_parse(color.value, color.key, color.where, s->arena, s->diag);
    if (shape.value && d->use != GP_SCALE_STRIP)
        look.shape = gp_shape_parse(shape.value, shape.where, s->diag);
    return styled_look(d, category->text, look);
}

static void warn_of_rare(const draft *d, const turn *turns)
{
    int64_t uses = 0, rare_uses = 0;
    for (int i = 0; i < d->trait.count; i++) {
        uses += d->trait.categories[i].uses;
        rare_uses += turns[i] == AS_OTHER ? d->trait.categories[i].uses : 0;
    }
    if (3 * rare_uses > uses)
        gp_warn(d->stylist->diag, d->stylist->doc->where,
                "'%s' has %d values, too many to tell apart, and %d%% of the samples are drawn as "
                "\"other\"; use a key with fewer",
                d->trait.key, d->trait.count, (int)(100 * rare_uses / uses));
}

static void make_categories(draft *d)
{
    const gp_stylist *s = d->stylist;
    gp_legend *legend = &d->legend;
    int count = d->trait.count, dealt = 0;
    turn *turns = find_turns(d);
    bool is_strip = d->use == GP_SCALE_STRIP;
    for (turn now = AS_IN_STUDY; now < AS_OTHER; now++)
        for (int i = 0; i < count; i++)
            if (turns[i] == now) {
                /* Two dark colours are hard to tell apart in a narrow strip. */
                s->palette->skips_dark = is_strip && count == 2 && dealt > 0;
                d->looks[i] = category_look(d, &d->trait.categories[i], dealt++);
            }
    s->palette->skips_dark = false;
    int plain = d->use == GP_SCALE_SHAPES ? GP_DOT : s->shape;
    const char *other_name = "other";
    for (int i = 0; i < count; i++)
        if (turns[i] != AS_OTHER && gp_word_in(d->trait.categories[i].text, "other"))
            other_name = "rarer values";
    gp_look other = styled_look(
        d, other_name, (gp_look){is_strip ? GP_PALE_OTHER : gp_other_color(s), plain, count});
    for (int i = 0; i < count; i++) {
        if (turns[i] == AS_OTHER) {
            d->looks[i] = other;
        } else {
            d->looks[i].rank = legend->count;
            gp_legend_add(legend, d->trait.categories[i].text, d->looks[i], s->arena);
        }
    }
    if (dealt < count)
        gp_legend_add(legend, other_name, other, s->arena);
    d->looks[count] = (gp_look){is_strip ? GP_NONE : GP_NO_COLOR, plain, count + 1};
    d->looks[count] = is_strip ? d->looks[count] : styled_look(d, "no value", d->looks[count]);
    warn_of_rare(d, turns);
    legend->symbol = is_strip ? GP_SYMBOL_SWATCH : GP_SYMBOL_MARKER;
    free(turns);
}

static gp_looks spread_looks(const draft *d)
{
    const gp_doc *doc = d->stylist->doc;
    const gp_trait *trait = &d->trait;
    gp_looks looks = gp_looks_for(d->stylist, d->trait.key);
    looks.missing = d->looks[trait->count];
    looks.is_ramp = d->legend.symbol == GP_SYMBOL_RAMP;
    for (int s = 0; s < gp_sample_count(doc); s++)
        looks.sites[s] = trait->of_sample[s] < 0 ? looks.missing : d->looks[trait->of_sample[s]];
    for (int i = 0; i < doc->leaf_count; i++)
        looks.nodes[doc->leaves[i]] =
            trait->of_leaf[i] < 0 ? looks.missing : d->looks[trait->of_leaf[i]];
    gp_sum_up_leaves(doc, &looks);
    if (trait->of_ancestor)
        looks.ancestors = GP_ARENA_NEW(d->stylist->arena, gp_look, doc->node_count);
    for (int v = 0; trait->of_ancestor && v < doc->node_count; v++)
        if (trait->of_ancestor[v] >= 0)
            looks.ancestors[v] = d->looks[trait->of_ancestor[v]];
    return looks;
}

/* By rank. Markers show the sites, a branch or tag what its leaf's samples have in common, and a
 * wedge or strip their shares. The caller frees the list. */
static bool *find_drawn(const draft *d, const gp_looks *looks)
{
    const gp_doc *doc = d->stylist->doc;
    const gp_figure_options *options = d->stylist->options;
    bool *is_drawn = GP_NEW(bool, looks->missing.rank + 1), is_color = d->use != GP_SCALE_SHAPES;
    bool may_be_strip = options->strips || options->labeling == GP_LABELING_COLOR;
    for (int s = 0; s < doc->marker_count; s++)
        is_drawn[looks->sites[s].rank] = true;
    for (int v = 0; looks->ancestors && v < doc->node_count; v++)
        is_drawn[looks->ancestors[v].rank] |= looks->ancestors[v].color != NULL;
    for (int i = 0; is_color && i < doc->leaf_count; i++) {
        gp_shares shares = gp_leaf_shares(doc, looks, (gp_leaf_run){i, 1});
        bool shows_all = shares.count == 1 || may_be_strip || gp_leaf_at(doc, i)->members > 0;
        for (int s = 0; shows_all && s < shares.count; s++)
            is_drawn[shares.items[s].look.rank] = true;
        free(shares.items);
    }
    return is_drawn;
}

/* In a strip, what has no value is blank. */
static void keep_drawn_entries(draft *d, const gp_looks *looks)
{
    bool *is_drawn = find_drawn(d, looks);
    gp_legend *legend = &d->legend;
    int kept = 0;
    if (d->use != GP_SCALE_STRIP)
        gp_legend_add(legend, "no value", looks->missing, d->stylist->arena);
    for (int i = 0; i < legend->count; i++)
        if (is_drawn[legend->entries[i].look.rank])
            legend->entries[kept++] = legend->entries[i];
    legend->count = kept;
    free(is_drawn);
}

bool gp_scale_of(const gp_stylist *s, gp_trait trait, gp_scale_use use, gp_scale *scale)
{
    static const char *const options[] = {"--color-by", "--shape-by", "--strips"};
    if (trait.of_ancestor && use != GP_SCALE_COLORS)
        trait = gp_trait_of(s->doc, trait.key, false, s->arena);
    if (!trait.of_ancestor && !gp_require_key(s->doc, trait.key, options[use], s->diag))
        return false;
    draft d = {s,
               use,
               trait,
               GP_ARENA_NEW(s->arena, gp_look, trait.count + 1),
               {trait.key, .key = trait.key}};
    int numbers;
    if (!choose_ramp(&d, &numbers))
        return false;
    say_guesses(&d, numbers > 0);
    if (numbers > 0)
        make_ramp(&d, numbers);
    else
        make_categories(&d);
    scale->looks = spread_looks(&d);
    if (numbers == 0)
        keep_drawn_entries(&d, &scale->looks);
    scale->legend = d.legend;
    return s->diag->status == GP_OK;
}
