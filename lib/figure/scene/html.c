/* The page around the figure. Its style and script are fixed text: they find the names in the
 * page's elements, so nothing of the user's is ever code. */
#include "figure/scene/write.h"

static const char STYLE[] =
    "html,body{margin:0;height:100%;font:14px Helvetica,Arial,sans-serif;color:#222}\n"
    "body{display:flex;flex-direction:column}\n"
    "header{display:flex;gap:12px;align-items:center;padding:8px 12px;\n"
    "  border-bottom:1px solid #ddd}\n"
    "#search{width:16em;padding:4px 6px;font:inherit}\n"
    "#status{flex:1;color:#666;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}\n"
    "svg{flex:1;min-height:0;width:100%;height:auto;cursor:grab;touch-action:none;\n"
    "  user-select:none}\n"
    "svg.focus [data-leaves]:not(.lit),svg.focus #sites>path:not(.lit){opacity:.15}\n"
    "[data-leaves]{cursor:pointer}\n"
    ".leader.lit:not([stroke-width]),.branch.lit{stroke-width:2.5px;\n"
    "  vector-effect:non-scaling-stroke}\n"
    ".leader.lit{stroke-opacity:1}\n"
    ".site.lit{stroke:#000}\n"
    "text.lit{font-weight:bold}\n"
    "#panel{position:fixed;top:56px;right:12px;max-width:30%;max-height:80%;overflow:auto;\n"
    "  padding:8px 12px;background:#fffffff0;border:1px solid #bbb;font-size:12px;\n"
    "  white-space:pre;pointer-events:none}\n"
    "#panel.held{pointer-events:auto;border-color:#222}\n"
    "#panel::first-line{font-weight:bold}\n";

static const char HIGHLIGHTING[] =
    "const svg = document.querySelector('svg'), search = document.getElementById('search');\n"
    "const readout = document.getElementById('status');\n"
    "const names = [...document.querySelectorAll('#names li')].map(item => item.textContent);\n"
    "const members = [...document.querySelectorAll('#members li')].map(item =>\n"
    "  ({name: item.textContent, leaf: +item.dataset.leaf, place: item.dataset.place}));\n"
    "const parts = new Map([...svg.querySelectorAll('[data-leaves]')].map(element => [element,\n"
    "  element.dataset.leaves.split(' ').map(run => run.split('-').map(Number))]));\n"
    "const within = runs => leaf => runs.some(([a, b = a]) => a <= leaf && leaf <= b);\n"
    "function light(chosen) {\n"
    "  const before = [0];\n"
    "  names.forEach((name, leaf) => before.push(before[leaf] + (chosen(leaf) ? 1 : 0)));\n"
    "  for (const [element, runs] of parts)\n"
    "    element.classList.toggle('lit', runs.some(([a, b = a]) => before[b + 1] > before[a]));\n"
    "  let shown = false;\n"
    "  for (const element of [...document.getElementById('sites').children].reverse())\n"
    "    if (parts.has(element)) shown = element.classList.contains('lit');\n"
    "    else element.classList.toggle('lit', shown);\n"
    "  const lit = names.filter((name, leaf) => chosen(leaf));\n"
    "  svg.classList.toggle('focus', lit.length > 0);\n"
    "  readout.textContent = lit.length > 1\n"
    "    ? lit.length + ' leaves: ' + lit.slice(0, 40).join(', ')\n"
    "    : lit.length ? lit[0] : search.value ? 'No leaf has that name.'\n"
    "    : 'Point at a leaf, branch, leader or site. Drag to pan and scroll to zoom.';\n"
    "}\n"
    "const fold = text =>\n"
    "  text.normalize('NFD').replace(/[\\u0300-\\u036f]/g, '').replace(/_/g, ' ').toLowerCase();\n"
    "function lightMatches() {\n"
    "  const wanted = fold(search.value.trim());\n"
    "  const matches = name => wanted !== '' && fold(name).includes(wanted);\n"
    "  const holders = new Set(members.filter(m => matches(m.name)).map(m => m.leaf));\n"
    "  light(leaf => holders.has(leaf) || matches(names[leaf]));\n"
    "}\n"
    "search.addEventListener('input', lightMatches);\n"
    "svg.addEventListener('mouseover', event => {\n"
    "  if (parts.has(event.target)) light(within(parts.get(event.target)));\n"
    "});\n"
    "svg.addEventListener('mouseout', event => { if (parts.has(event.target)) lightMatches(); });\n"
    "lightMatches();\n";

/* A wedge lists the members of its leaf, a marker those of its place, and a leader those of both.
 */
static const char LISTING[] =
    "const panel = document.getElementById('panel');\n"
    "function list(element) {\n"
    "  const lists = parts.has(element) && element.matches('.wedge, .site, .leader, #labels *');\n"
    "  const place = element.dataset.place, holds = lists && within(parts.get(element));\n"
    "  const found = !lists ? [] : [...new Set(members.filter(m =>\n"
    "    (!place || m.place === place) && holds(m.leaf)).map(m => m.name))];\n"
    "  panel.hidden = found.length < (element.matches('.wedge') ? 1 : 2);\n"
    "  panel.textContent = [found.length + ' members (click to hold)', ...found].join('\\n');\n"
    "}\n"
    "svg.addEventListener('mouseover', event => {\n"
    "  if (!panel.classList.contains('held')) list(event.target);\n"
    "});\n"
    "svg.addEventListener('click', event => {\n"
    "  list(event.target);\n"
    "  panel.classList.toggle('held', !panel.hidden);\n"
    "});\n";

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
    fprintf(out, "<script>\n{\n%s%s%s}\n</script>\n</body>\n</html>\n", HIGHLIGHTING, LISTING,
            NAVIGATION);
}
