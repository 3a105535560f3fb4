/* The leaves' labels, and the markers and tags that internal labeling puts before them. */
#include "figure/tracks/tracks.h"

#include <string.h>

/* In ems. */
static const double FLAT_SPACING = 0.8, TAG_START = 1.4, TAG_GAP = 0.1, TAG_MARKER = 0.36;
static const double NARROWEST_LABEL = 4;
/* Half a flat label, as a part of its width, with room for a broader font. */
static const double FLAT_REACH = 0.63;

/* Labels may leave out a start or an end of so many bytes that they all share, if there are so many
 * labels. */
enum { LEAST_SHARED = 4, FEWEST_SHARING = 5 };

#define SEPARATORS " _|/-.:"

/* How much wider a label may be drawn, since a highlighted one is bold. */
static double boldness(const gp_canvas *canvas)
{
    return canvas->options->highlight.count > 0 ? 1.1 : 1;
}

/* What follows the name of a collapsed clade. */
static const char *count_suffix(const gp_canvas *canvas, int leaf)
{
    int members = gp_leaf_at(canvas->doc, leaf)->members;
    return members > 0 ? gp_arena_format(canvas->arena, " (%s)", gp_canvas_count(canvas, members))
                       : "";
}

/* NULL leaves all empty. The list is a new one, so that a copy of the canvas keeps its own. */
static void set_labels(gp_canvas *canvas, const char *const *names)
{
    double most = 0;
    canvas->labels = GP_ARENA_NEW(canvas->arena, const char *, canvas->doc->leaf_count);
    canvas->widest_label = 0;
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        const char *label = names ? names[i] : "", *suffix = names ? count_suffix(canvas, i) : "";
        label = *suffix ? gp_arena_format(canvas->arena, "%s%s", label, suffix) : label;
        canvas->labels[i] = label;
        double width = gp_text_width(label);
        canvas->widest_label = width > most ? i : canvas->widest_label;
        most = fmax(most, width);
    }
}

/* The bytes that all names share at their start, up to and with a separator; or likewise at their
 * end. Something is left of each. */
static size_t shared_length(const char *const *names, int count, bool at_end)
{
    size_t first = strlen(names[0]), shared = first;
    for (int i = 0; i < count; i++) {
        size_t same = 0, length = strlen(names[i]);
        while (same < shared && same + 1 < length &&
               names[i][at_end ? length - 1 - same : same] ==
                   names[0][at_end ? first - 1 - same : same])
            same++;
        shared = same;
    }
    while (shared > 0 && !strchr(SEPARATORS, names[0][at_end ? first - shared : shared - 1]))
        shared--;
    return shared >= LEAST_SHARED ? shared : 0;
}

/* Returns the names without those parts, which it keeps in the canvas. */
static const char **find_shared_parts(gp_canvas *canvas)
{
    gp_arena *arena = canvas->arena;
    int count = canvas->doc->leaf_count;
    const char **names = GP_ARENA_NEW(arena, const char *, count), *first = canvas->whole_names[0];
    size_t start = shared_length(canvas->whole_names, count, false);
    canvas->shared_start = start > 0 ? gp_arena_slice(arena, first, start) : NULL;
    for (int i = 0; i < count; i++)
        names[i] = canvas->whole_names[i] + start;
    size_t end = shared_length(names, count, true);
    canvas->shared_end = end > 0 ? first + strlen(first) - end : NULL;
    for (int i = 0; end > 0 && i < count; i++)
        names[i] = gp_arena_slice(arena, names[i], strlen(names[i]) - end);
    return names;
}

void gp_settle_shared_parts(gp_canvas *canvas, bool lacks_room)
{
    const char *start = canvas->shared_start;
    bool is_one_word =
        start && !canvas->shared_end && !start[strcspn(start, SEPARATORS "0123456789") + 1];
    bool are_shared = (start || canvas->shared_end) && gp_has_labels(canvas);
    if (are_shared && (lacks_room || !is_one_word)) {
        set_labels(canvas, canvas->names);
        return;
    }
    canvas->shared_start = canvas->shared_end = NULL;
    canvas->names = canvas->whole_names;
}

