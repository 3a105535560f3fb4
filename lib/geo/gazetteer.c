#include "geo/gazetteer.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/home.h"
#include "base/words.h"

/* The file is searched where it lies, so only the pages that are needed are read. A number that
 * points outside its section is taken for 0. These are the offsets in the records. */
enum { PLACE_TEXT = 0, LAT = 3, LON = 6, PEOPLE = 9, AROUND = 12, FLAGS = 14, RADIUS = 15 };
enum { NAME_TEXT = 0, NAME_PLACE = 3, SQUARE_NUMBER = 0, SQUARE_COUNTRY = 2 };
enum { COUNTS_BYTES = 16, PLACE_BYTES = 16, NAME_BYTES = 6, SQUARE_BYTES = 4 };
enum { KIND_BITS = 3, IS_CAPITAL = 4, IS_INFORMAL = 8, IS_ISLAND = 16 };
enum { NO_PLACE = 0xFFFF, IN_THOUSANDS = 1 << 23, UNITS_PER_DEGREE = 1000, CAPITAL_WEIGHT = 4 };

static const double DEGREES_PER_STEP = 8 / 111.2; /* a radius counts in steps of 8 km */
static const char MAGIC[] = "gp gazetteer 2\n";
static const char REMEDY[] = "install gp again, or set GP_GAZETTEER to the gazetteer's folder";

