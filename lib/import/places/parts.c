#include "import/places/parts.h"

#include <ctype.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"

static const char SEPARATORS[] = ":,;/|>()[]", GAPS[] = " _-";
/* A longer text is a description, in which no pair of names is sought. */
enum { LONGEST_PAIR = 80 };

typedef struct {
    gp_parts *parts;
    gp_place_finder *finder;
    const gp_place_column *column;
    gp_arena *arena;
} cutter;

bool gp_looks_like_code(const char *text)
{
    size_t length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return text[length] == '\0' && (length == 2 || length == 3);
}

bool gp_is_code_in(const char *text, gp_place_role role)
{
    int letters = 0;
    const char *at = text;
    for (; isalpha((unsigned char)*at) || *at == '.'; at++)
        letters += *at != '.';
    return gp_looks_like_code(text) || (role == GP_HOLDS_DIVISIONS && !*at && letters == 2);
}

bool gp_names_a_country(gp_meanings meanings)
{
    return meanings.count > 0 && meanings.items[0].place.kind == GP_PLACE_COUNTRY;
}

static void add(const cutter *c, const char *text, gp_place_role role, bool shares_cell)
{
    if (c->parts->count < GP_MOST_PARTS && !gp_is_missing(text))
        c->parts->items[c->parts->count++] =
            (gp_part){.text = text,
                      .column = c->column,
                      .role = role,
                      .meanings = gp_finder_look_up(c->finder, text),
                      .shares_cell = shares_cell};
}

static bool is_known(const cutter *c, const char *text)
{
    gp_meanings meanings = gp_finder_look_up(c->finder, text);
    return meanings.count > 0 || meanings.is_no_place;
}

/* Whether the one can be a place inside the other. */
static bool can_enclose(const cutter *c, const char *outer_name, const char *inner_name)
{
    gp_meanings outer = gp_finder_look_up(c->finder, outer_name);
    gp_meanings inner = gp_finder_look_up(c->finder, inner_name);
    for (const gp_meaning *o = outer.items; o < outer.items + outer.count; o++)
        for (const gp_meaning *i = inner.items; i < inner.items + inner.count; i++)
            if ((o->how != GP_NAME_CODE || gp_looks_like_code(outer_name)) &&
                !outer.is_common_word && o->place.kind < i->place.kind &&
                gp_place_contains(&o->place, &i->place))
                return true;
    return false;
}

static bool is_bearing(const char *text)
{
    gp_buffer folded = {0};
    bool found = gp_is_bearing(gp_gazetteer_fold(text, &folded));
    gp_buffer_free(&folded);
    return found;
}

static gp_place_role role_in_address(const cutter *c)
{
    return c->column->role == GP_HOLDS_UNSTATED ? GP_HOLDS_UNSTATED : GP_HOLDS_PLACES;
}

/* Adds a name, or the two of "USA-Texas" and "Wuhan China", or the last of "Northern Italy". */
static void add_name(const cutter *c, const char *text, gp_place_role role, bool shares_cell)
{
    bool may_be_pair = strlen(text) <= LONGEST_PAIR && !is_known(c, text);
    for (const char *gap = text; may_be_pair && (gap = strpbrk(gap, GAPS));) {
        const char *left = gp_arena_slice(c->arena, text, (size_t)(gap - text));
        const char *right = gap += strspn(gap, GAPS);
        if (can_enclose(c, left, right) || can_enclose(c, right, left)) {
            add(c, left, role_in_address(c), true);
            add(c, right, role_in_address(c), true);
            return;
        }
        gp_meanings area = gp_finder_look_up(c->finder, right);
        if (area.count > 0 && area.items[0].place.kind != GP_PLACE_TOWN &&
            area.items[0].how != GP_NAME_CODE && is_bearing(left)) {
            add(c, right, role, true);
            return;
        }
    }
    add(c, text, role, shares_cell);
}

/* GenBank writes "Country: region, town". Returns what follows the country, or the whole cell. */
static const char *add_leading_country(const cutter *c, const char *cell)
{
    const char *colon = strchr(cell, ':');
    if (!colon)
        return cell;
    const char *country = gp_trimmed(c->arena, cell, (size_t)(colon - cell));
    gp_meanings meanings = gp_finder_look_up(c->finder, country);
    if (c->column->role != GP_HOLDS_COUNTRIES &&
        (!gp_names_a_country(meanings) || meanings.items[0].how == GP_NAME_CODE))
        return cell;
    add(c, country, GP_HOLDS_COUNTRIES, true);
    return colon + 1;
}

void gp_add_parts(gp_parts *parts, gp_place_finder *finder, const gp_place_column *column,
                  const char *cell, gp_arena *arena)
{
    const cutter c = {parts, finder, column, arena};
    if (gp_is_missing(cell))
        return;
    if (!strpbrk(cell, SEPARATORS) || is_known(&c, cell)) {
        add_name(&c, cell, column->role, false);
        return;
    }
    for (cell = add_leading_country(&c, cell); *cell && parts->count < GP_MOST_PARTS;) {
        size_t length = strcspn(cell, SEPARATORS);
        add_name(&c, gp_trimmed(arena, cell, length), role_in_address(&c), true);
        cell += length + (cell[length] != '\0');
    }
}
