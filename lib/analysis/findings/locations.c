/* Where the ancestors lived. The keys that say so are known by their values at the samples,
 * whatever their names, so they agree with the sites also after --swap or --west-positive. */
#include "analysis/findings/readers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"
#include "geo/projection.h"
#include "geo/sources.h"
#include "model/samples.h"

enum { MOST_TRIED = 200 /* samples, and ancestors */ };

/* A key holds a coordinate if this part of the samples have it there to within so many degrees, or
 * for planar sites, so many thousandths of the value. BEAST jitters samples that coincide. */
static const double MOST_AGREE = 0.8, SLACK = 0.5;

static const double PER_LETTER = 1e-6; /* of a key's name: it breaks ties only */

const gp_node *gp_typical_ancestor(const gp_doc *doc)
{
    const gp_node *typical = doc->nodes;
    for (int v = 1, tried = 0; v < doc->node_count && tried < MOST_TRIED; v++) {
        const gp_node *node = &doc->nodes[v];
        tried += gp_is_ancestor(node);
        typical = gp_is_ancestor(node) && node->keys.count > typical->keys.count ? node : typical;
    }
    return typical;
}

/* The source coordinates that a sample had before any merging, or NAN. */
static gp_point *source_points(const gp_doc *doc, gp_arena *arena)
{
    const char *x = gp_first_site_is_planar(doc) ? GP_KEY_PLANAR_X : GP_KEY_LON,
               *y = gp_first_site_is_planar(doc) ? GP_KEY_PLANAR_Y : GP_KEY_LAT;
    gp_moved_keys moved = gp_moved_keys_of(doc, x, y, arena);
    gp_point *points = GP_ARENA_NEW(arena, gp_point, gp_sample_count(doc));
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const gp_site *sample = gp_sample_at(doc, s);
        if (gp_moved_from(sample, moved, &points[s]))
            continue;
        if (!gp_keys_get_real(&sample->keys, x, &points[s].x))
            points[s].x = NAN;
        if (!gp_keys_get_real(&sample->keys, y, &points[s].y))
            points[s].y = NAN;
    }
    return points;
}

/* The mean distance of a key's values from one coordinate of the samples; infinite if too few are
 * close. */
static double misfit(const gp_doc *doc, const gp_point *points, gp_axis_key key, int axis)
{
    int tried = 0, agree = 0;
    double sum = 0, value;
    for (int s = 0; s < gp_sample_count(doc); s += 1 + gp_sample_count(doc) / MOST_TRIED) {
        const char *text = gp_sample_value(doc, gp_sample_at(doc, s), key.key);
        double own = axis == 0 ? points[s].x : points[s].y;
        if (!text || isnan(own) || !gp_parse_real(text, &value))
            continue;
        double apart = gp_first_site_is_planar(doc)
                           ? 1000 * fabs(key.sign * value - own) / fmax(fabs(own), 1e-9)
                           : fabs(remainder(key.sign * value - own, 360));
        tried++;
        agree += apart <= SLACK;
        sum += apart;
    }
    return tried > 0 && agree >= MOST_AGREE * tried ? sum / tried : INFINITY;
}

static bool may_hold_location(const gp_key *key)
{
    gp_key_subject subject = gp_meaning_of(key->name).subject;
    return (subject == GP_OF_NODE || subject == GP_OF_POSITION) && *key->value &&
           *key->value != '{';
}

bool gp_find_coordinate_keys(const gp_doc *doc, gp_axis_key keys[2], gp_arena *arena)
{
    const gp_keys *candidates = &gp_typical_ancestor(doc)->keys;
    const gp_point *points = NULL;
    double least[2] = {INFINITY, INFINITY}, value;
    for (int axis = 0; axis < 2; axis++)
        GP_EACH (key, candidates->items, candidates->count) {
            if (!may_hold_location(key) || !gp_parse_real(key->value, &value) ||
                (axis > 0 && key->name == keys[0].key))
                continue;
            points = points ? points : source_points(doc, arena);
            for (int sign = 1; sign >= -1; sign -= 2) {
                /* Of a mean and its median, the one with the shorter name has the regions. */
                gp_axis_key tried = {key->name, sign};
                double own =
                    misfit(doc, points, tried, axis) + PER_LETTER * (double)strlen(key->name);
                keys[axis] = own < least[axis] ? tried : keys[axis];
                least[axis] = fmin(least[axis], own);
            }
        }
    return isfinite(least[0]) && isfinite(least[1]);
}

gp_locations gp_continuous_locations(const gp_doc *doc, const gp_axis_key keys[2], gp_arena *arena)
{
    gp_locations found = {.at = GP_ARENA_NEW(arena, gp_point, doc->node_count)};
    const gp_point *points = source_points(doc, arena);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        gp_point p;
        bool has_numbers = gp_has_own_state(node) &&
                           gp_keys_get_real(&node->keys, keys[0].key, &p.x) &&
                           gp_keys_get_real(&node->keys, keys[1].key, &p.y);
        bool has_own =
            has_numbers && (gp_first_site_is_planar(doc) || gp_source_is_in_range(true, p));
        bool has_one_site = gp_is_ordinary_leaf(node) && gp_node_sample_count(node) == 1;
        found.at[v] = has_own        ? (gp_point){keys[0].sign * p.x, keys[1].sign * p.y}
                      : has_one_site ? points[gp_node_sample(node, 0)]
                                     : (gp_point){NAN, NAN};
    }
    return found;
}

/* The values that the samples have for a key, each with the first sample that has it. Returns
 * whether all samples of a value lie at one point. */
