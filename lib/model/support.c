#include "model/support.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/words.h"

enum { PERCENT = 100, LONGEST_NUMBER = 63 };

/* Programs write posteriors such as 1.0000000000000002. */
static const double ROUNDING = 1e-9;

/* The orders in which programs and authors write several values, the likeliest first. In `kinds`, a
 * part is a 'w'hole percentage, as bootstraps are, any 'p'ercentage, or a 'f'raction. */
static const struct layout {
    const char *kinds;
    int field;
    const char *names[GP_MOST_SUPPORT_PARTS];
} LAYOUTS[] = {
    {"pw", 1, {"sh_alrt", "bootstrap"}},
    {"fw", 1, {NULL, "bootstrap"}},
    {"pf", 1, {"sh_alrt", "abayes"}},
    {"wf", 0, {"bootstrap"}},
    {"wp", 0, {"bootstrap"}},
    {"pfw", 2, {"sh_alrt", "abayes", "bootstrap"}},
    {"wpp", 0, {"bootstrap", "gCF", "sCF"}},
    {"fpp", 0, {NULL, "gCF", "sCF"}},
    {"pwp", 1, {"sh_alrt", "bootstrap"}},
    {"pwpp", 1, {"sh_alrt", "bootstrap", "gCF", "sCF"}},
    {"pfwp", 2, {"sh_alrt", "abayes", "bootstrap"}},
    {"pffw", 3, {"sh_alrt", NULL, "abayes", "bootstrap"}},
    {"pfwpp", 2, {"sh_alrt", "abayes", "bootstrap", "gCF", "sCF"}},
};

bool gp_support_parse(const char *text, gp_support_parts *parts)
{
    bool has_number = false;
    for (parts->count = 0; parts->count < GP_MOST_SUPPORT_PARTS; text++) {
        char part[LONGEST_NUMBER + 1] = {0};
        text += strspn(text, " ");
        size_t length = strcspn(text, "/ ");
        if (length > LONGEST_NUMBER)
            return false;
        memcpy(part, text, length);
        double *value = &parts->values[parts->count++];
        if (gp_parse_real(part, value))
            has_number = true;
        else if (gp_word_in(part, "|-|na|nan"))
            *value = NAN;
        else
            return false;
        text += length + strspn(text + length, " ");
        if (*text != '/')
            return has_number && *text == '\0';
    }
    return false;
}

const char *gp_support_after_name(const char *label)
{
    gp_support_parts parts;
    const char *slash = strchr(label, '/');
    return slash && gp_support_parse(slash + 1, &parts) ? slash + 1 : NULL;
}

const char *gp_support_after_node_number(const char *label)
{
    const char *number = gp_text_after(label, "Node");
    size_t digits = number ? strspn(number, "0123456789") : 0;
    return digits > 0 && number[digits] == '/' ? gp_support_after_name(label) : NULL;
}

/* gp-parse takes these labels apart, but a stored stream may have them whole. ASTRAL's are like
 * "[q1=0.6;pp1=0.98;pp2=0.01]". */
static const char *support_in_label(const char *label, gp_number_text *room)
{
    const char *key = label[0] == '[' ? strstr(label, "pp1=") : NULL;
    if (key && sscanf(key, "pp1=%39[^];,]", room->text) == 1)
        return room->text;
    return gp_support_after_node_number(label);
}

const char *gp_support_in_other_key(const gp_keys *keys)
{
    static const char *const names[] = {"posterior", "prob", "bootstrap", "B", "pp1", "localPP"};
    for (int k = 0; k < GP_LENGTH(names); k++)
        if (gp_keys_get_real(keys, names[k], &(double){0}))
            return gp_keys_get(keys, names[k]);
    return NULL;
}

const char *gp_support_text(const gp_node *node, gp_number_text *room)
{
    if (gp_is_ordinary_leaf(node))
        return NULL;
    const char *text = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
    text = text ? text : gp_support_in_other_key(&node->keys);
    const char *label = text ? NULL : gp_keys_get(&node->keys, GP_KEY_LABEL);
    return label ? support_in_label(label, room) : text;
}

static bool parts_of(const gp_node *node, gp_support_parts *parts)
{
    gp_number_text room;
    const char *text = gp_support_text(node, &room);
    return text && gp_support_parse(text, parts);
}

bool gp_support_part(const gp_support_format *format, const gp_node *node, int part, double *value)
{
    gp_support_parts parts;
    if (!parts_of(node, &parts))
        return false;
    int index = parts.count == 1 ? part - format->field : part - (format->width - parts.count);
    if (index < 0 || index >= parts.count)
        return false;
    *value = parts.values[index];
    return !isnan(*value);
}

