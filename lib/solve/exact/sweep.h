/* The dynamic program: an affine bound for every unit and start, below what is charged there in any
 * context and any order. Guesses go down the tree and affine bounds come back up, and only the rows
 * of the units on the way are held at a time. */
#ifndef GP_SOLVE_EXACT_SWEEP_H
#define GP_SOLVE_EXACT_SWEEP_H

#include <stdatomic.h>

#include "model/geometry.h"
#include "solve/exact/plan.h"

typedef struct {
    int first, count;
} gp_starts;

/* An affine bound for each start. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_slope *slopes; /* the one allocation; NULL if memory or time ran out */
    gp_score *constants;
    int *slope_rows; /* by start, if neighbours share their slopes: which row has them */
} gp_rows;

/* Not zeroed, and with room for one start more than it has. */
gp_rows gp_rows_new(gp_starts starts, int lanes, bool shares_slopes);
/* For starts from 0 on. */
gp_rows gp_rows_in(gp_arena *arena, int count, int lanes);

static inline gp_affine gp_row_at(const gp_rows *rows, int start)
{
    size_t index = (size_t)(start - rows->starts.first);
    size_t row = rows->slope_rows ? (size_t)rows->slope_rows[index] : index;
    return (gp_affine){rows->constants[index], rows->slopes + row * (size_t)rows->lanes};
}

/* Sets the affine bound with this index to a + b. */
static inline void gp_row_set(const gp_space *space, const gp_rows *rows, int index, gp_affine a,
                              gp_affine b)
{
    gp_affine row = gp_row_at(rows, rows->starts.first + index);
    gp_affine_sum(space, a, b, &row);
    rows->constants[index] = row.constant;
}

/* Lowers it as gp_affine_lower does. */
static inline bool gp_row_lower(const gp_space *space, const gp_rows *rows, int index, gp_affine a,
                                gp_affine b)
{
    gp_affine row = gp_row_at(rows, rows->starts.first + index);
    bool is_lower = gp_affine_lower(space, a, b, &row);
    rows->constants[index] = row.constant;
    return is_lower;
}

/* Tracing a graph makes an affine bound below all of its orders. The rows are its states, and each
 * move in its turn lowers the state that it leads to, below the one that it comes from plus the
 * child's affine bound. This sets the first state to 0, and the others to GP_NEVER. */
void gp_trace_begin(const gp_rows *states);

/* How many of the starts from this one on share their slopes, or 0 if the unit straddles there. */
static inline int gp_shared_run(const gp_plan *plan, const gp_unit *unit, gp_starts starts,
                                int start)
{
    if (!unit->shares_slopes)
        return 0;
    int end = plan->few->first[plan->few->stretch_at[start] + 1] - unit->size + 1;
    return GP_MAX(GP_MIN(end, starts.first + starts.count) - start, 0);
}

/* A margin is the logarithm of the odds that a pair's first child stands left, in so many steps to
 * a unit. It is smoothed over the sweeps; its lowest bit says that the last one preferred the
 * right. */
enum { GP_MARGIN_STEPS = 4 };

/* All that sweeps and searches of one plan share. */
typedef struct {
    const gp_plan *plan;

    /* What tips are charged, which is the one part that knows geometry. */
    gp_site_list sites; /* one for each bundle, through the tips in preorder */
    int *weights;
    gp_counts *always_left; /* with few points, by unit: what fixed units put on its left */
    double length_scale;    /* the score of a millionth of length; 0 if lengths do not count */
    gp_score **exact;       /* on a coarse scale, by tip: the constant and slopes of each start */

    /* The choices are the order of children that the last whole sweep preferred, or else that of a
     * guided plan, for each unit and start. The next sweep takes its guesses from them. */
    bool has_choices;
    int8_t *margins;     /* of pairs */
    int *shifts;         /* of polytomies: one for each child */
    float **multipliers; /* by wide unit: where their next fitting begins */
    gp_rows *top_rows;   /* of the children of the plan's top unit, from the last sweep; or NULL */
    /* By unit: the entries of the store, sorted by start. */
    struct gp_entry_list {
        struct gp_listed_entry *items;
        int count, capacity;
    } * store;
    atomic_llong stored_bytes;
    gp_arena learnt_arena, arena;
} gp_tables;

/* False if memory runs out; free them either way. They borrow the plan, and add its graphs. */
bool gp_tables_init(gp_tables *tables, gp_plan *plan, bool with_lengths);
void gp_tables_free(gp_tables *tables);
void gp_tables_drop_top_rows(gp_tables *tables);

static inline int8_t *gp_margin_at(const gp_tables *tables, const gp_unit *pair, int start)
{
    return tables->margins + pair->first_choice + (start - pair->lowest);
}

static inline int *gp_shifts_at(const gp_tables *tables, const gp_unit *unit, int start)
{
    return tables->shifts + unit->first_choice +
           (size_t)(start - unit->lowest) * (size_t)unit->child_count;
}

int gp_chosen_shift(const gp_tables *tables, const gp_unit *unit, int start, int child);
/* Follows the choices from the root, and returns the start of each tip. The caller frees them. */
int *gp_follow_choices(const gp_tables *tables);

/* A step of gp_tables_init. */
void gp_tips_init(gp_tables *tables, bool with_lengths);
/* Fills the rows with a tip's affine bounds. They are exact, unless the scale is coarse. Several
 * threads may fill those of different tables. False if memory or the budget runs out. */
