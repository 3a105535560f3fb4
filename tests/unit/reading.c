/* Unrelated columns and annotations, and the order of columns, never move a site in silence. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "import/import.h"
#include "support/check.h"

enum { LEAVES = 6, MOST_COLUMNS = 16, CELL = 48 };

typedef struct {
    const char *name;
    char cells[LEAVES][CELL];
} column;

typedef struct {
    char leaves[LEAVES][CELL];
    column columns[MOST_COLUMNS];
    int count;
    bool is_annotated; /* the columns are the leaves' annotations, and there is no table */
} study;

static gp_random dice;

#define ANY_OF(list) ((list)[gp_random_below(&dice, GP_LENGTH(list))])
#define FILL(study, heading, ...)                                                                  \
    do {                                                                                           \
        column *added = &(study)->columns[(study)->count++];                                       \
        added->name = heading;                                                                     \
        for (int i = 0; i < LEAVES; i++)                                                           \
            snprintf(added->cells[i], CELL, __VA_ARGS__);                                          \
    } while (0)

static double between(double least, double most)
{
    return least + (most - least) * gp_random_real(&dice);
}

static int below(int limit)
{
    return gp_random_below(&dice, limit);
}

static void add_coordinates(study *s)
{
    static const char *const names[][2] = {{"lat", "lon"},
                                           {"Latitude", "Longitude"},
                                           {"decimalLatitude", "decimalLongitude"},
                                           {"site_lat", "site_lon"},
                                           {"location1", "location2"},
                                           {"POINT_Y", "POINT_X"},
                                           {"Breite", "Laenge"}};
    const char *const *pair = ANY_OF(names);
    int kind = below(s->is_annotated ? 4 : 7), decimals = kind == 0 || kind > 4 ? 0 : 3;
    if (kind == 3) {
        FILL(s, s->is_annotated ? "location" : "lat_lon", "{%.2f,%.2f}", between(-60, 60),
             between(100, 170));
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        FILL(s, kind >= 4 ? names[0][axis] : pair[axis], "%.*f", decimals,
             axis ? between(100, 170) : between(5, 60));
        if (kind == 4)
            FILL(s, axis ? "EW" : "NS", "%c", (axis ? "EW" : "NS")[below(2)]);
        if (kind == 5 || kind == 6)
            FILL(s, kind == 5 ? "min" : axis ? "lon_minutes" : "lat_minutes", "%d", 10 + below(50));
    }
}

static study make_study(void)
{
    static const char *const id_names[] = {"id", "sample", "individual", "code"};
    study s = {.is_annotated = below(3) == 0};
    int order[LEAVES];
    for (int i = 0; i < LEAVES; i++)
        order[i] = i + 1;
    gp_random_shuffle(&dice, order, LEAVES);
    const char *prefix = below(2) ? "" : "t";
    for (int i = 0; i < LEAVES; i++)
        snprintf(s.leaves[i], CELL, "%s%d", prefix, order[i]);
    if (!s.is_annotated)
        FILL(&s, ANY_OF(id_names), "%s%d", prefix, order[i]);
    add_coordinates(&s);
    return s;
}

static void add_noise(study *s, const char *name, int kind)
{
    for (int c = 0; c < s->count; c++)
        if (strcmp(s->columns[c].name, name) == 0)
            return;
    int shift = 1 + below(LEAVES - 1);
    const study before = *s;
    if (kind == 0)
        FILL(s, name, "%.3f", between(-50, 50));
    else if (kind == 1)
        FILL(s, name, "%d", below(60));
    else if (kind == 2)
        FILL(s, name, "%d", i + 1);
    else if (kind == 3)
        FILL(s, name, "{%.2f,%.2f}", between(-50, 50), between(-50, 50));
    else if (kind == 4)
        FILL(s, name, "%.20s", before.leaves[(i + shift) % LEAVES]);
    else if (kind == 5)
        FILL(s, name, "%s", below(2) ? "north" : "south");
    else
        FILL(s, name, "%s", below(2) ? "Peru" : "Kenya");
}

