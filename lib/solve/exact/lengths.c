/* The lengths of leaders, which decide among orders with equally few crossings. */
#include "solve/exact/tables.h"

#include "base/simd.h"
#include "model/geometry.h"
#include "solve/exact/bound.h"

enum { BATCH = 256 };

/* Adds a leader's length at each position. Its leaf starts `dx` right of its site, `rise` above. */
static GP_VECTORISED void add_leader_lengths(gp_cost *row, int count, double dx, double step,
                                             double rise, gp_leader type)
{
    double lengths[BATCH];
    for (int first = 0; first < count; first += BATCH) {
        int size = GP_MIN(count - first, BATCH);
        gp_leader_lengths(type, dx + step * first, step, rise, size, lengths);
#pragma omp simd
        for (int i = 0; i < size; i++)
            row[first + i] += (gp_cost)(lengths[i] + 0.5);
    }
}

bool gp_tables_add_lengths(gp_tables *tables, gp_scratch *scratch)
{
    const gp_plan *plan = tables->plan;
    const gp_doc *doc = plan->doc;
    tables->tip_length = gp_try_alloc(plan->units[plan->unit_count].tip_cells, sizeof(gp_cost));
    tables->inner_length = gp_try_alloc(plan->units[plan->unit_count].inner_cells, sizeof(gp_cost));
    if (!tables->tip_length || !tables->inner_length)
        return false;
    gp_geometry line = gp_geometry_of(doc);
    /* All leaders together fit a cell, whatever the order. */
    double scale =
        2.0 * GP_COST_RANGE / (gp_longest_leader(doc) * (double)GP_FIXED_ONE * doc->site_count + 1);
    for (int u = plan->unit_count - 1; u >= 0; u--) {
        const gp_unit *unit = &plan->units[u];
        const gp_node *node = &doc->nodes[unit->node];
        if (unit->kind != GP_UNIT_TIP) {
            int i = 0;
            GP_EACH_UNIT(plan, u, c)
            scratch->terms[i++] = gp_length_row(tables, &plan->units[c]);
            gp_bound_combine(tables, scratch, u, GP_COMBINE_EXACT, (gp_cells){0, unit->width},
                             gp_length_row(tables, unit));
            continue;
        }
        double x = line.real_origin + line.real_step * unit->lowest;
        for (int s = node->first_site; s < node->first_site + node->site_count; s++)
            add_leader_lengths(gp_length_row(tables, unit), unit->width,
                               (x - (double)doc->sites[s].x) * scale, line.real_step * scale,
                               (double)doc->sites[s].y * scale, doc->leader);
        scratch->cells += (int64_t)node->site_count * unit->width * GP_CELLS_PER_WORK;
    }
    return true;
}
