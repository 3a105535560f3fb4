/* The fields of a label such as "A12|Brazil|2017-07-04". */
#ifndef GP_BASE_FIELDS_H
#define GP_BASE_FIELDS_H

enum { GP_MOST_LABEL_FIELDS = 32 };

/* They point into the label. */
typedef struct {
    const char *start[GP_MOST_LABEL_FIELDS], *end[GP_MOST_LABEL_FIELDS];
    int count;
} gp_fields;

/* There is at least one, and a field may be empty. Those beyond the limit are left out. */
gp_fields gp_split_fields(const char *label, char separator);

#endif
