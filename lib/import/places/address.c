/* A row's cells are cut into parts. A column of countries fixes the scope; inside it, the place
 * wins that accounts for the most parts, by being one and lying in the others. */
#include "import/places/address.h"

#include "import/places/shortlist.h"

static gp_noted_name noted(const gp_row_reading *r, const gp_part *p,
                           const gp_shortlist *candidates)
{
    gp_noted_name name = {.text = p->text,
                          .column = (int)(p->column - r->columns),
                          .is_no_place = p->meanings.is_no_place};
    if (candidates)
        name.candidates = *candidates;
    if (p->meanings.count > 0 && p->meanings.items[0].how == GP_NAME_PROPER &&
        !p->meanings.is_common_word)
        name.perhaps = &p->meanings.items[0].place;
    return name;
}

/* Whether a finer part of the row can be a place inside this one. */
static bool holds_another_part(const gp_row_reading *r, const gp_place *place)
{
    for (const gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++)
        for (int i = 0; p->role != GP_HOLDS_COUNTRIES && i < p->meanings.count; i++)
            if (p->meanings.items[i].place.kind != GP_PLACE_COUNTRY &&
                gp_place_contains(place, &p->meanings.items[i].place))
                return true;
    return false;
}

/* Two countries may share a name. Then the row decides: Congo with Kinshasa is not Congo alone. */
static gp_verdict choose_country(const gp_row_reading *r, const gp_part *p, gp_shortlist *list)
{
    gp_shortlist confirmed = {0};
    for (int i = 0; i < p->meanings.count && list->count < GP_MOST_NAMESAKES; i++) {
        const gp_meaning *meaning = &p->meanings.items[i];
        if (!gp_meaning_counts(r, p, meaning, false))
            continue;
        list->items[list->count++] = meaning;
        if (meaning->place.kind == GP_PLACE_COUNTRY && holds_another_part(r, &meaning->place))
            confirmed.items[confirmed.count++] = meaning;
    }
    if (confirmed.count == 1) {
        *list = confirmed;
        return GP_CERTAIN;
    }
    if (list->count == 0)
        return GP_AMBIGUOUS;
    return gp_choose_namesake(list, p->role, &p->column->leaning, false);
}

static void take_country(gp_row_reading *r, gp_part *p)
{
    gp_shortlist list = {0};
    gp_verdict verdict = choose_country(r, p, &list);
    p->is_spent = true;
    if (verdict != GP_AMBIGUOUS && !r->scope) {
        r->scope = &list.items[0]->place;
        r->open_country = NULL;
        r->address.unused.text = NULL;
        if (verdict == GP_LIKELY)
            r->address.guessed = noted(r, p, &list);
    } else if (verdict != GP_AMBIGUOUS && list.items[0]->place.country != r->scope->country) {
        r->address.contradicted = noted(r, p, &list);
    } else if (!r->scope && !r->open_country && !p->meanings.is_no_place) {
        r->open_country = p;
        r->address.unused = noted(r, p, &list);
    }
}

static bool is_territory_of(gp_place_finder *finder, int territory, int country)
{
    gp_word outer, inner;
    for (int i = 0; gp_territory_at(i, &outer, &inner); i++)
        if (gp_finder_country(finder, inner.text) == territory)
            return gp_finder_country(finder, outer.text) == country;
    return false;
}

/* "France: Réunion" is not in France's landmass. And a country's name that fills the column of
 * divisions means the country, not a division of that name. */
static void take_repeated_country(gp_row_reading *r, gp_part *p)
{
    if (p->is_spent || !gp_names_a_country(p->meanings))
        return;
    const gp_place *place = &p->meanings.items[0].place;
    if (p->meanings.items[0].how == GP_NAME_CODE &&
        (p->role != GP_HOLDS_DIVISIONS || place->number == r->scope->country))
        return;
    if (place->number != r->scope->country && p->role != GP_HOLDS_TOWNS &&
        is_territory_of(r->finder, place->number, r->scope->number))
        r->scope = place;
    p->is_spent = place->number == r->scope->country && p->role != GP_HOLDS_TOWNS;
}

/* A territory may come with its country, as in "Guam, USA". */
static void take_territory(gp_row_reading *r, const gp_part *inner)
{
    if (!gp_names_a_country(inner->meanings) || inner->meanings.items[0].how == GP_NAME_CODE)
        return;
    const gp_place *territory = &inner->meanings.items[0].place;
    for (gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++)
        if (p != inner && gp_names_a_country(p->meanings) &&
            is_territory_of(r->finder, territory->number, p->meanings.items[0].place.number)) {
            r->scope = territory;
            p->is_spent = true;
        }
}

/* The part with the best-supported meaning, and of those the coarsest; or NULL. */
static gp_part *best_part(gp_row_reading *r, gp_shortlist *best_list, int *best_support)
{
    gp_part *best = NULL;
    for (gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++) {
        gp_shortlist list;
        int support = p->is_spent ? -1 : gp_shortlist_of(r, p, &list);
        if (support >= 0 && (!best || support > *best_support ||
                             (support == *best_support && p->column == best->column &&
                              list.items[0]->place.kind < best_list->items[0]->place.kind))) {
            best = p;
            *best_list = list;
            *best_support = support;
        }
    }
    return best;
}

