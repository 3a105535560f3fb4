#include "import/import.h"

#include <math.h>
#include <string.h>

#include "edit/clade.h"
#include "geo/frame.h"
#include "geo/sources.h"
#include "import/formats.h"
#include "import/lists.h"
#include "import/results/results.h"
#include "import/workbook/xlsx.h"
#include "model/geometry.h"

typedef struct {
    const gp_importer *importer;
    gp_tree_file file;
    gp_site_files files;
    int trees;     /* read so far */
    gp_doc chosen; /* kept until the rest of the file has proved sound */
    gp_said said;  /* the messages about the trees so far */
    int workbooks; /* that have taken a --sheet */
} importing;

static void note_bracketed_names(gp_table *table, gp_names *names)
{
    GP_EACH_ROW (table, row)
        for (int c = 0; c < row->count; c++)
            if (strchr(gp_cell(row, c), '['))
                *gp_names_enter(names, gp_folded(&table->arena, row->cells[c], GP_AS_NAME)) = 1;
}

static bool handle_unlocated(const importing *job, gp_doc *doc, gp_diag *diag)
{
    int policy = job->files.options.unlocated;
    if (policy == GP_UNLOCATED_KEEP)
        return true;
    gp_listing names = {0};
    gp_where first = doc->where;
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->leader_site_count > 0)
            continue;
        if (names.count == 0)
            first = gp_doc_where(doc, leaf->line);
        gp_listing_add(&names, leaf->id);
        leaf->removed = policy == GP_UNLOCATED_DROP;
    }
    const char *example = job->files.fill_example;
    if (names.count > 0 && policy != GP_UNLOCATED_DROP)
        gp_diag_add(diag, policy == GP_UNLOCATED_ERROR ? GP_BAD_INPUT : GP_OK, first,
                    "%d of %d leaves %s no site: %s; add coordinates, %s%s%sor use --unlocated "
                    "keep or drop to go on in silence",
                    names.count, doc->leaf_count, names.count == 1 ? "has" : "have",
                    gp_buffer_text(&names.text), example ? "let --fill-places put " : "",
                    example ? example : "", example ? ", " : "");
    gp_buffer_free(&names.text);
    if (names.count > 0 && policy == GP_UNLOCATED_DROP)
        return gp_clade_prune(doc, diag);
    return diag->status == GP_OK;
}

static void explain_sites(const gp_doc *doc, gp_diag *diag)
{
    bool is_planar = gp_first_site_is_planar(doc);
    gp_point least = {INFINITY, INFINITY}, most = {-INFINITY, -INFINITY}, p;
    int located = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        located += doc->nodes[doc->leaves[i]].leader_site_count > 0;
    GP_EACH (site, doc->sites, doc->leader_site_count)
        if (gp_keys_get_real(&site->keys, is_planar ? GP_KEY_PLANAR_X : GP_KEY_LON, &p.x) &&
            gp_keys_get_real(&site->keys, is_planar ? GP_KEY_PLANAR_Y : GP_KEY_LAT, &p.y)) {
            least = (gp_point){fmin(least.x, p.x), fmin(least.y, p.y)};
            most = (gp_point){fmax(most.x, p.x), fmax(most.y, p.y)};
        }
    gp_explain(diag, doc->where.file, "sites: %d, for %d of %d leaves", doc->leader_site_count,
               located, doc->leaf_count);
    if (least.x <= most.x)
        gp_explain(diag, doc->where.file, "extent: %s %.8g to %.8g, %s %.8g to %.8g",
                   is_planar ? "y" : "latitude", least.y, most.y, is_planar ? "x" : "longitude",
                   least.x, most.x);
}

static bool locate(importing *job, gp_doc *doc, gp_diag *diag)
{
    gp_site_files *files = &job->files;
    bool is_ready = gp_annotate_ancestors(doc, files, diag) &&
                    (!files->options.cuts_at_sites || gp_cut_at_sites(doc, files, diag));
    if (!is_ready || !gp_locate_leaves(doc, &job->file, files, diag) || !gp_doc_index(doc, diag))
        return false;
    gp_place_ancestors(doc, &job->file, files, diag);
    if (diag->explains)
        explain_sites(doc, diag);
    return handle_unlocated(job, doc, diag);
}

