#include "model/support.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PERCENT = 100, LONGEST_NUMBER = 63 };

/* Programs write posteriors such as 1.0000000000000002. */
static const double ROUNDING = 1e-9;

/* The last of numbers that slashes part, as in "80.5/95" and "/95". */
static bool read_last(const char *text, double *value)
{
    const char *slash = strrchr(text, '/');
    return gp_parse_real(slash ? slash + 1 : text, value);
}

/* ASTRAL's annotation is a label such as "[q1=0.6;pp1=0.98;pp2=0.01]". */
static bool read_astral(const char *label, double *value)
{
    char number[LONGEST_NUMBER + 1];
    const char *key = label[0] == '[' ? strstr(label, "pp1=") : NULL;
    return key && sscanf(key, "pp1=%63[^];,]", number) == 1 && gp_parse_real(number, value);
}

bool gp_support_of(const gp_node *node, double *value)
{
    static const char *const other_keys[] = {"posterior", "pp1", "prob", "bootstrap"};
    if (node->is_leaf && node->members == 0)
        return false;
    const char *text = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
    if (text)
        return gp_keys_get_real(&node->keys, GP_KEY_SUPPORT, value) || read_last(text, value);
    for (int k = 0; k < GP_LENGTH(other_keys); k++)
        if (gp_keys_get_real(&node->keys, other_keys[k], value))
            return true;
    const char *label = gp_keys_get(&node->keys, GP_KEY_LABEL);
    return label && read_astral(label, value);
}

bool gp_first_support_of(const gp_node *node, double *value)
{
    char number[LONGEST_NUMBER + 1];
    const char *text = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
    return text && strchr(text, '/') && sscanf(text, "%63[^/]", number) == 1 &&
           gp_parse_real(number, value);
}

double gp_support_scale(const gp_doc *doc)
{
    double scale = 0, value;
    for (int v = 0; v < doc->node_count; v++) {
        if (!gp_support_of(&doc->nodes[v], &value))
            continue;
        if (gp_support_reaches(1, value))
            scale = fmax(scale, 1);
        else
            scale = fmax(scale, fmax(PERCENT, pow(10, ceil(log10(value) - ROUNDING))));
    }
    return scale;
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
