/* The stream reader, and what reads its keys: framing, the figure and the exports. */
#include <stdlib.h>

#include "analysis/dating.h"
#include "cli/requests.h"
#include "export/newick.h"
#include "export/phyloxml.h"
#include "figure/figure.h"
#include "fuzz/harness.h"
#include "geo/frame.h"
#include "stream/stream.h"

static void use_document(gp_doc *doc, FILE *sink, gp_diag *diag)
{
    gp_phyloxml_writer xml = {.out = sink};
    free(checked_stream(doc));
    gp_write_newick(doc, GP_NEWICK_ANNOTATED, NULL, sink, diag);
    gp_phyloxml_close(&xml, gp_phyloxml_add(&xml, doc, diag));
    gp_figure_options options = {.page = {doc->leaf_count % 2 ? 120 : 0, 150},
                                 .labeling = doc->leader_site_count % 3,
                                 .color_by = doc->node_count % 2 ? "k" : NULL,
                                 .basemap = "none",
                                 .graticule = true,
                                 .support = true,
                                 .time_axis = gp_tree_is_dated(doc),
                                 .dating.wants_intervals = gp_keys_get(&doc->keys, "bars"),
                                 .strips = gp_keys_get(&doc->keys, "strips"),
                                 .clade_labels = gp_keys_get(&doc->keys, "clades"),
                                 .html = true};
    gp_scene scene = {0};
    bool drawn =
        gp_date_for_figure(doc, &options, diag) && gp_draw_figure(doc, &options, &scene, diag);
    if (drawn)
        gp_write_html(&scene, sink);
    gp_scene_free(&scene);
    if (drawn && gp_frame_refit(doc, diag))
        free(checked_stream(doc));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gp_reader reader = {.file = fmemopen((void *)data, size, "r")};
    if (!reader.file)
        return 0;
    FILE *sink = fopen("/dev/null", "w");
    gp_diag diag = {0};
    for (gp_doc doc;
         diag.status == GP_OK && gp_stream_read(&reader, &doc, &diag) == GP_READ_DOCUMENT;
         gp_doc_free(&doc))
        use_document(&doc, sink, &diag);
    gp_diag_free(&diag);
    gp_reader_free(&reader);
    fclose(reader.file);
    fclose(sink);
    return 0;
}
