#include "edit/conditions.h"

#include <math.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"

/* In the order of their signs. */
#define SIGNS "!=|<=|>=|==|=|<|>"
typedef enum { DIFFERS, AT_MOST, AT_LEAST, ALSO_EQUALS, EQUALS, BELOW, ABOVE, RELATIONS } relation;

/* These stand for the leaf's name, unless a column is called so. */
#define NAME_KEYS "name|id|leaf|tip"

enum { NO_ORDER = 2 };

/* A condition, and the cells of the candidates that it is tried on. */
typedef struct {
    const char *text, *key, *operand;
    relation relation;
    const gp_doc *doc;
    const char **cells; /* NULL for no value */
    double *numbers;
    int count;
    gp_column_values column;
    gp_arena *arena;
    gp_diag *diag;
} trial;

static bool parse(const char *text, gp_arena *arena, trial *t)
{
    size_t length = strcspn(text, "=<>");
    length -= length > 0 && text[length - 1] == '!' && text[length] == '=';
    for (int r = 0; r < RELATIONS; r++) {
        const char *rest = gp_text_after(text + length, gp_word_at(SIGNS, r).text);
        if (!rest)
            continue;
        *t = (trial){text, gp_trimmed(arena, text, length), gp_trimmed(arena, rest, strlen(rest)),
                     r == ALSO_EQUALS ? EQUALS : (relation)r, .arena = arena};
        return *t->key != '\0';
    }
    return false;
}

gp_condition_words gp_condition_in_words(const char *text, gp_arena *arena)
{
    static const char *const words[RELATIONS] = {
        [DIFFERS] = ": not ", [AT_MOST] = " ≤ ", [AT_LEAST] = " ≥ ",
        [EQUALS] = ": ",      [BELOW] = " < ",   [ABOVE] = " > "};
    trial t = {0};
    parse(text, arena, &t);
    return (gp_condition_words){t.key, words[t.relation], t.operand};
}

static bool is_comparison(const trial *t)
{
    return t->relation != EQUALS && t->relation != DIFFERS;
}

/* A number, or a date that cannot be read in two ways. */
static bool is_plain_limit(const char *text)
{
    double value;
    return gp_parse_real(text, &value) || gp_value_sure_date(text, &value);
}

bool gp_conditions_add(gp_conditions *conditions, const char *text, const char *option,
                       gp_diag *diag)
{
    gp_arena arena = {0};
    trial t;
    const char *remedy =
        conditions->count == GP_MOST_CONDITIONS ? "there are too many, so give fewer"
        : !parse(text, &arena, &t) ? "write it like host=bat,fox or 'year>=2020', in quotes"
        : is_comparison(&t) && !is_plain_limit(t.operand)
            ? "compare with a number such as 2.5, or a date such as 2020-03-21"
            : NULL;
    gp_arena_free(&arena);
    if (remedy)
        return gp_fail_usage(diag, GP_NOWHERE, "--%s cannot be '%s'; %s", option, text, remedy);
    conditions->texts[conditions->count++] = text;
    return true;
}

gp_selectables gp_selectables_of(const gp_doc *doc, gp_arena *arena)
{
    gp_selectables all = {
        GP_ARENA_NEW(arena, gp_selectable, gp_sample_count(doc) + doc->leaf_count), 0};
    for (int s = 0; s < gp_sample_count(doc); s++)
        all.items[all.count++] = (gp_selectable){gp_sample_at(doc, s)->node, s, .is_chosen = true};
    for (int i = 0; i < doc->leaf_count; i++)
        if (gp_leaves_without_samples(doc, &doc->nodes[doc->leaves[i]]) > 0)
            all.items[all.count++] = (gp_selectable){doc->leaves[i], -1, .is_chosen = true};
    return all;
}

