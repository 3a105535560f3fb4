/* The table of --report: how each leaf came by its site. */
#include <stdlib.h>
#include <string.h>

#include "import/checks/checks.h"
#include "import/sites/private.h"

enum { LEAF, ROW, NAME, LAT, LON, FROM, PLACE, DOUBT, TREE, COLUMNS };

typedef struct {
    gp_table *table;
    int *row_of; /* for each node */
} reporter;

/* A leaf with several rows or sites has them side by side. */
static void append(reporter *w, int node, int column, const char *text, bool may_repeat)
{
    const char **cell = &w->table->rows[w->row_of[node]].cells[column];
    if (!text || (!may_repeat && *cell && strstr(*cell, text)))
        return;
    *cell = *cell ? gp_arena_format(&w->table->arena, "%s; %s", *cell, text)
                  : gp_arena_copy(&w->table->arena, text);
}

static void add_rows_of(reporter *w, const gp_placement *p, const gp_links *links)
{
    gp_buffer text = {0};
    for (int i = 0; i < links->link_count; i++) {
        const gp_row *row = gp_path_row(links, p->path, i);
        if (row)
            gp_buffer_format(&text, "%s%s:%ld", text.length > 0 ? ", " : "",
                             links->links[i].table->where.file, row->line);
        if (row && links->links[i].parent < 0)
            append(w, p->node, NAME, gp_cell(row, links->links[i].key), false);
    }
    append(w, p->node, ROW, text.data, true);
    gp_buffer_free(&text);
}

static void add_placement(reporter *w, const gp_placement *p, const gp_links *links)
{
    if (links)
        add_rows_of(w, p, links);
    append(w, p->node, LAT, p->spot.text[GP_Y], true);
    append(w, p->node, LON, p->spot.text[GP_X], true);
    if (gp_has_spot(p)) {
        append(w, p->node, FROM, p->from->columns, false);
        append(w, p->node, PLACE, p->from->place_entry ? p->from->place_entry : p->from->place_name,
               false);
    }
    for (const gp_doubt *doubt = p->doubts; doubt; doubt = doubt->next)
        append(w, p->node, DOUBT,
               gp_arena_format(&w->table->arena, "%s %s", gp_doubt_cause(doubt), doubt->subject),
               false);
}

static void add_own_site(reporter *w, const gp_site *site)
{
    append(w, site->node, LAT, gp_keys_get(&site->keys, GP_KEY_LAT), true);
    append(w, site->node, LON, gp_keys_get(&site->keys, GP_KEY_LON), true);
    append(w, site->node, FROM, "the tree file", false);
}

void gp_report_reading(gp_reading *r, gp_table *report)
{
    const gp_doc *doc = r->doc;
    bool planar = r->options->planar;
    const char *names[] = {
        "leaf",  "row",   "name", planar ? "y" : "lat", planar ? "x" : "lon", "from",
        "place", "doubt", "tree"};
    while (report->column_count < COLUMNS)
        gp_table_add_column(report, names[report->column_count]);
    reporter w = {report, GP_NEW(int, doc->node_count)};
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf) {
            w.row_of[v] = report->row_count;
            gp_table_add_row(report, COLUMNS, 0);
            append(&w, v, LEAF, doc->nodes[v].id, true);
            append(&w, v, TREE, gp_doc_name(doc), true);
        }
    for (int s = 0; r->keeps_own_sites && s < doc->leader_site_count; s++)
        add_own_site(&w, &doc->sites[s]);
    GP_EACH_JOIN (r, join)
        GP_EACH_PLACEMENT (join, p)
            add_placement(&w, p,
                          join == &r->rows     ? &r->files->links
                          : join == &r->matrix ? &r->files->matrix_links
                                               : NULL);
    for (int v = 0; v < doc->node_count; v++) {
        const char **cells = doc->nodes[v].is_leaf ? report->rows[w.row_of[v]].cells : NULL;
        if (cells && !cells[FROM] && !cells[DOUBT])
            cells[DOUBT] = r->rows.count > 0 && !cells[ROW] ? "no row" : "no site";
    }
    free(w.row_of);
}
