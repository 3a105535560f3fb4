/* Formats that are not read: what each is, and how to convert it. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"

#define TO_GEOJSON "convert it with ogr2ogr -t_srs EPSG:4326 sites.geojson FILE"
#define TO_CSV "save it as .xlsx or CSV"
#define TO_DEGREES                                                                                 \
    "convert each zone to degrees, as with cs2cs -d 6 EPSG:32633 EPSG:4326 for 33 north"
#define TO_TREE "infer a tree from it first"

/* A format is known by its mark. The advice follows "the file is". */
typedef struct {
    const char *mark, *advice;
} known_format;

static bool refuse(const gp_source *source, const char *advice, gp_diag *diag)
{
    return gp_fail(diag, (gp_where){source->name, 0}, "the file is %s", advice);
}

static bool holds(const gp_buffer *bytes, const char *mark, size_t length)
{
    const char *end = bytes->data + bytes->length;
    for (const char *at = bytes->data; (at = memchr(at, *mark, (size_t)(end - at))); at++)
        if ((size_t)(end - at) >= length && memcmp(at, mark, length) == 0)
            return true;
    return false;
}

bool gp_zip_mentions(const gp_source *source, const char *text)
{
    return gp_buffer_starts_with(&source->text, "PK\x03\x04", 4) &&
           holds(&source->text, text, strlen(text));
}

static bool has_ending(const gp_source *source, const char *ending)
{
    size_t length = strlen(source->name), size = strlen(ending);
    return length > size && strcasecmp(source->name + length - size, ending) == 0;
}

/* The binary formats whose marks hold zero bytes, or that have none. */
static const char *unmarked_advice(const gp_source *source)
{
    const gp_buffer *bytes = &source->text;
    if (gp_buffer_starts_with(bytes, "\0\0\x27\x0A", 4))
        return "a shapefile; " TO_GEOJSON;
    if (gp_buffer_starts_with(bytes, "X\n\0\0\0", 5))
        return "an R object (.rds); write it out with ape::write.tree or write.csv";
    if (gp_buffer_starts_with(bytes, "\xD0\xCF\x11\xE0", 4) &&
        holds(bytes, "E\0n\0c\0r\0y\0p\0t\0e\0d", 17))
        return "a workbook with a password; save it without one";
    if (gp_buffer_starts_with(bytes, "\xD0\xCF\x11\xE0", 4) &&
        !holds(bytes, "W\0o\0r\0d\0D\0o\0c", 13))
        return "an old Excel workbook (.xls); " TO_CSV;
    if (has_ending(source, ".dbf") && (unsigned char)*bytes->data < '\t')
        return "a dBase table, as shapefiles have; convert the .shp with ogr2ogr -t_srs EPSG:4326 "
               "sites.geojson FILE.shp";
    if ((has_ending(source, ".pb") || has_ending(source, ".pb.gz")) && *bytes->data == '\n')
        return "a mutation-annotated tree of UShER; take its tree with matUtils extract -i FILE -t "
               "tree.nwk";
    return NULL;
}

