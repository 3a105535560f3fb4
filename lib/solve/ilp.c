#include "solve/ilp.h"

#include <math.h>
#include <stdlib.h>

#include "solve/greedy.h"
#include "solve/ilp/answer.h"
#include "solve/ilp/models.h"

enum { MOST_LEAVES = 1000, MOST_NODES = 4000, MOST_SITES = 10000, MOST_ROWS_TO_SOLVE = 100000 };

#define TOO_LARGE                                                                                  \
    "the integer program would be too large; use gp-solve, or take a part with gp-clade"

static bool has_workable_size(const gp_doc *doc)
{
    return doc->leaf_count <= MOST_LEAVES && doc->node_count <= MOST_NODES &&
           doc->leader_site_count <= MOST_SITES;
}

/* The tight model holds only orders that may match the one known, and raises its bound. With
 * `may_quit`, the program is left incomplete if the budget ends. False if it is too large. */
static bool build(const gp_doc *doc, gp_ilp_model model, bool may_quit, gp_solution *known,
                  gp_budget *budget, gp_lp *lp)
{
    if (!has_workable_size(doc))
        return false;
    gp_rotation_columns rotations = gp_rotation_columns_of(doc);
    gp_rotations_declare(&rotations, lp);
    gp_budget endless = {.work_limit = INT64_MAX}, *limit = may_quit ? budget : &endless;
    if (model == GP_ILP_PAPER) {
        gp_build_paper_model(&rotations, limit, lp);
    } else if (!gp_lp_is_full(lp)) {
        gp_flows flows = gp_flows_of(doc);
        budget->bound = known->bound = gp_flows_prune(&flows, known->crossings, budget);
        if (limit->stop == GP_RUNNING)
            gp_build_tight_model(&rotations, &flows, limit, lp);
        gp_flows_free(&flows);
    }
    gp_add_seal(doc, lp);
    gp_rotation_columns_free(&rotations);
    return !gp_lp_is_full(lp);
}

static bool find_incumbent(const gp_doc *doc, gp_budget *budget, gp_solution *solution,
                           gp_diag *diag)
{
    gp_layout layout;
    bool ok = gp_layout_init(&layout, doc, diag);
    if (ok)
        *solution = gp_greedy_incumbent(&layout, budget);
    gp_layout_free(&layout);
    return ok;
}

/* The answer's order, recounted exactly. It is proven only if the solver's count agrees. The
 * position is NULL if there is no allowed order in it. */
static gp_solution check_answer(const gp_doc *doc, const gp_lp_answer *answer)
{
    gp_rotation_columns rotations = gp_rotation_columns_of(doc);
    gp_solution found = {.position = GP_NEW(int, doc->leaf_count)};
    if (answer->values && gp_rotations_read(&rotations, answer->values, found.position)) {
        found.crossings = gp_count_crossings(doc, found.position);
        if (answer->finished && fabs(answer->objective - (double)found.crossings) < 0.01)
            found.bound = found.crossings;
    } else {
        free(found.position);
        found.position = NULL;
    }
    gp_rotation_columns_free(&rotations);
    return found;
}

static void improve(const gp_doc *doc, const gp_lp *lp, gp_budget *budget, gp_solution *best)
{
    gp_lp_answer answer = gp_lp_solve(lp, best->crossings, budget);
    gp_solution found = check_answer(doc, &answer);
    if (found.position && found.crossings <= best->crossings)
        best->bound = GP_MAX(best->bound, found.bound);
    if (found.position && found.crossings < best->crossings) {
        int *old = best->position;
        best->position = found.position;
        best->crossings = found.crossings;
        found.position = old;
    }
    if (answer.bound <= best->crossings)
        best->bound = GP_MAX(best->bound, answer.bound);
    if (budget->stop == GP_RUNNING)
        best->limit = "lp_solve ran into numerical trouble; use gp-solve, or --write the model for "
                      "another solver";
    free(found.position);
    free(answer.values);
}

bool gp_ilp_solve(const gp_doc *doc, gp_ilp_model model, gp_budget *budget, gp_solution *solution,
                  gp_diag *diag)
{
    if (!find_incumbent(doc, budget, solution, diag))
        return false;
    if (solution->crossings == 0)
        return true;
    gp_lp lp = {0};
    if (!build(doc, model, true, solution, budget, &lp) || lp.row_count > MOST_ROWS_TO_SOLVE)
        solution->limit = TOO_LARGE;
    else if (budget->stop == GP_RUNNING)
        improve(doc, &lp, budget, solution);
    gp_lp_free(&lp);
    return true;
}

bool gp_ilp_write(const gp_doc *doc, gp_ilp_model model, gp_ilp_format format, gp_budget *budget,
                  FILE *out, gp_diag *diag)
{
    gp_solution known = {0};
    gp_lp lp = {0};
    bool ok =
        (has_workable_size(doc) || gp_fail(diag, doc->where, TOO_LARGE)) &&
        find_incumbent(doc, budget, &known, diag) &&
        (build(doc, model, false, &known, budget, &lp) || gp_fail(diag, doc->where, TOO_LARGE));
    if (ok)
        (format == GP_FORMAT_MPS ? gp_lp_write_mps : gp_lp_write_lp)(&lp, out);
    free(known.position);
    gp_lp_free(&lp);
    return ok;
}

bool gp_ilp_read(const gp_doc *doc, const char *path, gp_budget *budget, gp_solution *solution,
                 gp_diag *diag)
{
    if (!has_workable_size(doc))
        return gp_fail(diag, doc->where, TOO_LARGE);
    gp_rotation_columns rotations = gp_rotation_columns_of(doc);
    gp_lp_answer answer;
    bool ok = gp_read_answer(path, &rotations, &answer, diag);
    if (ok) {
        *solution = check_answer(doc, &answer);
        solution->limit =
            answer.finished
                ? "the solver's objective differs from the exact count; tighten its tolerances"
                : "the solution file does not say that it is optimal; see the solver's log";
        ok = solution->position || gp_fail(diag, (gp_where){path, 0},
                                           "the values are no order that the tree and its "
                                           "constraints allow; solve the model again");
    }
    free(answer.values);
    gp_rotation_columns_free(&rotations);
    return ok && (solution->bound == 0 || gp_test_claim(doc, budget, solution, diag));
}
