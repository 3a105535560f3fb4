#include "geo/gazetteer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/home.h"
#include "base/memory.h"
#include "geo/atlas.h"

/* The file is searched where it lies in memory. These are the offsets in its records. */
enum { PLACE_TEXT = 0, LAT = 3, LON = 6, PEOPLE = 9, COUNTRY = 13, DIVISION = 15, FLAGS = 17 };
enum { NAME_TEXT = 0, NAME_PLACE = 3, NAME_KIND = 6 };
enum { COUNTS_BYTES = 8, PLACE_BYTES = 18, NAME_BYTES = 7 };
enum { KIND_BITS = 3, IS_CAPITAL = 4, IS_INFORMAL = 8, NO_PLACE = 0xFFFF };
enum { UNITS_PER_DEGREE = 1000, CAPITAL_WEIGHT = 4 };

static const char MAGIC[] = "gp gazetteer 1\n";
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

static bool records_are_sound(const gp_gazetteer *gazetteer, size_t text_bytes)
{
    uint32_t places = (uint32_t)gazetteer->place_count;
    bool sound = true;
    for (int i = 0; i < gazetteer->place_count; i++) {
        const unsigned char *place = place_record(gazetteer, i);
        uint32_t division = number_at(place + DIVISION, 2);
        sound &= number_at(place + PLACE_TEXT, 3) < text_bytes &&
                 number_at(place + LAT, 3) <= 180 * UNITS_PER_DEGREE &&
                 number_at(place + LON, 3) <= 360 * UNITS_PER_DEGREE &&
                 number_at(place + COUNTRY, 2) < places &&
                 (division < places || division == NO_PLACE) &&
                 (place[FLAGS] & KIND_BITS) < GP_PLACE_KINDS;
    }
    for (int i = 0; i < gazetteer->name_count; i++) {
        const unsigned char *name = name_record(gazetteer, i);
        sound &= number_at(name + NAME_TEXT, 3) < text_bytes &&
                 number_at(name + NAME_PLACE, 3) < places && name[NAME_KIND] < GP_NAME_KINDS;
    }
    return sound;
}

static bool find_sections(gp_gazetteer *gazetteer)
{
    const unsigned char *start = (const unsigned char *)gp_buffer_text(&gazetteer->bytes);
    size_t size = gazetteer->bytes.length, head = strlen(MAGIC) + COUNTS_BYTES;
    if (size < head || memcmp(start, MAGIC, strlen(MAGIC)) != 0 || start[size - 1] != '\0')
        return false;
    size_t places = number_at(start + strlen(MAGIC), 4);
    size_t names = number_at(start + strlen(MAGIC) + 4, 4);
    size_t texts_start = head + places * PLACE_BYTES + names * NAME_BYTES;
    if (places == 0 || texts_start >= size)
        return false;
    gazetteer->place_count = (int)places;
    gazetteer->name_count = (int)names;
    gazetteer->places = start + head;
    gazetteer->names = gazetteer->places + places * PLACE_BYTES;
    gazetteer->texts = (const char *)start + texts_start;
    return records_are_sound(gazetteer, size - texts_start);
}

bool gp_gazetteer_load(gp_gazetteer *gazetteer, gp_diag *diag)
{
    if (gazetteer->place_count > 0)
        return true;
    gp_buffer path = {0};
    gp_home_data("gazetteer", "places.bin", "GP_GAZETTEER", &path);
    bool ok = gp_read_file(path.data, &gazetteer->bytes, REMEDY, diag) &&
              (find_sections(gazetteer) ||
               gp_fail(diag, (gp_where){path.data, 0}, "the gazetteer is damaged; %s", REMEDY));
    if (!ok)
        gp_gazetteer_free(gazetteer);
    gp_buffer_free(&path);
    return ok;
}

void gp_gazetteer_free(gp_gazetteer *gazetteer)
{
    gp_buffer_free(&gazetteer->bytes);
    *gazetteer = (gp_gazetteer){0};
}

static double degrees_at(const unsigned char *bytes, int offset)
{
    return (double)((int)number_at(bytes, 3) - offset * UNITS_PER_DEGREE) / UNITS_PER_DEGREE;
}

