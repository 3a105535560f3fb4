/* Each bound of the exact solver against brute force, with the plan's rules set so that small
 * documents take the branch that large ones would. */
#include <stdlib.h>

#include "model/order.h"
#include "solve/exact/search.h"
#include "solve/exact/task.h"
#include "solve/pins.h"
#include "support/check.h"
#include "support/oracle.h"

enum { SIDES = 6 };
#define PLENTY (INT64_MAX / 2)

static gp_score height_at(gp_score_scale scale, gp_affine affine, int context)
{
    gp_score height = affine.constant;
    for (int i = 0; i < SIDES; i++)
        height += context >> i & 1 ? gp_slope_score(scale, affine.slopes[i]) : 0;
    return height;
}

static gp_affine random_affine(gp_random *random, gp_score_scale scale, int range, gp_slope *slopes)
{
    for (int i = 0; i < SIDES; i++)
        slopes[i] = gp_random_below(random, 2 * range + 1) - range;
    gp_score constant = gp_slope_score(scale, gp_random_below(random, 2 * range));
    return (gp_affine){constant + gp_random_below(random, 3), slopes};
}

static void an_affine_is_below_two_and_meets_them_at_the_guess(void)
{
    gp_random random = gp_random_seeded(20, 0);
    int crossed = 0;
    for (int round = rounds(5000); round > 0; round--) {
        gp_slope rows[4][GP_LANES] = {0};
        gp_chance guess[GP_LANES] = {0};
        gp_space space = {{1 << 20, 10, 1 << 20}, SIDES, GP_LANES, guess, false};
        int range = 1 << gp_random_below(&random, 26),
            likeliest = gp_random_below(&random, 1 << SIDES);
        for (int i = 0; i < SIDES; i++) {
            int doubt = gp_random_below(&random, GP_SURE / 2);
            guess[i] = (gp_chance)(likeliest >> i & 1 ? GP_SURE - doubt : doubt);
        }
        gp_affine a = random_affine(&random, space.scale, range, rows[0]);
        gp_affine b = random_affine(&random, space.scale, range, rows[1]),
                  below = {GP_NEVER, rows[2]}, zero = {0, rows[3]};
        gp_affine_lower(&space, a, zero, &below);
        gp_affine_lower(&space, zero, b, &below);
        int a_wins = 0;
        for (int context = 0; context < 1 << SIDES; context++) {
            gp_score at_a = height_at(space.scale, a, context),
                     at_b = height_at(space.scale, b, context);
            gp_score room_below = GP_MIN(at_a, at_b) - height_at(space.scale, below, context);
            CHECK(context == likeliest ? room_below == 0 : room_below >= 0);
            a_wins += at_a < at_b;
        }
        crossed += a_wins > 0 && a_wins < 1 << SIDES;
    }
    CHECK(crossed > rounds(2500));
}

/* A document whose constraints can be met, with a plan. */
typedef struct {
    gp_doc doc;
    int *position;
    gp_bundles bundles;
    gp_plan plan;
    gp_tables tables;
    gp_budget budget;
    gp_extra_work extra;
    double credit;
    int learnt_checked; /* affine bounds of polytomies below another choice */
} trial;

static void make_plan(trial *t, gp_plan rules, bool coarse)
{
    t->plan = rules;
    t->plan.doc = &t->doc;
    t->plan.bundles = &t->bundles;
    gp_plan_make(&t->plan, t->position);
    if (coarse) { /* a slope of 1 is four crossings */
        t->plan.scale = (gp_score_scale){INT64_C(1) << 30, 32, INT64_C(1) << 32};
    }
    if (!gp_tables_init(&t->tables, &t->plan, true))
        abort();
}

static void free_plan(trial *t)
{
    gp_tables_free(&t->tables);
    gp_plan_free(&t->plan);
}

static void draw_document(trial *t, gp_random *random, sample_shape shape)
{
    for (bool allowed = false; !allowed;) {
        gp_diag diag = {0};
        *t = (trial){.doc = sample_doc(random, shape), .budget.work_limit = PLENTY};
        t->position = GP_NEW(int, t->doc.leaf_count);
        allowed = gp_pins_satisfy(&t->doc, t->position, &diag);
        gp_diag_free(&diag);
        if (!allowed) {
            free(t->position);
            gp_doc_free(&t->doc);
        }
    }
    t->bundles = gp_bundles_of(&t->doc);
    check_about(&t->doc);
}