/* A part of the same cell that names another country or division just as well, or NULL. */
static gp_part *find_rival(gp_row_reading *r, const gp_part *best, int support, gp_shortlist *list)
{
    const gp_meaning *chosen = list->items[0];
    for (gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++) {
        gp_shortlist other;
        if (p == best || p->column != best->column || p->is_spent ||
            gp_part_accounts_for(&chosen->place, p) || gp_shortlist_of(r, p, &other) != support ||
            other.items[0]->place.kind == GP_PLACE_TOWN)
            continue;
        *list = (gp_shortlist){{chosen, other.items[0]}, 2};
        return p;
    }
    return NULL;
}

/* A town that the row does not pin down to its division may stand for an unlisted namesake. That is
 * likely of a village, which is listed only as a namesake itself, and possible among field sites.
 */
static gp_verdict trust_in(const gp_row_reading *r, const gp_part *own, const gp_place *place)
{
    if (place->kind != GP_PLACE_TOWN || place->is_capital)
        return GP_CERTAIN;
    for (const gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++)
        for (int i = 0; p != own && i < p->meanings.count; i++)
            if (p->meanings.items[i].place.number == place->division)
                return GP_CERTAIN;
    if (place->population < GP_LEAST_TOWN_POPULATION)
        return GP_AMBIGUOUS;
    return own->column->stands_alone ? GP_CERTAIN : GP_LIKELY;
}

static const gp_place *finest_place(gp_row_reading *r)
{
    gp_shortlist list;
    int support = -1;
    for (gp_part *p; (p = best_part(r, &list, &support));) {
        gp_verdict verdict = gp_choose_meaning(r, p, &list, support);
        gp_verdict trust = trust_in(r, p, &list.items[0]->place);
        if (trust == GP_AMBIGUOUS && verdict != GP_AMBIGUOUS)
            list.count = 0; /* there is nothing to choose between */
        verdict = GP_MIN(verdict, trust);
        gp_part *rival = verdict == GP_AMBIGUOUS ? NULL : find_rival(r, p, support, &list);
        if (verdict == GP_LIKELY && !rival)
            r->address.guessed = noted(r, p, &list);
        if (verdict != GP_AMBIGUOUS && !rival)
            return &list.items[0]->place;
        p->is_spent = true;
        if (rival)
            rival->is_spent = true;
        if (!r->address.unused.text)
            r->address.unused = noted(r, p, &list);
        if (!r->scope) /* what is finer could not be told to lie inside it */
            r->finest = (int)list.items[0]->place.kind - 1;
    }
    return r->scope;
}

/* Where nothing else is known, "NA" among countries' codes may be Namibia's. */
static void consider_namibia(gp_row_reading *r, const gp_place_column *column)
{
    gp_part na = {"NA", column, .meanings = gp_finder_look_up(r->finder, "NA")};
    if (!gp_names_a_country(na.meanings))
        return;
    gp_shortlist namibia = {{&na.meanings.items[0]}, 1};
    if (column->na == GP_NA_IS_DOUBTFUL) {
        r->address.unused = noted(r, &na, &namibia);
        return;
    }
    r->address.place = &namibia.items[0]->place;
    r->address.guessed = noted(r, &na, &namibia);
    r->address.columns_used |= 1U << (column - r->columns);
}

static void note_parts(gp_row_reading *r)
{
    gp_address *address = &r->address;
    const gp_place *place = address->place;
    if (place && (place->kind == GP_PLACE_TOWN || r->open_country))
        address->unused.text = NULL;
    for (const gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++) {
        bool is_wanted = !place || (!p->is_spent && place->kind != GP_PLACE_TOWN &&
                                    !p->meanings.is_no_place && p->role > GP_HOLDS_REGIONS);
        if (place && gp_part_accounts_for(place, p))
            address->columns_used |= 1U << (p->column - r->columns);
        else if (is_wanted && (!address->unused.text || address->unused.is_no_place))
            address->unused = noted(r, p, NULL);
    }
}

gp_address gp_address_read(gp_place_finder *finder, const gp_place_column *columns,
                           const char *const *cells, int count, gp_arena *arena)
{
    gp_row_reading r = {.finder = finder, .columns = columns, .finest = GP_PLACE_TOWN};
    for (int c = 0; c < count; c++)
        gp_add_parts(&r.parts, finder, &columns[c], cells[c], arena);
    for (gp_part *p = r.parts.items; !r.continent && p < r.parts.items + r.parts.count; p++)
        r.continent = p->meanings.continent;
    for (gp_part *p = r.parts.items; p < r.parts.items + r.parts.count; p++)
        if (p->role == GP_HOLDS_COUNTRIES)
            take_country(&r, p);
    for (gp_part *p = r.parts.items; !r.scope && p < r.parts.items + r.parts.count; p++)
        take_territory(&r, p);
    for (gp_part *p = r.parts.items; r.scope && p < r.parts.items + r.parts.count; p++)
        take_repeated_country(&r, p);
    r.address.place = finest_place(&r);
    for (int c = 0; !r.address.place && !r.open_country && c < count; c++)
        if (columns[c].na != GP_NA_IS_MISSING && gp_text_is(cells[c], "NA"))
            consider_namibia(&r, &columns[c]);
    note_parts(&r);
    return r.address;
}