static uint32_t number_at(const unsigned char *bytes, int size)
{
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

static const unsigned char *place_record(const gp_gazetteer *gazetteer, int number)
{
    return gazetteer->places + (size_t)number * PLACE_BYTES;
}

static const unsigned char *name_record(const gp_gazetteer *gazetteer, int number)
{
    return gazetteer->names + (size_t)number * NAME_BYTES;
}

static int place_number(const gp_gazetteer *gazetteer, uint32_t stored)
{
    return stored < (uint32_t)gazetteer->place_count ? (int)stored : 0;
}

static const char *text_at(const gp_gazetteer *gazetteer, const unsigned char *field)
{
    size_t offset = number_at(field, 3);
    return gazetteer->texts + (offset < gazetteer->text_bytes ? offset : 0);
}

static bool find_sections(gp_gazetteer *gazetteer)
{
    const unsigned char *start = gazetteer->bytes;
    size_t size = gazetteer->size, head = strlen(MAGIC) + COUNTS_BYTES;
    if (size < head || memcmp(start, MAGIC, strlen(MAGIC)) != 0 || start[size - 1] != '\0')
        return false;
    const unsigned char *counts = start + strlen(MAGIC);
    size_t places = number_at(counts, 4), names = number_at(counts + 4, 4);
    size_t squares = number_at(counts + 8, 4), text_bytes = number_at(counts + 12, 4);
    size_t texts_start = head + places * PLACE_BYTES + names * NAME_BYTES + squares * SQUARE_BYTES;
    if (places == 0 || text_bytes == 0 || texts_start + text_bytes != size || size > INT32_MAX)
        return false;
    gazetteer->place_count = (int)places;
    gazetteer->name_count = (int)names;
    gazetteer->square_count = (int)squares;
    gazetteer->text_bytes = text_bytes;
    gazetteer->places = start + head;
    gazetteer->names = gazetteer->places + places * PLACE_BYTES;
    gazetteer->squares = gazetteer->names + names * NAME_BYTES;
    gazetteer->texts = (const char *)start + texts_start;
    return true;
}

static bool map_file(gp_gazetteer *gazetteer, const char *path, gp_diag *diag)
{
    struct stat status = {0};
    int descriptor = open(path, O_RDONLY);
    bool ok = descriptor >= 0 && fstat(descriptor, &status) == 0;
    if (ok && status.st_size > 0) {
        void *bytes = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        ok = bytes != MAP_FAILED;
        if (ok)
            *gazetteer = (gp_gazetteer){.bytes = bytes, .size = (size_t)status.st_size};
    }
    if (!ok)
        gp_fail(diag, (gp_where){path, 0}, "cannot read: %s; %s", strerror(errno), REMEDY);
    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

bool gp_gazetteer_load(gp_gazetteer *gazetteer, gp_diag *diag)
{
    if (gazetteer->place_count > 0)
        return true;
    gp_buffer path = {0};
    gp_home_data("gazetteer", "places.bin", "GP_GAZETTEER", &path);
    bool ok = map_file(gazetteer, path.data, diag) &&
              (find_sections(gazetteer) ||
               gp_fail(diag, (gp_where){path.data, 0}, "the gazetteer is damaged; %s", REMEDY));
    if (!ok)
        gp_gazetteer_free(gazetteer);
    gp_buffer_free(&path);
    return ok;
}

void gp_gazetteer_free(gp_gazetteer *gazetteer)
{
    if (gazetteer->bytes)
        munmap(gazetteer->bytes, gazetteer->size);
    *gazetteer = (gp_gazetteer){0};
}

static double degrees_at(const unsigned char *bytes, int offset)
{
    int units = (int)GP_MIN(number_at(bytes, 3), 2U * (unsigned)offset * UNITS_PER_DEGREE);
    return (double)(units - offset * UNITS_PER_DEGREE) / UNITS_PER_DEGREE;
}

static gp_place_kind kind_of(const gp_gazetteer *gazetteer, int number)
{
    return (gp_place_kind)(place_record(gazetteer, number)[FLAGS] & KIND_BITS);
}

/* The division or else the country around a place, or a territory's sovereign; or -1. */
static int place_around(const gp_gazetteer *gazetteer, int number)
{
    uint32_t stored = number_at(place_record(gazetteer, number) + AROUND, 2);
    return stored == NO_PLACE ? -1 : place_number(gazetteer, stored);
}

gp_place gp_gazetteer_place(const gp_gazetteer *gazetteer, int number)
{
    assert(number >= 0 && number < gazetteer->place_count);
    const unsigned char *record = place_record(gazetteer, number);
    long people = (long)number_at(record + PEOPLE, 3);
    gp_place place = {.number = number,
                      .name = text_at(gazetteer, record + PLACE_TEXT),
                      .kind = kind_of(gazetteer, number),
                      .lat = degrees_at(record + LAT, 90),
                      .lon = degrees_at(record + LON, 180),
                      .radius = record[RADIUS] * DEGREES_PER_STEP,
                      .population = people < IN_THOUSANDS ? people : (people - IN_THOUSANDS) * 1000,
                      .country = number,
                      .division = -1,
                      .is_capital = record[FLAGS] & IS_CAPITAL,
                      .is_informal = record[FLAGS] & IS_INFORMAL,
                      .is_island = record[FLAGS] & IS_ISLAND};
    for (int steps = 0; steps < 2 && kind_of(gazetteer, place.country) != GP_PLACE_COUNTRY;
         steps++) {
        if (kind_of(gazetteer, place.country) == GP_PLACE_DIVISION)
            place.division = place.country;
        place.country = GP_MAX(place_around(gazetteer, place.country), 0);
    }
    place.sovereign = place_around(gazetteer, place.country);
    return place;
}

static long importance(const gp_place *place)
{
    return place->population * (place->is_capital ? CAPITAL_WEIGHT : 1);
}

static int compare_landmarks(const void *left, const void *right)
{
    const gp_place *a = left, *b = right;
    if (a->kind != b->kind || importance(a) == importance(b))
        return a->number - b->number;
    return importance(a) > importance(b) ? -1 : 1;
}

gp_place *gp_gazetteer_landmarks(const gp_gazetteer *gazetteer, int *count)
{
    int end = 0;
    while (end < gazetteer->place_count && kind_of(gazetteer, end) != GP_PLACE_COUNTY)
        end++;
    gp_place *landmarks = GP_NEW(gp_place, end);
    *count = 0;
    for (int i = 0; i < end; i++) {
        gp_place place = gp_gazetteer_place(gazetteer, i);
        if (!place.is_informal && place.kind != GP_PLACE_DIVISION)
            landmarks[(*count)++] = place;
    }
    qsort(landmarks, (size_t)*count, sizeof *landmarks, compare_landmarks);
    return landmarks;
}

/* Most names differ from the key in their first plain letters, and need no folding in full. */
static int compare_name(const gp_gazetteer *gazetteer, int number, const char *key,
                        gp_buffer *scratch)
{
    const char *text = text_at(gazetteer, name_record(gazetteer, number) + NAME_TEXT);
    for (; (*text | 0x20) >= 'a' && (*text | 0x20) <= 'z'; text++, key++)
        if ((*text | 0x20) != *key)
            return (*text | 0x20) - (unsigned char)*key;
    return strcmp(gp_fold(text, GP_AS_PLACE, scratch), key);
}

gp_namesakes gp_gazetteer_find(const gp_gazetteer *gazetteer, const char *name)
{
    gp_buffer folded = {0}, scratch = {0};
    const char *key = gp_fold(name, GP_AS_PLACE, &folded);
    gp_namesakes run = {0};
    for (int end = gazetteer->name_count; run.first < end;) {
        int middle = run.first + (end - run.first) / 2;
        if (compare_name(gazetteer, middle, key, &scratch) < 0)
            run.first = middle + 1;
        else
            end = middle;
    }
    while (run.first + run.count < gazetteer->name_count &&
           compare_name(gazetteer, run.first + run.count, key, &scratch) == 0)
        run.count++;
    gp_buffer_free(&folded);
    gp_buffer_free(&scratch);
    return run;
}

gp_place gp_gazetteer_namesake(const gp_gazetteer *gazetteer, gp_namesakes run, int index,
                               gp_name_kind *kind)
{
    assert(index >= 0 && index < run.count);
    uint32_t stored = number_at(name_record(gazetteer, run.first + index) + NAME_PLACE, 3);
    *kind = (gp_name_kind)GP_MIN(stored & KIND_BITS, GP_NAME_CODE);
    return gp_gazetteer_place(gazetteer, place_number(gazetteer, stored / (KIND_BITS + 1)));
}

static int square_field(const gp_gazetteer *gazetteer, int index, int offset)
{
    return (int)number_at(gazetteer->squares + (size_t)index * SQUARE_BYTES + offset, 2);
}

/* The first country in a square that is the wanted one or its territory, or any for -1; or -1. */
static int country_in_square(const gp_gazetteer *gazetteer, int lat, int lon, int wanted)
{
    int square = 360 * GP_MIN(lat + 90, 179) + (lon + 540) % 360, at = 0;
    for (int end = gazetteer->square_count; at < end;) {
        int middle = at + (end - at) / 2;
        if (square_field(gazetteer, middle, SQUARE_NUMBER) < square)
            at = middle + 1;
        else
            end = middle;
    }
    for (; at < gazetteer->square_count && square_field(gazetteer, at, SQUARE_NUMBER) == square;
         at++) {
        int country =
            place_number(gazetteer, (uint32_t)square_field(gazetteer, at, SQUARE_COUNTRY));
        if (wanted < 0 || country == wanted || place_around(gazetteer, country) == wanted)
            return country;
    }
    return -1;
}

bool gp_gazetteer_has_land(const gp_gazetteer *gazetteer, int country, double lat, double lon,
                           int margin)
{
    int row = (int)floor(lat), column = (int)floor(lon);
    bool found = country_in_square(gazetteer, row, column, country) >= 0;
    for (int y = row - margin; !found && y <= row + margin; y++)
        for (int x = column - margin; !found && x <= column + margin; x++)
            found = country_in_square(gazetteer, y, x, country) >= 0;
    return found;
}

int gp_gazetteer_country_near(const gp_gazetteer *gazetteer, double lat, double lon)
{
    return country_in_square(gazetteer, (int)floor(lat), (int)floor(lon), -1);
}

void gp_gazetteer_describe(const gp_gazetteer *gazetteer, const gp_place *place, gp_buffer *text)
{
    gp_buffer_add_text(text, place->name);
    if (place->kind > GP_PLACE_DIVISION && place->division >= 0)
        gp_buffer_format(text, ", %s", gp_gazetteer_place(gazetteer, place->division).name);
    if (place->kind != GP_PLACE_COUNTRY)
        gp_buffer_format(text, ", %s", gp_gazetteer_place(gazetteer, place->country).name);
}
