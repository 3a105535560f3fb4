/* The colours of what an analysis found: time along routes, states and proportions. */
#include "figure/style/scale.h"

#include <math.h>
#include <stdlib.h>

#include "base/value.h"
#include "edit/branches.h"
#include "model/samples.h"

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

static const char *time_text(const gp_timeline *timeline, double time, double span, gp_arena *arena)
{
    static const double few_years = 4, many_years = 15;
    if (!timeline || !timeline->is_calendar)
        return gp_arena_format(arena, "%.3g", fabs(time));
    if (span < few_years && time > 1000 && time < 9999)
        return gp_arena_format(arena, "%.*s", span < 0.5 ? 10 : 7, gp_format_date(time).text);
    return gp_arena_format(arena, "%.*f%s", span < many_years,
                           span < many_years ? fabs(time) : fabs(floor(time + 0.01)),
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
    gp_scale scale = {gp_looks_for(s, ""),
                      {title, GP_ARENA_NEW(s->arena, gp_legend_entry, 2), 2, GP_SYMBOL_RAMP,
                       .ramp = gp_palette_ramp(s->palette)}};
    gp_look levels[RAMP_LEVELS];
    for (int i = 0; i < RAMP_LEVELS; i++)
        levels[i] = (gp_look){gp_ramp_color(scale.legend.ramp, i / (RAMP_LEVELS - 1.0), s->arena),
                              s->shape, i};
    scale.legend.entries[0] =
        (gp_legend_entry){time_text(timeline, range.from, span, s->arena), levels[0]};
    scale.legend.entries[1] =
        (gp_legend_entry){time_text(timeline, range.to, span, s->arena), levels[RAMP_LEVELS - 1]};
    scale.looks.is_ramp = true;
    scale.looks.missing = (gp_look){GP_NO_COLOR, s->shape, RAMP_LEVELS};
    scale.looks.ancestors = GP_ARENA_NEW(s->arena, gp_look, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        scale.looks.ancestors[v] =
            levels[span > 0 && isfinite(span)
                       ? lround((at[v] - range.from) / span * (RAMP_LEVELS - 1))
                       : 0];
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
    *legend = (gp_legend){table->title, GP_ARENA_NEW(s->arena, gp_legend_entry, table->count + 2),
                          .symbol = GP_SYMBOL_SWATCH, .key = table->title};
    for (int i = 0; i < table->count; i++) {
        bool is_named = is_among_largest(sums, table->count, i, GP_DISTINCT_COLORS);
        mixtures.looks[i] =
            is_named ? (gp_look){gp_palette_color(s->palette, table->names[i]), .rank = i} : other;
        has_other |= !is_named && sums[i] > 0;
        if (is_named)
            legend->entries[legend->count++] =
                (gp_legend_entry){table->names[i], mixtures.looks[i]};
    }
    mixtures.looks[table->count] = other;
    if (has_other)
        legend->entries[legend->count++] = (gp_legend_entry){"other", other};
    free(sums);
    return mixtures;
}

gp_scale gp_share_scale(const gp_stylist *s)
{
    const gp_doc *doc = s->doc;
    const gp_proportions *table = &s->options->findings->shares;
    gp_scale scale = {.looks = gp_looks_for(s, "")};
    scale.looks.mixtures = color_columns(s, table, gp_sample_count(doc), &scale.legend);
    gp_look none = {s->options->black_and_white ? "#ffffff" : GP_NO_COLOR,
                    .rank = table->count + 1};
    scale.looks.missing = scale.looks.mixtures.looks[table->count] = none;
    bool lacks_row = false;
    for (int i = 0; i < gp_sample_count(doc); i++)
        lacks_row |= !table->rows[i];
    for (int i = 0; i < doc->leaf_count; i++)
        lacks_row |= gp_leaves_without_samples(doc, &doc->nodes[doc->leaves[i]]) > 0;
    if (lacks_row)
        scale.legend.entries[scale.legend.count++] = (gp_legend_entry){"no value", none};
    return scale;
}

static const gp_legend_entry *entry_for(const gp_legend *legend, const char *text)
{
    for (const gp_legend_entry *entry = legend->entries; entry < legend->entries + legend->count;
         entry++)
        if (gp_text_is(entry->text, text))
            return entry;
    return NULL;
}

gp_mixtures gp_state_looks(const gp_stylist *s, gp_legend *of_colors, gp_legend *own)
{
    const gp_proportions *table = &s->options->findings->states;
    if (!gp_text_is(of_colors->title, table->title) || of_colors->symbol == GP_SYMBOL_RAMP ||
        s->options->black_and_white)
        return color_columns(s, table, s->doc->node_count, own);
    gp_mixtures mixtures = {table, GP_ARENA_NEW(s->arena, gp_look, table->count + 1)};
    double *sums = sum_columns(table, s->doc->node_count);
    gp_legend_entry other = {"other", {gp_other_color(s), s->shape, INT32_MAX}},
                    *entries = GP_ARENA_NEW(s->arena, gp_legend_entry,
                                            of_colors->count + table->count + 1);
    for (int i = 0; i < of_colors->count; i++)
        entries[i] = of_colors->entries[i];
    of_colors->entries = entries;
    bool is_full = false, lacks_other = false;
    for (int i = 0; i < of_colors->count; i++)
        is_full |= gp_text_is(entries[i].look.color, other.look.color);
    for (int i = 0; i <= table->count; i++) {
        const gp_legend_entry *entry =
            i < table->count ? entry_for(of_colors, table->names[i]) : NULL;
        if (!entry && i < table->count && sums[i] > 0 && !is_full &&
            of_colors->count < GP_DISTINCT_COLORS) {
            entries[of_colors->count] = (gp_legend_entry){
                table->names[i], gp_group_look(s, table->names[i], INT32_MAX / 2 + i)};
            entry = &entries[of_colors->count++];
        }
        mixtures.looks[i] = entry ? entry->look : other.look;
        lacks_other |= !entry && sums[i] > 0 && !is_full;
    }
    if (lacks_other)
        entries[of_colors->count++] = other;
    free(sums);
    return mixtures;
}