/* What the branches with the most parts hold in each. */
typedef struct {
    int width;
    const char *example;
    double most[GP_MOST_SUPPORT_PARTS];
    bool has_decimals[GP_MOST_SUPPORT_PARTS];
    bool differ[GP_MOST_SUPPORT_PARTS][GP_MOST_SUPPORT_PARTS];
} survey;

static survey survey_parts(const gp_doc *doc)
{
    survey s = {.width = 1};
    GP_EACH (node, doc->nodes, doc->node_count) {
        gp_support_parts parts;
        const char *text = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
        if (!parts_of(node, &parts) || parts.count < GP_MAX(s.width, 2))
            continue;
        if (parts.count > s.width)
            s = (survey){.width = parts.count, .example = text ? text : gp_node_label(node)};
        for (int i = 0; i < parts.count; i++) {
            double value = parts.values[i];
            s.most[i] = fmax(s.most[i], value);
            s.has_decimals[i] |= value > floor(value);
            for (int j = 0; j < parts.count; j++)
                s.differ[i][j] |= value != parts.values[j];
        }
    }
    return s;
}

static bool fits_layout(const survey *s, const struct layout *layout)
{
    if ((int)strlen(layout->kinds) != s->width)
        return false;
    for (int i = 0; i < s->width; i++) {
        bool is_fraction = gp_support_reaches(1, s->most[i]), is_empty = s->most[i] == 0;
        char kind = layout->kinds[i];
        if (is_empty && i != layout->field)
            continue;
        bool is_in_scale = s->most[i] <= PERCENT && is_fraction == (kind == 'f');
        if (is_empty || !is_in_scale || (kind == 'w' && s->has_decimals[i]))
            return false;
    }
    return true;
}

/* Takes the first layout that fits, and of its names those that the others have too. With none, the
 * last part counts. `chosen` is the field that the document names, or -1. */
static void tell_parts(const survey *s, int chosen, gp_support_format *format)
{
    int fitting = 0;
    format->field = chosen >= 0 ? chosen : s->width - 1;
    GP_EACH (l, LAYOUTS, GP_LENGTH(LAYOUTS)) {
        if (!fits_layout(s, l))
            continue;
        if (fitting++ == 0) {
            format->field = chosen >= 0 ? chosen : l->field;
            format->is_certain = true;
            memcpy((void *)format->names, (const void *)l->names, sizeof l->names);
        }
        format->is_certain &= l->field == format->field || !s->differ[l->field][format->field];
        for (int i = 0; i < s->width; i++)
            format->names[i] = gp_text_is(format->names[i], l->names[i]) ? l->names[i] : NULL;
    }
    format->is_certain |= chosen >= 0 || s->width == 1;
}

static double full_support(const gp_doc *doc, const gp_support_format *format)
{
    double scale = 0, value;
    for (int v = 0; v < doc->node_count; v++) {
        if (!gp_support_of(format, &doc->nodes[v], &value))
            continue;
        if (gp_support_reaches(1, value))
            scale = fmax(scale, 1);
        else
            scale = fmax(scale, fmax(PERCENT, pow(10, ceil(log10(value) - ROUNDING))));
    }
    return scale;
}

gp_support_format gp_support_format_of(const gp_doc *doc)
{
    survey s = survey_parts(doc);
    gp_support_format format = {.width = s.width, .example = s.example};
    const char *named = gp_keys_get(&doc->keys, GP_KEY_SUPPORT_FIELD);
    int64_t field;
    bool is_named = named && gp_parse_integer(named, &field) && field >= 1 && field <= s.width;
    tell_parts(&s, is_named ? (int)field - 1 : -1, &format);
    format.scale = full_support(doc, &format);
    return format;
}

bool gp_support_say_guess(const gp_doc *doc, const gp_support_format *format, int skipped,
                          gp_diag *diag)
{
    static const char *const ordinals[GP_MOST_SUPPORT_PARTS] = {
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"};
    return format->is_certain ||
           gp_guess(diag, doc->where,
                    "of numbers such as '%s' on the branches, the %s is taken for the support; "
                    "confirm that with --support-field %d when the tree is read, or choose another",
                    format->example, ordinals[format->field], skipped + format->field + 1);
}

bool gp_is_support_key(gp_key key)
{
    if (!gp_text_is(key.name, GP_KEY_LABEL))
        return gp_meaning_of(key.name).subject == GP_OF_SPLIT;
    return key.value[0] == '[' || !gp_has_letter(key.value) ||
           gp_support_after_node_number(key.value);
}

double gp_support_threshold(double given, double scale)
{
    if (given > PERCENT || given == 1)
        return given;
    return given > 1 ? given * scale / PERCENT : given * scale;
}

bool gp_support_reaches(double value, double threshold)
{
    return value >= threshold * (1 - ROUNDING);
}

gp_number_text gp_support_rounded(double value, int decimals)
{
    double unit = pow(10, decimals);
    return gp_format_real(floor(value * unit * (1 + ROUNDING)) / unit, decimals);
}
