/* The colours of what an analysis found: time along routes, states and proportions. */
#include "figure/style/scale.h"

#include <stdlib.h>
#include <string.h>

#include "edit/branches.h"

enum { RAMP_LEVELS = 128 };

/* In branches if none has a length. The caller frees them. */
static double *distances_from_root(const gp_doc *doc, bool *has_lengths)
{
    double *at = gp_root_distances(doc);
    *has_lengths = false;
    for (int v = 1; v < doc->node_count; v++)
        *has_lengths |= gp_branch_length(&doc->nodes[v]) > 0;
    for (int v = 1; !*has_lengths && v < doc->node_count; v++)
        at[v] = at[doc->nodes[v].parent] + 1;
    return at;
}

/* The shorter the span, in years, the finer the date: to the day, the month or a tenth of a year.
 */
static const char *time_text(const gp_timeline *timeline, double time, double span, gp_arena *arena)
{
    static const double in_days = 0.5, in_months = 4, in_tenths = 15;
    if (!timeline || !timeline->is_calendar)
        return gp_arena_format(arena, "%.3g", fabs(time));
    bool has_four_digits = time > 1000 && time < 9999;
    if (span < in_months && has_four_digits)
        return gp_arena_slice(arena, gp_format_date(time).text,
                              strlen(span < in_days ? "2020-03-21" : "2020-03"));
    return gp_arena_format(arena, "%.*f%s", span < in_tenths,
                           fabs(span < in_tenths ? time : floor(time + 0.01)),
                           time < 0 ? " BCE" : "");
}

gp_scale gp_time_scale(const gp_stylist *s)
{
    const gp_doc *doc = s->doc;
    const gp_timeline *timeline = s->options->timeline;
    bool has_lengths = true;
    double *distances = timeline ? NULL : distances_from_root(doc, &has_lengths);
    const double *at = timeline ? timeline->at : distances;
    gp_interval range = {at[0], at[0]};
    for (int v = 0; v < doc->node_count; v++)
        range = (gp_interval){fmin(range.from, at[v]), fmax(range.to, at[v])};
    double span = range.to - range.from;
    const char *title = !timeline
                            ? (has_lengths ? "Distance from the root" : "Branches from the root")
                        : timeline->is_calendar ? "Date"
                                                : timeline->title;
    gp_ramp ramp = gp_palette_ramp(s->palette);
    gp_scale scale = {gp_looks_for(s, ""), {title, GP_SYMBOL_RAMP, .ramp = ramp}};
    for (int end = 0; end < 2; end++)
        gp_legend_add(&scale.legend,
                      time_text(timeline, end ? range.to : range.from, span, s->arena),
                      gp_ramp_look(s, ramp, end, RAMP_LEVELS), s->arena);
    scale.looks.is_ramp = true;
    scale.looks.missing = (gp_look){GP_NO_COLOR, s->shape, RAMP_LEVELS};
    scale.looks.ancestors = GP_ARENA_NEW(s->arena, gp_look, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        double part = span > 0 && isfinite(span) ? (at[v] - range.from) / span : 0;
        scale.looks.ancestors[v] = gp_ramp_look(s, ramp, part, RAMP_LEVELS);
        /* The members of a collapsed clade have no times of their own any more. */
        scale.looks.nodes[v] =
            doc->nodes[v].members > 1 ? scale.looks.missing : scale.looks.ancestors[v];
    }
    for (int i = 0; i < gp_sample_count(doc); i++)
        scale.looks.sites[i] = scale.looks.nodes[gp_sample_at(doc, i)->node];
    free(distances);
    return scale;
}

/* Each column's sum, and after them that of what the rows lack. The caller frees the list. */
static double *sum_columns(const gp_proportions *table, int rows)
{
    double *sums = GP_NEW(double, table->count + 1);
    for (int row = 0; row < rows; row++) {
        double rest = table->rows[row] != NULL;
        for (int i = 0; table->rows[row] && i < table->count; rest -= table->rows[row][i++])
            sums[i] += table->rows[row][i];
        sums[table->count] += rest > GP_LEAST_SHARE ? rest : 0;
    }
    return sums;
}

