/* gp-parse: users' files to a stream. */
#include "cli/output.h"
#include "cli/requests.h"

static bool emit(gp_doc *doc, void *context, gp_diag *diag)
{
    const int *leader = context;
    if (*leader != GP_LEADER_AS_READ)
        gp_doc_set_leader(doc, (gp_leader)*leader);
    gp_cli_report(diag);
    return gp_cli_emit(doc, diag);
}

static void write_report(const gp_table *report, FILE *out)
{
    gp_write_row(report->names, report->column_count, out);
    for (int r = 0; r < report->row_count; r++)
        gp_write_row(report->rows[r].cells, report->column_count, out);
}

int main(int argc, char **argv)
{
    gp_parse_request request;
    gp_option_table table = {0};
    gp_parse_options(&request, &table);
    const gp_program program = {
        .name = "gp-parse",
        .operands = "TREE [TABLE...]",
        .most_operands = 1 + GP_MAX_TABLES,
        .summary =
            "Turns a tree and its sites into a stream, projected and framed.\n"
            "TREE is Newick, NEXUS, PhyloXML or Auspice JSON; a TABLE is text, .xlsx or GeoJSON.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg > figure.svg",
        .options = table.rows};
    gp_operands operands = gp_cli_parse(&program, argc, argv);
    const char *paths[GP_IMPORT_FILES] = {
        [GP_TREE_FILE] = gp_cli_input(operands), [GP_PLACE_FILE] = request.places};
    for (int i = 1; i < operands.count; i++)
        paths[GP_SITE_FILE + i - 1] = operands.items[i];

    gp_diag diag = {.strict = request.strict, .explains = request.explains};
    gp_table report = {0};
    gp_importer importer = {request.import, emit, &request.leader, request.report ? &report : NULL};
    gp_output file = {"report", .path = request.report};
    if (gp_outputs_check(&file, 1, &diag) && gp_import_paths(&importer, paths, &diag) &&
        file.path && gp_cli_flush(&diag))
        write_report(&report, gp_output_begin(&file));
    gp_outputs_finish(&file, 1, &diag);
    gp_table_free(&report);
    return gp_cli_finish(&diag);
}
