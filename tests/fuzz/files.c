/* The files that options name: a table of costs, a solver's solution, and a base map. */
#include <stdlib.h>
#include <string.h>

#include "figure/figure.h"
#include "fuzz/harness.h"
#include "geo/frame.h"
#include "solve/cost_table.h"
#include "solve/ilp.h"
#include "stream/stream.h"

static gp_doc framed_trio(void)
{
    static char text[] =
        "gp\t1\nmap\t9\t9\nnode\tr\t-\nleaf\tA\tr\nnode\tn\tr\nleaf\tB\tn\nleaf\tC\tn\n"
        "site\tA\t8\t2\nsite\tB\t1\t7\nsite\tC\t4\t3\nend\n";
    gp_reader reader = {.file = fmemopen(text, strlen(text), "r")};
    gp_diag diag = {0};
    gp_doc doc;
    if (gp_stream_read(&reader, &doc, &diag) != GP_READ_DOCUMENT || !gp_frame_default(&doc, &diag))
        abort();
    gp_reader_free(&reader);
    fclose(reader.file);
    return doc;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *file = tmpfile();
    char path[32];
    fwrite(data, 1, size, file);
    fflush(file);
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    gp_doc doc = framed_trio();
    gp_diag diag = {0};

    gp_cost_table table = {0};
    gp_leaf_costs costs;
    if (gp_cost_table_read(&table, path, &diag))
        gp_cost_table_bind(&table, &doc, &costs, &diag);
    gp_cost_table_free(&table);
    gp_diag_free(&diag);

    gp_solution solution = {0};
    gp_budget budget = {.work_limit = GP_WORK_PER_SECOND / 1000};
    gp_ilp_read(&doc, path, &budget, &solution, &diag);
    free(solution.position);
    gp_diag_free(&diag);

    gp_scene scene = {0};
    gp_draw_figure(&doc, &(gp_figure_options){.basemap = path}, &scene, &diag);
    gp_scene_free(&scene);
    gp_diag_free(&diag);
    gp_doc_free(&doc);
    fclose(file);
    return 0;
}
