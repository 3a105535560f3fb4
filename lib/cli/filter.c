#include "cli/filter.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/parallel.h"
#include "model/order.h"
#include "solve/pins.h"
#include "stream/stream.h"

/* A batch has enough documents to keep the threads busy, but few enough nodes to stay small. */
enum { DOCUMENTS_PER_THREAD = 32, NODES_PER_THREAD = 20000 };

typedef struct {
    gp_doc doc;
    gp_diag diag;
} job;

/* Documents that are worked on side by side, and then written in order. */
typedef struct {
    const gp_filter *filter;
    job *jobs;
    int count, capacity;
} batch;

static int spare_threads = 1;

int gp_filter_spare_threads(void)
{
    return spare_threads;
}

static void run_job(void *context, int index)
{
    const batch *b = context;
    job *j = &b->jobs[index];
    if (b->filter->leader && *b->filter->leader != GP_LEADER_AS_READ)
        gp_doc_set_leader(&j->doc, (gp_leader)*b->filter->leader);
    b->filter->step(&j->doc, b->filter->context, &j->diag);
}

static gp_read_result fill(batch *b, gp_reader *reader, gp_diag *diag)
{
    int64_t room = (int64_t)NODES_PER_THREAD * GP_MAX(b->filter->threads, 1);
    for (b->count = 0; b->count < b->capacity && room > 0; b->count++) {
        job *j = &b->jobs[b->count];
        gp_read_result result = gp_stream_read(reader, &j->doc, diag);
        if (result != GP_READ_DOCUMENT)
            return result;
        room -= j->doc.node_count;
    }
    return GP_READ_DOCUMENT;
}

static gp_read_result expect_end(gp_reader *reader, gp_diag *diag)
{
    gp_doc second;
    gp_read_result result = gp_stream_read(reader, &second, diag);
    if (result != GP_READ_DOCUMENT)
        return result;
    gp_fail(diag, second.where,
            "a second document starts here, and %s takes only one; pick one, as with sed '/^end/q'",
            gp_cli_name());
    gp_doc_free(&second);
    return GP_READ_ERROR;
}

/* Prints another diag's messages and takes over its status. */
static bool adopt(gp_diag *diag, gp_diag *other)
{
    if (diag->status == GP_OK) {
        gp_cli_report(other);
        diag->status = other->status;
    }
    gp_diag_free(other);
    return diag->status == GP_OK;
}

/* gp-pin names a conflict of constraints, passes that document on, and ends. Finding out takes the
 * next document off the input, which a filter that has failed no longer needs. */
static bool was_conflict_told(const job *j, gp_reader *reader)
{
    if (j->diag.status != GP_UNMET || j->doc.constraint_count == 0)
        return false;
    gp_doc next = {0};
    if (!isatty(fileno(reader->file)))
        gp_stream_read(reader, &next, GP_SILENT);
    gp_doc_free(&next);
    int *position = gp_order_present(&j->doc);
    bool was_told =
        gp_cli_writer_has_failed(reader->file) && !gp_pins_satisfy(&j->doc, position, GP_SILENT);
    free(position);
    return was_told;
}

static void finish_job(const gp_filter *filter, gp_reader *reader, job *j, gp_diag *diag)
{
    if (diag->status == GP_OK && was_conflict_told(j, reader))
        gp_diag_clear(&j->diag);
    if (adopt(diag, &j->diag)) {
        if (filter->prints)
            gp_cli_flush(diag);
        else
            gp_cli_emit(&j->doc, diag);
    }
    gp_doc_free(&j->doc);
}

static void run_stream(const gp_filter *filter, gp_reader *reader, gp_diag *diag)
{
    int threads = GP_MAX(filter->threads, 1);
    batch b = {.filter = filter, .capacity = threads > 1 ? threads * DOCUMENTS_PER_THREAD : 1};
    b.jobs = GP_NEW(job, b.capacity);
    gp_read_result result = GP_READ_DOCUMENT;
    while (result == GP_READ_DOCUMENT && diag->status == GP_OK) {
        /* A fault in the input is reported after the documents before it are written. */
        gp_diag reading = {0};
        result = fill(&b, reader, &reading);
        if (filter->single && result == GP_READ_DOCUMENT) {
            result = expect_end(reader, &reading);
            adopt(diag, &reading);
        }
        if (result == GP_READ_ERROR && reader->where.line == 0 &&
            gp_cli_writer_has_failed(reader->file))
            gp_diag_clear(&reading);
        spare_threads = GP_MAX(threads / GP_MAX(b.count, 1), 1);
        if (diag->status == GP_OK)
            gp_parallel_for(threads, b.count, run_job, &b);
        for (int i = 0; i < b.count; i++)
            finish_job(filter, reader, &b.jobs[i], diag);
        adopt(diag, &reading);
    }
    if (diag->status == GP_OK && !filter->prints)
        fputs(gp_buffer_text(&reader->comments), stdout);
    free(b.jobs);
}

bool gp_filter_each(const gp_filter *filter, gp_diag *diag)
{
    bool is_stdin = gp_text_is(filter->input, "-");
    gp_reader reader = {.file = is_stdin ? stdin : fopen(filter->input, "r"),
                        .where.file = is_stdin ? "stdin" : filter->input};
    if (!reader.file)
        return gp_fail(diag, reader.where, "cannot open: %s; check the path", strerror(errno));
    gp_cli_report(diag);
    run_stream(filter, &reader, diag);
    gp_reader_free(&reader);
    if (!is_stdin)
        fclose(reader.file);
    return diag->status == GP_OK;
}

int gp_filter_run(const gp_filter *filter)
{
    gp_diag diag = {0};
    gp_filter_each(filter, &diag);
    return gp_cli_finish(&diag);
}