static bool is_among_largest(const double *sums, int count, int column, int most)
{
    int larger = 0;
    for (int i = 0; i < count; i++)
        larger += sums[i] > sums[column] || (sums[i] == sums[column] && i < column);
    return larger < (count > most ? most - 1 : most);
}

/* The columns that have least go together as "other", if there are too many. */
static gp_mixtures color_columns(const gp_stylist *s, const gp_proportions *table, int rows,
                                 gp_legend *legend)
{
    gp_reserve_styled_colors(s, table->title);
    gp_mixtures mixtures = {table, GP_ARENA_NEW(s->arena, gp_look, table->count + 1)};
    double *sums = sum_columns(table, rows);
    gp_look other = {gp_other_color(s), .rank = table->count};
    bool has_other = sums[table->count] > 0;
    *legend = (gp_legend){table->title, GP_SYMBOL_SWATCH, .key = table->title};
    for (int i = 0; i < table->count; i++) {
        bool is_named = is_among_largest(sums, table->count, i, GP_DISTINCT_COLORS);
        mixtures.looks[i] =
            is_named ? (gp_look){gp_palette_color(s->palette, table->names[i]), .rank = i} : other;
        has_other |= !is_named && sums[i] > 0;
        if (is_named)
            gp_legend_add(legend, table->names[i], mixtures.looks[i], s->arena);
    }
    mixtures.looks[table->count] = other;
    if (has_other)
        gp_legend_add(legend, "other", other, s->arena);
    free(sums);
    return mixtures;
}

gp_scale gp_share_scale(const gp_stylist *s)
{
    const gp_doc *doc = s->doc;
    const gp_proportions *table = &s->options->findings->shares;
    gp_scale scale = {.looks = gp_looks_for(s, "")};
    scale.looks.mixtures = color_columns(s, table, gp_sample_count(doc), &scale.legend);
    gp_look none = {s->options->black_and_white ? GP_PAPER : GP_NO_COLOR, .rank = table->count + 1};
    scale.looks.missing = scale.looks.mixtures.looks[table->count] = none;
    bool lacks_row = false;
    for (int i = 0; i < gp_sample_count(doc); i++)
        lacks_row |= !table->rows[i];
    for (int i = 0; i < doc->leaf_count; i++)
        lacks_row |= gp_leaves_without_samples(doc, gp_leaf_at(doc, i)) > 0;
    if (lacks_row)
        gp_legend_add(&scale.legend, "no value", none, s->arena);
    return scale;
}

static const gp_legend_entry *entry_for(const gp_legend *legend, const char *text)
{
    GP_EACH (entry, legend->entries, legend->count)
        if (gp_text_is(entry->text, text))
            return entry;
    return NULL;
}

gp_mixtures gp_state_looks(const gp_stylist *s, gp_legend *of_colors, gp_legend *own)
{
    const gp_proportions *table = &s->options->findings->states;
    bool names_states =
        gp_text_is(of_colors->title, table->title) && of_colors->symbol != GP_SYMBOL_RAMP;
    if (!names_states || s->options->black_and_white)
        return color_columns(s, table, s->doc->node_count, own);
    gp_mixtures mixtures = {table, GP_ARENA_NEW(s->arena, gp_look, table->count + 1)};
    double *sums = sum_columns(table, s->doc->node_count);
    gp_look other = mixtures.looks[table->count] =
        (gp_look){gp_other_color(s), s->shape, INT32_MAX};
    bool has_other = false, needs_other = sums[table->count] > 0;
    GP_EACH (entry, of_colors->entries, of_colors->count)
        has_other |= gp_text_is(entry->look.color, other.color);
    for (int i = 0; i < table->count; i++) {
        const char *name = table->names[i];
        bool has_room = !has_other && of_colors->count < GP_DISTINCT_COLORS;
        if (sums[i] > 0 && has_room && !entry_for(of_colors, name))
            gp_legend_add(of_colors, name, gp_group_look(s, name, INT32_MAX / 2 + i), s->arena);
        const gp_legend_entry *entry = entry_for(of_colors, name);
        mixtures.looks[i] = entry ? entry->look : other;
        needs_other |= !entry && sums[i] > 0;
    }
    if (needs_other && !has_other)
        gp_legend_add(of_colors, "other", other, s->arena);
    free(sums);
    return mixtures;
}
