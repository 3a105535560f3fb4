/* The lists in BEAST's annotations. */
#include "analysis/findings/readers.h"

#include <string.h>

#include "base/words.h"

static const char *end_of_item(const char *item)
{
    bool is_quoted = false;
    for (; *item && (is_quoted || !strchr(",}", *item)); item++)
        is_quoted ^= *item == '"';
    return item;
}

const char **gp_list_items(const char *list, int *count, gp_arena *arena)
{
    int room = 1;
    for (const char *c = list; (c = strchr(c, ',')); c++)
        room++;
    const char **items = GP_ARENA_NEW(arena, const char *, room);
    *count = 0;
    for (const char *item = list + (*list == '{');; item++) {
        const char *end = end_of_item(item);
        char *text = gp_trimmed(arena, item, (size_t)(end - item));
        size_t length = strlen(text);
        if (length >= 2 && *text == '"' && text[length - 1] == '"')
            (text++)[length - 1] = '\0';
        items[(*count)++] = text;
        item = end;
        if (*end != ',')
            return items;
    }
}

double *gp_list_numbers(const char *list, int *count, gp_arena *arena)
{
    gp_arena scratch = {0};
    const char **items = gp_list_items(list, count, &scratch);
    double *numbers = GP_ARENA_NEW(arena, double, *count);
    for (int i = 0; numbers && i < *count; i++)
        numbers = gp_parse_real(items[i], &numbers[i]) ? numbers : NULL;
    gp_arena_free(&scratch);
    return numbers;
}
