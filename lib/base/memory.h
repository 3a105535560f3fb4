/* Allocation. Only the functions that try can return NULL. */
#ifndef GP_BASE_MEMORY_H
#define GP_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

_Static_assert(sizeof(void *) >= 8, "gp needs a 64-bit system, for its 128-bit exact arithmetic");

/* Called when an ordinary allocation fails. The program defines it; see cli/exit.c. */
_Noreturn void gp_out_of_memory(void);

/* Zeroed room for count items, to be released with free(). */
void *gp_alloc(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
/* As gp_alloc, but NULL on failure: for large tables that have a fallback. */
void *gp_try_alloc(size_t count, size_t size) __attribute__((malloc));
/* Room that is not zeroed, or NULL. If it is large, it is aligned for the speed of vectors. */
void *gp_try_alloc_vectors(size_t bytes) __attribute__((malloc));
/* Moves items to room for count of them. New room is not zeroed. */
void *gp_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
/* Makes room for at least `needed` items, by doubling. New room is not zeroed. */
void *gp_reserve(void *items, int *capacity, int needed, size_t size)
    __attribute__((returns_nonnull));

#define GP_NEW(type, count) ((type *)gp_alloc((size_t)(count), sizeof(type)))
#define GP_RESERVE(items, capacity, needed)                                                        \
    ((items) = gp_reserve(items, &(capacity), needed, sizeof(__typeof__(*(items)))))
#define GP_LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))
/* Points `item` at each of `count` items in turn. They may be NULL if there are none. */
#define GP_EACH(item, items, count)                                                                \
    for (__typeof__ (&*(items))(item) = (items); (item) && (item) < (items) + (count); (item)++)
#define GP_MIN(a, b) ((a) < (b) ? (a) : (b))
#define GP_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Many small objects with one lifetime. A zeroed arena is empty. */
typedef struct {
    struct gp_arena_block *newest;
} gp_arena;

/* Zeroed, and aligned for pointers, doubles and 64-bit integers. */
void *gp_arena_alloc(gp_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
#define GP_ARENA_NEW(arena, type, count)                                                           \
    ((type *)gp_arena_alloc(arena, (size_t)(count), sizeof(type)))
/* Makes sure that so many bytes can be taken next; false if memory runs out. */
bool gp_arena_make_room(gp_arena *arena, size_t bytes);
/* A terminated copy of the first `length` bytes. */
char *gp_arena_slice(gp_arena *arena, const char *text, size_t length);
char *gp_arena_copy(gp_arena *arena, const char *text);
char *gp_arena_format(gp_arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void gp_arena_free(gp_arena *arena);

#endif