static void free_document(trial *t)
{
    gp_bundles_free(&t->bundles);
    free(t->position);
    gp_doc_free(&t->doc);
}

static int64_t swept_bound(trial *t, int most_open)
{
    gp_score bound = 0;
    CHECK(gp_sweep(&t->tables, (gp_sweep_rules){most_open, t->extra, .threads = 1}, &t->budget,
                   &bound));
    int *starts = gp_follow_choices(&t->tables);
    for (int tip = 1; tip < t->plan.tip_count; tip++) /* twins keep their order */
        CHECK(t->plan.units[t->plan.tips[tip]].twin_rank == 0 || starts[tip] > starts[tip - 1]);
    free(starts);
    return bound / t->plan.scale.crossing;
}

/* After a sweep that kept no affine bounds. */
static int64_t top_bound(trial *t, int *topped)
{
    gp_score bound = 0;
    if (t->tables.top_rows) {
        CHECK(gp_sweep(&t->tables, (gp_sweep_rules){0, t->extra, 1, .top_only = true}, &t->budget,
                       &bound));
        ++*topped;
    }
    return bound / t->plan.scale.crossing;
}

/* The bound that a search for fewer crossings ends with. An order that it finds must have them. */
static int64_t searched_bound(trial *t, gp_score limit, int most_sets)
{
    gp_searcher searcher = {
        &t->tables, &t->budget, {1, t->extra, .threads = 1}, most_sets, .credit = t->credit};
    gp_outcome found = gp_search(&searcher, limit);
    if (found.starts) {
        int *position = gp_plan_positions(&t->plan, found.starts);
        CHECK(gp_order_allowed(&t->doc, position));
        CHECK_EQUAL(found.value / t->plan.scale.crossing, oracle_crossings(&t->doc, position));
        free(position);
    }
    free(found.starts);
    return found.bound / t->plan.scale.crossing;
}

/* Searches with ever higher limits, so that later searches rest on what earlier ones learnt. */
static int64_t raised_bound(trial *t, int64_t bound, int most_sets)
{
    for (int64_t limit = 0; bound >= limit;) {
        limit = bound + 1;
        bound = searched_bound(t, limit * t->plan.scale.crossing, most_sets);
    }
    return bound;
}

/* Sweeps once, with no guidance, and returns the optimum that searches then prove. */
static int64_t climb_to_optimum(trial *t, int64_t *swept)
{
    *swept = swept_bound(t, 1);
    int64_t hasty = raised_bound(t, *swept, 1); /* with the shortest of beams */
    return raised_bound(t, hasty, INT32_MAX / 16);
}

static gp_plan rules_with(int most_states)
{
    return (gp_plan){.most_states = most_states};
}

static bool has_inner(const gp_plan *plan, gp_unit_kind kind)
{
    for (int u = 0; u < plan->unit_count; u++)
        if (plan->units[u].kind == kind && plan->units[u].side_count > 0)
            return true;
    return false;
}

/* Draws documents until `wanted` have had a unit of this kind below another choice. Up to 9 leaves
 * the truth is brute force, and beyond that the same plan with the usual rules. */
static void check_kind(gp_unit_kind kind, gp_plan rules, bool coarse, int leaves, int wanted)
{
    gp_random random = gp_random_seeded(21, 4 * (uint64_t)leaves + 2 * (uint64_t)kind + coarse);
    int64_t optima = 0, bounds = 0, swept;
    int searched = 0, completed = 0, topped = 0;
    for (int reached = 0; reached < wanted;) {
        sample_shape shape = sample_any_shape(&random, 1);
        shape.leaves = leaves;
        shape.widest = kind == GP_UNIT_PAIR ? 2 : leaves / 8 + 4;
        trial t;
        draw_document(&t, &random, shape);
        make_plan(&t, rules, coarse);
        t.extra =
            (gp_extra_work){reached % 2 ? 1e30 : -1, 2000}; /* all narrow units traced, or none */
        t.credit = reached % 3 ? 1e12 : 0;
        if (has_inner(&t.plan, kind)) {
            int64_t optimum = climb_to_optimum(&t, &swept);
            int64_t guided = swept_bound(&t, 0);
            int64_t again = top_bound(&t, &topped), unused;
            free_plan(&t);
            make_plan(&t, rules_with(GP_MOST_STATES), false);
            CHECK_EQUAL(optimum,
                        leaves <= 9 ? oracle_optimum(&t.doc) : climb_to_optimum(&t, &unused));
            CHECK(swept <= optimum && guided <= optimum && again <= optimum);
            optima += optimum;
            bounds += guided;
            searched += swept < optimum;
            completed += t.budget.work_limit > PLENTY; /* it has drawn on its credit */
            reached++;
        }
        free_plan(&t);
        free_document(&t);
    }
    check_about(NULL);
    CHECK(searched > 0);
    CHECK(kind != GP_UNIT_WIDE || (completed > 0 && topped > 0));
    CHECK(coarse || 4 * bounds > 3 * optima);
}

