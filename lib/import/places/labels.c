/* Finds the field of the labels that names places. */
#include <ctype.h>

#include "import/places/private.h"

/* In the order in which they are preferred. */
static const char SEPARATORS[] = "|/_ -.:@#;,+~";
enum { LAST_POSITION = 10, SAMPLE_SIZE = 64 };
/* If one position has the place in so many labels, they are not searched word by word. */
enum { ENOUGH_PERCENT = 90 };

/* How well a field does on a sample of the labels. */
typedef struct {
    gp_label_field field;
    const char *texts[SAMPLE_SIZE]; /* NULL where it names no place */
    int filled, matched, weight, distinct, distinct_misses;
} trial;

typedef struct {
    const gp_place_test *test;
    bool is_given;
    const char *labels[SAMPLE_SIZE];
    int count, binomials;
    gp_arena arena;
    trial best, rival;
} search;

/* Two in three of the sampled labels. */
static bool is_most(const search *s, int labels)
{
    return 3 * labels >= 2 * s->count;
}

/* With a list from the user, fewer matches are evidence enough. */
static bool are_enough(const search *s, int matches)
{
    return s->test->search->list ? 2 * matches >= s->count : is_most(s, matches);
}

/* It stops once too many labels have missed for the field to convince. */
static trial try_field(search *s, gp_label_field field)
{
    trial t = {.field = field};
    gp_names seen = {0};
    bool needs_matches = !s->is_given && field.kind != GP_FIELD_OF_STRAIN;
    for (int i = 0; i < s->count; i++) {
        if (needs_matches && !are_enough(s, t.matched + s->count - i))
            break;
        const char *text = gp_label_field_text(s->labels[i], field, s->test, &s->arena);
        int weight = field.kind == GP_FIELD_ANYWHERE      ? *text != '\0'
                     : s->is_given || gp_has_letter(text) ? s->test->weigh(s->test->search, text)
                                                          : 0;
        bool is_new = ++*gp_names_enter(&seen, text) == 0;
        t.texts[i] = weight > 0 ? text : NULL;
        t.filled += *text != '\0';
        t.matched += weight > 0;
        t.weight += GP_MAX(weight, 0);
        t.distinct += is_new && weight > 0;
        t.distinct_misses += is_new && weight == 0;
    }
    gp_names_free(&seen);
    return t;
}

/* Without a list from the user, a chance match must not pass: "Victoria_amazonica" is a plant. */
static bool is_convincing(const search *s, const trial *t)
{
    if (s->is_given)
        return t->matched > 0 || t->filled > 0;
    if (s->test->search->list)
        return are_enough(s, t->matched);
    if (t->field.kind == GP_FIELD_OF_STRAIN)
        return is_most(s, t->filled);
    bool is_varied = t->distinct >= 2 && t->distinct > t->distinct_misses;
    bool are_species = 2 * s->binomials > s->count;
    return are_enough(s, t->matched) && is_varied && !are_species;
}

static bool disagree(const search *s, const trial *a, const trial *b)
{
    for (int i = 0; i < s->count; i++)
        if (a->texts[i] && b->texts[i] && !gp_text_is(a->texts[i], b->texts[i]))
            return true;
    return false;
}

static void consider(search *s, gp_label_field field)
{
    trial t = try_field(s, field);
    if (!is_convincing(s, &t))
        return;
    int gain = t.matched != s->best.matched ? t.matched - s->best.matched
               : t.weight != s->best.weight ? t.weight - s->best.weight
                                            : t.distinct - s->best.distinct;
    bool is_tied = gain == 0 && !s->is_given && field.kind == GP_FIELD_BY_POSITION;
    if (s->best.field.kind == GP_NO_FIELD || gain > 0) {
        s->best = t;
        s->rival.field.kind = GP_NO_FIELD;
    } else if (is_tied && s->rival.field.kind == GP_NO_FIELD && disagree(s, &s->best, &t)) {
        s->rival = t;
    }
}

static int most_fields(const search *s, char separator)
{
    int most = 0;
    for (int i = 0; i < s->count; i++)
        most = GP_MAX(most, gp_split_fields(s->labels[i], separator).count);
    return most;
}

static void try_positions(search *s)
{
    for (const char *separator = SEPARATORS; *separator; separator++) {
        int count = GP_MIN(most_fields(s, *separator), LAST_POSITION);
        for (int n = 1; n <= count && (count > 1 || separator == SEPARATORS); n++)
            consider(s, (gp_label_field){GP_FIELD_BY_POSITION, *separator, n});
        for (int n = 1; n <= count && count > 1; n++)
            consider(s, (gp_label_field){GP_FIELD_BY_POSITION, *separator, -n});
    }
}

