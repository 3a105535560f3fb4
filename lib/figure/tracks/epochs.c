/* The geological time scale, as a band between the time axis and the tree. */
#include "figure/tracks/tracks.h"

#include <string.h>

static const double BREADTH = 1.5; /* ems */
enum { SHORTEST_ABBREVIATION = 3 };

int gp_list_epochs(const gp_canvas *canvas, gp_epoch epochs[GP_MOST_EPOCHS])
{
    const gp_figure_options *options = canvas->options;
    bool is_wanted = options->dating.wants_epochs && options->timeline;
    return is_wanted ? gp_epochs_in(options->timeline, canvas->subject.depths.range, epochs) : 0;
}

double gp_epochs_breadth(const gp_canvas *canvas)
{
    return canvas->options->dating.wants_epochs ? BREADTH * canvas->theme.grid_text : 0;
}

const char *gp_epoch_color(const gp_canvas *canvas, const gp_epoch *epochs, int index)
{
    return !canvas->options->black_and_white ? epochs[index].color
           : index % 2                       ? "#c8c8c8"
                                             : "#ececec";
}

/* The name, or its start with a full stop, or NULL if not even that fits. */
static const char *fitting_name(const gp_canvas *canvas, const char *name, double room)
{
    size_t whole = strlen(name), first_word = strcspn(name, " ");
    for (size_t length = whole;
         length >= SHORTEST_ABBREVIATION + (first_word < whole ? first_word + 1 : 0); length--) {
        const char *text = length == whole
                               ? name
                               : gp_arena_format(&canvas->scene->arena, "%.*s.", (int)length, name);
        if (length != whole - 1 && gp_canvas_width(canvas, text, canvas->theme.grid_text) <= room)
            return text;
    }
    return NULL;
}

void gp_draw_epochs(const gp_canvas *canvas, double along)
{
    gp_epoch epochs[GP_MOST_EPOCHS];
    int count = gp_list_epochs(canvas, epochs);
    double breadth = gp_epochs_breadth(canvas), em = canvas->theme.grid_text;
    gp_scene_begin(canvas->scene, "epochs", (gp_paint){.fill = GP_TEXT_INK}, em);
    for (int i = 0; i < count; i++) {
        gp_band band = {gp_tree_depth(canvas, epochs[i].depths.to),
                        gp_tree_depth(canvas, epochs[i].depths.from)};
        const char *color = gp_epoch_color(canvas, epochs, i);
        gp_item box = {.name = "epoch",
                       .paint = {color, GP_PAPER, .width = (float)canvas->theme.grid_line},
                       .title = epochs[i].name};
        gp_scene_rect(canvas->scene, box, gp_canvas_box(canvas, along, along + breadth, band));
        gp_item text = gp_text_outward(
            canvas, fitting_name(canvas, epochs[i].name, band.near - band.far - em / 3), em);
        text.anchor = GP_ANCHOR_MIDDLE;
        text.paint.fill = gp_is_dark(color) ? GP_PAPER : NULL;
        if (text.text)
            gp_scene_text(canvas->scene, text,
                          gp_canvas_at(canvas, along + breadth / 2, (band.near + band.far) / 2));
    }
    gp_scene_end_unless_empty(canvas->scene);
}