static const char *widest_label(const gp_canvas *canvas)
{
    return canvas->labels[canvas->widest_label];
}

/* A wedge that is named after the one value of its members, as "4" or "4 #2", takes the name that
 * the style table has for that value.
 * Any other leaf is renamed by a row for the key "label". */
static const char *own_name(const gp_canvas *canvas, const gp_node *leaf)
{
    const gp_style_table *table = canvas->options->style_table;
    const char *name = gp_node_label(leaf), *key = gp_value_in(&canvas->doc->summary, "named_by");
    const char *value =
        key && leaf->members > 0 ? gp_whole_leaf_value(canvas->doc, leaf, key) : NULL;
    const char *rest = value ? gp_text_after(name, value) : NULL;
    if (!rest || (*rest && *rest != ' '))
        return gp_styled_label(table, GP_KEY_LABEL, name, name);
    return gp_arena_format(canvas->arena, "%s%s", gp_styled_label(table, key, value, value), rest);
}

bool gp_choose_labels(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    gp_arena *arena = canvas->arena;
    const char *key = options->label_by;
    if (key && !gp_text_is(key, GP_KEY_LABEL) &&
        !gp_require_key(doc, key, "--label-by", canvas->diag))
        return false;
    const char **names = canvas->whole_names = GP_ARENA_NEW(arena, const char *, doc->leaf_count);
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = gp_leaf_at(doc, i);
        const char *value = key ? gp_leaf_value(doc, leaf, key, arena) : NULL;
        const char *name = value ? gp_styled_label(options->style_table, key, value, value)
                                 : own_name(canvas, leaf);
        names[i] = gp_shown_name(options, name, arena);
    }
    bool may_share = gp_canvas_is_printed(canvas) && doc->leaf_count >= FEWEST_SHARING;
    canvas->names = may_share ? find_shared_parts(canvas) : names;
    set_labels(canvas, gp_wants_labels(doc, options) ? names : NULL);
    return true;
}

const char *gp_whole_label(const gp_canvas *canvas, int leaf)
{
    return gp_arena_format(canvas->arena, "%s%s", canvas->whole_names[leaf],
                           count_suffix(canvas, leaf));
}

bool gp_has_labels(const gp_canvas *canvas)
{
    return *widest_label(canvas) != '\0';
}

void gp_drop_labels(gp_canvas *canvas)
{
    set_labels(canvas, NULL);
}

int gp_shorten_labels(gp_canvas *canvas, double width)
{
    double ems = gp_canvas_ems(canvas, width / boldness(canvas), canvas->theme.label_text),
           suffix = 0;
    if (!gp_has_labels(canvas) || gp_text_width(widest_label(canvas)) <= ems)
        return 0;
    const char **names = GP_ARENA_NEW(canvas->arena, const char *, canvas->doc->leaf_count);
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        names[i] = canvas->names[i];
        suffix = fmax(suffix, gp_text_width(count_suffix(canvas, i)));
    }
    int count = gp_shorten_texts(names, canvas->doc->leaf_count,
                                 fmax(ems - suffix, NARROWEST_LABEL), canvas->arena);
    set_labels(canvas, names);
    return count;
}

static gp_number_text widest_tag(const gp_canvas *canvas)
{
    int most = 0;
    for (int i = 0; canvas->tags && i < canvas->doc->leaf_count; i++)
        most = GP_MAX(most, canvas->tags[i]);
    return most > 0 && !canvas->options->full_names ? gp_format_real(most, 0)
                                                    : (gp_number_text){""};
}

bool gp_labels_need_turning(const gp_canvas *canvas)
{
    double em = canvas->theme.label_text;
    double widest = fmax(gp_canvas_width(canvas, widest_label(canvas), em),
                         gp_canvas_width(canvas, widest_tag(canvas).text, em));
    return !gp_canvas_is_upright(canvas) &&
           boldness(canvas) * widest + FLAT_SPACING * em > canvas->layout.pitch;
}

