/* What gives the tree a scale: a time axis, perhaps with a band of epochs, or else a scale bar. */
#include "figure/tracks/tracks.h"

#include <stdio.h>
#include <string.h>

enum { MOST_TICKS = 12, FEWEST_TICKS = 3, TITLE_LINES = 3, SHORTEST_ABBREVIATION = 3 };

/* In the theme's units. */
static const double AXIS_GAP = 9, TICK = 4, TEXT_GAP = 2.5, BAR_ROOM = 15;
/* In ems: from line to line; from a text to its tick, at most; and between two level texts. */
static const double TITLE_SPACING = 1.15, MOST_SHIFT = 0.6, LEVEL_GAP = 0.9;
static const double EPOCH_BAND = 1.5, BAR_TEXT_ROOM = 1.5; /* ems */
static const double LONGEST_BAR = 0.45; /* the scale bar, as a part of the tree's depth */
static const double NEXT_STEP = 2.6;    /* rounded down, this leads from 1 to 2, 5 and 10 */

typedef struct {
    double value;
    const char *text;
} tick;

typedef struct {
    tick ticks[MOST_TICKS];
    int count;
    double widest; /* of their texts */
    bool are_days;
    bool is_turned; /* the texts run along the leaves, as they always do on an upright axis */
    double spacing; /* of turned texts, in ems */
} scale;

static bool add_tick(const gp_canvas *canvas, scale *s, double value, const char *text)
{
    gp_interval range = canvas->depths.unbroken;
    double slack = 1e-9 * (range.to - range.from);
    if (value < range.from - slack || value > range.to + slack)
        return true;
    if (s->count == MOST_TICKS)
        return false;
    s->ticks[s->count++] = (tick){value, gp_arena_copy(canvas->arena, text)};
    s->widest = fmax(s->widest, gp_canvas_width(canvas, text, canvas->theme.guide_text));
    return true;
}

static const char *number_text(const gp_canvas *canvas, double value)
{
    bool is_bce = canvas->depths.kind == GP_DEPTH_YEARS && value < 0;
    bool counts_back = canvas->depths.kind == GP_DEPTH_AGES || is_bce;
    return gp_arena_format(canvas->arena, "%.10g%s", (counts_back ? -value : value) + 0.0,
                           is_bce ? " BCE" : "");
}

/* Each of these is false if there would be too many ticks. */
static bool tick_numbers(const gp_canvas *canvas, double step, scale *s)
{
    double first = floor(canvas->depths.unbroken.from / step);
    for (int i = 0; i <= MOST_TICKS + 2; i++)
        if (!add_tick(canvas, s, (first + i) * step, number_text(canvas, (first + i) * step)))
            return false;
    return true;
}

/* Ticks stand at the start of every so many months, or of every so many days of each month. */
static bool tick_dates(const gp_canvas *canvas, int months, int days, scale *s)
{
    gp_interval range = canvas->depths.unbroken;
    s->are_days = true;
    for (int month = 12 * (int)range.from; month < 12 * ((int)range.to + 1); month += months)
        for (int day = 1; day <= 31 - days / 2; day += days) {
            char text[40];
            double year;
            snprintf(text, sizeof text, "%04d-%02d-%02dT00:00", month / 12, month % 12 + 1, day);
            bool exists = gp_value_date(text, GP_DAY_FIRST, &year);
            text[strlen(days < 31 ? "2020-03-21" : "2020-03")] = '\0';
            if (exists && !add_tick(canvas, s, year, text))
                return false;
        }
    return true;
}

static double distance_between(const gp_canvas *canvas, double from, double to)
{
    return gp_tree_depth(canvas, to) - gp_tree_depth(canvas, from);
}

static bool are_apart(const gp_canvas *canvas, const scale *s, tick earlier, tick later)
{
    double em = canvas->theme.guide_text,
           needed = s->is_turned ? s->spacing * em : s->widest + LEVEL_GAP * em;
    return distance_between(canvas, earlier.value, later.value) >= needed;
}

/* Drops the ticks whose texts would reach too far beyond the ends of the axis. False if the others'
 * texts would touch. */
