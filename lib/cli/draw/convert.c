/* From the SVG to the other formats, by other people's programs. */
#include "cli/draw/plan.h"

#include <math.h>
#include <zlib.h>

#include "base/home.h"

enum { USUAL_DPI = 300, PNG_HEADER_BYTES = 33, CAIRO_MOST_PIXELS = 32767 };

static const double MM_PER_INCH = 25.4;

static bool is_raster(gp_draw_format format)
{
    return format == GP_FORMAT_PNG || format == GP_FORMAT_TIFF;
}

static bool needs_converter(gp_draw_format format)
{
    return format != GP_FORMAT_SVG && format != GP_FORMAT_HTML;
}

static int dpi_of(const gp_draw_request *request)
{
    return request->dpi > 0 ? request->dpi : USUAL_DPI;
}

static bool require(const char *program, const char *use, const char *package, gp_diag *diag)
{
    gp_buffer path = {0};
    bool is_found = gp_find_on_path(program, &path);
    gp_buffer_free(&path);
    return is_found || gp_fail(diag, GP_NOWHERE,
                               "%s, which makes %s, is not on the PATH; install the package %s, or "
                               "write an .svg file",
                               program, use, package);
}

bool gp_check_converters(const gp_draw_request *request, gp_diag *diag)
{
    gp_page page = request->svg.figure.page;
    int most_dpi = (int)(CAIRO_MOST_PIXELS * MM_PER_INCH / fmax(page.width, page.height));
    if (request->dpi > 0 && !is_raster(request->format))
        gp_warn(diag, GP_NOWHERE, "--dpi has no effect on this format; it is for .png and .tif");
    if (is_raster(request->format) && request->dpi > most_dpi)
        return gp_fail_usage(diag, GP_NOWHERE,
                             "the image would have too many pixels; give --dpi %d or less",
                             most_dpi);
    if (request->dry_run || !needs_converter(request->format))
        return true;
    return require("rsvg-convert", "PDF, EPS, PNG and TIFF",
                   "librsvg2-bin (librsvg in Homebrew and conda)", diag) &&
           (request->format != GP_FORMAT_TIFF || (require("pngtopnm", "TIFF", "netpbm", diag) &&
                                                  require("pnmtotiff", "TIFF", "netpbm", diag)));
}

static bool convert(gp_draw_plan *plan, gp_command command)
{
    command.is_foreign = true;
    if (!plan->request->dry_run)
        return gp_draw_run(plan, &command);
    gp_pipeline_note(&plan->pipeline, &command);
    return true;
}

/* A PDF holds the time of its making, unless it is told one. */
static gp_command renderer(const gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    gp_command command = {0};
    gp_words_add(&command.words, "rsvg-convert", NULL);
    if (is_raster(request->format)) {
        gp_words_add(
            &command.words, "--format=png", gp_number_option(plan, "dpi-x", dpi_of(request)),
            gp_number_option(plan, "dpi-y", dpi_of(request)), "--background-color=white", NULL);
    } else {
        command.variable = "SOURCE_DATE_EPOCH=0";
        gp_words_add(&command.words,
                     request->format == GP_FORMAT_PDF ? "--format=pdf" : "--format=eps", NULL);
    }
    if (request->svg.figure.basemap)
        gp_words_add(&command.words, "--unlimited", NULL);
    return command;
}

static gp_command shell_command(const char *script)
{
    gp_command command = {0};
    gp_words_add(&command.words, "/bin/sh", "-c", script, NULL);
    return command;
}

static void put_big_endian(uint32_t value, unsigned char *bytes)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
}

/* rsvg-convert states no resolution, so a pHYs chunk is put in after the header. The shell does
 * that, so that the pipeline of --dry-run gives the same bytes. */
static gp_command resolution_stamp(const gp_draw_plan *plan)
{
    enum { TYPE = 4, ACROSS = 8, DOWN = 12, IN_METRES = 16, CRC = 17, SIZE = 21 };
    unsigned char chunk[SIZE] = {0, 0, 0, CRC - ACROSS, 'p', 'H', 'Y', 's', [IN_METRES] = 1};
    uint32_t per_metre = (uint32_t)lround(dpi_of(plan->request) * 1000 / MM_PER_INCH);
    put_big_endian(per_metre, chunk + ACROSS);
    put_big_endian(per_metre, chunk + DOWN);
    put_big_endian((uint32_t)crc32(0, chunk + TYPE, CRC - TYPE), chunk + CRC);
    gp_buffer octal = {0};
    for (int i = 0; i < SIZE; i++)
        gp_buffer_format(&octal, "\\%o", chunk[i]);
    const char *script = gp_arena_format(
        &plan->request->arena,
        "command -p dd bs=1 count=%d 2>/dev/null && printf \"%s\" && command -p cat",
        PNG_HEADER_BYTES, octal.data);
    gp_buffer_free(&octal);
    return shell_command(script);
}

static bool convert_to_tiff(gp_draw_plan *plan)
{
    gp_command unpack = {0}, pack = {0};
    gp_words_add(&unpack.words, "pngtopnm", NULL);
    if (!convert(plan, unpack))
        return false;
    gp_words_add(&pack.words, "pnmtotiff", "--quiet", "--lzw", "--truecolor", "--color",
                 gp_number_option(plan, "xresolution", dpi_of(plan->request)),
                 gp_number_option(plan, "yresolution", dpi_of(plan->request)), NULL);
    return convert(plan, pack);
}

bool gp_draw_convert(gp_draw_plan *plan)
{
    gp_draw_format format = plan->request->format;
    if (!needs_converter(format))
        return true;
    gp_warn_of_missing_glyphs(&plan->pipeline, plan->diag);
    if (!convert(plan, renderer(plan)))
        return false;
    if (format == GP_FORMAT_EPS)
        return convert(plan, shell_command("command -p sed /^%%CreationDate:/d"));
    if (format == GP_FORMAT_PNG)
        return convert(plan, resolution_stamp(plan));
    return format != GP_FORMAT_TIFF || convert_to_tiff(plan);
}
