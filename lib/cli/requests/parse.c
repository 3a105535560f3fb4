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
        {"id-column", "COLUMN",
         "which column has the leaves' names, by heading or number (the best match)",
         .text = &o->id_column},
        {"match", "exact|loose",
         "whether to match names that other programs have altered (loose, with a warning)",
         .take = take_match, .context = &o->match},
        {"join", "COLUMN=COLUMN",
         "join a table to an earlier one by these two columns (the best match)", .texts = o->joins,
         .count = &o->join_count, .most = GP_MAX_TABLES, .if_too_many = "give one for each table"},
        {"cut-at-sites", NULL, "make a leaf of each inner node that has a site",
         .flag = &o->cuts_at_sites},
        {"lat-column", "COLUMN", "which column or annotation has the latitude, or y",
         .text = &o->lat_column},
        {"lon-column", "COLUMN", "which column or annotation has the longitude, or x",
         .text = &o->lon_column},
        {"places", "FILE", "look named places up in this list", .text = &request->places},
        {"place-column", "COLUMN", "which column or annotation names the places (the most precise)",
         .text = &o->place_column},
        {"place-field", "N",
         "which field of the leaves' labels names their places (the best match)",
         .text = &o->place_field},
        {"count-column", "COLUMN", "which column says how many samples a row stands for",
         .text = &o->count_column},
        {"fill-places", NULL, "give a row without coordinates the place that it names",
         .flag = &o->fills_places},
        {"sheet", "NAME|N", "which sheet of a workbook to read; repeat it for each workbook",
         .texts = o->sheets, .count = &o->sheet_count, .most = GP_MAX_TABLES,
         .if_too_many = "give one for each workbook"},
        {"planar", NULL, "read the coordinates as x and y in a plane, and not as degrees",
         .flag = &o->planar},
        {"west-positive", NULL, "read positive longitudes as west", .flag = &o->west_positive},
        {"swap", NULL, "exchange latitude and longitude", .flag = &o->swap},
        {"encoding", "NAME", "the encoding of files that are not in Unicode (Windows-1252)",
         .text = &o->encoding},
        {"name", "TEXT", "the study's name in tables of results (the tree's own)",
         .text = &o->name},
        {"explain", NULL, "say on standard error how the files were read",
         .flag = &request->explains},
        {"report", "FILE", "write a table of each leaf's row, site and doubts",
         .text = &request->report, .is_output = true},
        {"strict", NULL, "stop with an error wherever gp would have to guess",
         .flag = &request->strict},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}
