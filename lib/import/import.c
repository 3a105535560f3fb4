#include "import/import.h"

#include <string.h>

#include "base/words.h"
#include "edit/clade.h"
#include "geo/frame.h"
#include "import/formats.h"
#include "import/places/by_name.h"
#include "import/sites/locate.h"
#include "model/geometry.h"

typedef struct {
    const gp_importer *importer;
    gp_tree_file file;
    gp_site_files files;
    int trees;        /* read so far */
    gp_doc chosen;    /* kept until the rest of the file has proved sound */
    gp_buffer warned; /* the messages about the last tree */
} importing;

static void note_bracketed_names(importing *job)
{
    gp_table *table = &job->files.table;
    gp_buffer folded = {0};
    for (const gp_row *row = table->rows; row < table->rows + table->row_count; row++)
        for (int c = 0; c < row->count; c++)
            if (strchr(gp_cell(row, c), '[')) {
                gp_fold(row->cells[c], &folded);
                *gp_names_enter(&job->file.bracketed, gp_arena_copy(&table->arena, folded.data)) =
                    1;
            }
    gp_buffer_free(&folded);
}

static bool fail_without_sites(const importing *job, const gp_doc *doc, gp_diag *diag)
{
    const gp_table *table = &job->files.table, *places = &job->files.places.table;
    if (places->row_count > 0)
        return gp_fail_without_places(&job->files.places,
                                      table->row_count > 0 ? table->where : doc->where, diag);
    if (table->row_count > 0)
        return gp_fail(diag, table->where,
                       "no leaf has coordinates in this table; name their columns with "
                       "--lat-column and --lon-column, with --planar if they are not degrees, or "
                       "look places up with --places");
    return gp_fail(
        diag, doc->where,
        "no leaf has a site; give a table of sites after the tree, or --places for named "
        "places, or --unlocated keep to go on without");
}

static bool handle_unlocated(const importing *job, gp_doc *doc, gp_diag *diag)
{
    int policy = job->importer->options.unlocated;
    if (policy == GP_UNLOCATED_KEEP)
        return true;
    if (doc->site_count == 0)
        return fail_without_sites(job, doc, diag);
    gp_listing names = {0};
    gp_where first = doc->where;
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->site_count > 0)
            continue;
        if (names.count == 0)
            first = gp_doc_where(doc, leaf->line);
        gp_listing_add(&names, leaf->id);
        leaf->removed = policy == GP_UNLOCATED_DROP;
    }
    if (names.count > 0 && policy != GP_UNLOCATED_DROP)
        gp_diag_add(diag, policy == GP_UNLOCATED_ERROR ? GP_BAD_INPUT : GP_OK, first,
                    "%d of %d leaves %s no site: %s; add coordinates, or use --unlocated keep or "
                    "drop",
                    names.count, doc->leaf_count, names.count == 1 ? "has" : "have",
                    gp_buffer_text(&names.text));
    gp_buffer_free(&names.text);
    if (names.count > 0 && policy == GP_UNLOCATED_DROP)
        return gp_clade_prune(doc, diag);
    return diag->status == GP_OK;
}

static bool finish(importing *job, gp_doc *doc, gp_diag *diag)
{
    const gp_import_options *options = &job->importer->options;
    if (options->name)
        gp_keys_set(&doc->keys, &doc->arena, "name", options->name);
    else if (options->tree == GP_ALL_TREES && !gp_keys_get(&doc->keys, "name"))
        gp_keys_set(&doc->keys, &doc->arena, "name",
                    gp_arena_format(&doc->arena, "tree%d", job->trees));
    gp_name_nodes(doc);
    return gp_locate_leaves(doc, &job->file, &job->files, diag) && gp_doc_index(doc, diag) &&
           handle_unlocated(job, doc, diag) &&
           (doc->map.width == 0 || gp_geometry_check(doc, diag)) &&
           (doc->map.width > 0 ? gp_frame_refit(doc, diag) : gp_frame_default(doc, diag));
}

/* The messages without their places, by which to tell whether two trees have the same. */
static void strip_lines(const gp_buffer *messages, gp_buffer *stripped)
{
    for (const char *at = gp_buffer_text(messages); (at = strstr(at, "warning: "));) {
        size_t length = strcspn(at, "\n");
        gp_buffer_add(stripped, at, length);
        at += length;
    }
}

