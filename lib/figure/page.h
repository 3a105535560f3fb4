/* The size of a printed page. */
#ifndef GP_FIGURE_PAGE_H
#define GP_FIGURE_PAGE_H

#include <stdbool.h>

#define GP_PAGE_NAMES "column|wide|full|a4|letter|slide"

/* The most that a figure may take, in millimetres. Zeroed, it is no page: the figure grows. */
typedef struct {
    double width, height;
} gp_page;

/* Takes one of the names, or "WxH". */
bool gp_page_parse(const char *text, gp_page *page);

static inline bool gp_page_is_set(gp_page page)
{
    return page.width > 0;
}

#endif
