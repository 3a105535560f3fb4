#include "figure/page.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { LARGEST_MM = 5000 };

static bool parse_length(const char *text, double *mm)
{
    return gp_parse_real(text, mm) && *mm > 0 && *mm <= LARGEST_MM;
}

bool gp_page_parse(const char *text, gp_page *page)
{
    static const gp_page named[] = {{89, 170},  {183, 170},     {183, 247},
                                    {210, 297}, {215.9, 279.4}, {338.6, 190.5}};
    char word[48] = "";
    size_t length = strlen(text);
    if (length >= sizeof word)
        return false;
    for (size_t i = 0; i < length; i++)
        word[i] = (char)tolower((unsigned char)text[i]);
    int index = gp_word_index(GP_PAGE_NAMES, word);
    if (index >= 0) {
        *page = named[index];
        return true;
    }
    if (length > 2 && gp_text_is(word + length - 2, "mm"))
        word[length - 2] = '\0';
    char *times = strchr(word, 'x');
    if (!times)
        return false;
    *times = '\0';
    return parse_length(word, &page->width) && parse_length(times + 1, &page->height);
}
