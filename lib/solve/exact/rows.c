#include "solve/exact/rows.h"

#include <string.h>

#include "base/simd.h"

enum { LANES = 16 };

/* Sets out[i] to a value that depends on i, for each i below count. Rows are short, so the cells
 * beyond the last whole vector would take as long one by one as all the rest. They are done as
 * one more vector that overlaps the one before, and is computed first in case `out` is an input. */
#define SET_CELLS(value)                                                                           \
    do {                                                                                           \
        if (count < LANES) {                                                                       \
            for (int i = 0; i < count; i++)                                                        \
                out[i] = (value);                                                                  \
            break;                                                                                 \
        }                                                                                          \
        gp_cost last[LANES];                                                                       \
        _Pragma("omp simd") for (int lane = 0; lane < LANES; lane++)                               \
        {                                                                                          \
            int i = count - LANES + lane;                                                          \
            last[lane] = (value);                                                                  \
        }                                                                                          \
        int whole = (count - 1) / LANES * LANES;                                                   \
        _Pragma("omp simd") for (int i = 0; i < whole; i++) out[i] = (value);                      \
        memcpy(out + count - LANES, last, sizeof last);                                            \
    } while (0)

static inline gp_cost lesser(gp_cost a, gp_cost b)
{
    return a < b ? a : b;
}

static GP_VECTORISED void fill_cells(gp_cost *out, gp_cost value, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        out[i] = value;
}

void gp_row_fill(gp_cost *out, gp_cost value, int count)
{
    fill_cells(out, value, count);
}

static GP_VECTORISED void add_cells(gp_cost *out, const gp_cost *a, gp_cost weight,
                                    const gp_cost *b, int count)
{
    SET_CELLS(a[i] + weight * b[i]);
}

void gp_row_add(gp_cost *out, const gp_cost *a, gp_cost weight, const gp_cost *b, int count)
{
    add_cells(out, a, weight, b, count);
}

static GP_VECTORISED void relax_cells(gp_cost *out, const gp_cost *a, const gp_cost *b,
                                      const gp_cost *c, int count)
{
    SET_CELLS(lesser(out[i], a[i] + b[i] + c[i]));
}

void gp_row_relax(gp_cost *out, const gp_cost *a, const gp_cost *b, const gp_cost *c, int count)
{
    relax_cells(out, a, b, c, count);
}

static GP_VECTORISED void choose_cells(gp_cost *out, const gp_cost *const term[4], int count)
{
    const gp_cost *a = term[0], *b = term[1], *c = term[2], *d = term[3];
    SET_CELLS(lesser(GP_COST_NEVER, lesser(a[i] + b[i], c[i] + d[i])));
}

void gp_row_choose(gp_cost *out, const gp_cost *const term[4], int count)
{
    choose_cells(out, term, count);
}

static GP_VECTORISED void choose_cells_with(gp_cost *out, const gp_cost *const term[4],
                                            const gp_cost *const extra[4], int count)
{
    const gp_cost *a = term[0], *b = term[1], *c = term[2], *d = term[3];
    const gp_cost *e = extra[0], *f = extra[1], *g = extra[2], *h = extra[3];
    SET_CELLS(lesser(GP_COST_NEVER, lesser(a[i] + b[i] + e[i] + f[i], c[i] + d[i] + g[i] + h[i])));
}

void gp_row_choose_with(gp_cost *out, const gp_cost *const term[4], const gp_cost *const extra[4],
                        int count)
{
    choose_cells_with(out, term, extra, count);
}

/* Each pass doubles the stretch that a cell covers. A cell is read before it is written. */
static GP_VECTORISED void slide_cells(gp_cost *row, int spread, int count)
{
    for (int covered = 0; covered < spread;) {
        int ahead = covered + 1 < spread - covered ? covered + 1 : spread - covered;
        covered += ahead;
        int cells = count + spread - covered;
#pragma omp simd
        for (int i = 0; i < cells; i++)
            row[i] = lesser(row[i], row[i + ahead]);
    }
}

void gp_row_slide(gp_cost *row, int spread, int count)
{
    slide_cells(row, spread, count);
}

static GP_VECTORISED gp_cost least_cell(const gp_cost *row, int count)
{
    gp_cost least = GP_COST_NEVER;
#pragma omp simd reduction(min : least)
    for (int i = 0; i < count; i++)
        least = lesser(least, row[i]);
    return least;
}

gp_cost gp_row_least(const gp_cost *row, int count)
{
    return least_cell(row, count);
}

static GP_VECTORISED void add_stairs_to_cells(gp_cost *out, const gp_cost *a, gp_cost weight,
                                              const gp_cost *b, const gp_stairs *stairs, int count)
{
    const int at0 = stairs->at[0], at1 = stairs->at[1], at2 = stairs->at[2], at3 = stairs->at[3];
    const gp_cost base = stairs->base, rise0 = stairs->rise[0], rise1 = stairs->rise[1];
    const gp_cost rise2 = stairs->rise[2], rise3 = stairs->rise[3];
    SET_CELLS(a[i] + weight * b[i] + base + (i >= at0 ? rise0 : 0) + (i >= at1 ? rise1 : 0) +
              (i >= at2 ? rise2 : 0) + (i >= at3 ? rise3 : 0));
}

void gp_row_add_stairs(gp_cost *out, const gp_cost *a, gp_cost weight, const gp_cost *b,
                       const gp_stairs *stairs, int count)
{
    add_stairs_to_cells(out, a, weight, b, stairs, count);
}