static bool settle_ticks(const gp_canvas *canvas, scale *s)
{
    gp_interval range = canvas->depths.range;
    double overhang = s->widest / 2 - gp_tick_room(canvas) - MOST_SHIFT * canvas->theme.guide_text;
    int kept = 0;
    for (int i = 0; i < s->count; i++) {
        double value = s->ticks[i].value;
        double to_end = fmin(distance_between(canvas, range.from, value),
                             distance_between(canvas, value, range.to));
        if (i > 0 && !are_apart(canvas, s, s->ticks[i - 1], s->ticks[i]))
            return false;
        if (s->is_turned || overhang <= 0 || to_end >= overhang)
            s->ticks[kept++] = s->ticks[i];
    }
    s->count = kept;
    return true;
}

/* The finest round ticks whose texts stay apart. Steps go from a fifth of the span upwards. */
static scale finest_ticks(const gp_canvas *canvas, scale empty)
{
    static const int periods[][2] = {{1, 1},  {1, 2},  {1, 5},  {1, 10}, {1, 15},
                                     {1, 31}, {2, 31}, {3, 31}, {6, 31}};
    const gp_depths *depths = &canvas->depths;
    gp_interval range = depths->unbroken;
    double span = range.to - range.from, whole_years = floor(range.to) - ceil(range.from) + 1;
    bool has_four_digits = depths->kind == GP_DEPTH_YEARS && range.from > 1000 && range.to < 9999;
    bool has_months = has_four_digits && whole_years < FEWEST_TICKS;
    for (int i = 0; has_months && i < GP_LENGTH(periods); i++) {
        scale s = empty;
        if (tick_dates(canvas, periods[i][0], periods[i][1], &s) && settle_ticks(canvas, &s))
            return s;
    }
    double step = gp_round_step(span / 5);
    step = depths->kind == GP_DEPTH_YEARS && whole_years >= FEWEST_TICKS ? fmax(step, 1) : step;
    for (int attempt = 0; attempt < 6; attempt++, step = gp_round_step(NEXT_STEP * step)) {
        scale s = empty;
        if (tick_numbers(canvas, step, &s) && settle_ticks(canvas, &s))
            return s;
    }
    return empty;
}

/* The squeezed part of a broken axis gets one tick, the earliest round one that has room. */
static void add_early_tick(const gp_canvas *canvas, scale *s)
{
    const gp_depths *depths = &canvas->depths;
    double step = gp_round_step((depths->unbroken.from - depths->range.from) / 3);
    tick early = {.value = step * ceil(depths->range.from / step)};
    early.text = s->are_days && step < 1
                     ? gp_arena_format(canvas->arena, "%.7s", gp_format_date(early.value).text)
                     : number_text(canvas, early.value);
    scale longer = *s;
    longer.ticks[0] = early;
    longer.count = 1;
    longer.widest = fmax(s->widest, gp_canvas_width(canvas, early.text, canvas->theme.guide_text));
    for (int i = 0; i < s->count && longer.count < MOST_TICKS; i++)
        if (are_apart(canvas, &longer, early, s->ticks[i]))
            longer.ticks[longer.count++] = s->ticks[i];
    if (longer.count > FEWEST_TICKS && settle_ticks(canvas, &longer))
        *s = longer;
}

static scale choose_ticks(const gp_canvas *canvas)
{
    /* By preference: level texts, turned ones with room to spare, and tight ones. */
    static const scale kinds[] = {
        {.is_turned = false}, {.is_turned = true, 2.2}, {.is_turned = true, 1.15}};
    scale s = {0};
    for (int i = !gp_canvas_is_upright(canvas); i < GP_LENGTH(kinds) && s.count < FEWEST_TICKS; i++)
        s = finest_ticks(canvas, kinds[i]);
    if (gp_axis_is_broken(&canvas->depths))
        add_early_tick(canvas, &s);
    return s;
}

static int wrap_title(const gp_canvas *canvas, const scale *s, const char *lines[TITLE_LINES])
{
    const char *rest = s->are_days ? "Date" : canvas->depths.axis_title;
    double ems = gp_canvas_ems(canvas, canvas->layout.tree_size, canvas->theme.guide_text);
    int count = 0;
    while (*rest && count < TITLE_LINES - 1)
        lines[count++] = gp_next_line(&rest, ems, canvas->arena);
    if (*rest)
        lines[count++] = gp_fitted(canvas, rest, ems);
    return count;
}