static bool lie_flat(const gp_canvas *canvas)
{
    return !canvas->layout.upright_labels && !gp_canvas_is_upright(canvas);
}

/* The depth that a label or tag takes. */
static double size_of(const gp_canvas *canvas, const char *text)
{
    double em = canvas->theme.label_text;
    return *text && lie_flat(canvas) ? em : boldness(canvas) * gp_canvas_width(canvas, text, em);
}

static gp_item *add_label(const gp_canvas *canvas, const char *text, int leaf, double depth)
{
    gp_item item = gp_text_outward(canvas, text, canvas->theme.label_text);
    item.leaves = (gp_leaf_run){leaf, 1};
    if (lie_flat(canvas)) {
        item.anchor = GP_ANCHOR_MIDDLE;
        item.upright = false;
        depth -= item.size / 2;
    }
    return gp_scene_text(canvas->scene, item,
                         gp_canvas_at(canvas, gp_canvas_along(canvas, leaf), depth));
}

static double size_with_gaps(const gp_canvas *canvas, const char *label)
{
    int gaps = *label ? 2 : canvas->tags ? 1 : 0;
    return size_of(canvas, label) + gaps * GP_LABEL_GAP * canvas->theme.label_text;
}

double gp_label_end(const gp_canvas *canvas, int leaf)
{
    return canvas->layout.bands[GP_TRACK_LABELS].near -
           size_with_gaps(canvas, canvas->labels[leaf]);
}

static gp_extent measure_labels(const gp_canvas *canvas)
{
    double em = canvas->theme.label_text, half = gp_canvas_is_printed(canvas) ? em / 2 : em;
    if (lie_flat(canvas))
        half = fmax(half, FLAT_REACH * gp_canvas_width(canvas, widest_label(canvas), em));
    return (gp_extent){size_with_gaps(canvas, widest_label(canvas)), half, half};
}

static void draw_labels(const gp_canvas *canvas, gp_band band)
{
    double em = canvas->theme.label_text;
    gp_scene_begin(canvas->scene, "labels",
                   (gp_paint){GP_TEXT_INK, .italic = canvas->options->italic}, em);
    const char *start = canvas->shared_start ? canvas->shared_start : "";
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        const char *text = canvas->labels[i];
        gp_item *label = *text ? add_label(canvas, text, i, band.near - GP_LABEL_GAP * em) : NULL;
        if (label && canvas->options->italic)
            label->slants = gp_taxon_slants(start, text, canvas->arena);
    }
    gp_scene_end(canvas->scene);
}

const gp_track gp_label_track = {measure_labels, draw_labels};

static gp_extent measure_tags(const gp_canvas *canvas)
{
    double em = canvas->theme.label_text, size = size_of(canvas, widest_tag(canvas).text);
    if (!canvas->tags)
        return (gp_extent){0};
    return (gp_extent){size > 0 ? size + (TAG_START + TAG_GAP) * em : em, em, em};
}

static void draw_tags(const gp_canvas *canvas, gp_band band)
{
    const int *tags = canvas->tags;
    double em = canvas->theme.label_text;
    if (!tags)
        return;
    gp_scene_begin(canvas->scene, "leaf-tags", (gp_paint){.fill = GP_FAINT_INK}, em);
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        if (tags[i] == 0)
            continue;
        gp_look look = canvas->style.colors.nodes[canvas->doc->leaves[i]];
        gp_point at =
            gp_canvas_at(canvas, gp_canvas_along(canvas, i), band.near - TAG_START / 2 * em);
        gp_add_marker(canvas->scene, (gp_item){.paint.fill = look.color, .leaves = {i, 1}},
                      (gp_marker){look.shape, at, TAG_MARKER * em});
        if (!canvas->options->full_names)
            add_label(canvas, gp_arena_format(canvas->arena, "%d", tags[i]), i,
                      band.near - TAG_START * em);
    }
    gp_scene_end(canvas->scene);
}

const gp_track gp_tag_track = {measure_tags, draw_tags};
