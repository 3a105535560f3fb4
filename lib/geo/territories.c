/* The points are sorted by latitude, so that each edge of an outline meets only those level with
 * it. */
#include "geo/territories.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geo/atlas.h"

typedef struct {
    gp_point at;
    int index;           /* among the caller's points */
    int owner, before;   /* territories, or -1; the second is the owner's from before the present */
    double distance;     /* squared, to the owner; 0 inside it */
    const char *country; /* that a state must be in, or NULL */
} query;

typedef struct {
    gp_territory *items;
    gp_path *outlines;
    int count;
    double offshore;
} territory_list;

static bool read_names(gp_shape_file *file, territory_list *list, gp_arena *arena, gp_diag *diag)
{
    const char *start = file->bytes.data + file->start, *end = strstr(start, "\n\n");
    if (!end)
        return gp_shape_file_refuse(file, diag);
    for (const char *c = start; c <= end; c++)
        list->count += *c == '\n';
    list->items = GP_ARENA_NEW(arena, gp_territory, list->count);
    list->outlines = GP_NEW(gp_path, list->count);
    for (int t = 0; t < list->count; t++)
        for (int level = 0; level < GP_AREA_LEVELS; level++) {
            size_t length = strcspn(start, "\t\n");
            bool is_last = level == GP_AREA_STATE;
            if (is_last != (start[length] == '\n') || (length == 0 && !is_last))
                return gp_shape_file_refuse(file, diag);
            list->items[t].names[level] = length > 0 ? gp_arena_slice(arena, start, length) : NULL;
            start += length + 1;
        }
    file->kinds = list->count;
    file->start = (size_t)(end + 2 - file->bytes.data);
    return true;
}

static int by_latitude(const void *left, const void *right)
{
    const query *a = left, *b = right;
    return (a->at.y > b->at.y) - (a->at.y < b->at.y);
}

/* The first at or north of a latitude. */
static query *first_from(query *queries, int count, double latitude)
{
    while (count > 0) {
        int half = count / 2;
        bool is_south = queries[half].at.y < latitude;
        queries += is_south ? half + 1 : 0;
        count = is_south ? count - half - 1 : half;
    }
    return queries;
}

/* The same meridian, from `west` on. Both lie within a turn and a half of 0. */
static double east_of(double west, double longitude)
{
    return longitude < west          ? longitude + 360
           : longitude >= west + 360 ? longitude - 360
                                     : longitude;
}

/* By the even-odd rule, along a ray to the east. */
static void cross_ring(const gp_point *ring, int size, int territory, query *queries, int count)
{
    double west = gp_box_of_points(ring, size).left;
    for (int i = 0; i < size; i++) {
        gp_point a = ring[i], b = ring[(i + 1) % size];
        for (query *q = first_from(queries, count, fmin(a.y, b.y));
             q < queries + count && q->at.y < fmax(a.y, b.y); q++) {
            if (east_of(west, q->at.x) >= a.x + (q->at.y - a.y) * (b.x - a.x) / (b.y - a.y))
                continue;
            bool leaves = q->owner == territory;
            q->before = leaves ? q->before : q->owner;
            q->owner = leaves ? q->before : territory;
        }
    }
}

static void approach_ring(const territory_list *list, const gp_point *ring, int size, int territory,
                          query *queries, int count)
{
    const char *country = list->items[territory].names[GP_AREA_COUNTRY];
    for (int i = 0; i < size; i++) {
        gp_point a = ring[i], b = ring[(i + 1) % size];
        double shrink = cos(a.y * GP_RADIANS_PER_DEGREE),
               reach = fabs(b.x - a.x) * shrink + list->offshore;
        for (query *q = first_from(queries, count, fmin(a.y, b.y) - list->offshore);
             q < queries + count && q->at.y < fmax(a.y, b.y) + list->offshore; q++) {
            gp_point from_a = {(east_of(a.x - 180, q->at.x) - a.x) * shrink, q->at.y - a.y};
            if (fabs(from_a.x) > reach || (q->country && !gp_text_is(q->country, country)))
                continue;
            double distance = gp_squared_distance_to_edge(
                from_a, (gp_point){0, 0}, (gp_point){(b.x - a.x) * shrink, b.y - a.y});
            q->owner = distance < q->distance ? territory : q->owner;
            q->distance = fmin(q->distance, distance);
        }
    }
}

