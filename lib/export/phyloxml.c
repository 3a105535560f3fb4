#include "export/phyloxml.h"

#include <libxml/xmlwriter.h>
#include <math.h>
#include <string.h>

#include "base/words.h"
#include "geo/clip.h"
#include "model/escape.h"
#include "model/samples.h"

enum { DEEPEST_INDENT = 24 }; /* beyond it, the file would grow with the square of the depth */

static int write_bytes(void *out, const char *bytes, int count)
{
    fwrite(bytes, 1, (size_t)count, out); /* a failure shows in ferror */
    return count;
}

static void new_line(gp_phyloxml_writer *w)
{
    static const char blank[] = "\n                        ";
    xmlTextWriterWriteRawLen(w->xml, BAD_CAST blank, 1 + GP_MIN(w->depth, DEEPEST_INDENT));
}

static void begin(gp_phyloxml_writer *w, const char *element)
{
    new_line(w);
    xmlTextWriterStartElement(w->xml, BAD_CAST element);
    w->depth++;
}

static void attribute(gp_phyloxml_writer *w, const char *name, const char *value)
{
    xmlTextWriterWriteAttribute(w->xml, BAD_CAST name, BAD_CAST value);
}

/* Ends an element with its text, or after its children if that is NULL. */
static void end(gp_phyloxml_writer *w, const char *text)
{
    w->depth--;
    if (text)
        xmlTextWriterWriteString(w->xml, BAD_CAST text);
    else
        new_line(w);
    xmlTextWriterEndElement(w->xml);
}

static void element(gp_phyloxml_writer *w, const char *name, const char *text)
{
    begin(w, name);
    end(w, text);
}

/* The text as an XML token: what XML cannot hold is a space, and spaces are single and inside. */
static const char *as_token(const char *text, gp_buffer *token)
{
    gp_buffer_clear(token);
    bool after_space = false;
    for (; *text; text++) {
        bool is_noncharacter = strncmp(text, "\xEF\xBF", 2) == 0 && (unsigned char)text[2] >= 0xBE;
        if ((unsigned char)*text <= ' ' || is_noncharacter) {
            text += is_noncharacter ? 2 : 0;
            after_space = token->length > 0;
            continue;
        }
        gp_buffer_add(token, " ", after_space);
        gp_buffer_add_char(token, *text);
        after_space = false;
    }
    return gp_buffer_text(token);
}

static void property(gp_phyloxml_writer *w, const char *space, const char *name, const char *value,
                     const char *applies_to)
{
    gp_buffer_clear(&w->ref);
    gp_buffer_format(&w->ref, "%s:%s", space, gp_escape(name, '.', &w->text));
    begin(w, "property");
    attribute(w, "ref", w->ref.data);
    /* Biopython fails on a property with no text. */
    if (*value == '\0' || !gp_text_is(as_token(value, &w->text), value)) {
        attribute(w, "unit", GP_ESCAPED_UNIT);
        value = gp_escape(value, '%', &w->text);
    }
    attribute(w, "datatype", gp_is_number(value) ? "xsd:double" : "xsd:string");
    attribute(w, "applies_to", applies_to);
    end(w, value);
}

/* `written` lists the keys that have an element of their own, as "one|two". */
static void properties(gp_phyloxml_writer *w, const char *space, const gp_keys *keys,
                       const char *written, const char *applies_to)
{
    GP_EACH (key, keys->items, keys->count)
        if (gp_word_index(written, key->name) < 0)
            property(w, space, key->name, key->value, applies_to);
}

/* The text may be NULL. The schema's decimals have no exponent. */
static void decimal(gp_phyloxml_writer *w, const char *name, const char *text, double value)
{
    enum { DECIMALS = 12 };
    gp_number_text plain = gp_format_real(value, DECIMALS);
    element(w, name, text && !strpbrk(text, "eE") ? text : plain.text);
}

static void point(gp_phyloxml_writer *w, gp_point p, const char *x_text, const char *y_text)
{
    begin(w, "point");
    attribute(w, "geodetic_datum", "WGS84");
    decimal(w, "lat", y_text, p.y);
    decimal(w, "long", x_text, p.x);
    end(w, NULL);
}

static bool place_of(const gp_site *site, gp_point *p)
{
    return gp_keys_get_real(&site->keys, GP_KEY_LON, &p->x) &&
           gp_keys_get_real(&site->keys, GP_KEY_LAT, &p->y) && p->x >= -180 && p->x <= 360 &&
           fabs(p->y) <= 90;
}

