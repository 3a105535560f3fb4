/* Independent tasks on several threads. */
#ifndef GP_BASE_PARALLEL_H
#define GP_BASE_PARALLEL_H

/* Calls task(context, i) for each i below count, on up to `threads` threads of which the caller
 * is one, and returns when all are done. Tasks start in order of i. */
void gp_parallel_for(int threads, int count, void (*task)(void *context, int i), void *context);

#endif