bool gp_check_foreign_bytes(const gp_source *source, gp_diag *diag)
{
    static const known_format starts[] = {
        {"SQLite format 3", "a GeoPackage or SQLite database; " TO_GEOJSON},
        {"RDX2\n", "an R workspace; write its objects out with ape::write.tree and write.csv"},
        {"RDX3\n", "an R workspace; write its objects out with ape::write.tree and write.csv"},
        {"PAR1\x15", "a Parquet table; save it as CSV"},
        {"$FL2@(#)", "an SPSS table; save it as CSV"},
        {"<stata_dta>", "a Stata table; save it as CSV"},
        {"\x89PNG", "a picture; give the tree or table itself"},
        {"\xFF\xD8\xFF", "a picture; give the tree or table itself"},
    };
    static const known_format zipped[] = {
        {"opendocument.spreadsheet", "an OpenDocument spreadsheet (.ods); " TO_CSV},
        {"xl/workbook.bin", "a binary Excel workbook (.xlsb); " TO_CSV},
        {"Index/Document.iwa", "a Numbers or Pages document; export it as .xlsx or CSV"},
        {"word/document.xml", "a Word document; copy its table to a spreadsheet"},
        {"occurrence.txt", "a Darwin Core archive; unzip it, and give occurrence.txt"},
        {"data/tree.nwk", "a QIIME 2 artifact; unzip it, and give data/tree.nwk"},
        {".kml", "KMZ, which is zipped KML; " TO_GEOJSON},
        {".shp", "a zipped shapefile; unzip it, and " TO_GEOJSON ".shp"},
    };
    for (int i = 0; i < GP_LENGTH(starts); i++)
        if (gp_buffer_starts_with(&source->text, starts[i].mark, strlen(starts[i].mark)))
            return refuse(source, starts[i].advice, diag);
    for (int i = 0; i < GP_LENGTH(zipped); i++)
        if (gp_zip_mentions(source, zipped[i].mark))
            return refuse(source, zipped[i].advice, diag);
    const char *advice = unmarked_advice(source);
    return !advice || refuse(source, advice, diag);
}

/* The name of the first element without its prefix, past declarations and comments. */
static gp_word root_element(const char *text)
{
    gp_word name = {0};
    while (text && (text = strchr(text, '<')) && (text[1] == '?' || text[1] == '!'))
        text = strncmp(text, "<!--", 4) == 0 ? strstr(text, "-->") : text + 1;
    if (!text)
        return name;
    size_t length = strcspn(++text, " \t\n/>"), prefix = strcspn(text, ": \t\n/>");
    size_t start = prefix < length ? prefix + 1 : 0;
    memcpy(name.text, text + start, GP_MIN(length - start, sizeof name.text - 1));
    return name;
}

bool gp_check_foreign_text(const gp_source *source, gp_diag *diag)
{
    static const known_format starts[] = {
        {">", "sequences (FASTA); infer a tree from them first"},
        {"##fileformat=VCF", "variants (VCF); infer a tree from them first"},
        {"CLUSTAL ", "an alignment (Clustal); " TO_TREE},
        {"# STOCKHOLM", "an alignment (Stockholm); " TO_TREE},
        {"LOCUS       ", "GenBank records; give a table of their accessions and geo_loc_name"},
        {"version https://git-lfs", "only a pointer of Git LFS; fetch the file with git lfs pull"},
    };
    static const known_format roots[] = {
        {"kml", "KML; " TO_GEOJSON},
        {"gpx", "GPX; " TO_GEOJSON " waypoints"},
        {"FeatureCollection", "GML; " TO_GEOJSON},
        {"nexml", "NeXML; convert it to NEXUS or Newick, as with DendroPy or RNeXML"},
        {"beast", "BEAST's input; give the tree that TreeAnnotator makes of its results"},
        {"Workbook", "an Excel 2003 XML workbook; " TO_CSV},
        {"html", "a web page; download the raw file, or save its table as CSV"},
        {"svg", "a picture (SVG); give the tree or table itself"},
    };
    const char *text = gp_buffer_text(&source->text);
    text += strspn(text, " \t\n");
    for (int i = 0; i < GP_LENGTH(starts); i++)
        if (gp_text_after(text, starts[i].mark))
            return refuse(source, starts[i].advice, diag);
    gp_word root = *text == '<' ? root_element(text) : (gp_word){0};
    for (int i = 0; i < GP_LENGTH(roots); i++)
        if (strcasecmp(root.text, roots[i].mark) == 0)
            return refuse(source, roots[i].advice, diag);
    return true;
}

