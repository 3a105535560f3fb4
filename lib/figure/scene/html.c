/* The page around the figure. Its style and script are fixed text: they find the names in the
 * page's elements, so nothing of the user's is ever code. */
#include "figure/scene/write.h"

/* make writes the bytes of page.css and page.js as numbers. */
static const unsigned char STYLE[] = {
#include "figure/scene/page.css.inc"
    0};
static const unsigned char SCRIPT[] = {
#include "figure/scene/page.js.inc"
    0};

static void begin_page(const gp_scene *scene, FILE *out)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width\">\n<title>",
          out);
    gp_write_escaped(scene->name, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n", STYLE);
    fputs("<header><input id=\"search\" type=\"search\" placeholder=\"Search leaves\" "
          "aria-label=\"Search leaves\">"
          "<span id=\"status\"></span><button id=\"reset\">Whole figure</button></header>\n",
          out);
}

static void list_leaves(const gp_scene *scene, FILE *out)
{
    fputs("<ol id=\"names\" hidden>\n", out);
    for (int i = 0; i < scene->leaf_count; i++) {
        fputs("<li>", out);
        gp_write_escaped(scene->leaf_names[i], out);
        fputs("</li>\n", out);
    }
    fputs("</ol>\n", out);
}

static void list_members(const gp_scene *scene, FILE *out)
{
    fputs("<ol id=\"members\" hidden>\n", out);
    for (const gp_member *m = scene->members; m < scene->members + scene->member_count; m++) {
        fprintf(out, "<li data-leaf=\"%d\" data-place=\"%d\">", m->leaf, m->place);
        gp_write_escaped(m->name, out);
        fputs("</li>\n", out);
    }
    fputs("</ol>\n<aside id=\"panel\" hidden></aside>\n", out);
}

void gp_write_html(const gp_scene *scene, FILE *out)
{
    begin_page(scene, out);
    gp_write_svg_element(scene, out);
    list_leaves(scene, out);
    list_members(scene, out);
    fprintf(out, "<script>\n{\n%s}\n</script>\n</body>\n</html>\n", SCRIPT);
}
