/* The dynamic program: an affine bound for every unit and start, below what is charged there in any
 * context and any order. Guesses go down the tree and affine bounds come back up, and only the rows
 * of the units on the way are held at a time. */
#ifndef GP_SOLVE_EXACT_SWEEP_H
#define GP_SOLVE_EXACT_SWEEP_H

#include <stdatomic.h>
#include <stddef.h>
#include <string.h>

#include "model/geometry.h"
#include "solve/budget.h"
#include "solve/exact/plan.h"

/* What a sweep holds for each start of the unit that it is at. */

/* Memory that is used again, since fresh pages cost as much as filling them. Zeroed, it is empty.
 */
typedef struct {
    struct gp_pool_block *idle;
} gp_pool;

/* Room that is aligned for vectors and holds old data, or NULL. */
void *gp_pool_take(gp_pool *pool, size_t bytes);
/* Takes back room from any pool, or NULL. */
void gp_pool_return(gp_pool *pool, void *room);
void gp_pool_free(gp_pool *pool);

typedef struct {
    int first, count;
} gp_starts;

/* An affine bound for each start. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_slope *slopes; /* the room from the pool; NULL if there was none */
    gp_score *constants;
    const int *
        slope_rows; /* by start, where neighbours share their slopes: which row has them; or NULL */
} gp_rows;

/* With room for one start more than it has. */
gp_rows gp_rows_take(gp_pool *pool, gp_starts starts, int lanes);
/* Lets the starts share slopes, and returns `slope_rows` for the caller to fill. */
int *gp_rows_share(gp_rows *rows);

static inline gp_affine gp_row_at(const gp_rows *rows, int start)
{
    size_t index = (size_t)(start - rows->starts.first);
    size_t row = rows->slope_rows ? (size_t)rows->slope_rows[index] : index;
    return (gp_affine){rows->constants[index], rows->slopes + row * (size_t)rows->lanes};
}

/* How many of the starts from this one on share their slopes, or 0 if the unit straddles there. */
static inline int gp_shared_run(const gp_plan *plan, const gp_unit *unit, gp_starts starts,
                                int start)
{
    if (!unit->shares_slopes)
        return 0;
    int end = plan->few->first[plan->few->stretch_at[start] + 1] - unit->size + 1;
    return GP_MAX(GP_MIN(end, starts.first + starts.count) - start, 0);
}

typedef enum {
    GP_UNREACHED, /* no order gives this start; it has neither guess nor affine bound */
    GP_REACHED,
    GP_KEPT, /* its affine bound goes into the store */
    GP_OPEN  /* so do the affine bounds that the search needs in order to enter it */
} gp_role;

/* What is expected of each start, from the choices of the last sweep. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_chance *guesses; /* the room from the pool; NULL if there was none */
    float *likelihood;  /* a logarithm */
    uint8_t *roles;
} gp_prediction;

/* With all starts unreached. */
gp_prediction gp_prediction_take(gp_pool *pool, gp_starts starts, int lanes);

/* The index of the likeliest start from `low` to `high`, of which one must be reached. */
int gp_likeliest(const gp_prediction *prediction, int low, int high);

static inline gp_chance *gp_guess_at(const gp_prediction *prediction, int index)
{
    return prediction->guesses + (size_t)index * (size_t)prediction->lanes;
}

/* The order of children that the last whole sweep preferred, for each unit and start. The next
 * sweep takes its guesses from them, and following them from the root gives an order. */

/* A margin is the logarithm of the odds that a pair's first child stands left, in so many steps to
 * a unit. It is smoothed over the sweeps; its lowest bit says that the last one preferred the
 * right. */
enum { GP_MARGIN_STEPS = 4 };

typedef struct {
    const gp_plan *plan;
    bool are_made;       /* by a sweep that came to its end */
    int8_t *margins;     /* of pairs; 0 until made */
    int *shifts;         /* of narrow and wide units: one for each child */
    float **multipliers; /* by unit: where the next fitting of multipliers begins, or NULL */
} gp_choices;

/* False if memory runs out; free it either way. */
bool gp_choices_init(gp_choices *choices, const gp_plan *plan);
void gp_choices_free(gp_choices *choices);

/* Makes the plan's given order the choice at every start. */
void gp_choices_seed(gp_choices *choices);

static inline int8_t *gp_margin_at(const gp_choices *choices, const gp_unit *pair, int start)
{
    return choices->margins + pair->first_choice + (start - pair->lowest);
}

