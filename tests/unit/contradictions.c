/* A clean study is read without a warning. With one contradiction planted in it, it gets the right
 * sites all the same, or a warning that names the contradiction. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "import/import.h"
#include "import/workbook/private.h"
#include "support/check.h"

enum { MOST_LEAVES = 8, MOST_COLUMNS = 10, CELL = 64 };

typedef struct {
    const char *name, *division, *country;
    double lat, lon;
} town;

/* All lie south and west, so that a lost sign moves them far. */
static const town TOWNS[] = {{"Arequipa", "Arequipa", "Peru", -16.40, -71.54},
                             {"Chiclayo", "Lambayeque", "Peru", -6.77, -79.84},
                             {"Huancayo", "Junin", "Peru", -12.07, -75.21},
                             {"Cochabamba", "Cochabamba", "Bolivia", -17.39, -66.16},
                             {"Oruro", "Oruro", "Bolivia", -17.98, -67.15},
                             {"Antofagasta", "Antofagasta", "Chile", -23.65, -70.40},
                             {"Temuco", "Araucania", "Chile", -38.74, -72.60},
                             {"Curitiba", "Parana", "Brazil", -25.43, -49.27},
                             {"Goiania", "Goias", "Brazil", -16.68, -49.25},
                             {"Sao Paulo", "Sao Paulo", "Brazil", -23.55, -46.64},
                             {"Montevideo", "Montevideo", "Uruguay", -34.90, -56.19},
                             {"Neuquen", "Neuquen", "Argentina", -38.95, -68.06}};

typedef struct {
    char cells[MOST_LEAVES + 1][MOST_COLUMNS][CELL]; /* the first row is the header */
    int width;
    int break_row; /* the row before which `extra` stands, or 0 */
    char extra[MOST_COLUMNS][CELL];
} sheet;

typedef struct {
    int count, victim; /* the leaf whose row is changed, from 1 */
    const town *towns[MOST_LEAVES + 1];
    double lat[MOST_LEAVES + 1], lon[MOST_LEAVES + 1], slack;
    sheet sheets[2];
    char telltale[CELL]; /* what a warning must name; if empty, only the right sites will do */
} study;

static gp_random dice;

#define ANY_OF(...)                                                                                \
    ((const char *[]){__VA_ARGS__})[below(GP_LENGTH(((const char *[]){__VA_ARGS__})))]
#define SET(cell, ...) snprintf(cell, CELL, __VA_ARGS__)
#define ADD(s, table, heading, ...)                                                                \
    do {                                                                                           \
        sheet *to = &(s)->sheets[table];                                                           \
        SET(to->cells[0][to->width], "%s", heading);                                               \
        for (int i = 1; i <= (s)->count; i++)                                                      \
            SET(to->cells[i][to->width], __VA_ARGS__);                                             \
        to->width++;                                                                               \
    } while (0)

static int below(int limit)
{
    return gp_random_below(&dice, limit);
}

/* The first table has a tag and then the leaves' names. */
static study begin_study(void)
{
    study s = {.count = 5 + below(MOST_LEAVES - 4), .slack = 1e-3};
    int order[GP_LENGTH(TOWNS)];
    for (int i = 0; i < GP_LENGTH(TOWNS); i++)
        order[i] = i;
    gp_random_shuffle(&dice, order, GP_LENGTH(TOWNS));
    s.victim = 1 + below(s.count);
    for (int i = 1; i <= s.count; i++) {
        s.towns[i] = &TOWNS[order[i]];
        s.lat[i] = s.towns[i]->lat + 0.001 * below(50);
        s.lon[i] = s.towns[i]->lon + 0.001 * below(50);
    }
    ADD(&s, 0, ANY_OF("tag", "field_code"), "K%d", 100 + i);
    ADD(&s, 0, ANY_OF("id", "sample", "taxon"), "leaf%d", i);
    return s;
}

enum { TAG, NAME, LAT, LON, COUNTRY };

static void with_coordinates(study *s)
{
    ADD(s, 0, ANY_OF("lat", "Latitude"), "%.3f", s->lat[i]);
    ADD(s, 0, ANY_OF("lon", "Longitude"), "%.3f", s->lon[i]);
    ADD(s, 0, "country", "%s", s->towns[i]->country);
}