static double tick_text_breadth(const gp_canvas *canvas, const scale *s)
{
    return s->is_turned ? s->widest : canvas->theme.guide_text;
}

static double epochs_breadth(const gp_canvas *canvas)
{
    return canvas->options->dating.wants_epochs ? EPOCH_BAND * canvas->theme.grid_text : 0;
}

/* How much farther from the first leaf the axis stands, to clear its wedge and the epochs. */
static double clearance(const gp_canvas *canvas)
{
    return epochs_breadth(canvas) +
           fmax(0, gp_wedge_reach(canvas) - AXIS_GAP * canvas->theme.unit / 2);
}

double gp_axis_breadth(const gp_canvas *canvas)
{
    const gp_theme *theme = &canvas->theme;
    if (canvas->depths.kind == GP_DEPTH_LEVELS)
        return 0;
    if (canvas->depths.kind == GP_DEPTH_LENGTHS)
        return clearance(canvas) + BAR_ROOM * theme->unit + BAR_TEXT_ROOM * theme->guide_text;
    scale s = choose_ticks(canvas);
    const char *lines[TITLE_LINES];
    double title = wrap_title(canvas, &s, lines) * TITLE_SPACING * theme->guide_text;
    return clearance(canvas) + (AXIS_GAP + TICK + 2 * TEXT_GAP) * theme->unit +
           tick_text_breadth(canvas, &s) + title;
}

static double axis_along(const gp_canvas *canvas)
{
    return gp_canvas_along(canvas, 0) - clearance(canvas) - AXIS_GAP * canvas->theme.unit;
}

void gp_draw_time_grid(const gp_canvas *canvas)
{
    if (!canvas->depths.axis_title)
        return;
    scale s = choose_ticks(canvas);
    double end = gp_canvas_along(canvas, canvas->doc->leaf_count - 1) + canvas->theme.unit;
    gp_band early = gp_tree_band(
        canvas, (gp_interval){canvas->depths.range.from, canvas->depths.unbroken.from});
    if (gp_axis_is_broken(&canvas->depths))
        gp_scene_rect(canvas->scene, (gp_item){.name = "squeezed-time", .paint.fill = "#f1f1f1"},
                      gp_canvas_box(canvas, axis_along(canvas), end, early));
    gp_scene_lines(canvas->scene, "time-grid", gp_stroke("#dedede", canvas->theme.grid_line));
    for (int i = 0; i < s.count; i++) {
        double depth = gp_tree_depth(canvas, s.ticks[i].value);
        gp_canvas_segment(canvas, axis_along(canvas), depth, end, depth);
    }
}

/* The name, or its start with a full stop, or NULL if not even that fits. */
static const char *fitting_name(const gp_canvas *canvas, const char *name, double room)
{
    size_t whole = strlen(name), first_word = strcspn(name, " ");
    for (size_t length = whole;
         length >= SHORTEST_ABBREVIATION + (first_word < whole ? first_word + 1 : 0); length--) {
        const char *text =
            length == whole ? name : gp_arena_format(canvas->arena, "%.*s.", (int)length, name);
        if (length != whole - 1 && gp_canvas_width(canvas, text, canvas->theme.grid_text) <= room)
            return text;
    }
    return NULL;
}

static void draw_epochs(const gp_canvas *canvas, double along)
{
    double breadth = epochs_breadth(canvas), em = canvas->theme.grid_text;
    gp_scene_begin(canvas->scene, "epochs", (gp_paint){.fill = GP_TEXT_INK}, em);
    GP_EACH (epoch, canvas->depths.epochs, canvas->depths.epoch_count) {
        gp_band band = gp_tree_band(canvas, epoch->depths);
        gp_item box = {.name = "epoch",
                       .paint = {epoch->color, GP_PAPER, .width = (float)canvas->theme.grid_line},
                       .title = epoch->name};
        gp_scene_rect(canvas->scene, box, gp_canvas_box(canvas, along, along + breadth, band));
        gp_item text = gp_text_across(
            canvas, fitting_name(canvas, epoch->name, band.near - band.far - em / 3), em);
        text.paint.fill = gp_is_dark(epoch->color) ? GP_PAPER : NULL;
        if (text.text)
            gp_scene_text(canvas->scene, text,
                          gp_canvas_at(canvas, along + breadth / 2, (band.near + band.far) / 2));
    }
    gp_scene_end_unless_empty(canvas->scene);
}

