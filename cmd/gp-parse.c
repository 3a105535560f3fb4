/* gp-parse: users' files to a stream. */
#include <limits.h>

#include "cli/exit.h"
#include "cli/options.h"
#include "import/import.h"

static bool take_tree(void *context, const char *value, gp_diag *diag)
{
    int64_t number = GP_ALL_TREES;
    if (!gp_text_is(value, "all") &&
        (!gp_parse_integer(value, &number) || number < 1 || number > INT_MAX))
        return gp_fail_usage(diag, GP_NOWHERE,
                             "--tree cannot be '%s'; give a number from 1, or all", value);
    *(int *)context = (int)number;
    return true;
}

static bool take_match(void *context, const char *value, gp_diag *diag)
{
    int word = gp_word_index("exact|loose", value);
    *(int *)context = word == 0 ? GP_MATCH_EXACT : GP_MATCH_LOOSE;
    return word >= 0 ||
           gp_fail_usage(diag, GP_NOWHERE, "--match cannot be '%s'; give exact or loose", value);
}

static bool take_join(void *context, const char *value, gp_diag *diag)
{
    gp_import_options *options = context;
    if (options->join_count == GP_MAX_TABLES)
        return gp_fail_usage(diag, GP_NOWHERE,
                             "there are too many --join; give one for each table");
    options->joins[options->join_count++] = value;
    return true;
}

static bool take_sheet(void *context, const char *value, gp_diag *diag)
{
    gp_import_options *options = context;
    if (options->sheet_count == GP_MAX_TABLES)
        return gp_fail_usage(diag, GP_NOWHERE,
                             "there are too many --sheet; give one for each workbook");
    options->sheets[options->sheet_count++] = value;
    return true;
}

static bool emit(gp_doc *doc, void *context, gp_diag *diag)
{
    const int *leader = context;
    if (*leader != GP_LEADER_AS_READ)
        gp_doc_set_leader(doc, (gp_leader)*leader);
    gp_cli_report(diag);
    return gp_cli_emit(doc, diag);
}

int main(int argc, char **argv)
{
    int leader;
    gp_diag diag = {0};
    const char *paths[GP_IMPORT_FILES] = {0};
    gp_importer importer = {GP_IMPORT_DEFAULTS, emit, &leader};
    gp_import_options *o = &importer.options;
    const gp_option options[] = {
        gp_option_leader(&leader),
        {"tree", "N|all", "which of the file's trees to take (the first)", .take = take_tree,
         .context = &o->tree},
        {"unlocated", "keep|drop|error",
         "what to do with leaves that have no site (keep, and warn)", .choice = &o->unlocated},
        {"id-column", "COLUMN", "heading or number of the leaves' names (the best match)",
         .text = &o->id_column},
        {"match", "exact|loose", "whether to match names that tools changed (loose, and warn)",
         .take = take_match, .context = &o->match},
        {"join", "COLUMN=COLUMN", "join a table to an earlier one by these (the best match)",
         .take = take_join, .context = o},
        {"cut-at-sites", NULL, "make a leaf of each inner node that has a site",
         .flag = &o->cuts_at_sites},
        {"lat-column", "COLUMN", "column or annotation of the latitude, or of y",
         .text = &o->lat_column},
        {"lon-column", "COLUMN", "column or annotation of the longitude, or of x",
         .text = &o->lon_column},
        {"places", "FILE", "look named places up in this list", .text = &paths[GP_PLACE_FILE]},
        {"place-column", "COLUMN", "column or annotation of the places (the finest)",
         .text = &o->place_column},
        {"place-field", "N",
         "which field of the leaves' labels names their places (the best match)",
         .text = &o->place_field},
        {"sheet", "NAME|N", "which sheet to read; repeat it for each workbook", .take = take_sheet,
         .context = o},
        {"planar", NULL, "coordinates are x and y in a plane, not degrees", .flag = &o->planar},
        {"west-positive", NULL, "longitudes count westwards", .flag = &o->west_positive},
        {"swap", NULL, "exchange latitude and longitude", .flag = &o->swap},
        {"encoding", "NAME", "encoding of files that are not Unicode (Windows-1252)",
         .text = &o->encoding},
        {"name", "TEXT", "name of the document (the tree's own)", .text = &o->name},
        {"explain", NULL, "say on standard error how the files were read", .flag = &diag.explains},
        {"strict", NULL, "refuse what would be a guess", .flag = &diag.strict},
        {0}};
    const gp_program program = {
        .name = "gp-parse",
        .operands = "TREE [TABLE...]",
        .most_operands = 1 + GP_MAX_TABLES,
        .summary =
            "Turns a tree and its sites into a stream, projected and framed.\n"
            "TREE is Newick, NEXUS, PhyloXML or Auspice JSON; a TABLE is text, .xlsx or GeoJSON.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg > figure.svg",
        .options = options};
    gp_operands operands = gp_cli_parse(&program, argc, argv);
    paths[GP_TREE_FILE] = gp_cli_input(operands);
    for (int i = 1; i < operands.count; i++)
        paths[GP_SITE_FILE + i - 1] = operands.items[i];

    gp_import_paths(&importer, paths, &diag);
    return gp_cli_finish(&diag);
}