static void with_two_tables(study *s)
{
    ADD(s, 0, "site", "pond %c", 'a' + i);
    ADD(s, 1, "site", "pond %c", 'a' + (s->count + 1 - i));
    ADD(s, 1, "lat", "%.3f", s->lat[s->count + 1 - i]);
    ADD(s, 1, "lon", "%.3f", s->lon[s->count + 1 - i]);
}

enum { PLACE = 2, CONTINENT };

static void with_addresses(study *s)
{
    ADD(s, 0, "geo_loc_name", "%s: %s, %s", s->towns[i]->country, s->towns[i]->division,
        s->towns[i]->name);
    s->slack = 0.1;
}

static void with_towns(study *s)
{
    ADD(s, 0, ANY_OF("city", "town"), "%s", s->towns[i]->name);
    ADD(s, 0, "continent", "%s", i == s->victim ? "" : "South America");
    s->slack = 0.1;
}

static void plant_unused_pair(study *s)
{
    bool is_named = below(2);
    ADD(s, 0, is_named ? "Centroid_X" : "b", "%.3f", s->lon[i]);
    ADD(s, 0, is_named ? "Centroid_Y" : "a", "%.3f", s->lat[i]);
    s->slack = 1e-3;
}

static void plant_serial_numbers(study *s)
{
    const char *heading = ANY_OF("ID", "No", "record");
    int start = below(3) * 20;
    for (int table = 0; table < 2; table++) {
        sheet *t = &s->sheets[table];
        for (int i = 0; i <= s->count; i++) {
            memcpy(t->cells[i][t->width], t->cells[i][0], CELL);
            i == 0 ? SET(t->cells[0][0], "%s", heading) : SET(t->cells[i][0], "%d", start + i);
        }
        t->width++;
    }
}

static void plant_row_of_units(study *s)
{
    sheet *t = s->sheets;
    t->break_row = 1;
    SET(t->extra[LAT], "%s", ANY_OF("(S)", "\u00B0S", "South", "deg S"));
    SET(t->extra[LON], "%s", ANY_OF("(W)", "\u00B0W", "West", "deg W"));
    for (int i = 1; i <= s->count; i++) {
        SET(t->cells[i][LAT], "%.3f", -s->lat[i]);
        SET(t->cells[i][LON], "%.3f", -s->lon[i]);
    }
}

static void plant_second_header(study *s)
{
    sheet *t = s->sheets;
    int order[] = {TAG, NAME, LAT, LON, COUNTRY};
    gp_random_shuffle(&dice, order, GP_LENGTH(order));
    t->break_row = 3 + below(s->count - 2);
    const sheet before = *t;
    for (int c = 0; c < t->width; c++) {
        memcpy(t->extra[c], before.cells[0][order[c]], CELL);
        for (int i = t->break_row; i <= s->count; i++)
            memcpy(t->cells[i][c], before.cells[i][order[c]], CELL);
    }
}

static void plant_number_format(study *s)
{
    gp_arena arena = {0};
    gp_cell_format south = gp_format_of_code(ANY_OF("0.00\" S\"", "0.0\\ \\S", "\"South \"0.000"));
    for (int i = 1; i <= s->count; i++)
        SET(s->sheets[0].cells[i][LAT], "%s", gp_serial_text(-s->lat[i], south, false, &arena));
    gp_arena_free(&arena);
}

static void plant_hash(study *s)
{
    SET(s->sheets[0].cells[s->victim][TAG], "%s", ANY_OF("#12", "#N/A", "#x"));
    SET(s->telltale, "taken for a comment");
}

static void plant_other_name(study *s)
{
    SET(s->sheets[0].cells[s->victim][TAG], "leaf%d", s->victim);
    SET(s->sheets[0].cells[s->victim][NAME], "%s", ANY_OF("", "NA", "pending"));
    SET(s->telltale, "'leaf%d' has no row, but", s->victim);
}

static void plant_lost_sign(study *s)
{
    SET(s->sheets[0].cells[s->victim][LON], "%.3f", -s->lon[s->victim]);
    SET(s->telltale, "contradict the named place of 'leaf%d'", s->victim);
}

static void plant_village(study *s)
{
    const town *t = s->towns[s->victim];
    SET(s->sheets[0].cells[s->victim][PLACE], "%s: %s, Villa Xyzzy", t->country, t->division);
    SET(s->telltale, "'Villa Xyzzy'");
    s->lat[s->victim] = NAN;
}