const char *gp_selectable_name(const gp_doc *doc, const gp_selectable *candidate)
{
    const gp_node *leaf = &doc->nodes[candidate->node];
    return leaf->members > 0 && candidate->sample >= 0
               ? gp_site_origin(doc, gp_sample_at(doc, candidate->sample))
               : gp_node_label(leaf);
}

static const char *cell_of(const gp_doc *doc, const gp_selectable *candidate, const char *key)
{
    if (candidate->sample >= 0)
        return gp_sample_value(doc, gp_sample_at(doc, candidate->sample), key);
    return gp_whole_leaf_value(doc, &doc->nodes[candidate->node], key);
}

static bool read_cells(trial *t, const gp_selectables *candidates)
{
    bool is_column = gp_has_sample_key(t->doc, t->key);
    bool is_name = gp_text_is(t->key, GP_KEY_LABEL) ||
                   (!is_column && gp_word_in(t->key, NAME_KEYS "|" GP_KEY_LABEL));
    const char *first = gp_trimmed(t->arena, t->operand, strcspn(t->operand, ","));
    bool is_unknown = !is_name && !is_column;
    if (is_unknown && !is_comparison(t) && gp_doc_find(t->doc, first) >= 0)
        return gp_fail(t->diag, t->doc->where,
                       "no leaf or site has the key '%s'; the column of the leaves' names is "
                       "called 'name' here, as in name=%s",
                       t->key, first);
    if (is_unknown) {
        gp_fail_as_no_key(t->doc, t->key, NULL, strstr(t->text, t->key) + strlen(t->key), t->diag);
        return false;
    }
    t->count = candidates->count;
    t->cells = GP_ARENA_NEW(t->arena, const char *, t->count);
    t->numbers = GP_ARENA_NEW(t->arena, double, t->count);
    for (int i = 0; i < t->count; i++)
        t->cells[i] = is_name ? gp_selectable_name(t->doc, &candidates->items[i])
                              : cell_of(t->doc, &candidates->items[i], t->key);
    t->column = gp_values_read(t->cells, t->count, t->numbers);
    return true;
}

/* How much of a date such as 2020-03-21 its text gives. */
static size_t known_length(const char *date)
{
    double vagueness = gp_date_vagueness(date);
    return strlen(vagueness > 0.5 ? "2020" : vagueness > 0 ? "2020-03" : "2020-03-21");
}

/* -1, 0 or 1 as a cell is before, within or after a limit, which may be a whole year or month.
 * NO_ORDER if it has no value, or is too vague to tell. */
static int order_of(const trial *t, int cell, const char *limit)
{
    double value = t->numbers[cell], bound;
    bool is_number = gp_parse_real(limit, &bound);
    bool are_numbers = is_number && (t->column.kind == GP_VALUES_NUMBERS || bound != floor(bound));
    if (isnan(value))
        return NO_ORDER;
    if (are_numbers || !gp_value_date(limit, GP_DAY_FIRST, &bound))
        return is_number ? (value > bound) - (value < bound) : NO_ORDER;
    if (t->column.kind == GP_VALUES_NUMBERS)
        gp_value_date(t->cells[cell], GP_DAY_FIRST, &value);
    if (fabs(value - bound) >= 1 || bound < 1)
        return (value > bound) - (value < bound);
    size_t known = known_length(t->cells[cell]), asked = known_length(limit);
    int order =
        strncmp(gp_format_date(value).text, gp_format_date(bound).text, GP_MIN(known, asked));
    return order == 0 && known < asked ? NO_ORDER : (order > 0) - (order < 0);
}

static void say_doubts(const trial *t, int vague, const char *example)
{
    if (t->column.ambiguous >= 0)
        gp_warn(t->diag, t->doc->where, "'%s' of '%s' is ambiguous, and is read %s",
                t->cells[t->column.ambiguous], t->key,
                t->column.kind == GP_VALUES_DATES ? "with the day first; write dates as 2020-03-21"
                                                  : "as thousands; write decimals with a point");
    if (t->column.placeholder >= 0)
        gp_warn(t->diag, t->doc->where,
                "%s in '%s' looks like a missing value, and is taken for one; empty those cells",
                t->cells[t->column.placeholder], t->key);
    if (vague > 0)
        gp_warn(t->diag, t->doc->where,
                "%d of the dates, such as '%s', are too vague to tell whether %s, and do not pass; "
                "compare with a whole year",
                vague, example, t->text);
}