/* The rings of a geographic region; empty if the schema cannot hold them. */
static gp_path rings_of(const gp_site *site)
{
    gp_path rings = {0};
    const char *polygon = gp_keys_get(&site->keys, GP_KEY_POLYGON);
    bool ok = polygon && gp_region_parse(polygon, &rings);
    for (int r = 0; ok && r < rings.part_count; r++)
        ok = gp_part_size(&rings, r) >= 3;
    for (int i = 0; ok && i < rings.point_count; i++)
        ok = fabs(rings.points[i].x) <= 360 && fabs(rings.points[i].y) <= 90;
    if (!ok)
        gp_path_clear(&rings);
    return rings;
}

/* Every site has one, if only an empty one, so that their numbers tie them to their properties. */
static void distribution(gp_phyloxml_writer *w, const gp_site *site)
{
    gp_point p;
    begin(w, "distribution");
    if (place_of(site, &p)) {
        point(w, p, gp_keys_get(&site->keys, GP_KEY_LON), gp_keys_get(&site->keys, GP_KEY_LAT));
        gp_path rings = rings_of(site);
        for (int r = 0; r < rings.part_count; r++) {
            begin(w, "polygon");
            for (int i = rings.starts[r]; i < rings.starts[r + 1]; i++)
                point(w, rings.points[i], NULL, NULL);
            end(w, NULL);
        }
        gp_path_free(&rings);
    }
    end(w, NULL);
}

static void pair_property(gp_phyloxml_writer *w, const char *space, const char *name, gp_fixed x,
                          gp_fixed y, const char *applies_to)
{
    char pair[2 * sizeof(gp_number_text)];
    snprintf(pair, sizeof pair, "%s %s", gp_format_fixed(x).text, gp_format_fixed(y).text);
    property(w, space, name, pair, applies_to);
}

/* In a placed view, x, y and the outline follow from the source coordinates. */
static void site_properties(gp_phyloxml_writer *w, const gp_site *site, int number, bool is_placed)
{
    char space[32], frame_space[32];
    gp_point p;
    snprintf(space, sizeof space, "gp_site%d", number);
    snprintf(frame_space, sizeof frame_space, "gp_frame%d", number);
    gp_path rings = rings_of(site);
    static const char *const written[2][3] = {
        {"", "lat|lon", "lat|lon|polygon"},
        {GP_KEY_OUTLINE, "outline|lat|lon", "outline|lat|lon|polygon"}};
    properties(w, space, &site->keys,
               written[is_placed][place_of(site, &p) ? 1 + (rings.part_count > 0) : 0], "node");
    gp_path_free(&rings);
    if (!is_placed)
        pair_property(w, frame_space, "xy", site->x, site->y, "node");
    if (site->leaderless)
        property(w, "gp_stream", "leaderless", gp_format_real(number, 0).text, "node");
}

/* Each sample that is not on the map is announced by a property, and its keys follow. */
static void unmapped_properties(gp_phyloxml_writer *w, const gp_doc *doc, const gp_node *leaf)
{
    for (int i = gp_node_marker_count(leaf); i < gp_node_sample_count(leaf); i++) {
        const gp_site *sample = gp_sample_at(doc, gp_node_sample(leaf, i));
        property(w, "gp_stream", "sample", sample->is_outside ? "offmap" : "unlocated", "node");
        properties(w, "gp_sample", &sample->keys, "", "node");
    }
}

static void name_element(gp_phyloxml_writer *w, const char *name)
{
    if (name && *as_token(name, &w->text))
        element(w, "name", w->text.data);
}

static void exact_name(gp_phyloxml_writer *w, const char *name, const char *applies_to)
{
    if (name && (!*name || !gp_text_is(as_token(name, &w->text), name)))
        property(w, "gp_stream", "name", name, applies_to);
}

static void constraints(gp_phyloxml_writer *w, const gp_doc *doc, int v)
{
    const gp_node *node = &doc->nodes[v], *parent = v > 0 ? &doc->nodes[node->parent] : NULL;
    char range[32];
    snprintf(range, sizeof range, "%d %d", node->lowest + 1, node->highest + 1);
    if (node->lowest > (parent ? parent->lowest : 0) ||
        node->highest < (parent ? parent->highest : doc->leaf_count - 1))
        property(w, "gp_stream", "pin", range, "clade");
    if (node->fixed)
        property(w, "gp_stream", "fix", "true", "clade");
}

