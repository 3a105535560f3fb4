#include "cli/requests.h"

#include <limits.h>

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

void gp_parse_options(gp_parse_request *request, gp_option_table *table)
{
    *request = (gp_parse_request){.import = GP_IMPORT_DEFAULTS};
    gp_import_options *o = &request->import;
    const gp_option rows[] = {
        gp_option_leader(&request->leader),
        {"tree", "N|all", "which of the file's trees to take (the first)", .take = take_tree,
         .context = &o->tree},
        {"support-field", "N", "which part of labels such as 100/45.2/38 is the support",
         .integer = &o->support_field, .least = 1, .most = 99},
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
        {"places", "FILE", "look named places up in this list", .text = &request->places},
        {"place-column", "COLUMN", "column or annotation of the places (the finest)",
         .text = &o->place_column},
        {"place-field", "N",
         "which field of the leaves' labels names their places (the best match)",
         .text = &o->place_field},
        {"count-column", "COLUMN", "says how many samples a row stands for (1)",
         .text = &o->count_column},
        {"fill-places", NULL, "give a row without coordinates the place that it names",
         .flag = &o->fills_places},
        {"sheet", "NAME|N", "which sheet to read; repeat it for each workbook", .take = take_sheet,
         .context = o},
        {"planar", NULL, "coordinates are x and y in a plane, not degrees", .flag = &o->planar},
        {"west-positive", NULL, "longitudes count westwards", .flag = &o->west_positive},
        {"swap", NULL, "exchange latitude and longitude", .flag = &o->swap},
        {"encoding", "NAME", "encoding of files that are not Unicode (Windows-1252)",
         .text = &o->encoding},
        {"name", "TEXT", "name of the document (the tree's own)", .text = &o->name},
        {"explain", NULL, "say on standard error how the files were read",
         .flag = &request->explains},
        {"report", "FILE", "write a table of each leaf's row, site and doubts",
         .text = &request->report, .is_output = true},
        {"strict", NULL, "refuse what would be a guess", .flag = &request->strict},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}