static bool compare(const trial *t, bool *passes)
{
    if (t->column.kind == GP_VALUES_TEXT) {
        int first = 0;
        while (first + 1 < t->count && !t->cells[first])
            first++;
        const char *cell =
            t->cells[t->column.first_unparsed_cell >= 0 ? t->column.first_unparsed_cell : first];
        return gp_fail(t->diag, t->doc->where,
                       "'%s' of '%s' is no number or date, so %s cannot be tested; correct it, or "
                       "list the values after '='",
                       cell ? cell : "", t->key, t->text);
    }
    bool takes_less = t->relation == AT_MOST || t->relation == BELOW;
    bool takes_equal = t->relation == AT_MOST || t->relation == AT_LEAST;
    int vague = 0;
    const char *example = NULL;
    for (int i = 0; i < t->count; i++) {
        int order = order_of(t, i, t->operand);
        passes[i] = (order == -1 && takes_less) || (order == 0 && takes_equal) ||
                    (order == 1 && !takes_less);
        if (order == NO_ORDER && !isnan(t->numbers[i]) && vague++ == 0)
            example = t->cells[i];
    }
    say_doubts(t, vague, example);
    return true;
}

/* An empty value stands for none. Returns whether any cell has it. */
static bool mark_value(const trial *t, const char *value, bool *has_value)
{
    bool is_found = !*value, is_measured = t->column.kind != GP_VALUES_TEXT;
    for (int i = 0; i < t->count; i++) {
        bool is_same =
            *value ? gp_text_is(t->cells[i], value) || (is_measured && order_of(t, i, value) == 0)
                   : !t->cells[i] || gp_is_missing(t->cells[i]);
        has_value[i] |= is_same;
        is_found |= is_same;
    }
    return is_found;
}

static bool match(const trial *t, bool *passes)
{
    gp_names known = {0};
    for (int i = 0; i < t->count; i++)
        if (t->cells[i])
            *gp_names_enter(&known, t->cells[i]) = i;
    const char *list = t->operand;
    do {
        const char *value = gp_take_listed_name(&list, &known, t->arena);
        if (!mark_value(t, value, passes))
            gp_diag_add(t->diag, t->relation == EQUALS ? GP_BAD_INPUT : GP_OK, t->doc->where,
                        "no sample has '%s' for '%s'; %s", value, t->key,
                        gp_suggest(value, t->cells, t->count, t->arena));
    } while (*list && t->diag->status == GP_OK);
    for (int i = 0; t->relation == DIFFERS && i < t->count; i++)
        passes[i] = !passes[i];
    gp_names_free(&known);
    return t->diag->status == GP_OK;
}

bool gp_apply_conditions(const gp_doc *doc, const gp_conditions *conditions,
                         gp_selectables *candidates, gp_diag *diag)
{
    gp_arena arena = {0};
    bool ok = true;
    trial t;
    for (int c = 0; ok && c < conditions->count && parse(conditions->texts[c], &arena, &t); c++) {
        t.doc = doc;
        t.diag = diag;
        bool *passes = GP_ARENA_NEW(&arena, bool, candidates->count);
        ok = read_cells(&t, candidates) && (is_comparison(&t) ? compare : match)(&t, passes);
        for (int i = 0; ok && i < candidates->count; i++) {
            gp_selectable *candidate = &candidates->items[i];
            candidate->is_chosen &= passes[i];
            candidate->lacks_row |=
                !passes[i] && *t.operand && !t.cells[i] && candidate->sample < 0;
        }
    }
    gp_arena_free(&arena);
    return ok;
}
