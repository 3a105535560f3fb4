/* What a sweep holds for each start of the unit that it is at. */
#ifndef GP_SOLVE_EXACT_ROWS_H
#define GP_SOLVE_EXACT_ROWS_H

#include <stddef.h>

#include "solve/exact/plane.h"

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

/* A plane for each start. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_slope *slopes; /* the room from the pool; NULL if there was none */
    gp_score *constants;
} gp_rows;

/* With room for one start more than it has. */
gp_rows gp_rows_take(gp_pool *pool, gp_starts starts, int lanes);

static inline gp_plane gp_row(const gp_rows *rows, int start)
{
    size_t index = (size_t)(start - rows->starts.first);
    return (gp_plane){rows->constants[index], rows->slopes + index * (size_t)rows->lanes};
}

typedef enum {
    GP_UNREACHED, /* no order gives this start; it has neither guess nor plane */
    GP_REACHED,
    GP_KEPT, /* its plane goes into the store */
    GP_OPEN  /* so do the planes that the search needs in order to enter it */
} gp_role;

enum { GP_MOST_OPEN = 256 }; /* starts of one unit in one sweep */

/* What is expected of each start, from the choices of the last sweep. */
typedef struct {
    gp_starts starts;
    int lanes;
    gp_chance *guesses; /* the room from the pool; NULL if there was none */
    float *likelihood;  /* a logarithm */
    uint8_t *roles;
} gp_outlook;

/* With all starts unreached. */
gp_outlook gp_outlook_take(gp_pool *pool, gp_starts starts, int lanes);

/* The index of the likeliest start from `low` to `high`, of which one must be reached. */
int gp_likeliest(const gp_outlook *outlook, int low, int high);

static inline gp_chance *gp_guess_at(const gp_outlook *outlook, int index)
{
    return outlook->guesses + (size_t)index * (size_t)outlook->lanes;
}

#endif
