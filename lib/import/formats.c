#include "import/formats.h"

#include <string.h>
#include <strings.h>

#include "import/workbook/xlsx.h"

typedef struct {
    const char *name;
    bool is_binary; /* it is sniffed and read as bytes, before any decoding */
    /* One of these two; or neither for the format that is tried when no other fits. */
    const char *mark; /* at the start, after white space, in any case */
    bool (*sniff)(const gp_source *source);
    /* One or both of: */
    bool (*read_trees)(gp_tree_file *file);
    bool (*read_table)(const gp_source *source, const char *sheet, gp_table *table, gp_diag *diag);
} format;

static bool starts_with(const gp_source *source, const char *mark)
{
    gp_scanner in = gp_scan_start(source, NULL);
    gp_scan_space(&in);
    return strncasecmp(in.at, mark, strlen(mark)) == 0;
}

/* A table may start with a heading like "<id>", but has no closing tag. */
static bool is_xml(const gp_source *source)
{
    const char *text = gp_buffer_text(&source->text);
    return starts_with(source, "<?xml") ||
           (starts_with(source, "<") && (strstr(text, "</") || strstr(text, "/>")));
}

static bool is_nexus(const gp_source *source)
{
    gp_scanner in = gp_scan_start(source, GP_SILENT);
    return gp_scan_gap(&in) &&
           (strncasecmp(in.at, "#nexus", 6) == 0 || strncasecmp(in.at, "begin ", 6) == 0);
}

static bool refuse_stream(gp_tree_file *file)
{
    return gp_fail(file->diag, (gp_where){file->source->name, 1},
                   "this is a gp stream already; pipe it to gp-solve");
}

static bool read_json_trees(gp_tree_file *file)
{
    gp_json json;
    bool ok = gp_json_open(&json, file->source, file->diag) &&
              gp_check_foreign_json(&json, file->source, file->diag);
    if (ok && (gp_json_seek(&json, "map_width") || gp_json_seek(&json, "sites")))
        ok = gp_read_paper(&json, file);
    else if (ok && gp_json_seek(&json, "tree"))
        ok = gp_read_auspice(&json, file);
    else if (ok)
        ok = gp_fail(file->diag, (gp_where){file->source->name, 1},
                     "the JSON has no \"tree\"; give an Auspice v2 file, or the tree first and "
                     "GeoJSON second");
    gp_json_close(&json);
    return ok;
}

static bool read_geojson(const gp_source *source, const char *sheet, gp_table *table, gp_diag *diag)
{
    (void)sheet;
    gp_json json;
    bool ok = gp_json_open(&json, source, diag) && gp_check_foreign_json(&json, source, diag) &&
              gp_read_geojson(&json, table);
    gp_json_close(&json);
    return ok;
}

static bool read_delimited(const gp_source *source, const char *sheet, gp_table *table,
                           gp_diag *diag)
{
    (void)sheet;
    return gp_read_delimited(source, table, diag);
}

/* The first that fits is taken. */
static const format formats[] = {
    {"Excel workbook", .is_binary = true, .sniff = gp_is_xlsx, .read_table = gp_read_xlsx},
    {"JSON", .mark = "{", .read_trees = read_json_trees, .read_table = read_geojson},
    {"PhyloXML", .sniff = is_xml, .read_trees = gp_read_phyloxml},
    {"a gp stream", .mark = "gp\t1", .read_trees = refuse_stream},
    {"NEXUS", .sniff = is_nexus, .read_trees = gp_read_nexus},
    {"Newick", .mark = "((", .read_trees = gp_read_newick},
    {"Newick", .read_trees = gp_read_newick},
    {"delimited text", .read_table = read_delimited},
};

static const format *find_format(const gp_source *source, bool is_binary, bool wants_trees)
{
    GP_EACH (f, formats, GP_LENGTH(formats)) {
        bool serves = wants_trees ? f->read_trees != NULL : f->read_table != NULL;
        if (f->is_binary != is_binary)
            continue;
        if (f->mark ? starts_with(source, f->mark) : f->sniff ? f->sniff(source) : serves)
            return f;
    }
    return NULL;
}

/* Decodes the source unless its format is binary. NULL on failure. */
static const format *recognise(gp_source *source, const char *encoding, bool wants_trees,
                               gp_diag *diag)
{
    gp_buffer_add(&source->text, "", 0);
    const format *found = find_format(source, true, wants_trees);
    if (!found && gp_check_foreign_bytes(source, diag) &&
        gp_source_decode(source, encoding, diag) && gp_check_foreign_text(source, diag))
        found = find_format(source, false, wants_trees);
    if (found)
        gp_explain(diag, source->name, "format: %s", found->name);
    return found;
}

bool gp_read_trees(gp_source *source, gp_tree_file *file)
{
    const format *found = recognise(source, file->options->encoding, true, file->diag);
    file->source = source;
    if (found && found->read_trees)
        found->read_trees(file);
    else if (found)
        return gp_fail(file->diag, (gp_where){source->name, 0},
                       "this is a table; give the tree first and its tables after it");
    return file->diag->status == GP_OK;
}

bool gp_read_table(gp_source *source, const gp_import_options *options, const char *sheet,
                   gp_table *table, gp_diag *diag)
{
    const format *found = recognise(source, options->encoding, false, diag);
    if (found && !found->read_table)
        return gp_fail(diag, (gp_where){source->name, 1},
                       "this is not a table or GeoJSON; give the tree first and its sites second");
    bool ok = found && found->read_table(source, sheet, table, diag);
    if (ok && options->planar)
        gp_warn_of_utm_zones(table, diag);
    return ok;
}
