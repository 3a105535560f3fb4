#include "import/sites/doubt.h"

#include "base/text.h"

gp_doubt *gp_doubt_add(const gp_doubt *others, gp_doubt_kind kind, gp_arena *arena,
                       const char *format, ...)
{
    gp_buffer subject = {0};
    va_list args;
    va_start(args, format);
    gp_buffer_vformat(&subject, format, args);
    va_end(args);
    gp_doubt *doubt = GP_ARENA_NEW(arena, gp_doubt, 1);
    *doubt = (gp_doubt){kind, gp_arena_copy(arena, gp_buffer_text(&subject)), .next = others};
    gp_buffer_free(&subject);
    return doubt;
}