static void search(const territory_list *list, bool states, bool nearest, query *queries, int count)
{
    for (int t = 0; t < list->count && count > 0; t++) {
        const gp_path *rings = &list->outlines[t];
        const char *const *names = list->items[t].names;
        for (int r = 0; r < rings->part_count && states == (names[GP_AREA_STATE] != NULL); r++)
            if (nearest)
                approach_ring(list, gp_part_points(rings, r), gp_part_size(rings, r), t, queries,
                              count);
            else
                cross_ring(gp_part_points(rings, r), gp_part_size(rings, r), t, queries, count);
    }
}

static bool has_states(const territory_list *list, const gp_territory *country)
{
    return country && country + 1 < list->items + list->count && country[1].names[GP_AREA_STATE];
}

/* Takes the territories of the queries that have one, and returns how many are left. */
static int settle(const territory_list *list, query *queries, int count, const gp_territory **found)
{
    int left = 0;
    GP_EACH (q, queries, count) {
        const gp_territory *owner = q->owner >= 0 ? &list->items[q->owner] : NULL;
        if (owner && (!q->country || gp_text_is(q->country, owner->names[GP_AREA_COUNTRY]))) {
            found[q->index] = owner;
            continue;
        }
        q->owner = -1;
        queries[left++] = *q;
    }
    return left;
}

/* States are outlined more coarsely, so they are only sought within the country that was found. */
static void find_level(const territory_list *list, bool states, const gp_point *points, int count,
                       const gp_territory **found)
{
    query *queries = GP_NEW(query, count);
    int open = 0;
    for (int i = 0; i < count; i++)
        if (!states || has_states(list, found[i]))
            queries[open++] = (query){{gp_wrap_longitude(points[i].x, 0), points[i].y},
                                      i,
                                      -1,
                                      -1,
                                      list->offshore * list->offshore,
                                      states ? found[i]->names[GP_AREA_COUNTRY] : NULL};
    qsort(queries, (size_t)open, sizeof *queries, by_latitude);
    for (int nearest = 0; nearest < 2; nearest++) {
        search(list, states, nearest, queries, open);
        open = settle(list, queries, open, found);
    }
    free(queries);
}

static gp_box window_around(const gp_point *points, int count, double offshore)
{
    gp_box box = gp_box_empty();
    for (int i = 0; i < count; i++)
        gp_box_include(&box, (gp_point){gp_wrap_longitude(points[i].x, points[0].x), points[i].y});
    double pole = fmin(89, fmax(fabs(box.top), fabs(box.bottom)));
    double rim = offshore / cos(pole * GP_RADIANS_PER_DEGREE);
    return (gp_box){box.left - rim, box.top - offshore, box.right + rim, box.bottom + offshore};
}

bool gp_territories_at(const gp_point *points, int count, double offshore,
                       const gp_territory **found, gp_arena *arena, gp_diag *diag)
{
    gp_shape_file file;
    territory_list list = {.offshore = offshore};
    for (int i = 0; i < count; i++)
        found[i] = NULL;
    bool ok = gp_shape_file_open(&file, "territories.bin", "gp territories 1\n", diag) &&
              read_names(&file, &list, arena, diag) &&
              gp_shape_file_read(&file, window_around(points, count, offshore), list.outlines,
                                 list.count, diag);
    for (int states = 0; ok && states < 2; states++)
        find_level(&list, states, points, count, found);
    for (int t = 0; t < list.count; t++)
        gp_path_free(&list.outlines[t]);
    free(list.outlines);
    gp_shape_file_close(&file);
    return ok;
}
