/* Texts of the figure that no installed font can show. rsvg-convert draws boxes for them in
 * silence. */
#include "cli/draw/draw.h"

#include <stdlib.h>
#include <string.h>

#include "base/home.h"

enum { CODES = 0x110000, MINUS = 0x2212, AT_LEAST = 0x2265 };

/* Latin letters, and the punctuation and signs that gp writes itself, are in every usual font. */
static bool is_common(uint32_t code)
{
    bool is_latin = code < 0x180, is_punctuation = code >= 0x2000 && code < 0x2070;
    return is_latin || is_punctuation || code == MINUS || code == AT_LEAST;
}

/* For each character, whether some font has it; NULL if fontconfig cannot be asked. */
static bool *ask_fontconfig(void)
{
    gp_buffer path = {0};
    gp_pipeline list = {0};
    bool *is_known = NULL;
    if (gp_find_on_path("fc-list", &path)) {
        gp_command command = {.is_foreign = true};
        gp_add_argument(&command.words, "fc-list");
        gp_add_argument(&command.words, "--format=%%{charset}\\n");
        is_known = gp_pipeline_run(&list, &command, GP_SILENT) ? GP_NEW(bool, CODES) : NULL;
    }
    FILE *ranges = is_known ? gp_pipeline_open(&list) : NULL;
    for (char range[32], *end; ranges && fscanf(ranges, "%31s", range) == 1;) {
        unsigned long first = strtoul(range, &end, 16),
                      last = *end == '-' ? strtoul(end + 1, NULL, 16) : first;
        for (unsigned long code = first; code <= last && code < CODES; code++)
            is_known[code] = true;
    }
    if (ranges)
        fclose(ranges);
    gp_pipeline_free(&list);
    gp_buffer_free(&path);
    return is_known;
}

/* With no list of the known characters, only the common ones count as such. */
static bool can_show(const char *text, const bool *is_known)
{
    uint32_t code = 0;
    for (size_t left = strlen(text), size; (size = gp_utf8_decode(text, left, &code)) > 0;
         text += size, left -= size)
        if (!is_common(code) && !(is_known && is_known[code]))
            return false;
    return true;
}

/* The SVG has each text on a line of its own. */
static void strip_tags(char *line)
{
    char *kept = line;
    for (bool is_tag = false; *line && *line != '\n'; line++) {
        if (!is_tag && *line != '<')
            *kept++ = *line;
        is_tag = *line == '<' || (is_tag && *line != '>');
    }
    *kept = '\0';
}

void gp_warn_of_missing_glyphs(const gp_pipeline *figure, gp_diag *diag)
{
    FILE *svg = gp_pipeline_open(figure);
    gp_listing unshown = {0};
    gp_names seen = {0};
    gp_arena arena = {0};
    bool *is_known = NULL;
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, svg) > 0;) {
        if (!gp_text_after(line, "<text") || can_show(line, is_known))
            continue;
        is_known = is_known ? is_known : ask_fontconfig();
        if (!is_known)
            break;
        strip_tags(line);
        if (!can_show(line, is_known) && ++*gp_names_enter(&seen, gp_arena_copy(&arena, line)) == 0)
            gp_listing_add(&unshown, line);
    }
    if (unshown.count > 0)
        gp_warn(diag, GP_NOWHERE,
                "no installed font has all the characters of %s, so some are drawn as boxes; "
                "install a font that has them, as from the package fonts-noto",
                gp_buffer_text(&unshown.text));
    gp_buffer_free(&unshown.text);
    gp_names_free(&seen);
    gp_arena_free(&arena);
    free(is_known);
    free(line);
    fclose(svg);
}
