/* Dealing out the colours of a figure. */
#include "figure/style/scale.h"

#include <stdlib.h>

#include "base/words.h"

/* In RGB: half the distance of Okabe and Ito's closest two, orange and vermilion. */
static const double LEAST_DISTANCE = 35;

/* Okabe and Ito's colours without yellow and black, and then Paul Tol's. */
static const char *const COLORS[] = {
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288",
    "#882255", "#999933", "#117733", "#aa4499", "#44aa99", "#661100", "#ee8866",
    "#555555", "#ddcc77", "#004488", "#ffaabb", "#bbcc33", "#cc3311", "#99ddff",
    "#225522", "#9970ab", "#997700", "#ccddaa", "#994455"};

/* Slate and sand by turns, each in four degrees of lightness. */
static const char *const MUTED[] = {"#566473", "#a8977a", "#252d36", "#7a6a50",
                                    "#8595a6", "#4a3f31", "#adb9c6", "#c9bba0"};

static bool is_taken(const gp_palette *palette, const char *color)
{
    double a[3] = {0}, b[3];
    gp_color_rgb(color, a);
    for (int i = 0; i < palette->count; i++)
        if (gp_color_rgb(palette->colors[i], b) &&
            hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) < LEAST_DISTANCE)
            return true;
    return false;
}

/* Black, the palest, and then each in the middle of the widest gap. */
static const char *shade_at(int index, gp_arena *arena)
{
    double part = index == 1, step = 0.5;
    for (int rest = index - 1; rest > 0; rest /= 2, step /= 2)
        part += rest % 2 * step;
    return gp_ramp_color(GP_RAMP_GREY, 0.9 * part, arena);
}

static const char *next_color(gp_palette *palette)
{
    if (palette->is_grey)
        return shade_at(palette->dealt++, palette->arena);
    if (palette->is_muted && palette->muted++ < GP_LENGTH(MUTED))
        return MUTED[palette->muted - 1];
    if (palette->is_muted)
        return shade_at(palette->muted, palette->arena);
    bool wants_light = palette->skips_dark && palette->count > 0 &&
                       gp_is_dark(palette->colors[palette->count - 1]);
    while (palette->dealt < GP_LENGTH(COLORS)) {
        const char *color = COLORS[palette->dealt++];
        if (!is_taken(palette, color) && !(wants_light && gp_is_dark(color)))
            return color;
    }
    /* Then hues a golden angle apart, in three degrees of lightness. */
    int index = palette->dealt++;
    double hue = index * 0.381966 * GP_FULL_TURN, light = 105 + 30 * (index % 3);
    return gp_arena_format(palette->arena, "#%02x%02x%02x", (int)(light + 80 * cos(hue)),
                           (int)(light - 10 + 70 * cos(hue - GP_FULL_TURN / 3)),
                           (int)(light + 80 * cos(hue + GP_FULL_TURN / 3)));
}

void gp_palette_reserve(gp_palette *palette, const char *value, const char *color)
{
    palette->colors = (const char **)gp_reserve((void *)palette->colors, &palette->capacity,
                                                palette->count + 1, sizeof(const char *));
    if (value && gp_names_find(&palette->values, value) < 0)
        *gp_names_enter(&palette->values, value) = palette->count;
    palette->colors[palette->count++] = color;
}

const char *gp_palette_color(gp_palette *palette, const char *value)
{
    int index = value ? gp_names_find(&palette->values, value) : -1;
    if (index >= 0)
        return palette->colors[index];
    const char *color = next_color(palette);
    gp_palette_reserve(palette, value, color);
    return color;
}

gp_ramp gp_palette_ramp(gp_palette *palette)
{
    return palette->is_grey ? GP_RAMP_GREY : (gp_ramp)(palette->ramps++ % GP_RAMPS);
}

void gp_palette_free(gp_palette *palette)
{
    gp_names_free(&palette->values);
    free((void *)palette->colors);
}

void gp_reserve_styled_colors(const gp_stylist *s, const char *key)
{
    const gp_style_table *table = s->options->style_table;
    for (int i = 0; table && !s->options->black_and_white && i < table->count; i++) {
        const gp_style_row *row = &table->rows[i];
        if (row->color && gp_style_row_of(table, key, row->value) == row)
            gp_palette_reserve(s->palette, row->value, row->color);
    }
}

void gp_reserve_own_colors(const gp_stylist *s, const gp_trait *trait)
{
    gp_reserve_styled_colors(s, trait->key);
    GP_EACH (c, trait->categories, trait->count) {
        const char *color = c->color.value ? gp_color_read(c->color.value, s->arena) : NULL;
        color = gp_styled_look(s, trait->key, c->text, (gp_look){.color = color}).color;
        if (color && !s->options->black_and_white)
            gp_palette_reserve(s->palette, c->text, color);
    }
}

gp_look gp_styled_look(const gp_stylist *s, const char *key, const char *value, gp_look look)
{
    const gp_style_row *row = gp_style_row_of(s->options->style_table, key, value);
    if (row && row->color && !s->options->black_and_white)
        look.color = row->color;
    if (row && row->shape)
        look.shape = gp_word_index_any_case(GP_SHAPE_NAMES, row->shape);
    return look;
}

gp_look gp_group_look(const gp_stylist *s, const char *name, int rank)
{
    static const char *const shades[] = {GP_BLACK, "#777777", "#bbbbbb"};
    if (s->options->black_and_white && !s->has_pies)
        return (gp_look){shades[rank / GP_PLAIN_SHAPES % GP_LENGTH(shades)],
                         s->options->shape ? s->shape : rank % GP_PLAIN_SHAPES, rank};
    return (gp_look){gp_palette_color(s->palette, name), s->shape, rank};
}

const char *gp_other_color(const gp_stylist *s)
{
    return s->options->black_and_white && s->has_pies ? GP_PALE_OTHER : "#6b6b6b";
}

gp_look gp_ramp_look(const gp_stylist *s, gp_ramp ramp, double part, int levels)
{
    int level = (int)lround(part * (levels - 1));
    return (gp_look){gp_ramp_color(ramp, level / (levels - 1.0), s->arena), s->shape, level};
}

gp_looks gp_looks_for(const gp_stylist *s, const char *heading)
{
    return (gp_looks){heading, GP_ARENA_NEW(s->arena, gp_look, s->doc->node_count),
                      .sites = GP_ARENA_NEW(s->arena, gp_look, gp_sample_count(s->doc))};
}
