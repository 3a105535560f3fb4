#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */

#include "base/memory.h"

#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20, ALIGNMENT = 8, HUGE_PAGE = 2 << 20 };
/* Below this size, aligning took more time than it saved, on trees of up to 100 leaves. */
enum { LEAST_ALIGNED = 1 << 14, VECTOR = 64 };

struct gp_arena_block {
    struct gp_arena_block *older;
    size_t used, size;
    char bytes[];
};

static size_t byte_count(size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        gp_out_of_memory();
    return count * size;
}

/* A large table fills faster, and is read faster, in huge pages. */
static void prefer_huge_pages(char *bytes, size_t count)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = (HUGE_PAGE - (uintptr_t)bytes % HUGE_PAGE) % HUGE_PAGE;
    if (bytes && count >= skipped + HUGE_PAGE)
        madvise(bytes + skipped, (count - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)bytes, (void)count;
#endif
}

void *gp_try_alloc(size_t count, size_t size)
{
    void *items = calloc(count ? count : 1, size ? size : 1);
    prefer_huge_pages(items, count * size);
    return items;
}

void *gp_try_alloc_vectors(size_t bytes)
{
    size_t whole = (bytes / VECTOR + 1) * VECTOR;
    void *room = bytes < LEAST_ALIGNED ? malloc(whole) : aligned_alloc(VECTOR, whole);
    prefer_huge_pages(room, bytes);
    return room;
}

void *gp_alloc(size_t count, size_t size)
{
    void *items = calloc(GP_MAX(byte_count(count, size), 1), 1);
    if (!items)
        gp_out_of_memory();
    return items;
}

void *gp_resize(void *items, size_t count, size_t size)
{
    size_t bytes = byte_count(count, size);
    void *moved = realloc(items, bytes ? bytes : 1);
    if (!moved)
        gp_out_of_memory();
    return moved;
}

void *gp_reserve(void *items, int *capacity, int needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    if (needed > INT_MAX / 2)
        gp_out_of_memory();
    *capacity = GP_MAX(GP_MAX(needed, 8), 2 * *capacity);
    return gp_resize(items, (size_t)*capacity, size);
}

bool gp_arena_make_room(gp_arena *arena, size_t bytes)
{
    struct gp_arena_block *block = arena->newest;
    if (block && block->size - block->used >= bytes)
        return true;
    size_t room = block ? GP_MIN(2 * block->size, (size_t)LARGEST_BLOCK) : FIRST_BLOCK;
    room = GP_MAX(room, bytes);
    block = calloc(1, sizeof *block + room);
    if (!block)
        return false;
    block->older = arena->newest;
    block->size = room;
    arena->newest = block;
    return true;
}

void *gp_arena_alloc(gp_arena *arena, size_t count, size_t size)
{
    size_t bytes = (byte_count(count, size) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!gp_arena_make_room(arena, bytes))
        gp_out_of_memory();
    struct gp_arena_block *block = arena->newest;
    block->used += bytes;
    return block->bytes + block->used - bytes;
}

char *gp_arena_slice(gp_arena *arena, const char *text, size_t length)
{
    char *copy = gp_arena_alloc(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *gp_arena_copy(gp_arena *arena, const char *text)
{
    return gp_arena_slice(arena, text, strlen(text));
}

char *gp_arena_format(gp_arena *arena, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    size_t size = (size_t)GP_MAX(length, 0) + 1;
    char *text = gp_arena_alloc(arena, size, 1);
    va_start(args, format);
    vsnprintf(text, size, format, args);
    va_end(args);
    return text;
}

void gp_arena_free(gp_arena *arena)
{
    while (arena->newest) {
        struct gp_arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