static void pairs_are_bounded_and_searched(void)
{
    check_kind(GP_UNIT_PAIR, rules_with(GP_MOST_STATES), false, 9, rounds(120));
}

static void narrow_units_are_bounded_and_searched(void)
{
    check_kind(GP_UNIT_NARROW, rules_with(GP_MOST_STATES), false, 9, rounds(120));
}

static void wide_units_are_bounded_and_searched(void)
{
    check_kind(GP_UNIT_WIDE, rules_with(0), false, 8, rounds(60));
    check_kind(GP_UNIT_WIDE, rules_with(0), false, 26, rounds(4));
}

static int start_in(const trial *t, int u, const int *position)
{
    const gp_node *node = &t->doc.nodes[t->plan.units[u].node];
    int start = GP_MAX_LEAVES;
    for (int leaf = node->first_leaf; leaf < node->first_leaf + node->leaf_count; leaf++)
        start = GP_MIN(start, position[leaf]);
    return start;
}

static gp_score value_in(const trial *t, const gp_unit *unit, gp_affine affine,
                         const gp_answer *context)
{
    return gp_affine_value(t->plan.scale, affine, context, unit->lanes);
}

/* Returns what a unit is charged in this order, and checks all of its stored affine bounds against
 * that. */
static gp_score check_affines(trial *t, int u, const int *position, gp_answer *context)
{
    const gp_unit *unit = &t->plan.units[u];
    int start = start_in(t, u, position);
    for (int i = unit->first_own; i < unit->side_count; i++)
        context[i] =
            start_in(t, unit->own[i - unit->first_own].sibling, position) < start ? GP_YES : 0;
    gp_score charged = 0;
    for (int i = 0; i < unit->child_count; i++)
        charged += check_affines(t, unit->children[i], position, context);
    if (unit->kind == GP_UNIT_TIP) {
        gp_rows rows = gp_rows_new((gp_starts){start, 1}, unit->lanes, false);
        CHECK(gp_tip_fill(&t->tables, unit, &rows, &t->budget));
        charged = value_in(t, unit, gp_row_at(&rows, start), context);
        free(rows.slopes);
    }
    const gp_entry *entry = gp_store_find(&t->tables, u, start);
    for (int i = -1; entry && i < entry->learnt_count; i++) {
        CHECK(value_in(t, unit, i < 0 ? entry->swept : entry->learnt[i], context) <= charged);
        t->learnt_checked += i >= 0 && unit->child_count > 2 && unit->side_count > 0;
    }
    return charged;
}

static void check_order(const int *position, void *context)
{
    trial *t = context;
    gp_answer answers[8 * GP_LANES] = {0};
    CHECK_EQUAL(check_affines(t, 0, position, answers) / t->plan.scale.crossing,
                gp_count_crossings(&t->doc, position));
}

/* Lowers their affine bounds, so that the search enters them and learns. */
static void spoil_polytomies(const trial *t)
{
    for (int u = 0; u < t->plan.unit_count; u++)
        for (int start = 0; t->plan.units[u].child_count > 2 && start < t->doc.leaf_count;
             start++) {
            gp_entry *entry = gp_store_find(&t->tables, u, start);
            if (entry)
                entry->swept.constant -= 1000 * t->plan.scale.crossing;
        }
}

