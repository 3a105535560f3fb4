/* The fields of a label such as "A12|Brazil|2017-07-04", and the items of a list such as {1,2}. */
#ifndef GP_BASE_FIELDS_H
#define GP_BASE_FIELDS_H

#include "base/memory.h"

enum { GP_MOST_LABEL_FIELDS = 32 };

/* They point into the label. */
typedef struct {
    const char *start[GP_MOST_LABEL_FIELDS], *end[GP_MOST_LABEL_FIELDS];
    int count;
} gp_fields;

/* There is at least one, and a field may be empty. Those beyond the limit are left out. */
gp_fields gp_split_fields(const char *label, char separator);

typedef enum {
    GP_QUOTED_ITEMS, /* an item may stand in double quotes, as in {"a,b",c} */
    GP_PLAIN_ITEMS,  /* a quote is text, as the mark of seconds is */
    GP_ANY_BRACKETS  /* or none; spaces and quotes part the items too, as in ["1" "2"] */
} gp_list_form;

/* The items of a list, trimmed; of anything else, the one item. All live in the arena. */
const char **gp_list_items(const char *list, gp_list_form form, int *count, gp_arena *arena);
/* The numbers of a list in braces, or NULL if an item is none. */
double *gp_list_numbers(const char *list, int *count, gp_arena *arena);

#endif