static void plant_stray(study *s)
{
    const char *name = ANY_OF("Uppsala", "Tartu", "Oulu", "Kitale", "Toowoomba");
    SET(s->sheets[0].cells[s->victim][PLACE], "%s", name);
    SET(s->telltale, "'%s'", name);
    s->lat[s->victim] = NAN;
}

static void plant_continent(study *s)
{
    SET(s->sheets[0].cells[s->victim][CONTINENT], "%s", ANY_OF("Asia", "Europe", "Africa"));
    SET(s->telltale, "'%s'", s->towns[s->victim]->name);
    s->lat[s->victim] = NAN;
}

static void write_row(char cells[][CELL], int width, gp_buffer *text)
{
    for (int c = 0; c < width; c++)
        gp_buffer_format(text, "%s%c", cells[c], c + 1 < width ? '\t' : '\n');
}

typedef struct {
    const study *study;
    int right;
} marking;

static bool mark_sites(gp_doc *doc, void *context, gp_diag *diag)
{
    (void)diag;
    marking *m = context;
    for (const gp_site *site = doc->sites; site < doc->sites + doc->leader_site_count; site++) {
        int i = atoi(doc->nodes[site->node].id + strlen("leaf"));
        double lat = 0, lon = 0;
        gp_keys_get_real(&site->keys, "lat", &lat);
        gp_keys_get_real(&site->keys, "lon", &lon);
        m->right += hypot(lat - m->study->lat[i], lon - m->study->lon[i]) < m->study->slack;
    }
    return true;
}

static bool read_study(study *s, bool is_clean)
{
    gp_source sources[GP_IMPORT_FILES] = {[GP_TREE_FILE].name = "tree"};
    gp_buffer input = {0};
    for (int i = 1; i <= s->count; i++)
        gp_buffer_format(&sources[GP_TREE_FILE].text, "%cleaf%d%s", i == 1 ? '(' : ',', i,
                         i == s->count ? ");" : "");
    for (int table = 0; table < 2 && s->sheets[table].width > 0; table++) {
        sheet *t = &s->sheets[table];
        gp_source *source = &sources[GP_SITE_FILE + table];
        source->name = "table";
        for (int i = 0; i <= s->count; i++) {
            if (i > 0 && i == t->break_row)
                write_row(t->extra, t->width, &source->text);
            write_row(t->cells[i], t->width, &source->text);
        }
        gp_buffer_add_text(&input, gp_buffer_text(&source->text));
    }
    marking m = {s, 0};
    gp_diag diag = {0};
    gp_import_sources(&(gp_importer){GP_IMPORT_DEFAULTS, mark_sites, &m, NULL}, sources, &diag);
    const char *warnings = strstr(gp_diag_text(&diag), "warning");
    bool is_named = *s->telltale && warnings && strstr(warnings, s->telltale);
    bool ok = is_clean ? CHECK(m.right == s->count && !warnings)
                       : CHECK(m.right == s->count || (m.right == s->count - 1 && is_named));
    if (!ok)
        fprintf(stderr, "%s%s", gp_buffer_text(&input), gp_diag_text(&diag));
    gp_buffer_free(&input);
    gp_diag_free(&diag);
    return ok;
}

static void each_contradiction_is_mended_or_named(void)
{
    static const struct {
        void (*clean)(study *), (*plant)(study *);
    } kinds[] = {{with_addresses, plant_unused_pair},
                 {with_two_tables, plant_serial_numbers},
                 {with_coordinates, plant_row_of_units},
                 {with_coordinates, plant_second_header},
                 {with_coordinates, plant_number_format},
                 {with_coordinates, plant_hash},
                 {with_coordinates, plant_other_name},
                 {with_coordinates, plant_lost_sign},
                 {with_addresses, plant_village},
                 {with_towns, plant_stray},
                 {with_towns, plant_continent}};
    dice = gp_random_seeded(19, 0);
    for (int k = 0; k < GP_LENGTH(kinds); k++)
        for (int round = 0, ok = true; ok && round < rounds(30); round++) {
            study s = begin_study();
            kinds[k].clean(&s);
            ok = read_study(&s, true);
            kinds[k].plant(&s);
            ok = ok && read_study(&s, false);
        }
}

int main(void)
{
    RUN(each_contradiction_is_mended_or_named);
    return finish();
}
