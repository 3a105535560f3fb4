/* Whether the name of a key says that its values are places. */
#ifndef GP_EDIT_HEADINGS_H
#define GP_EDIT_HEADINGS_H

#include <stdbool.h>

bool gp_is_country_heading(const char *key);
/* Of any other kind, from continents to villages. */
bool gp_is_place_heading(const char *key);

#endif
