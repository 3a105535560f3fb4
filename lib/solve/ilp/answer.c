/* The formats have lines of
 *   CBC     "Optimal - objective value 17.0", then "index name value cost"
 *   HiGHS   "Optimal", "Objective 17", "name value", and later duals that are not wanted
 *   Gurobi  "# Objective value = 17", then "name value"; it does not say if that is optimal. */
#include "solve/ilp/answer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/lines.h"
#include "base/names.h"
#include "base/random.h"
#include "model/geometry.h"
#include "solve/exact.h"

static void mix(uint64_t *hash, int64_t value)
{
    gp_random random = gp_random_seeded(*hash, (uint64_t)value);
    *hash = gp_random_next(&random);
}

static const char *seal_of(const gp_doc *doc, gp_arena *arena)
{
    gp_geometry line = gp_geometry_of(doc);
    uint64_t hash = doc->leader;
    mix(&hash, (int64_t)line.origin);
    mix(&hash, line.step);
    mix(&hash, line.scale);
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++) {
        const int fields[] = {node->end, node->leader_site_count, node->fixed, node->lowest,
                              node->highest};
        for (int i = 0; i < GP_LENGTH(fields); i++)
            mix(&hash, fields[i]);
    }
    for (int s = 0; s < doc->leader_site_count; s++) {
        mix(&hash, doc->sites[s].x);
        mix(&hash, doc->sites[s].y);
    }
    return gp_arena_format(arena, "gp_%012" PRIx64, hash >> 16);
}

void gp_add_seal(const gp_doc *doc, gp_lp *lp)
{
    int seal = gp_lp_add_column(lp, "%s", seal_of(doc, &lp->names));
    lp->columns[seal].integer = true;
    gp_lp_add(lp, seal, 1);
    gp_lp_add(lp, GP_LP_CONSTANT, -1);
    gp_lp_end_row(lp, GP_LP_EQUAL);
}

typedef struct {
    gp_names columns;
    const char *seal;
    gp_lp_answer *answer;
    bool sealed;
} reader;

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool take_status(reader *r, const char *line, gp_where where, gp_diag *diag)
{
    if (strstr(line, "nfeasible") || strstr(line, "no integer solution"))
        return gp_fail(diag, where, "the solver found no solution; run it again with more time");
    r->answer->finished |= starts_with(line, "Optimal");
    const char *last = strrchr(line, ' ');
    if (last && (strstr(line, "bjective value") || starts_with(line, "Objective ")))
        gp_parse_real(last + 1, &r->answer->objective);
    return true;
}

static bool take_value(reader *r, const char *name, const char *text, gp_where where, gp_diag *diag)
{
    r->sealed = gp_text_is(name, r->seal);
    if (starts_with(name, "gp_") && !r->sealed)
        return gp_fail(diag, where,
                       "this solution is for another document; give the same stream and --leader "
                       "as to --write");
    int column = gp_names_find(&r->columns, name);
    if (column < 0)
        return true;
    double *value = &r->answer->values[column];
    return (text && gp_parse_real(text, value) && fabs(*value - (*value > 0.5)) < 0.01) ||
           gp_fail(diag, where, "%s is '%s' and not 0 or 1; solve the model as an integer program",
                   name, text ? text : "");
}

static bool take_line(void *context, char *line, gp_where where, gp_diag *diag)
{
    reader *r = context;
    if (r->sealed)
        return true;
    if (!take_status(r, line, where, diag))
        return false;
    char *rest, *name = strtok_r(line + strspn(line, "* \t0123456789"), " \t", &rest);
    return !name || take_value(r, name, strtok_r(NULL, " \t", &rest), where, diag);
}

bool gp_read_answer(const char *path, const gp_rotation_columns *rotations, gp_lp_answer *answer,
                    gp_diag *diag)
{
    gp_lp lp = {0};
    gp_rotations_declare(rotations, &lp);
    *answer = (gp_lp_answer){.values = GP_NEW(double, rotations->count), .objective = NAN};
    reader r = {.seal = seal_of(rotations->doc, &lp.names), .answer = answer};
    for (int c = 0; c < lp.column_count; c++)
        *gp_names_enter(&r.columns, lp.columns[c].name) = c;
    bool ok = gp_each_line(path, take_line, &r, diag) &&
              (r.sealed || gp_fail(diag, (gp_where){path, 0},
                                   "the variable %s is missing, so this is no complete solution of "
                                   "the model; give the file that CBC, HiGHS or Gurobi wrote",
                                   r.seal));
    gp_names_free(&r.columns);
    gp_lp_free(&lp);
    return ok;
}

bool gp_test_claim(const gp_doc *doc, gp_budget *budget, gp_solution *claimed, gp_diag *diag)
{
    gp_solution own;
    if (!gp_exact_solve(doc, &(gp_exact_options){.count_only = true}, budget, &own, diag))
        return false;
    claimed->bound = own.bound;
    claimed->limit = own.crossings < claimed->crossings
                         ? "the solver says Optimal, but better orders exist; set its gap to 0, or "
                           "use gp-solve"
                         : own.limit;
    free(own.position);
    return true;
}
