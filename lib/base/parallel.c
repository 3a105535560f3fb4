#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"

enum { STACK_BYTES = 8 << 20 };

typedef struct {
    void (*task)(void *context, int i);
    void *context;
    int count;
    atomic_int next;
} task_queue;

static void *drain(void *argument)
{
    task_queue *queue = argument;
    for (int i; (i = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->task(queue->context, i);
    return NULL;
}

void gp_parallel_for(int threads, int count, void (*task)(void *context, int i), void *context)
{
    task_queue queue = {task, context, count, 0};
    int wanted = GP_MIN(threads, count) - 1, started = 0;
    if (wanted <= 0) {
        drain(&queue);
        return;
    }
    pthread_t *helpers = GP_NEW(pthread_t, wanted);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    /* A thread that cannot start leaves its share to the others. */
    while (started < wanted && pthread_create(&helpers[started], &attributes, drain, &queue) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    drain(&queue);
    for (int i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    free(helpers);
}