bool gp_check_foreign_json(gp_json *json, const gp_source *source, gp_diag *diag)
{
#define AUSPICE_1                                                                                  \
    "Auspice v1; convert it with auspice convert --v1 meta.json tree.json --output v2.json"
#define MICROREACT "a Microreact project; open it there, download its tree and CSV, and give those"
    static const struct {
        const char *members[2], *advice;
    } kinds[] = {
        {{"placements", "fields"},
         "jplace; graft the placements with gappa examine graft, or take the bare tree with jq -r "
         ".tree FILE | sed 's/{[0-9]*}//g'"},
        {{"files", "datasets"}, MICROREACT},
        {{"files", "schema"}, MICROREACT},
        {{"attr", "children"}, AUSPICE_1},
        {{"strain", "children"}, AUSPICE_1},
        {{"geo", "title"}, AUSPICE_1},
        {{"geo", "color_options"}, AUSPICE_1},
        {{"nodes", "generated_by"}, "augur's node data; give the result of augur export v2"},
        {{"arcs", "objects"}, "TopoJSON; " TO_GEOJSON},
        {{"geometryType", "spatialReference"}, "Esri JSON; " TO_GEOJSON},
    };
    for (int i = 0; i < GP_LENGTH(kinds); i++)
        if (gp_json_seek(json, kinds[i].members[0]) && gp_json_seek(json, kinds[i].members[1]))
            return refuse(source, kinds[i].advice, diag);
    return true;
}

bool gp_check_foreign_length(const char *length, gp_where where, gp_diag *diag)
{
    const char *brace = strchr(length, '{');
    if (brace && brace > length && isdigit((unsigned char)brace[1]))
        return gp_fail(diag, where,
                       "the branch length '%s' has an edge number of jplace; remove those with sed "
                       "'s/{[0-9]*}//g'",
                       length);
    return brace != length ||
           gp_fail(
               diag, where,
               "the branches hold SIMMAP's histories of states, not lengths; read the file with "
               "phytools::read.simmap (format=\"phylip\" for Newick), and save it with "
               "ape::write.tree");
}

/* An easting is 500 km at its zone's middle. Less than a kilometre north is more likely a slip. */
static bool could_be_utm(double easting, double northing)
{
    return easting >= 1e5 && easting <= 9e5 && northing >= 1e3 && northing <= 1e7;
}

bool gp_check_foreign_point(double x, double y, gp_where where, gp_diag *diag)
{
    return !(could_be_utm(x, y) || could_be_utm(y, x)) ||
           gp_fail(diag, where,
                   "%.0f, %.0f is out of range for degrees, and looks like UTM; " TO_DEGREES
                   ", or use --planar if all lie in one zone",
                   x, y);
}

static int column_with_word(const gp_table *table, const char *words)
{
    for (int c = 0; c < table->column_count; c++)
        if (gp_has_word(table->names[c], words))
            return c;
    return -1;
}

static int grid_column(const gp_table *table)
{
    return column_with_word(table, "utm|utme|utmx|easting|mgrs");
}

bool gp_check_foreign_headings(const gp_table *table, gp_diag *diag)
{
    int column = grid_column(table);
    return column < 0 ||
           gp_fail(diag, table->where,
                   "column '%s' holds UTM or another grid, which is not read; " TO_DEGREES
                   ", or use --planar if all lie in one zone",
                   table->names[column]);
}

void gp_warn_of_utm_zones(const gp_table *table, gp_diag *diag)
{
    int column = grid_column(table) >= 0 ? column_with_word(table, "zone|utmzone") : -1;
    const char *first = NULL;
    for (int r = 0; column >= 0 && r < table->row_count; r++) {
        const char *zone = gp_cell(&table->rows[r], column);
        size_t digits = strspn(zone, "0123456789");
        if (digits == 0 || digits > 2)
            continue;
        if (first && (strspn(first, "0123456789") != digits || strncmp(first, zone, digits) != 0)) {
            gp_warn(diag, gp_row_where(table, &table->rows[r]),
                    "UTM zones %s and %s are different planes, which --planar lays over each "
                    "other; " TO_DEGREES,
                    first, zone);
            break;
        }
        first = zone;
    }
}
