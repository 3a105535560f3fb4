/* The page around the figure. Its style and script are fixed text: they find the names in the
 * page's elements, so nothing of the user's is ever code. */
#include "figure/scene/write.h"

static const char STYLE[] =
    "html,body{margin:0;height:100%;font:14px Helvetica,Arial,sans-serif;color:#222}\n"
    "body{display:flex;flex-direction:column}\n"
    "header{display:flex;gap:12px;align-items:center;padding:8px 12px;border-bottom:1px solid "
    "#ddd}\n"
    "#search{width:16em;padding:4px 6px;font:inherit}\n"
    "#status{flex:1;color:#666;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}\n"
    "svg{flex:1;min-height:0;width:100%;height:auto;cursor:grab;touch-action:none;user-select:none}"
    "\n"
    "svg.focus [data-leaves]:not(.lit),svg.focus #sites>path{opacity:.15}\n"
    "[data-leaves]{cursor:pointer}\n"
    ".leader.lit,.branch.lit{stroke-width:2.5px;stroke-opacity:1;vector-effect:non-scaling-stroke}"
    "\n"
    ".site.lit{stroke:#000;fill-opacity:1}\n"
    "text.lit{font-weight:bold}\n";

static const char HIGHLIGHTING[] =
    "const svg = document.querySelector('svg'), search = document.getElementById('search');\n"
    "const readout = document.getElementById('status');\n"
    "const names = [...document.querySelectorAll('#names li')].map(item => item.textContent);\n"
    "const parts = new Map([...svg.querySelectorAll('[data-leaves]')].map(element => [element,\n"
    "  element.dataset.leaves.split(' ').map(run => run.split('-').map(Number))]));\n"
    "function light(chosen) {\n"
    "  const before = [0];\n"
    "  names.forEach((name, leaf) => before.push(before[leaf] + (chosen(leaf) ? 1 : 0)));\n"
    "  for (const [element, runs] of parts)\n"
    "    element.classList.toggle('lit', runs.some(([a, b = a]) => before[b + 1] > before[a]));\n"
    "  const lit = names.filter((name, leaf) => chosen(leaf));\n"
    "  svg.classList.toggle('focus', lit.length > 0);\n"
    "  readout.textContent = lit.length > 1 ? lit.length + ' leaves: ' + lit.slice(0, 40).join(', "
    "')\n"
    "    : lit.length ? lit[0] : search.value ? 'No leaf has that name.'\n"
    "    : 'Point at a leaf, branch, leader or site. Drag to pan and scroll to zoom.';\n"
    "}\n"
    "const fold = text => text.normalize('NFD').replace(/[\\u0300-\\u036f]/g, '').replace(/_/g, ' "
    "').toLowerCase();\n"
    "function lightMatches() {\n"
    "  const wanted = fold(search.value.trim());\n"
    "  light(leaf => wanted !== '' && fold(names[leaf]).includes(wanted));\n"
    "}\n"
    "search.addEventListener('input', lightMatches);\n"
    "svg.addEventListener('mouseover', event => {\n"
    "  const runs = parts.get(event.target);\n"
    "  if (runs) light(leaf => runs.some(([a, b = a]) => a <= leaf && leaf <= b));\n"
    "});\n"
    "svg.addEventListener('mouseout', event => { if (parts.has(event.target)) lightMatches(); });\n"
    "lightMatches();\n";

static const char NAVIGATION[] =
    "const view = svg.viewBox.baseVal, whole = svg.getAttribute('viewBox');\n"
    "const under = event => new DOMPoint(event.clientX, "
    "event.clientY).matrixTransform(svg.getScreenCTM().inverse());\n"
    "let held = null;\n"
    "svg.addEventListener('pointerdown', event => { held = under(event); });\n"
    "addEventListener('pointerup', () => { held = null; });\n"
    "svg.addEventListener('pointermove', event => {\n"
    "  if (!held) return;\n"
    "  const now = under(event);\n"
    "  view.x += held.x - now.x;\n"
    "  view.y += held.y - now.y;\n"
    "});\n"
    "svg.addEventListener('wheel', event => {\n"
    "  event.preventDefault();\n"
    "  const at = under(event), factor = Math.exp(Math.max(-.3, Math.min(.3, event.deltaY / "
    "300)));\n"
    "  view.x = at.x + (view.x - at.x) * factor;\n"
    "  view.y = at.y + (view.y - at.y) * factor;\n"
    "  view.width *= factor;\n"
    "  view.height *= factor;\n"
    "}, {passive: false});\n"
    "document.getElementById('reset').addEventListener('click', () => svg.setAttribute('viewBox', "
    "whole));\n";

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

void gp_write_html(const gp_scene *scene, FILE *out)
{
    begin_page(scene, out);
    gp_write_svg_element(scene, out);
    list_leaves(scene, out);
    fprintf(out, "<script>\n{\n%s%s}\n</script>\n</body>\n</html>\n", HIGHLIGHTING, NAVIGATION);
}
