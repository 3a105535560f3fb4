#include <inttypes.h>
#include <string.h>

#include "base/words.h"
#include "cli/output.h"
#include "cli/record.h"
#include "cli/requests.h"
#include "export/cell.h"
#include "figure/scene/scene.h"
#include "figure/style/table.h"
#include "geo/insets.h"
#include "geo/zones.h"
#include "import/lists.h"
#include "model/geometry.h"

enum { STYLE_FILE, CAPTION_FILE, FILES };

typedef struct {
    gp_svg_request request;
    gp_option_record record;
    gp_output files[FILES];
} drawing;

static bool load_style(const char *path, gp_style_table *table, gp_diag *diag)
{
    gp_table rows = {0};
    bool ok = gp_load_list(path, &rows, diag) && gp_style_table_read(&rows, table, diag);
    gp_table_free(&rows);
    return ok;
}

/* With commas if the file's name ends in .csv, and otherwise with tabs. */
static void write_style(const gp_style_table *table, gp_output *file, gp_diag *diag)
{
    const char *suffix = strrchr(file->path, '.');
    char separator = suffix && gp_word_in(suffix, ".csv") ? ',' : '\t';
    FILE *out = gp_output_begin(file);
    gp_write_sheet_row((const char *[]){"key", "value", "colour", "shape", "label"},
                       GP_STYLE_COLUMNS, separator, out);
    GP_EACH (row, table->rows, table->count)
        gp_write_sheet_row(
            (const char *[]){row->key, row->value, row->color, row->shape, row->label},
            GP_STYLE_COLUMNS, separator, out);
    if (table->count == 0)
        gp_warn(diag, (gp_where){file->path, 0},
                "the figure shows no key, so the style table has no rows; add --color-by KEY");
}

static bool find_zones(gp_doc *doc, gp_diag *diag)
{
    if (gp_zone_key(doc))
        return true;
    gp_warn(diag, doc->where,
            "the stream has no zones, so they are made here, and the order of the leaves may not "
            "suit them; run gp-merge --zones %d before the solver",
            GP_USUAL_ZONES);
    return gp_merge(doc, &(gp_merge_options){.share = GP_SHARE_AS_READ, .zones = GP_USUAL_ZONES},
                    diag);
}

/* An inset moves sites, so what a solver has found no longer holds. */
static bool frame_insets(gp_doc *doc, const gp_svg_request *request, gp_diag *diag)
{
    gp_frame_settings settings;
    bool was_solved = doc->result_count > 0;
    if (!gp_frame_settings_of(doc, &settings, diag))
        return false;
    if (gp_insets_are_same(&settings.insets, &request->insets.boxes))
        return true;
    settings.insets = request->insets.boxes;
    if (!gp_frame_apply(doc, &settings, diag))
        return false;
    const char *count = request->figure.labeling == GP_LABELING_EXTERNAL && !doc->summarised
                            ? gp_arena_format(&doc->arena, ", and now has %" PRId64 " crossings",
                                              gp_count_crossings(doc, NULL))
                            : "";
    if (was_solved)
        gp_warn(diag, doc->where,
                "the order of the leaves was chosen without this inset%s; give --inset to gp-frame "
                "before the solver, as gp-draw does",
                count);
    return true;
}

static bool draw_document(gp_doc *doc, void *context, gp_diag *diag)
{
    drawing *d = context;
    gp_figure_options *options = &d->request.figure;
    diag->explains = d->request.explains;
    if (d->request.insets.is_given && !frame_insets(doc, &d->request, diag))
        return false;
    gp_scene scene = {.record = gp_record_text(&d->record, doc)};
    gp_style_table styles = {0};
    options->described_style = d->files[STYLE_FILE].path ? &styles : NULL;
    if (gp_page_is_set(options->page) && gp_frame_is_stretched(doc))
        gp_warn(diag, doc->where,
                "a few far sites stretch the map; run gp-frame --fit region before the solver to "
                "show them at its edge");
    bool ok = gp_find_for_figure(doc, options, diag) &&
              (options->labeling != GP_LABELING_RIBBONS || find_zones(doc, diag)) &&
              gp_date_for_figure(doc, options, diag) && gp_draw_figure(doc, options, &scene, diag);
    if (ok && options->html)
        gp_write_html(&scene, stdout);
    else if (ok)
        gp_write_svg(&scene, stdout);
    if (ok && options->described_style)
        write_style(&styles, &d->files[STYLE_FILE], diag);
    if (ok && options->wants_caption)
        fputs(scene.caption, gp_output_begin(&d->files[CAPTION_FILE]));
    options->described_style = NULL;
    gp_style_table_free(&styles);
    gp_scene_free(&scene);
    return ok;
}

static int run(drawing *d, const char *input)
{
    gp_diag diag = {0};
    gp_svg_request *r = &d->request;
    gp_style_table styles = {0};
    d->files[STYLE_FILE] = (gp_output){"write-style", .path = r->write_style};
    d->files[CAPTION_FILE] = (gp_output){"caption", .path = r->caption};
    r->figure.wants_caption = r->caption != NULL;
    bool ok = (!r->style || load_style(r->style, &styles, &diag)) &&
              gp_outputs_check(d->files, FILES, &diag);
    r->figure.style_table = r->style ? &styles : NULL;
    if (ok)
        gp_filter_each(
            &(gp_filter){input, &r->leader, draw_document, d, .prints = true, .single = true},
            &diag);
    gp_outputs_finish(d->files, FILES, &diag);
    r->figure.style_table = NULL;
    gp_style_table_free(&styles);
    return gp_cli_finish(&diag);
}

int main(int argc, char **argv)
{
    gp_option_table table = {0};
    drawing d = {.record.table = &table};
    gp_svg_options(&d.request, &table);
    const gp_program program = {
        .name = "gp-svg",
        .summary = "Draws one document: the tree beside the map.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg --color-by host > figure.svg",
        .options = table.rows,
        .seen = gp_record_option,
        .context = &d.record};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    const char *fault = gp_figure_options_fault(&d.request.figure);
    int status = fault ? gp_cli_refuse(fault) : run(&d, input);
    gp_record_free(&d.record);
    return status;
}