static bool list_values(const gp_doc *doc, const gp_point *points, const char *key,
                        gp_names *firsts)
{
    bool are_points = true;
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const char *value = gp_sample_value(doc, gp_sample_at(doc, s), key);
        if (!value || gp_is_missing(value) || isnan(points[s].x))
            continue;
        int *first = gp_names_enter(firsts, value);
        *first = *first < 0 ? s : *first;
        are_points &= points[*first].x == points[s].x && points[*first].y == points[s].y;
    }
    return are_points;
}

const char *gp_find_place_key(const gp_doc *doc, const char *preferred, gp_arena *arena)
{
    const gp_keys *candidates = &gp_typical_ancestor(doc)->keys;
    const gp_point *points = NULL;
    const char *best = NULL;
    size_t most = 0;
    GP_EACH (key, candidates->items, candidates->count) {
        if (!may_hold_location(key) || gp_is_number(key->value) || strstr(key->name, "__"))
            continue;
        gp_names values = {0};
        points = points ? points : source_points(doc, arena);
        bool are_points = list_values(doc, points, key->name, &values);
        bool is_so_headed = gp_is_country_heading(key->name) || gp_is_place_heading(key->name);
        bool are_places = values.count > 1 && (are_points || is_so_headed);
        size_t rank = gp_text_is(key->name, preferred) ? SIZE_MAX : 2 * values.count + are_points;
        best = are_places && rank > most ? key->name : best;
        most = are_places ? GP_MAX(most, rank) : most;
        gp_names_free(&values);
    }
    return best;
}

/* For the first sample of each value, the point of its sample that is nearest to their mean. */
static gp_point *find_middles(const gp_doc *doc, const gp_point *points, const char *key,
                              const gp_names *firsts, gp_arena *arena)
{
    int samples = gp_sample_count(doc), *count = GP_NEW(int, samples);
    gp_point *mean = GP_NEW(gp_point, samples), *middle = GP_ARENA_NEW(arena, gp_point, samples);
    double *least = GP_NEW(double, samples);
    for (int pass = 0; pass < 2; pass++)
        for (int s = 0; s < samples; s++) {
            const char *value = gp_sample_value(doc, gp_sample_at(doc, s), key);
            int first = value && !isnan(points[s].x) ? gp_names_find(firsts, value) : -1;
            if (first < 0)
                continue;
            gp_point p = {gp_first_site_is_planar(doc)
                              ? points[s].x
                              : gp_wrap_longitude(points[s].x, points[first].x),
                          points[s].y};
            double distance = hypot(p.x - mean[first].x, p.y - mean[first].y);
            if (pass == 0) {
                count[first]++;
                mean[first].x += (p.x - mean[first].x) / count[first];
                mean[first].y += (p.y - mean[first].y) / count[first];
            } else if (s == first || distance < least[first]) {
                least[first] = distance;
                middle[first] = points[s];
            }
        }
    free(count);
    free(mean);
    free(least);
    return middle;
}

static const char *state_of(const gp_doc *doc, const gp_node *node, const char *key)
{
    const char *state = !gp_has_own_state(node)     ? NULL
                        : gp_is_ordinary_leaf(node) ? gp_whole_leaf_value(doc, node, key)
                                                    : gp_value_in(&node->keys, key);
    return state && !gp_is_missing(state) ? state : NULL;
}

gp_locations gp_discrete_locations(const gp_doc *doc, const char *key, gp_arena *arena,
                                   gp_diag *diag)
{
    gp_locations found = {GP_ARENA_NEW(arena, gp_point, doc->node_count), key,
                          GP_ARENA_NEW(arena, const char *, doc->node_count),
                          GP_ARENA_NEW(arena, int, doc->node_count),
                          .is_sampled = GP_ARENA_NEW(arena, bool, doc->node_count)};
    const gp_point *points = source_points(doc, arena);
    const char *x_key = gp_arena_format(arena, "%s" GP_KEY_END_LON, key),
               *y_key = gp_arena_format(arena, "%s" GP_KEY_END_LAT, key);
    gp_names firsts = {0}, seen = {0};
    gp_listing unplaced = {0};
    if (!list_values(doc, points, key, &firsts))
        gp_warn(diag, doc->where,
                "the samples of one '%s' lie at several sites, so its routes end at the middle one",
                key);
    const gp_point *middle = find_middles(doc, points, key, &firsts, arena);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_keys *keys = &doc->nodes[v].keys;
        const char *name = found.names[v] = state_of(doc, &doc->nodes[v], key);
        int first = name ? gp_names_find(&firsts, name) : -1;
        gp_point *at = &found.at[v];
        if (first >= 0)
            *at = middle[first];
        else if (!name || !gp_keys_get_real(keys, x_key, &at->x) ||
                 !gp_keys_get_real(keys, y_key, &at->y) || !gp_source_is_in_range(true, *at))
            *at = (gp_point){NAN, NAN};
        if (!name || ++*gp_names_enter(&seen, name) > 0)
            continue;
        if (isnan(at->x)) {
            gp_listing_add(&unplaced, name);
            continue;
        }
        found.unsampled_count += first < 0;
        found.is_sampled[found.place_count] = first >= 0;
        found.places[found.place_count++] = v;
    }
    if (unplaced.count > 0)
        gp_warn(diag, doc->where,
                "no route leads to or from %s in '%s', since nothing says where that lies; add it "
                "to the list of --places",
                unplaced.text.data, key);
    gp_buffer_free(&unplaced.text);
    gp_names_free(&firsts);
    gp_names_free(&seen);
    return found;
}
