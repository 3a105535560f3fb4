#include "base/fields.h"

#include <string.h>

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