bool gp_tip_fill(const gp_tables *tables, const gp_unit *tip, gp_rows *rows, gp_budget *budget);
/* On a coarse scale, and after gp_tip_fill: what its slopes add in this context, exactly. */
gp_score gp_tip_slopes(const gp_tables *tables, const gp_unit *tip, int start,
                       const gp_answer *context);
/* Adds the length of a tip's leaders to a score for each start. */
void gp_tip_add_lengths(const gp_tables *tables, const gp_unit *tip, gp_starts starts,
                        gp_score *scores);

/* The store keeps affine bounds for the search: those of a sweep, and those learnt since. An entry
 * is for one unit at one start, and stays where it is until the store is cleared. */
typedef struct {
    gp_affine swept, *learnt; /* the latter in the order of their last use */
    int learnt_count;
    gp_chance *guess; /* the sweep's, or zeros where it had none */
} gp_entry;

void gp_store_clear(gp_tables *tables);
/* NULL if there is none. */
gp_entry *gp_store_find(const gp_tables *tables, int u, int start);
/* Sets the sweep's affine bound and guess; `guess` may be NULL. Several threads may do so for
 * different units. False if memory runs out. */
bool gp_store_keep(gp_tables *tables, int u, int start, gp_affine affine, const gp_chance *guess);
/* The entry's affine bound that is highest in this context. It lasts until the entry next
 * learns. */
gp_affine gp_entry_best(gp_entry *entry, int lanes, gp_score_scale scale, const gp_answer *context,
                        gp_score *value);
/* Adds a copy of the affine bound and returns it. If the entry or the store is full, it replaces
 * the learnt one that was used least recently, or else the sweep's. */
gp_affine gp_entry_learn(gp_tables *tables, gp_entry *entry, int lanes, gp_affine affine);

typedef enum {
    GP_UNREACHED, /* no order gives this start; it has neither guess nor affine bound */
    GP_REACHED,
    GP_KEPT, /* its affine bound goes into the store */
    GP_OPEN  /* so do the affine bounds that the search needs in order to enter it */
} gp_role;

/* What is expected of each start, from the choices. The guesses at its context decide how good its
 * affine bound is, and never whether it is true. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_chance *guesses; /* the one allocation; NULL if memory ran out */
    float *likelihood;  /* a logarithm */
    uint8_t *roles;
} gp_prediction;

static inline gp_chance *gp_guess_at(const gp_prediction *prediction, int index)
{
    return prediction->guesses + (size_t)index * (size_t)prediction->lanes;
}

/* The prediction of a child of a unit that is not fixed. The starts that open ones of the parent
 * can give it are kept, and the likeliest `most_open` of those are open; but before there are
 * choices, all or none. */
gp_prediction gp_prediction_below(const gp_tables *tables, const gp_unit *unit,
                                  const gp_prediction *above, int index, int most_open);
/* The index of the likeliest start from `low` to `high`, of which one must be reached. */
int gp_likeliest(const gp_prediction *prediction, int low, int high);

/* Extra work at polytomies buys better affine bounds. It is counted for each pair of sites that
 * meet at the unit. */
typedef struct {
    double tracing; /* a narrow unit is traced if that takes no more */
    double fitting; /* of the multipliers of a wide unit */
} gp_extra_work;

static inline bool gp_is_traced(const gp_unit *unit, double tracing)
{
    return unit->trace_work <= tracing * (unit->pairs + 1);
}

/* That which adds at most about *work to the plan's estimate. Sets *work to what it adds. */
gp_extra_work gp_extra_work_for(const gp_plan *plan, double *work);

typedef struct {
    int most_open; /* starts of each unit that the search can enter afterwards; 0 keeps nothing */
    gp_extra_work extra;
    int threads;
    bool top_only; /* below the top unit, the affine bounds of the last whole sweep serve again */
    bool picks;    /* see gp_space; the sweep then only makes choices */
} gp_sweep_rules;

/* Sweeps the whole plan, makes the choices anew, and bounds the score of every order. False if
 * memory or time runs out, or for Ctrl-C. The work limit would depend on the threads, so the caller
 * must check the plan's estimate against that. */
bool gp_sweep(gp_tables *tables, gp_sweep_rules rules, gp_budget *budget, gp_score *bound);
/* Adds to the store what the search needs in order to enter a unit at this start, on one thread.
 * False if memory or the budget runs out. */
bool gp_sweep_below(gp_tables *tables, int u, int start, gp_chance *guess, gp_sweep_rules rules,
                    gp_budget *budget);

/* One thread's sweep. */
typedef struct {
    gp_tables *tables;
    gp_sweep_rules rules;
    bool is_whole; /* it makes choices, and replaces the affine bounds of earlier sweeps */
    gp_budget clock;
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

static inline gp_space gp_space_at(const gp_visit *v, int index)
{
    const gp_chance *guess = gp_guess_at(v->prediction, index);
    return (gp_space){v->plan->scale, v->unit->side_count, v->unit->lanes, guess,
                      v->sweeper->rules.picks};
}

/* Each is false if memory or time runs out. A narrow unit is traced, which gives the better affine
 * bounds, or else visited in blocks. */
bool gp_visit_traced(const gp_visit *visit);
bool gp_visit_blocks(const gp_visit *visit);
bool gp_visit_wide(const gp_visit *visit);

#endif
