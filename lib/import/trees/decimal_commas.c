#include "import/trees/decimal_commas.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

/* The length of a ",25" that could be the fraction of the number before it, or 0. */
static size_t fraction_length(const char *at, const char *ends)
{
    if (*at != ',' || !isdigit((unsigned char)at[1]))
        return 0;
    size_t length = 1 + strspn(at + 1, "0123456789");
    if (at[length] == 'e' || at[length] == 'E')
        length += 1 + strspn(at + length + 1, "+-0123456789");
    return at[length] && strchr(ends, at[length]) ? length : 0;
}

/* Without points, and with such a fraction after most lengths, they are no leaves named by numbers.
 */
static bool has_decimal_commas(const char *tree)
{
    int lengths = 0, fractions = 0;
    for (const char *at = tree; *(at += strcspn(at, ":;")) == ':'; lengths++) {
        at += 1 + strspn(at + 1, " -0123456789");
        if (*at == '.')
            return false;
        fractions += fraction_length(at, GP_AFTER_LENGTH) > 0;
    }
    return fractions >= 2 && 3 * fractions > lengths;
}

bool gp_take_fraction(gp_commas *commas, gp_scanner *in, const char *ends, gp_buffer *number)
{
    size_t length = fraction_length(in->at, ends);
    if (length == 0)
        return true;
    if (!commas->is_known) {
        commas->is_known = true;
        commas->are_decimal = has_decimal_commas(commas->tree);
        if (commas->are_decimal &&
            !gp_guess(
                in->diag, (gp_where){in->where.file, 0},
                "lengths like %s%.*s are taken to have decimal commas; write them with points",
                gp_buffer_text(number), (int)GP_MIN(length, 20), in->at))
            return false;
    }
    if (commas->are_decimal) {
        gp_buffer_add_char(number, '.');
        gp_buffer_add(number, in->at + 1, length - 1);
        in->at += length;
    }
    return true;
}
