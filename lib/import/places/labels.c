#include "import/places/labels.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "base/names.h"
#include "base/number.h"
#include "base/words.h"
#include "geo/gazetteer.h"
#include "import/places/vocabulary.h"

/* In the order in which they are preferred. */
static const char SEPARATORS[] = "|/_ -.:@#;,+~";
enum { MOST_FIELDS = 32, MOST_WORDS = 5, LAST_POSITION = 10, SAMPLE_SIZE = 64 };

typedef struct {
    const char *start[MOST_FIELDS], *end[MOST_FIELDS];
    int count;
} fields;

static fields split_at(const char *label, char separator)
{
    fields f = {0};
    for (const char *at = label; at && f.count < MOST_FIELDS; f.count++) {
        const char *next = strchr(at, separator);
        f.start[f.count] = at;
        f.end[f.count] = next ? next : at + strlen(at);
        at = next ? next + 1 : NULL;
    }
    return f;
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

static fields split_into_words(const char *label)
{
    fields f = {0};
    for (const char *at = label; *at && f.count < MOST_FIELDS; at += *at != '\0') {
        if (!is_letter(*at))
            continue;
        f.start[f.count] = at;
        while (is_letter(*at))
            at++;
        f.end[f.count++] = at;
    }
    return f;
}

static const char *span(const fields *f, int first, int last, gp_arena *arena)
{
    return gp_trimmed(arena, f->start[first], (size_t)(f->end[last] - f->start[first]));
}

/* The field, with its neighbours if they make a longer name: "New_Mexico" is not "Mexico". */
static const char *widest_name(const fields *f, int index, const gp_place_test *test,
                               gp_arena *arena)
{
    for (int words = MOST_WORDS; words > 1; words--)
        for (int first = GP_MAX(0, index - words + 1); first <= index; first++) {
            int last = first + words - 1;
            if (last >= f->count || !is_letter(*f->start[first]) || !is_letter(*f->start[last]))
                continue;
            const char *name = span(f, first, last, arena);
            if (test->weigh(test->context, name) > 0)
                return name;
        }
    return span(f, index, index, arena);
}

static const char *field_by_position(const char *label, gp_label_field field,
                                     const gp_place_test *test, gp_arena *arena)
{
    fields f = split_at(label, field.separator);
    int index = field.position > 0 ? field.position - 1 : f.count + field.position;
    if (index < 0 || index >= f.count)
        return "";
    return strchr("_ -.", field.separator) ? widest_name(&f, index, test, arena)
                                           : span(&f, index, index, arena);
}

static bool is_host(const char *name)
{
    gp_buffer folded = {0};
    bool found = islower((unsigned char)*name) || gp_is_no_place(gp_gazetteer_fold(name, &folded));
    gp_buffer_free(&folded);
    return found;
}

/* A strain's name is type/host/place/number/year, without the host if that is human. */
static const char *field_of_strain(const char *label, gp_arena *arena)
{
    assert(label);
    const char *at = label;
    while (*at && !(strchr("ABCD", *at) && at[1] == '/' && (at == label || !is_letter(at[-1]))))
        at++;
    fields f = split_at(gp_arena_slice(arena, at, strcspn(at, "|(")), '/');
    if (f.count < 4)
        return "";
    const char *second = span(&f, 1, 1, arena), *third = span(&f, 2, 2, arena);
    bool has_host =
        is_letter(*third) && !strpbrk(third, "0123456789") && (f.count > 4 || is_host(second));
    return has_host ? third : second;
}

/* Every name in the label, with commas between them, as in an address. */
static const char *names_anywhere(const char *label, const gp_place_test *test, gp_arena *arena)
{
    fields f = split_into_words(label);
    const char *names = "";
    for (int first = 0; first < f.count; first++)
        for (int last = GP_MIN(first + MOST_WORDS, f.count) - 1; last >= first; last--) {
            const char *name = span(&f, first, last, arena);
            if (test->weigh(test->context, name) == 0)
                continue;
            names = *names ? gp_arena_format(arena, "%s, %s", names, name) : name;
            first = last;
        }
    return names;
}

const char *gp_label_field_text(const char *label, gp_label_field field, const gp_place_test *test,
                                gp_arena *arena)
{
    if (field.kind == GP_FIELD_OF_STRAIN)
        return field_of_strain(label, arena);
    if (field.kind == GP_FIELD_ANYWHERE)
        return names_anywhere(label, test, arena);
    return field_by_position(label, field, test, arena);
}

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
    int count;
    gp_arena arena;
    trial best, rival;
} search;

