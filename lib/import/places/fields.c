/* Cuts a field out of a leaf's label. */
#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "import/places/private.h"

enum { MOST_WORDS = 5 }; /* in a name */
enum { SHORTEST_EPITHET = 4 };

bool gp_is_letter(char c)
{
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Runs of letters, and the words of "CordobaColombia". */
static gp_fields split_into_words(const char *label)
{
    gp_fields f = {0};
    for (const char *at = label; *at && f.count < GP_MOST_LABEL_FIELDS;) {
        const char *start = at++;
        if (!gp_is_letter(*start))
            continue;
        while (gp_is_letter(*at) &&
               !(isupper((unsigned char)*at) && islower((unsigned char)at[-1])))
            at++;
        f.start[f.count] = start;
        f.end[f.count++] = at;
    }
    return f;
}

static const char *span(const gp_fields *f, int first, int last, gp_arena *arena)
{
    return gp_trimmed(arena, f->start[first], (size_t)(f->end[last] - f->start[first]));
}

/* Whether the word before makes another place of a name: "Lake_Victoria", "Gulf_of_Mexico";
 * or none, as of a serovar and of GISAID's "EPI_ISL". */
static bool is_qualified(const gp_fields *f, int first, gp_arena *arena)
{
    return first > 0 && f->start[first] - f->end[first - 1] <= 1 &&
           gp_word_in(span(f, first - 1, first - 1, arena),
                      "new|lake|of|mount|mt|rio|san|santa|cape|salmonella|enterica|serovar|epi");
}

/* The field, with its neighbours if they make a longer name: "New_Mexico" is not "Mexico". */
static const char *widest_name(const gp_fields *f, int index, const gp_place_test *test,
                               gp_arena *arena)
{
    for (int words = MOST_WORDS; words > 1; words--)
        for (int first = GP_MAX(0, index - words + 1); first <= index; first++) {
            int last = first + words - 1;
            if (last >= f->count || !gp_is_letter(*f->start[first]) ||
                !gp_is_letter(*f->start[last]))
                continue;
            const char *name = span(f, first, last, arena);
            if (test->weigh(test->search, name) != 0)
                return name;
        }
    return span(f, index - is_qualified(f, index, arena), index, arena);
}

static const char *field_by_position(const char *label, gp_label_field field,
                                     const gp_place_test *test, gp_arena *arena)
{
    gp_fields f = gp_split_fields(label, field.separator);
    int index = field.position > 0 ? field.position - 1 : f.count + field.position;
    if (index < 0 || index >= f.count)
        return "";
    return strchr("_ -.", field.separator) ? widest_name(&f, index, test, arena)
                                           : span(&f, index, index, arena);
}

/* In "A/Turkey/Ohio/1971" and "A/Pheasant/WI/1985", a place follows what may be a host. */
static bool is_host(const char *name, const char *next, const gp_place_test *test, gp_arena *arena)
{
    gp_meanings word = gp_meanings_of_word(gp_folded(arena, name, GP_AS_PLACE));
    if (islower((unsigned char)*name) || word.is_no_place)
        return true;
    if (word.is_host)
        return !gp_looks_like_code(next) || strlen(next) == 2;
    return !gp_looks_like_code(next) && test->weigh(test->search, next) > 0 &&
           test->weigh(test->search, name) <= 0;
}

/* Whether the text starts with a type of influenza, or one of GISAID's viruses, and a slash. */
static bool starts_strain(const char *text)
{
    static const char *const types[] = {"A/",       "B/",      "C/",      "D/",
                                        "hCoV-19/", "hMpxV/",  "hChikV/", "hZikV/",
                                        "hDenV1/",  "hDenV2/", "hDenV3/", "hDenV4/"};
    for (int i = 0; i < GP_LENGTH(types); i++)
        if (*text == *types[i] && gp_text_after(text, types[i]))
            return true;
    return false;
}

/* A strain's name is type/host/place/number/year, without the host if that is human. */
static const char *field_of_strain(const char *label, const gp_place_test *test, gp_arena *arena)
{
    assert(label);
    const char *at = label;
    while (*at && !(starts_strain(at) && (at == label || !gp_is_letter(at[-1]))))
        at++;
    gp_fields f = gp_split_fields(gp_arena_slice(arena, at, strcspn(at, "|(")), '/');
    if (f.count < 4)
        return "";
    const char *second = span(&f, 1, 1, arena), *third = span(&f, 2, 2, arena);
    bool has_host = gp_is_letter(*third) && !strpbrk(third, "0123456789") &&
                    (f.count > 4 || is_host(second, third, test, arena));
    return has_host ? third : second;
}

/* Every name in the label, with commas between them, as in an address. */
static const char *names_anywhere(const char *label, const gp_place_test *test, gp_arena *arena)
{
    gp_fields f = split_into_words(label);
    const char *names = "";
    for (int first = 0; first < f.count; first++)
        for (int last = GP_MIN(first + MOST_WORDS, f.count) - 1; last >= first; last--) {
            const char *name = span(&f, first, last, arena);
            int weight = test->weigh(test->search, name);
            if (weight == 0)
                continue;
            if (weight > 0 && !is_qualified(&f, first, arena))
                names = *names ? gp_arena_format(arena, "%s, %s", names, name) : name;
            first = last;
        }
    return names;
}

bool gp_is_binomial(const char *label)
{
    static const char LOWER[] = "abcdefghijklmnopqrstuvwxyz";
    if (!isupper((unsigned char)*label))
        return false;
    const char *gap = label + 1 + strspn(label + 1, LOWER);
    size_t epithet = *gap == '_' || *gap == ' ' ? strspn(gap + 1, LOWER) : 0;
    return epithet >= SHORTEST_EPITHET && gap[1 + epithet] == '\0';
}

const char *gp_label_field_text(const char *label, gp_label_field field, const gp_place_test *test,
                                gp_arena *arena)
{
    if (field.kind == GP_FIELD_OF_STRAIN)
        return field_of_strain(label, test, arena);
    if (field.kind == GP_FIELD_ANYWHERE)
        return names_anywhere(label, test, arena);
    return field_by_position(label, field, test, arena);
}