static void begin_clade(gp_phyloxml_writer *w, const gp_doc *doc, int v, bool is_placed)
{
    static const char *const written[2][2] = {{GP_KEY_LABEL, "label|support"},
                                              {"label|length", "label|length|support"}};
    const gp_node *node = &doc->nodes[v];
    const char *label = gp_keys_get(&node->keys, GP_KEY_LABEL),
               *name = node->is_leaf ? gp_node_label(node) : label;
    double number;
    bool has_length = gp_keys_get_real(&node->keys, GP_KEY_LENGTH, &number),
         has_support = gp_keys_get_real(&node->keys, GP_KEY_SUPPORT, &number);
    int sites = node->is_leaf ? gp_node_marker_count(node) : 0;
    begin(w, "clade");
    name_element(w, name);
    if (has_length)
        element(w, "branch_length", gp_keys_get(&node->keys, GP_KEY_LENGTH));
    if (has_support) {
        const char *type = gp_keys_get(&node->keys, GP_KEY_SUPPORT_TYPE);
        begin(w, "confidence");
        attribute(w, "type", type ? as_token(type, &w->text) : "unknown");
        end(w, gp_keys_get(&node->keys, GP_KEY_SUPPORT));
    }
    for (int s = 0; s < sites; s++)
        distribution(w, gp_node_marker(doc, node, s));
    if (label || !node->is_leaf)
        property(w, "gp_stream", "id", node->id, "node");
    exact_name(w, name, "node");
    properties(w, "gp", &node->keys, written[has_length][has_support], "node");
    for (int s = 0; s < sites; s++)
        site_properties(w, gp_node_marker(doc, node, s), s + 1, is_placed);
    if (node->is_leaf)
        unmapped_properties(w, doc, node);
    if (node->members > 0)
        property(w, "gp_stream", "collapsed", gp_format_real(node->members, 0).text, "clade");
    properties(w, "gp_collapsed", &node->summary, "", "clade");
    constraints(w, doc, v);
}

static void begin_file(gp_phyloxml_writer *w)
{
    xmlOutputBufferPtr buffer = xmlOutputBufferCreateIO(write_bytes, NULL, w->out, NULL);
    w->xml = buffer ? xmlNewTextWriter(buffer) : NULL;
    if (!w->xml)
        gp_out_of_memory();
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>", w->out);
    begin(w, "phyloxml");
    attribute(w, "xmlns", "http://www.phyloxml.org");
}

/* Whether framing the sites' source coordinates gives their x and y back. */
static bool follows_from_sources(const gp_doc *doc, const gp_view *view)
{
    gp_point p;
    bool follows = view->is_placed;
    for (const gp_site *site = doc->sites; follows && site < doc->sites + doc->marker_count; site++)
        follows = gp_view_is_geographic(view)
                      ? place_of(site, &p)
                      : gp_keys_get_real(&site->keys, GP_KEY_PLANAR_X, &p.x);
    return follows;
}

bool gp_phyloxml_add(gp_phyloxml_writer *w, const gp_doc *doc, gp_diag *diag)
{
    gp_view view;
    if (!gp_view_read(doc, &view, diag))
        return false;
    bool is_placed = follows_from_sources(doc, &view);
    if (!w->xml)
        begin_file(w);
    begin(w, "phylogeny");
    attribute(w, "rooted", "true");
    name_element(w, gp_keys_get(&doc->keys, "name"));
    for (int v = 0; v < doc->node_count; v++) {
        begin_clade(w, doc, v, is_placed);
        for (int done = v; done >= 0 && doc->nodes[done].end == v + 1;
             done = doc->nodes[done].parent)
            end(w, NULL);
    }
    exact_name(w, gp_keys_get(&doc->keys, "name"), "phylogeny");
    properties(w, "gp", &doc->keys, "name", "phylogeny");
    property(w, "gp_stream", "leader", gp_leader_name(doc->leader), "phylogeny");
    pair_property(w, "gp_stream", "map", doc->map.width, doc->map.height, "phylogeny");
    properties(w, "gp_map", &doc->map.keys, is_placed ? "" : "scale", "phylogeny");
    if (doc->summarised)
        property(w, "gp_stream", "summary", "true", "phylogeny");
    properties(w, "gp_summary", &doc->summary, "", "phylogeny");
    end(w, NULL);
    xmlTextWriterFlush(w->xml);
    return true;
}

void gp_phyloxml_close(gp_phyloxml_writer *writer, bool complete)
{
    if (writer->xml && complete) {
        end(writer, NULL);
        new_line(writer);
    }
    if (writer->xml)
        xmlFreeTextWriter(writer->xml);
    gp_buffer_free(&writer->text);
    gp_buffer_free(&writer->ref);
}