static bool has_letter(const char *text)
{
    while (*text && !is_letter(*text))
        text++;
    return *text != '\0';
}

static trial try_field(search *s, gp_label_field field)
{
    trial t = {.field = field};
    gp_names seen = {0};
    for (int i = 0; i < s->count; i++) {
        const char *text = gp_label_field_text(s->labels[i], field, s->test, &s->arena);
        int weight = field.kind == GP_FIELD_ANYWHERE   ? *text != '\0'
                     : s->is_given || has_letter(text) ? s->test->weigh(s->test->context, text)
                                                       : 0;
        bool is_new = ++*gp_names_enter(&seen, text) == 0;
        t.texts[i] = weight > 0 ? text : NULL;
        t.filled += *text != '\0';
        t.matched += weight > 0;
        t.weight += weight;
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
    if (s->test->is_own_list)
        return 2 * t->matched >= s->count;
    if (t->field.kind == GP_FIELD_OF_STRAIN)
        return 3 * t->filled >= 2 * s->count;
    return 3 * t->matched >= 2 * s->count && t->distinct >= 2 && t->distinct > t->distinct_misses;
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
    if (s->best.field.kind == GP_NO_FIELD || gain > 0) {
        s->best = t;
        s->rival.field.kind = GP_NO_FIELD;
    } else if (gain == 0 && !s->is_given && field.kind == GP_FIELD_BY_POSITION &&
               s->rival.field.kind == GP_NO_FIELD && disagree(s, &s->best, &t)) {
        s->rival = t;
    }
}

static int most_fields(const search *s, char separator)
{
    int most = 0;
    for (int i = 0; i < s->count; i++)
        most = GP_MAX(most, split_at(s->labels[i], separator).count);
    return most;
}

static void try_all_fields(search *s)
{
    consider(s, (gp_label_field){.kind = GP_FIELD_OF_STRAIN});
    if (s->best.field.kind != GP_NO_FIELD)
        return;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        int count = GP_MIN(most_fields(s, *separator), LAST_POSITION);
        for (int n = 1; n <= count && (count > 1 || separator == SEPARATORS); n++)
            consider(s, (gp_label_field){GP_FIELD_BY_POSITION, *separator, n});
        for (int n = 1; n <= count && count > 1; n++)
            consider(s, (gp_label_field){GP_FIELD_BY_POSITION, *separator, -n});
    }
    if (10 * s->best.matched < 9 * s->count)
        consider(s, (gp_label_field){.kind = GP_FIELD_ANYWHERE});
}

/* The option is a position, perhaps after its separator, or one of two words. */
static bool try_given_field(search *s, const char *option, gp_diag *diag)
{
    int word = gp_words_find(option, "strain|any");
    if (word >= 0) {
        s->best.field.kind = word == 0 ? GP_FIELD_OF_STRAIN : GP_FIELD_ANYWHERE;
        return true;
    }
    bool has_separator = *option && !isalnum((unsigned char)*option) &&
                         (unsigned char)*option < 0x80 &&
                         (*option != '-' || option[1] == '-' || option[1] == '+');
    int64_t position;
    if (!gp_parse_integer(option + has_separator, &position) || position == 0 ||
        position > MOST_FIELDS || position < -MOST_FIELDS)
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
    return gp_guess(diag, where,
                    "places are taken from the labels, as '%s' from '%s'; set this with "
                    "--place-field %s",
                    gp_label_field_text(s->labels[shown], s->best.field, s->test, &s->arena),
                    s->labels[shown], option);
}

bool gp_find_label_field(const gp_join *tips, const gp_place_test *test, gp_spot_reader *reader,
                         gp_label_field *field)
{
    const char *option = reader->options->place_field;
    search s = {.test = test, .is_given = option, .count = GP_MIN(tips->count, SAMPLE_SIZE)};
    for (int i = 0; i < s.count; i++) {
        const gp_placement *tip = &tips->items[(int64_t)i * tips->count / s.count];
        s.labels[i] = gp_node_label(&tips->doc->nodes[tip->node]);
    }
    bool ok = true;
    if (option) {
        ok = try_given_field(&s, option, reader->diag);
    } else {
        try_all_fields(&s);
        ok = s.best.field.kind == GP_NO_FIELD ||
             announce(&s, (gp_where){tips->doc->where.file, 0}, reader->diag);
    }
    *field = s.best.field;
    gp_arena_free(&s.arena);
    return ok;
}