static inline int *gp_shifts_at(const gp_choices *choices, const gp_unit *unit, int start)
{
    return choices->shifts + unit->first_choice +
           (size_t)(start - unit->lowest) * (size_t)unit->child_count;
}

/* The start of a unit's child. Fixed and loose units keep the plan's given order. */
int gp_chosen_start(const gp_choices *choices, const gp_unit *unit, int start, int child);
/* Sets the start of each tip. */
void gp_choices_follow(const gp_choices *choices, int *tip_starts);

/* Guesses at the context in which each start is met. They decide how good the affine bounds are,
 * and never whether they are true. */

/* The prediction of a child of a unit that is not fixed, in room from the pool. The starts that
 * open ones of the parent can give it are kept, and the likeliest `most_open` of those are open;
 * but before any choices are made, all or none. */
gp_prediction gp_prediction_below(const gp_choices *choices, const gp_unit *unit,
                                  const gp_prediction *above, int index, int most_open,
                                  gp_pool *pool);

/* How a sweep spends extra work on polytomies, where it can buy better affine bounds. */

/* Both are work for each pair of sites that meet at the unit. Zeroed, it is the least extra
 * work. */
typedef struct {
    double tracing; /* a narrow unit is traced if that takes no more */
    double fitting; /* of the multipliers of a wide or loose unit */
} gp_extra_work;

/* The extra work that adds at most about this much work to the plan's estimate. Sets *work to what
 * it adds. */
gp_extra_work gp_extra_work_for(const gp_plan *plan, double *work);

static inline bool gp_is_traced(const gp_unit *unit, gp_extra_work extra)
{
    return unit->kind == GP_UNIT_NARROW && unit->trace_work / (unit->pairs + 1) <= extra.tracing;
}

/* The affine bounds that are kept for the search: those of a sweep, and those learnt since. */

typedef struct gp_kept_affine {
    struct gp_kept_affine *next;
    gp_score constant;
    gp_slope slopes[];
} gp_kept_affine;

/* For one unit at one start. It stays where it is until the store is cleared. */
typedef struct {
    gp_kept_affine *affines; /* the sweep's, and then the learnt ones, the last used first */
    int learnt;
    gp_chance *guess; /* the sweep's; a tip has none */
} gp_entry;

typedef struct {
    const gp_plan *plan;
    struct gp_entry_list *lists; /* by unit */
    atomic_llong bytes;
} gp_store;

gp_store gp_store_new(const gp_plan *plan);
void gp_store_clear(gp_store *store);
void gp_store_free(gp_store *store);

/* NULL if there is none. */
gp_entry *gp_store_find(const gp_store *store, int u, int start);
/* Sets the sweep's affine bound and guess; `guess` is NULL for a tip. Several threads may do so for
 * different units. False if memory runs out. */
bool gp_store_keep(gp_store *store, int u, int start, gp_affine affine, const gp_chance *guess);

/* The entry's affine bound that is highest in this context. It lasts until the entry next
 * learns. */
gp_affine gp_entry_best(gp_entry *entry, const gp_unit *unit, gp_score_scale scale,
                        const gp_answer *context, gp_score *value);
/* Adds a copy of the affine bound and returns it. An entry that is full, or may not grow, forgets
 * the learnt affine bound that it used least recently; if it has none, its sweep's affine bound. */
gp_affine gp_entry_learn(gp_store *store, gp_entry *entry, const gp_unit *unit, gp_affine affine,
                         bool may_grow);

/* The affine bounds of tips, which are what they are charged: the one part that knows geometry. */

typedef struct {
    const gp_plan *plan;
    gp_site_list sites; /* one for each bundle, through the tips in preorder */
    int *weights, *points;
    gp_counts *before;   /* with few points: the sites of all earlier bundles */
    double length_scale; /* the score of a millionth of length; 0 if lengths do not count */
    /* By tip, made on first use for those that have one. For each start, a table holds the constant
     * and then the slopes, all as scores. */
    gp_score **tables;
} gp_tips;

gp_tips gp_tips_new(const gp_plan *plan, bool with_lengths);
void gp_tips_free(gp_tips *tips);

/* Fills the rows with a tip's affine bounds. They are exact, unless the scale is coarse. Several
 * threads may fill those of different tips. False if memory or the budget runs out. */
bool gp_tip_fill(const gp_tips *tips, const gp_unit *tip, gp_rows *rows, gp_budget *budget);
/* On a coarse scale, and after gp_tip_fill: the exact score in this context. */
gp_score gp_tip_score(const gp_tips *tips, const gp_unit *tip, int start, const gp_answer *context);

