/* From the SVG to the other formats, by other people's programs. */
#include "cli/draw/draw.h"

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

/* The words end with NULL. */
static bool convert(gp_driver *d, const char *variable, const char *const *words)
{
    gp_command command = {.variable = variable, .is_foreign = true};
    for (; *words; words++)
        gp_add_argument(&command.words, "%s", *words);
    if (!d->request->dry_run)
        return gp_pipeline_run(&d->pipeline, &command, d->diag);
    gp_pipeline_note(&d->pipeline, &command);
    return true;
}

static bool convert_in_shell(gp_driver *d, const char *script)
{
    return convert(d, NULL, (const char *[]){"/bin/sh", "-c", script, NULL});
}

static const char *dpi_option(gp_draw_request *request, const char *name)
{
    return gp_arena_format(&request->arena, "--%s=%d", name, dpi_of(request));
}

/* A PDF holds the time of its making, unless it is told one. */
static bool render(gp_driver *d)
{
    gp_draw_request *r = d->request;
    const char *unlimited = r->svg.figure.basemap ? "--unlimited" : NULL;
    if (is_raster(r->format))
        return convert(d, NULL,
                       (const char *[]){"rsvg-convert", "--format=png", dpi_option(r, "dpi-x"),
                                        dpi_option(r, "dpi-y"), "--background-color=white",
                                        unlimited, NULL});
    const char *format = r->format == GP_FORMAT_PDF ? "--format=pdf" : "--format=eps";
    return convert(d, "SOURCE_DATE_EPOCH=0",
                   (const char *[]){"rsvg-convert", format, unlimited, NULL});
}

static void put_big_endian(uint32_t value, unsigned char *bytes)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
}

/* rsvg-convert states no resolution, so a pHYs chunk is put in after the header. The shell does
 * that, so that the pipeline of --dry-run gives the same bytes. */
static bool state_resolution(gp_driver *d)
{
    enum { TYPE = 4, ACROSS = 8, DOWN = 12, IN_METRES = 16, CRC = 17, SIZE = 21 };
    unsigned char chunk[SIZE] = {0, 0, 0, CRC - ACROSS, 'p', 'H', 'Y', 's', [IN_METRES] = 1};
    uint32_t per_metre = (uint32_t)lround(dpi_of(d->request) * 1000 / MM_PER_INCH);
    put_big_endian(per_metre, chunk + ACROSS);
    put_big_endian(per_metre, chunk + DOWN);
    put_big_endian((uint32_t)crc32(0, chunk + TYPE, CRC - TYPE), chunk + CRC);
    gp_buffer octal = {0};
    for (int i = 0; i < SIZE; i++)
        gp_buffer_format(&octal, "\\%o", chunk[i]);
    const char *script = gp_arena_format(
        &d->request->arena,
        "command -p dd bs=1 count=%d 2>/dev/null && printf \"%s\" && command -p cat",
        PNG_HEADER_BYTES, octal.data);
    gp_buffer_free(&octal);
    return convert_in_shell(d, script);
}

static bool convert_to_tiff(gp_driver *d)
{
    return convert(d, NULL, (const char *[]){"pngtopnm", NULL}) &&
           convert(d, NULL,
                   (const char *[]){"pnmtotiff", "--quiet", "--lzw", "--truecolor", "--color",
                                    dpi_option(d->request, "xresolution"),
                                    dpi_option(d->request, "yresolution"), NULL});
}

bool gp_driver_convert(gp_driver *d)
{
    gp_draw_format format = d->request->format;
    if (!needs_converter(format))
        return true;
    gp_warn_of_missing_glyphs(&d->pipeline, d->diag);
    if (!render(d))
        return false;
    if (format == GP_FORMAT_EPS)
        return convert_in_shell(d, "command -p sed /^%%CreationDate:/d");
    if (format == GP_FORMAT_PNG)
        return state_resolution(d);
    return format != GP_FORMAT_TIFF || convert_to_tiff(d);
}
