/* Cuts cells into the names that they hold. */
#include <ctype.h>
#include <string.h>

#include "import/places/private.h"

static const char SEPARATORS[] = ":,;/|>()[]", GAPS[] = " _-";
/* A longer text is a description, in which no pair of names is sought. */
enum { LONGEST_PAIR = 80 };

typedef struct {
    gp_name_parts *parts;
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

/* Tables repeat the country where the division is not known: "Mexico" is then not its state. */
static bool repeats_country(const cutter *c, gp_meanings own, gp_place_role role)
{
    GP_EACH_PART (c->parts, p)
        if (p->role == GP_HOLDS_COUNTRIES && p->meanings.count > 0 && gp_names_a_country(own) &&
            own.items[0].place.number == p->meanings.items[0].place.number)
            return role != GP_HOLDS_TOWNS && role != GP_HOLDS_COUNTRIES;
    return false;
}

static void add(const cutter *c, const char *text, gp_place_role role, bool shares_cell)
{
    gp_meanings meanings = gp_finder_look_up(c->finder, text);
    bool is_missing = shares_cell && gp_is_missing(text);
    if (c->parts->count < GP_MOST_PARTS && !is_missing && !repeats_country(c, meanings, role))
        c->parts->items[c->parts->count++] =
            (gp_name_part){text, c->column, role, meanings, shares_cell};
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
    GP_EACH_MEANING (outer, o) {
        bool counts =
            !outer.is_common_word && (o->how != GP_NAME_CODE || gp_looks_like_code(outer_name));
        GP_EACH_MEANING (inner, i)
            if (counts && o->place.number != i->place.number &&
                gp_place_contains(&o->place, &i->place))
                return true;
    }
    return false;
}

/* Whether the likeliest meaning is a country or division, and the name is not its code. */
static bool names_area(const cutter *c, const char *name)
{
    gp_meanings found = gp_finder_look_up(c->finder, name);
    return found.count > 0 && found.items[0].place.kind <= GP_PLACE_DIVISION &&
           found.items[0].how != GP_NAME_CODE;
}

static gp_place_role role_in_address(const cutter *c)
{
    return c->column->role == GP_HOLDS_UNSTATED ? GP_HOLDS_UNSTATED : GP_HOLDS_PLACES;
}

/* The country or division that two names make together, as "Guinea, Equatorial" does; or NULL. */
static const char *joined_name(const cutter *c, const char *a, const char *b)
{
    if (!*a || !*b || strlen(a) + strlen(b) > LONGEST_PAIR)
        return NULL;
    for (int turn = 0; turn < 2; turn++) {
        const char *name = gp_arena_format(c->arena, "%s %s", turn ? b : a, turn ? a : b);
        if (names_area(c, name) && !can_enclose(c, a, b) && !can_enclose(c, b, a))
            return name;
    }
    return NULL;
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
        const char *turned = joined_name(c, left, right);
        if (turned) {
            add(c, turned, role, shares_cell);
            return;
        }
        if (gp_finder_look_up(c->finder, left).is_bearing && names_area(c, right)) {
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
    bool is_announced = c->column->role == GP_HOLDS_COUNTRIES && !strpbrk(country, SEPARATORS);
    if (!is_announced && !gp_names_a_country(gp_finder_look_up(c->finder, country)))
        return cell;
    add(c, country, GP_HOLDS_COUNTRIES, true);
    return colon + 1;
}

/* Takes the next name off the text. */
static const char *next_name(const cutter *c, const char **text)
{
    size_t length = strcspn(*text, SEPARATORS);
    const char *name = gp_trimmed(c->arena, *text, length);
    *text += length + ((*text)[length] != '\0');
    return name;
}

static void add_names(const cutter *c, const char *text)
{
    while (*text && c->parts->count < GP_MOST_PARTS) {
        const char *name = next_name(c, &text), *rest = text;
        const char *joined = joined_name(c, name, next_name(c, &rest));
        text = joined ? rest : text;
        add_name(c, joined ? joined : name, role_in_address(c), true);
    }
}

static bool has_meaning_of(const gp_name_part *p, gp_place_kind kind)
{
    GP_EACH_MEANING (p->meanings, m)
        if (m->place.kind == kind && m->how != GP_NAME_CODE)
            return true;
    return false;
}

/* An address has its country at one end. "Georgia" after a town may be none, and "Peru" before a
 * state's code neither. Returns that part, or NULL. */
static gp_name_part *country_at_an_end(gp_name_part *first, gp_name_part *last, bool has_commas)
{
    bool leads = gp_names_a_country(first->meanings), trails = gp_names_a_country(last->meanings);
    bool is_pair = last - first == 1;
    if (leads == trails)
        return NULL;
    if (leads)
        return is_pair && has_commas ? NULL : first;
    return is_pair && has_meaning_of(last, GP_PLACE_DIVISION) ? NULL : last;
}

/* Gives the parts of an address the roles that columns would: the country, and next to it the
 * division, unless that is the only other name. GenBank also has "Country: village, division". */
static void assign_roles(const cutter *c, gp_name_part *first, bool has_commas)
{
    gp_name_part *last = &c->parts->items[c->parts->count - 1];
    while (first < last && first->meanings.is_no_place)
        first++;
    while (first < last && last->meanings.is_no_place)
        last--;
    if (first >= last)
        return;
    gp_name_part *country =
        first->role == GP_HOLDS_COUNTRIES ? first : country_at_an_end(first, last, has_commas);
    if (!country)
        return;
    country->role = GP_HOLDS_COUNTRIES;
    gp_name_part *next = country == first ? first + 1 : last - 1;
    bool ends_in_division = country == first && has_commas && next->meanings.count == 0 &&
                            has_meaning_of(last, GP_PLACE_DIVISION);
    next = ends_in_division ? last : next;
    if (last - first > 1 || (c->column->has_divisions && has_meaning_of(next, GP_PLACE_DIVISION)))
        next->role = GP_HOLDS_DIVISIONS;
}

void gp_add_parts(gp_name_parts *parts, gp_place_finder *finder, const gp_place_column *column,
                  const char *cell, gp_arena *arena)
{
    const cutter c = {parts, finder, column, arena};
    int before = parts->count;
    if (gp_is_missing(cell))
        return;
    if (!strpbrk(cell, SEPARATORS) || is_known(&c, cell)) {
        add_name(&c, cell, column->role, false);
        return;
    }
    add_names(&c, add_leading_country(&c, cell));
    if (parts->count > before)
        assign_roles(&c, &parts->items[before], strchr(cell, ','));
}