gp_place gp_gazetteer_place(const gp_gazetteer *gazetteer, int number)
{
    assert(number >= 0 && number < gazetteer->place_count);
    const unsigned char *record = place_record(gazetteer, number);
    int division = (int)number_at(record + DIVISION, 2);
    return (gp_place){.number = number,
                      .name = gazetteer->texts + number_at(record + PLACE_TEXT, 3),
                      .kind = (gp_place_kind)(record[FLAGS] & KIND_BITS),
                      .lat = degrees_at(record + LAT, 90),
                      .lon = degrees_at(record + LON, 180),
                      .population = (long)number_at(record + PEOPLE, 4),
                      .country = (int)number_at(record + COUNTRY, 2),
                      .division = division == NO_PLACE ? -1 : division,
                      .is_capital = record[FLAGS] & IS_CAPITAL,
                      .is_informal = record[FLAGS] & IS_INFORMAL};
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
    gp_place *landmarks = GP_NEW(gp_place, gazetteer->place_count);
    *count = 0;
    for (int i = 0; i < gazetteer->place_count; i++) {
        gp_place place = gp_gazetteer_place(gazetteer, i);
        bool is_large_town = place.kind == GP_PLACE_TOWN &&
                             (place.is_capital || place.population >= GP_LEAST_TOWN_POPULATION);
        if (!place.is_informal && (place.kind == GP_PLACE_COUNTRY || is_large_town))
            landmarks[(*count)++] = place;
    }
    qsort(landmarks, (size_t)*count, sizeof *landmarks, compare_landmarks);
    return landmarks;
}

static void add_folded_ascii(char c, gp_buffer *folded)
{
    if (c >= 'A' && c <= 'Z')
        gp_buffer_add_char(folded, (char)(c - 'A' + 'a'));
    else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
        gp_buffer_add_char(folded, c);
    else if (c == '&')
        gp_buffer_add_text(folded, "and");
}

/* The ASCII for a small letter that Unicode does not take apart, or NULL. */
static const char *plain_letters(int32_t code)
{
    static const struct {
        int32_t code;
        const char *plain;
    } letters[] = {{0xE6, "ae"},  {0xF0, "d"},  {0xF8, "o"},  {0xFE, "th"},
                   {0x111, "d"},  {0x127, "h"}, {0x131, "i"}, {0x142, "l"},
                   {0x153, "oe"}, {0x1DD, "a"}, {0x259, "a"}};
    for (int i = 0; i < GP_LENGTH(letters); i++)
        if (letters[i].code == code)
            return letters[i].plain;
    return NULL;
}

static void add_folded_part(int32_t code, gp_buffer *folded)
{
    utf8proc_category_t category = utf8proc_category(code);
    uint8_t bytes[4];
    if (code < 0x80)
        add_folded_ascii((char)code, folded);
    else if (plain_letters(code))
        gp_buffer_add_text(folded, plain_letters(code));
    else if (category == UTF8PROC_CATEGORY_LL || category == UTF8PROC_CATEGORY_LU ||
             category == UTF8PROC_CATEGORY_LO || category == UTF8PROC_CATEGORY_ND)
        gp_buffer_add(folded, (const char *)bytes, (size_t)utf8proc_encode_char(code, bytes));
}

const char *gp_gazetteer_fold(const char *name, gp_buffer *folded)
{
    gp_buffer_clear(folded);
    while (*name) {
        if ((unsigned char)*name < 0x80) {
            add_folded_ascii(*name++, folded);
            continue;
        }
        uint32_t code = 0;
        size_t size = gp_utf8_decode(name, strnlen(name, 4), &code);
        name += GP_MAX(size, 1);
        int32_t parts[32];
        utf8proc_ssize_t count =
            utf8proc_decompose_char((int32_t)code, parts, GP_LENGTH(parts),
                                    UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD, NULL);
        for (int i = 0; size > 0 && i < count && i < GP_LENGTH(parts); i++)
            add_folded_part(parts[i], folded);
    }
    return gp_buffer_text(folded);
}

static int compare_name(const gp_gazetteer *gazetteer, int number, const char *key,
                        gp_buffer *scratch)
{
    const char *text = gazetteer->texts + number_at(name_record(gazetteer, number) + NAME_TEXT, 3);
    return strcmp(gp_gazetteer_fold(text, scratch), key);
}

gp_namesakes gp_gazetteer_find(const gp_gazetteer *gazetteer, const char *name)
{
    gp_buffer folded = {0}, scratch = {0};
    const char *key = gp_gazetteer_fold(name, &folded);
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
    const unsigned char *record = name_record(gazetteer, run.first + index);
    *kind = (gp_name_kind)record[NAME_KIND];
    return gp_gazetteer_place(gazetteer, (int)number_at(record + NAME_PLACE, 3));
}

void gp_gazetteer_describe(const gp_gazetteer *gazetteer, const gp_place *place, gp_buffer *text)
{
    gp_buffer_add_text(text, place->name);
    if (place->kind == GP_PLACE_TOWN && place->division >= 0)
        gp_buffer_format(text, ", %s", gp_gazetteer_place(gazetteer, place->division).name);
    if (place->kind != GP_PLACE_COUNTRY)
        gp_buffer_format(text, ", %s", gp_gazetteer_place(gazetteer, place->country).name);
}