/* The trees of a posterior sample would all get the same warnings; they are given once. */
static bool deliver(importing *job, gp_doc *doc)
{
    gp_diag *diag = job->file.diag, own = {.strict = diag->strict, .explains = diag->explains};
    gp_buffer warned = {0};
    bool ok = finish(job, doc, &own);
    strip_lines(&own.messages, &warned);
    if (!ok || !gp_text_is(gp_buffer_text(&warned), gp_buffer_text(&job->warned)))
        gp_buffer_add_text(&diag->messages, gp_buffer_text(&own.messages));
    diag->status = own.status;
    gp_diag_free(&own);
    gp_buffer_free(&job->warned);
    job->warned = warned;
    return ok && job->importer->sink(doc, job->importer->context, diag);
}

static bool take_tree(gp_tree_file *file, gp_doc *doc)
{
    importing *job = file->context;
    int wanted = file->options->tree;
    job->trees++;
    if (wanted == GP_ALL_TREES)
        return deliver(job, doc);
    if (job->trees == GP_MAX(wanted, 1)) {
        job->chosen = *doc;
        *doc = (gp_doc){0};
    }
    return job->trees != wanted;
}

static bool deliver_chosen(importing *job, gp_diag *diag)
{
    int wanted = job->importer->options.tree;
    gp_where where = {job->file.source->name, 0};
    if (job->trees == 0)
        return gp_fail(diag, where,
                       "the file holds no tree; give a Newick, NEXUS, PhyloXML or "
                       "Auspice file with one");
    if (job->trees < wanted)
        return gp_fail(diag, where, "there is no tree %d; give --tree a number up to %d", wanted,
                       job->trees);
    if (wanted == GP_FIRST_TREE && job->trees > 1)
        gp_warn(diag, where, "the first of %d trees is taken; choose with --tree N or --tree all",
                job->trees);
    return wanted == GP_ALL_TREES || deliver(job, &job->chosen);
}

static bool read_site_files(importing *job, gp_source *sources, gp_diag *diag)
{
    const gp_import_options *options = &job->importer->options;
    gp_source *sites = &sources[GP_SITE_FILE], *places = &sources[GP_PLACE_FILE];
    if (sites->name && !gp_read_table(sites, options, &job->files.table, diag))
        return false;
    note_bracketed_names(job);
    return !places->name || (gp_read_table(places, options, &job->files.places.table, diag) &&
                             gp_places_index(&job->files.places, options, diag));
}

bool gp_import_sources(const gp_importer *importer, gp_source sources[GP_IMPORT_FILES],
                       gp_diag *diag)
{
    importing job = {.importer = importer};
    job.file = (gp_tree_file){.source = &sources[GP_TREE_FILE],
                              .options = &importer->options,
                              .diag = diag,
                              .take = take_tree,
                              .context = &job};
    bool ok = read_site_files(&job, sources, diag);
    gp_source_free(&sources[GP_SITE_FILE]);
    gp_source_free(&sources[GP_PLACE_FILE]);
    ok = ok && gp_read_trees(&sources[GP_TREE_FILE], &job.file);
    gp_source_free(&sources[GP_TREE_FILE]);
    ok = ok && deliver_chosen(&job, diag);

    gp_doc_free(&job.chosen);
    gp_buffer_free(&job.warned);
    gp_names_free(&job.file.bracketed);
    gp_table_free(&job.file.matrix);
    gp_places_free(&job.file.places);
    gp_table_free(&job.files.table);
    gp_places_free(&job.files.places);
    return ok;
}

bool gp_import_paths(const gp_importer *importer, const char *const paths[GP_IMPORT_FILES],
                     gp_diag *diag)
{
    gp_source sources[GP_IMPORT_FILES] = {0};
    int piped = 0;
    for (int i = 0; i < GP_IMPORT_FILES; i++)
        piped += gp_text_is(paths[i], "-");
    bool ok =
        piped <= 1 ||
        gp_fail_usage(diag, GP_NOWHERE, "only one file can be '-'; use <(command) for the others");
    for (int i = 0; ok && i < GP_IMPORT_FILES; i++)
        ok = !paths[i] || gp_source_load(&sources[i], paths[i], diag);
    ok = ok && gp_import_sources(importer, sources, diag);
    for (int i = 0; i < GP_IMPORT_FILES; i++)
        gp_source_free(&sources[i]);
    return ok;
}