/* A text is kept within the band. */
static void draw_tick_texts(const gp_canvas *canvas, const scale *s, double along)
{
    double em = canvas->theme.guide_text;
    gp_band band = canvas->layout.bands[GP_TRACK_TREE];
    GP_EACH (t, s->ticks, s->count) {
        double half = (s->is_turned ? em : gp_canvas_width(canvas, t->text, em)) / 2;
        double depth = gp_clamp(gp_tree_depth(canvas, t->value), band.far + half, band.near - half);
        gp_scene_text(canvas->scene,
                      (s->is_turned ? gp_text_lengthwise : gp_text_across)(canvas, t->text, em),
                      gp_canvas_at(canvas, s->is_turned ? along : along - em / 2, depth));
    }
}

static void draw_time_axis(const gp_canvas *canvas)
{
    const gp_theme *theme = &canvas->theme;
    gp_band whole = gp_tree_band(canvas, canvas->depths.range);
    scale s = choose_ticks(canvas);
    double along = axis_along(canvas);
    draw_epochs(canvas, along);
    gp_scene_begin(canvas->scene, "time-axis", (gp_paint){.fill = GP_INK}, theme->guide_text);
    gp_scene_lines(canvas->scene, "ticks", gp_outline(GP_INK, theme->guide_line));
    gp_canvas_segment(canvas, along, whole.far, along, whole.near);
    for (int i = 0; i < s.count; i++) {
        double depth = gp_tree_depth(canvas, s.ticks[i].value);
        gp_canvas_segment(canvas, along, depth, along - TICK * theme->unit, depth);
    }
    if (gp_axis_is_broken(&canvas->depths))
        gp_draw_break(canvas,
                      (gp_point){along, gp_tree_depth(canvas, canvas->depths.unbroken.from)}, 0);
    along -= (TICK + TEXT_GAP) * theme->unit;
    draw_tick_texts(canvas, &s, along);
    along -= tick_text_breadth(canvas, &s) + TEXT_GAP * theme->unit;
    const char *lines[TITLE_LINES];
    for (int i = 0, count = wrap_title(canvas, &s, lines); i < count; i++) {
        double back = (count - i - 0.5) * TITLE_SPACING * theme->guide_text;
        gp_scene_text(canvas->scene, gp_text_across(canvas, lines[i], theme->guide_text),
                      gp_canvas_at(canvas, along - back, (whole.far + whole.near) / 2));
    }
    gp_scene_end(canvas->scene);
}

static void draw_scale_bar(const gp_canvas *canvas)
{
    const gp_theme *theme = &canvas->theme;
    gp_interval range = canvas->depths.range;
    double length = gp_round_step((range.to - range.from) * LONGEST_BAR),
           root = gp_tree_depth(canvas, range.from);
    double half = (gp_tree_depth(canvas, range.from + length) - root) / 2;
    gp_item text = gp_text_across(canvas, gp_canvas_length(canvas, length), theme->guide_text);
    text.paint.fill = GP_INK;
    double along = axis_along(canvas) - 2 * theme->unit, serif = 2 * theme->unit;
    double middle = root + fmax(half, gp_canvas_width(canvas, text.text, text.size) / 2);
    gp_scene_lines(canvas->scene, "tree-scale", gp_stroke(GP_INK, theme->guide_line));
    gp_canvas_segment(canvas, along, middle - half, along, middle + half);
    for (int end = -1; end <= 1; end += 2)
        gp_canvas_segment(canvas, along - serif, middle + end * half, along + serif,
                          middle + end * half);
    gp_scene_text(canvas->scene, text, gp_canvas_at(canvas, along - 0.9 * text.size, middle));
}

void gp_draw_axis(const gp_canvas *canvas)
{
    if (canvas->depths.axis_title)
        draw_time_axis(canvas);
    else if (canvas->depths.kind == GP_DEPTH_LENGTHS)
        draw_scale_bar(canvas);
}
