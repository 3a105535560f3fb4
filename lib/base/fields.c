#include "base/fields.h"

#include <string.h>

#include "base/number.h"
#include "base/words.h"

gp_fields gp_split_fields(const char *label, char separator)
{
    gp_fields f = {0};
    for (const char *at = label; at && f.count < GP_MOST_LABEL_FIELDS; f.count++) {
        const char *next = strchr(at, separator);
        f.start[f.count] = at;
        f.end[f.count] = next ? next : at + strlen(at);
        at = next ? next + 1 : NULL;
    }
    return f;
}

#define CLOSING "}])\"' "

/* Finds where the item ends, and returns where the next one starts; NULL after the last. */
static const char *next_item(const char *item, gp_list_form form, const char **end)
{
    if (form == GP_ANY_BRACKETS) {
        *end = item + strcspn(item, "," CLOSING);
        return *end > item && (*end)[strspn(*end, CLOSING)] ? *end : NULL;
    }
    for (bool is_quoted = false; *item && (is_quoted || !strchr(",}", *item)); item++)
        is_quoted ^= *item == '"' && form == GP_QUOTED_ITEMS;
    *end = item;
    return *item == ',' ? item + 1 : NULL;
}

const char **gp_list_items(const char *list, gp_list_form form, int *count, gp_arena *arena)
{
    int room = 1;
    for (const char *c = list; (c = strpbrk(c, "," CLOSING)); c++)
        room++;
    const char **items = GP_ARENA_NEW(arena, const char *, room);
    *count = 0;
    for (const char *next = list + (*list == '{'), *end; next;) {
        const char *item = next + (form == GP_ANY_BRACKETS ? strspn(next, "{[(\"', ") : 0);
        next = next_item(item, form, &end);
        char *text = gp_trimmed(arena, item, (size_t)(end - item));
        size_t length = strlen(text);
        if (form == GP_QUOTED_ITEMS && length >= 2 && *text == '"' && text[length - 1] == '"')
            (text++)[length - 1] = '\0';
        items[(*count)++] = text;
    }
    return items;
}

double *gp_list_numbers(const char *list, int *count, gp_arena *arena)
{
    gp_arena scratch = {0};
    const char **items = gp_list_items(list, GP_QUOTED_ITEMS, count, &scratch);
    double *numbers = GP_ARENA_NEW(arena, double, *count);
    for (int i = 0; numbers && i < *count; i++)
        numbers = gp_parse_real(items[i], &numbers[i]) ? numbers : NULL;
    gp_arena_free(&scratch);
    return numbers;
}