static void no_affine_is_above_any_order(void)
{
    gp_random random = gp_random_seeded(25, 0);
    int learnt = 0;
    for (int round = rounds(60); round > 0; round--) {
        bool wide = round % 2;
        trial t;
        draw_document(&t, &random, (sample_shape){.leaves = 8, .widest = 4, .sites = 3});
        make_plan(&t, wide ? rules_with(0) : rules_with(GP_MOST_STATES), false);
        t.extra = (gp_extra_work){round % 4 < 2 ? 1e30 : -1, 200};
        swept_bound(&t, GP_MOST_OPEN);
        oracle_each_order(&t.doc, check_order, &t);
        spoil_polytomies(&t);
        searched_bound(&t, GP_NEVER, 1000);
        oracle_each_order(&t.doc, check_order, &t);
        learnt += t.learnt_checked;
        free_plan(&t);
        free_document(&t);
    }
    check_about(NULL);
    CHECK(learnt > 0);
}

static void a_coarse_scale_loses_no_crossing(void)
{
    check_kind(GP_UNIT_NARROW, rules_with(GP_MOST_STATES), true, 9, rounds(60));
    check_kind(GP_UNIT_WIDE, rules_with(0), true, 8, rounds(25));
    check_kind(GP_UNIT_PAIR, rules_with(GP_MOST_STATES), true, 24, rounds(20));
}

static void contracted_clades_and_forced_crossings_add_up_to_a_true_bound(void)
{
    gp_random random = gp_random_seeded(23, 0);
    int64_t optima = 0, bounds = 0, inside = 0;
    for (int reached = 0; reached < rounds(150);) {
        sample_shape shape = sample_any_shape(&random, 1);
        shape.leaves = 9;
        shape.widest = 3;
        trial t;
        draw_document(&t, &random, shape);
        gp_plan rules = rules_with(GP_MOST_STATES);
        rules.contracted_leaves = 2 + reached % 3;
        make_plan(&t, rules, false);
        if (t.plan.has_contracted) {
            int64_t bound = swept_bound(&t, 0), optimum = oracle_optimum(&t.doc);
            int64_t forced = gp_forced_crossings(&t.doc, &t.plan, &t.budget);
            CHECK(bound + forced <= optimum);
            CHECK(gp_forced_crossings(&t.doc, NULL, &t.budget) <= optimum);
            inside += forced;
            bounds += bound;
            optima += optimum;
            reached++;
        }
        free_plan(&t);
        free_document(&t);
    }
    check_about(NULL);
    CHECK(3 * bounds > optima && inside > 0);
}

static int64_t chosen_crossings(const trial *t)
{
    int *starts = gp_follow_choices(&t->tables), *position = gp_plan_positions(&t->plan, starts);
    int64_t crossings = oracle_crossings(&t->doc, position);
    free(starts);
    free(position);
    return crossings;
}

static void a_sweep_that_picks_bounds_nothing_and_chooses_well(void)
{
    gp_random random = gp_random_seeded(24, 0);
    int64_t swept = 0, picked = 0;
    for (int round = rounds(20); round > 0; round--) {
        trial t;
        draw_document(
            &t, &random,
            (sample_shape){.leaves = 60, .widest = 2 + round % 2 * 2, .ladder = round % 2 == 0});
        make_plan(&t, rules_with(0), false);
        swept_bound(&t, 0);
        swept_bound(&t, 0);
        swept += chosen_crossings(&t);
        gp_score bound = 1;
        CHECK(
            gp_sweep(&t.tables, (gp_sweep_rules){.threads = 1, .picks = true}, &t.budget, &bound));
        CHECK(bound == 0 && !t.tables.top_rows);
        picked += chosen_crossings(&t);
        free_plan(&t);
        free_document(&t);
    }
    check_about(NULL);
    CHECK(100 * picked < 99 * swept);
}

int main(void)
{
    RUN(an_affine_is_below_two_and_meets_them_at_the_guess);
    RUN(pairs_are_bounded_and_searched);
    RUN(narrow_units_are_bounded_and_searched);
    RUN(wide_units_are_bounded_and_searched);
    RUN(no_affine_is_above_any_order);
    RUN(a_sweep_that_picks_bounds_nothing_and_chooses_well);
    RUN(a_coarse_scale_loses_no_crossing);

    RUN(contracted_clades_and_forced_crossings_add_up_to_a_true_bound);
    return finish();
}