static bool finish(importing *job, gp_doc *doc, gp_diag *diag)
{
    const gp_import_options *options = &job->files.options;
    if (options->name)
        gp_keys_set(&doc->keys, &doc->arena, "name", options->name);
    else if (options->tree == GP_ALL_TREES && !gp_keys_get(&doc->keys, "name"))
        gp_keys_set(&doc->keys, &doc->arena, "name",
                    gp_arena_format(&doc->arena, "tree%d", job->trees));
    if (!gp_read_support_labels(doc, (int)options->support_field, diag))
        return false;
    gp_name_nodes(doc);
    if (!locate(job, doc, diag))
        return false;
    return doc->map.width > 0 ? gp_geometry_check(doc, diag) && gp_frame_refit(doc, diag)
                              : gp_frame_default(doc, diag);
}

/* The trees of a posterior sample would all get the same warnings; each is given once. */
static bool deliver(importing *job, gp_doc *doc)
{
    gp_diag *diag = job->file.diag, own = gp_diag_like(diag);
    bool ok = finish(job, doc, &own);
    gp_diag_adopt_new(diag, &own, &job->said);
    gp_diag_free(&own);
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
    int wanted = job->files.options.tree;
    gp_where where = {job->file.source->name, 0};
    if (job->trees == 0)
        return gp_fail(diag, where,
                       "the file holds no tree; give a Newick, NEXUS, PhyloXML or "
                       "Auspice file with one");
    if (job->trees < wanted)
        return gp_fail(diag, where, "there is no tree %d; give --tree a number up to %d", wanted,
                       job->trees);
    if (wanted == GP_FIRST_TREE && job->trees > 1 &&
        !gp_guess(diag, where, "the first of %d trees is taken; choose with --tree N or --tree all",
                  job->trees))
        return false;
    return wanted == GP_ALL_TREES || deliver(job, &job->chosen);
}

/* Each workbook takes the next --sheet, and the last serves the rest. */
static bool read_table(importing *job, gp_source *source, gp_table *table, gp_diag *diag)
{
    const gp_import_options *options = &job->files.options;
    job->workbooks += job->workbooks < options->sheet_count && gp_is_xlsx(source);
    return gp_read_table(source, options,
                         job->workbooks > 0 ? options->sheets[job->workbooks - 1] : NULL, table,
                         diag);
}

/* A list of names is no table, unless a matrix of proportions needs it. That is known last. */
static bool read_tables(importing *job, gp_source *sources, gp_diag *diag)
{
    gp_site_files *files = &job->files;
    gp_diag refusal = gp_diag_like(diag);
    bool ok = true;
    for (int i = GP_SITE_FILE; ok && i < GP_IMPORT_FILES && sources[i].name; i++) {
        gp_table *table = &files->tables[files->table_count++];
        gp_diag attempt = gp_diag_like(diag);
        ok = read_table(job, &sources[i], table, &attempt);
        gp_diag_adopt(ok ? diag : &refusal, &attempt);
        gp_diag_free(&attempt);
        if (!ok) {
            gp_table_free(table);
            ok = gp_read_bare_names(&sources[i], table);
        }
        gp_source_free(&sources[i]);
        note_bracketed_names(table, &job->file.bracketed);
    }
    if (!ok || gp_find_ancestry_matrix(files) < 0)
        gp_diag_adopt(diag, &refusal);
    gp_diag_free(&refusal);
    return diag->status == GP_OK && gp_name_ancestry_rows(files, diag);
}

static bool read_site_files(importing *job, gp_source *sources, gp_diag *diag)
{
    gp_site_files *files = &job->files;
    bool ok = read_tables(job, sources, diag);
    gp_source *places = &sources[GP_PLACE_FILE];
    job->files.options.has_place_list = places->name;
    return ok && (!places->name ||
                  (read_table(job, places, &files->place_table, diag) &&
                   gp_places_index(&files->places, &files->place_table, &files->options, diag)));
}

bool gp_import_sources(const gp_importer *importer, gp_source sources[GP_IMPORT_FILES],
                       gp_diag *diag)
{
    importing job = {.importer = importer,
                     .files = {.options = importer->options, .report = importer->report}};
    job.file = (gp_tree_file){.source = &sources[GP_TREE_FILE],
                              .options = &job.files.options,
                              .diag = diag,
                              .take = take_tree,
                              .context = &job};
    bool ok = read_site_files(&job, sources, diag);
    gp_source_free(&sources[GP_PLACE_FILE]);
    ok = ok && gp_read_trees(&sources[GP_TREE_FILE], &job.file);
    gp_source_free(&sources[GP_TREE_FILE]);
    ok = ok && deliver_chosen(&job, diag);

    gp_doc_free(&job.chosen);
    gp_said_free(&job.said);
    gp_names_free(&job.file.bracketed);
    gp_table_free(&job.file.matrix);
    gp_table_free(&job.file.place_table);
    gp_places_free(&job.file.places);
    gp_site_files_free(&job.files);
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