static void try_all_fields(search *s)
{
    consider(s, (gp_label_field){.kind = GP_FIELD_OF_STRAIN});
    if (s->best.field.kind != GP_NO_FIELD)
        return;
    try_positions(s);
    if (100 * s->best.matched < ENOUGH_PERCENT * s->count)
        consider(s, (gp_label_field){.kind = GP_FIELD_ANYWHERE});
}

/* The option is a position, perhaps after its separator, or one of two words. */
static bool try_given_field(search *s, const char *option, gp_diag *diag)
{
    int word = gp_word_index_any_case("strain|any", option);
    if (word >= 0) {
        s->best.field.kind = word == 0 ? GP_FIELD_OF_STRAIN : GP_FIELD_ANYWHERE;
        return true;
    }
    bool is_minus = *option == '-' && option[1] != '-' && option[1] != '+';
    bool has_separator =
        *option && !gp_is_letter(*option) && !isdigit((unsigned char)*option) && !is_minus;
    int64_t position;
    if (!gp_parse_integer(option + has_separator, &position) || position == 0 ||
        position > GP_MOST_LABEL_FIELDS || position < -GP_MOST_LABEL_FIELDS)
        return gp_fail_usage(diag, GP_NOWHERE,
                             "--place-field cannot be '%s'; give a number from 1, or from -1 for "
                             "the last, perhaps after its separator, as in '|3'",
                             option);
    const char own[] = {*option, '\0'};
    for (const char *separator = has_separator ? own : SEPARATORS; *separator; separator++)
        consider(s, (gp_label_field){GP_FIELD_BY_POSITION, *separator, (int)position});
    return s->best.field.kind != GP_NO_FIELD ||
           gp_fail(diag, GP_NOWHERE, "labels such as '%s' have no field %s; check --place-field",
                   s->labels[0], option);
}

/* The field as --place-field would give it. */
static const char *option_for(gp_label_field field, gp_arena *arena)
{
    if (field.kind != GP_FIELD_BY_POSITION)
        return field.kind == GP_FIELD_OF_STRAIN ? "strain" : "any";
    return gp_arena_format(arena, field.separator == '-' ? "'%c%+d'" : "'%c%d'", field.separator,
                           field.position);
}

static bool announce(search *s, gp_where where, gp_diag *diag)
{
    const char *option = option_for(s->best.field, &s->arena);
    if (s->rival.field.kind != GP_NO_FIELD)
        return gp_fail(
            diag, where,
            "two fields of labels such as '%s' name places; choose with --place-field %s "
            "or %s",
            s->labels[0], option, option_for(s->rival.field, &s->arena));
    int shown = 0;
    while (shown + 1 < s->count && !s->best.texts[shown])
        shown++;
    return gp_assume(diag, where,
                     "places are taken from the labels, as '%s' from '%s'; set this with "
                     "--place-field %s",
                     gp_label_field_text(s->labels[shown], s->best.field, s->test, &s->arena),
                     s->labels[shown], option);
}

static void take_sample(search *s, const gp_join *tips)
{
    s->count = GP_MIN(tips->count, SAMPLE_SIZE);
    for (int i = 0; i < s->count; i++) {
        const gp_placement *tip = &tips->items[(int64_t)i * tips->count / s->count];
        s->labels[i] = gp_node_label(&tips->doc->nodes[tip->node]);
        s->binomials += gp_is_binomial(s->labels[i]);
    }
}

void gp_offer_label_field(const gp_join *coarse, const gp_place_test *test)
{
    search s = {.test = test};
    take_sample(&s, coarse);
    try_all_fields(&s);
    for (int i = 0; s.best.field.kind != GP_NO_FIELD && i < s.count; i++)
        if (s.best.texts[i]) {
            gp_warn(test->search->diag, (gp_where){coarse->table->where.file, 0},
                    "%d leaves are put at one point for each country, though their labels name "
                    "finer places such as '%s'; take those with --place-field %s",
                    coarse->count, s.best.texts[i], option_for(s.best.field, &s.arena));
            break;
        }
    gp_arena_free(&s.arena);
}

gp_label_field gp_find_fixed_field(const gp_join *tips, const gp_place_test *test)
{
    search s = {.test = test, .is_given = true};
    take_sample(&s, tips);
    try_positions(&s);
    gp_arena_free(&s.arena);
    return is_most(&s, s.best.matched) ? s.best.field : (gp_label_field){GP_NO_FIELD, 0, 0};
}

bool gp_find_label_field(const gp_join *tips, const gp_place_test *test, gp_label_field *field)
{
    const char *option = test->search->options.place_field;
    search s = {.test = test, .is_given = option};
    take_sample(&s, tips);
    bool ok = true;
    if (option) {
        ok = try_given_field(&s, option, test->search->diag);
    } else {
        try_all_fields(&s);
        ok = s.best.field.kind == GP_NO_FIELD ||
             announce(&s, (gp_where){tips->doc->where.file, 0}, test->search->diag);
    }
    *field = s.best.field;
    gp_arena_free(&s.arena);
    return ok;
}