/* Adds the length of a tip's leaders to a score for each start. */
void gp_tip_add_lengths(const gp_tips *tips, const gp_unit *tip, gp_starts starts,
                        gp_score *scores);

/* All that sweeps and searches of one plan share. */
typedef struct {
    const gp_plan *plan;
    gp_tips tips;
    gp_choices choices;
    gp_store store;
    gp_rows
        *top_rows; /* of the children of the plan's top unit, from the last whole sweep; or NULL */
    gp_pool pool;  /* of the calling thread */
} gp_tables;

/* False if memory runs out; free them either way. They borrow the plan, and add its graphs. */
bool gp_tables_init(gp_tables *tables, gp_plan *plan, bool with_lengths);
void gp_tables_free(gp_tables *tables);

typedef struct {
    int most_open; /* starts of each unit that the search can enter afterwards; 0 keeps nothing */
    gp_extra_work extra;
    int threads;
    bool top_only; /* below the top unit, the affine bounds of the last whole sweep serve again */
    /* Each affine bound is not a bound but the cost of one order: that which is best at the
     * guess. */
    bool picks;
} gp_sweep_rules;

/* Both functions are false if the sweep ended early, or memory ran out. */

/* Sweeps the whole plan, makes the choices anew, and bounds the score of every order. It ends early
 * for the clock or Ctrl-C. The work limit would depend on the threads, so the caller must check the
 * plan's estimate against that. */
bool gp_sweep(gp_tables *tables, gp_sweep_rules rules, gp_budget *budget, gp_score *bound);
/* Adds to the store what the search needs in order to enter a unit at this start, on one thread. */
bool gp_sweep_below(gp_tables *tables, int u, int start, const gp_chance *guess,
                    gp_sweep_rules rules, gp_budget *budget);

/* One thread's sweep. */
typedef struct {
    gp_tables *tables;
    gp_sweep_rules rules;
    bool is_whole; /* it makes choices, and replaces the affine bounds of earlier sweeps */
    gp_budget clock;
    gp_pool pool;
    gp_slope *room; /* for a gp_space */
} gp_sweeper;

/* A unit whose affine bounds are being made from those of its children. */
typedef struct {
    gp_sweeper *sweeper;
    const gp_plan *plan;
    const gp_unit *unit;
    const gp_prediction *prediction;
    const gp_rows *children;
    const gp_rows *rows;
} gp_visit;

static inline gp_space gp_space_at(const gp_visit *visit, int index)
{
    return (gp_space){visit->plan->scale,   visit->unit->side_count,
                      visit->unit->lanes,   gp_guess_at(visit->prediction, index),
                      visit->sweeper->room, visit->sweeper->rules.picks};
}

/* Sets the affine bound of a start to a constant plus another affine bound. */
static inline void gp_set_row(const gp_visit *visit, int index, gp_score constant, gp_affine other)
{
    visit->rows->constants[index] = gp_score_sum(constant, other.constant);
    memcpy(gp_row_at(visit->rows, visit->rows->starts.first + index).slopes, other.slopes,
           (size_t)visit->unit->lanes * sizeof(gp_slope));
}

/* Each is false if memory or time runs out. A narrow unit is traced, which gives the better affine
 * bounds, or else visited in blocks. */
bool gp_visit_traced(const gp_visit *visit);
bool gp_visit_narrow(const gp_visit *visit);
bool gp_visit_wide(const gp_visit *visit);

/* Tracing a graph makes an affine bound below all of its orders. With S a state,
 *
 *     affine bound(empty) = 0     affine bound(S + c) is below affine bound(S) + affine bound(c),
 * for each move that leads to it
 *
 * where the child's affine bound has its own sides answered by S. `states` has a row for each
 * state. */

static inline void gp_trace_begin(const gp_space *space, const gp_rows *states)
{
    gp_affine empty = gp_row_at(states, 0);
    gp_affine_clear(space, 0, &empty);
    for (int state = 0; state < states->starts.count; state++)
        states->constants[state] = state == 0 ? 0 : GP_NEVER;
}

/* For all moves in their order. True if this is the best so far into its state, at the guess. */
static inline bool gp_trace_move(const gp_space *space, const gp_rows *states, const gp_move *move,
                                 gp_affine child)
{
    gp_affine affine = gp_row_at(states, move->to);
    bool is_best = gp_affine_relax(space, gp_row_at(states, move->from), child, &affine);
    states->constants[move->to] = affine.constant;
    return is_best;
}

#endif