static void add_unrelated(study *s)
{
    static const char *const names[][2] = {{"x", "y"},
                                           {"lat", "long"},
                                           {"latitude", "longitude"},
                                           {"decimalLatitude", "decimalLongitude"},
                                           {"lab_lat", "lab_lon"},
                                           {"MaxLat", "MaxLong"},
                                           {"lat_min", "lon_min"},
                                           {"min", "sec"},
                                           {"PC1", "PC2"},
                                           {"trait1", "trait2"},
                                           {"location1", "location2"},
                                           {"geo1", "geo2"},
                                           {"coords", "position"},
                                           {"location", "gps"},
                                           {"id", "name"},
                                           {"site", "rank"},
                                           {"POINT_X", "POINT_Y"},
                                           {"easting", "northing"},
                                           {"country", "host"},
                                           {"group", "direction"},
                                           {"strain", "mother"},
                                           {"max", "range"},
                                           {"Lat (S)", "Lon (W)"},
                                           {"latitud", "longitud"}};
    const char *const *pair = ANY_OF(names);
    int kind = below(2) ? below(2) : below(7), which = below(4);
    if (which != 0)
        add_noise(s, pair[0], kind);
    if (which != 1)
        add_noise(s, pair[1], kind);
}

static void write_files(const study *s, const int *order, gp_buffer *tree, gp_buffer *table)
{
    for (int i = 0; i < LEAVES; i++) {
        gp_buffer_format(tree, "%c%s", i == 0 ? '(' : ',', s->leaves[i]);
        for (int c = 0; s->is_annotated && c < s->count; c++)
            gp_buffer_format(tree, "[&%s=%s]", s->columns[order[c]].name,
                             s->columns[order[c]].cells[i]);
    }
    gp_buffer_add_text(tree, ");\n");
    for (int i = -1; !s->is_annotated && i < LEAVES; i++)
        for (int c = 0; c < s->count; c++)
            gp_buffer_format(table, "%s%c",
                             i < 0 ? s->columns[order[c]].name : s->columns[order[c]].cells[i],
                             c + 1 < s->count ? '\t' : '\n');
}

static bool list_sites(gp_doc *doc, void *context, gp_diag *diag)
{
    (void)diag;
    for (const gp_site *site = doc->sites; site < doc->sites + doc->leader_site_count; site++)
        gp_buffer_format(context, "%s %s %s; ", doc->nodes[site->node].id,
                         gp_keys_get(&site->keys, "lat"), gp_keys_get(&site->keys, "lon"));
    return true;
}

/* Returns whether the study was read without a word. */
static bool read_study(const study *s, const int *order, gp_buffer *sites, gp_buffer *input)
{
    gp_source sources[GP_IMPORT_FILES] = {[GP_TREE_FILE].name = "tree"};
    sources[GP_SITE_FILE].name = s->is_annotated ? NULL : "table";
    write_files(s, order, &sources[GP_TREE_FILE].text, &sources[GP_SITE_FILE].text);
    write_files(s, order, input, input);
    gp_importer importer = {GP_IMPORT_DEFAULTS, list_sites, sites, NULL};
    gp_diag diag = {0};
    bool is_silent = gp_import_sources(&importer, sources, &diag) && diag.count == 0;
    gp_source_free(&sources[GP_SITE_FILE]);
    gp_diag_free(&diag);
    return is_silent;
}

/* Two columns that are both called "min" belong to the degrees only by their order. */
static bool has_namesakes(const study *s)
{
    return s->count > 2 && strcmp(s->columns[2].name, "min") == 0;
}

static void no_site_moves_in_silence(void)
{
    dice = gp_random_seeded(11, 0);
    int total = rounds(2000), silent = 0;
    for (int round = 0; round < total; round++) {
        study s = make_study();
        int order[MOST_COLUMNS];
        for (int c = 0; c < MOST_COLUMNS; c++)
            order[c] = c;
        gp_buffer before = {0}, after = {0}, input = {0};
        bool ok = CHECK(read_study(&s, order, &before, &input)), may_shuffle = !has_namesakes(&s);
        for (int added = below(4); added > 0; added--)
            add_unrelated(&s);
        if (may_shuffle && below(2))
            gp_random_shuffle(&dice, order, s.count);
        if (ok && read_study(&s, order, &after, &input)) {
            ok = CHECK_TEXT(gp_buffer_text(&after), gp_buffer_text(&before));
            silent++;
        }
        if (!ok)
            fprintf(stderr, "%s", gp_buffer_text(&input));
        gp_buffer_free(&before);
        gp_buffer_free(&after);
        gp_buffer_free(&input);
    }
    CHECK(2 * silent > total); /* a reader that always warned would pass the rest */
}

int main(void)
{
    /* Without a base map there is no warning of swapped axes, which would hide a silent move. */
    setenv("GP_BASEMAPS", "/dev/null", 1);
    RUN(no_site_moves_in_silence);
    return finish();
}
