/* PhyloXML through libxml2's SAX2 push parser, which takes any depth. The handler has no callback
 * that could define or fetch an entity, and a declaration of one is refused. */
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#include "import/trees/private.h"
#include "model/escape.h"

enum { CHUNK = 1 << 16, DEEPEST_FIELD = 32 };

typedef struct {
    xmlParserCtxtPtr xml;
    gp_phylogeny tree;
    bool has_root, in_phylogeny, stopped;
    const xmlChar *space; /* the root's namespace; libxml2 keeps one copy of each */
    int node;             /* the open clade, or -1 */

    /* The elements open inside that clade or phylogeny, joined by '_', and where each begins. */
    gp_buffer path, text;
    size_t starts[DEEPEST_FIELD];
    int depth;
    char *ref, *type;
    bool escaped;

    /* The open <distribution>. */
    const char *x, *y, *altitude, *description;
    gp_path rings;
    int first_site;
} reader;

static gp_where here(const reader *r)
{
    return (gp_where){r->tree.file->source->name, xmlSAX2GetLineNumber(r->xml)};
}

static void go_on_if(reader *r, bool ok)
{
    if (!ok && !r->stopped) {
        r->stopped = true;
        xmlStopParser(r->xml);
    }
}

/* As long as it resolves no entities, libxml2 hands an attribute's '&' over as a reference. */
static char *restore_ampersands(char *text)
{
    char *to = text;
    for (const char *from = text; *from; from += strncmp(from, "&#38;", 5) == 0 ? 5 : 1)
        *to++ = *from;
    *to = '\0';
    return text;
}

/* Names are tokens in the schema, so a wrapped line counts as one space. */
static void unwrap_lines(char *text)
{
    char *to = text;
    for (const char *from = text; *from;) {
        size_t gap = strspn(from, " \t\n"), kept = GP_MAX(gap, 1);
        bool is_wrapped = gap > strspn(from, " ");
        if (is_wrapped)
            *to = ' ';
        else
            memmove(to, from, kept);
        to += is_wrapped ? 1 : kept;
        from += kept;
    }
    *to = '\0';
}

/* Attributes come in fives: name, prefix, namespace, and the start and end of the value. */
static char *attribute(reader *r, int count, const xmlChar **attributes, const char *name)
{
    for (int i = 0; i < count; i++, attributes += 5)
        if (gp_text_is((const char *)attributes[0], name))
            return restore_ampersands(gp_trimmed(&r->tree.doc.arena, (const char *)attributes[3],
                                                 (size_t)(attributes[4] - attributes[3])));
    return NULL;
}

static bool path_is(const reader *r, const char *paths)
{
    return r->node >= 0 && gp_word_index(paths, gp_buffer_text(&r->path)) >= 0;
}

static bool open_field(reader *r, const char *name, int count, const xmlChar **attributes)
{
    if (r->depth == DEEPEST_FIELD)
        return gp_fail(r->tree.file->diag, here(r),
                       "elements other than clades nest more than %d deep; remove them",
                       DEEPEST_FIELD);
    r->starts[r->depth++] = r->path.length;
    gp_buffer_add_item(&r->path, "_", name);
    r->ref = attribute(r, count, attributes, "ref");
    r->type = attribute(r, count, attributes, "type");
    r->escaped = gp_text_is(attribute(r, count, attributes, "unit"), GP_ESCAPED_UNIT);
    if (path_is(r, "distribution")) {
        r->first_site = r->tree.site_count;
        r->description = NULL;
        r->rings.part_count = r->rings.point_count = 0;
    } else if (path_is(r, "distribution_polygon")) {
        gp_path_begin(&r->rings);
    } else if (path_is(r, "distribution_point|distribution_polygon_point")) {
        r->x = r->y = r->altitude = "";
    }
    return true;
}

static bool open_element(reader *r, const char *name, const xmlChar *space, int count,
                         const xmlChar **attributes)
{
    gp_buffer_clear(&r->text);
    r->space = r->has_root ? r->space : space;
    bool is_foreign = space && space != r->space;
    if (!r->has_root)
        return (r->has_root = gp_text_is(name, "phyloxml")) ||
               gp_fail(r->tree.file->diag, here(r),
                       "this XML is <%s>, not PhyloXML; convert it to Newick, NEXUS or PhyloXML",
                       name);
    if (!r->in_phylogeny) {
        r->in_phylogeny = !is_foreign && gp_text_is(name, "phylogeny");
        r->tree.doc.where = here(r);
        return true;
    }
    if (r->depth > 0 || is_foreign || !gp_text_is(name, "clade"))
        return open_field(r, name, count, attributes);
    r->node = gp_phylogeny_add_clade(&r->tree, r->node, here(r).line);
    const char *length = attribute(r, count, attributes, "branch_length");
    return r->node >= 0 && (!length || gp_phylogeny_add_field(&r->tree, r->node, "branch_length",
                                                              length, here(r).line));
}

static bool close_point(reader *r, bool is_corner)
{
    gp_doc *doc = &r->tree.doc;
    const gp_tree_file *file = r->tree.file;
    /* The rings are turned as a whole. */
    gp_import_options as_written = {.planar = file->options->planar};
    /* The schema allows any number, so if the user can do without sites a bad one is no failure. */
    bool may_skip = !is_corner && file->options->unlocated == GP_UNLOCATED_KEEP;
    gp_spot_reader spots = gp_spot_reader_for(is_corner ? &as_written : file->options, &doc->arena,
                                              may_skip ? GP_SILENT : file->diag);
    gp_spot spot;
    if (!gp_spot_read(&spots, r->x, r->y, here(r), &spot)) {
        if (may_skip)
            gp_warn(file->diag, here(r),
                    "the point at latitude %s, longitude %s is not on the globe and is left out; "
                    "correct it",
                    r->y, r->x);
        return may_skip;
    }
    if (!spot.text[GP_X])
        return gp_fail(file->diag, here(r),
                       "a point lacks <lat> or <long>; give both, or remove it");
    if (is_corner) {
        gp_parse_real(r->x, &spot.point.x); /* a ring may run on past longitude 180 */
        gp_path_add(&r->rings, spot.point);
        return true;
    }
    gp_xml_site *site = gp_phylogeny_add_site(&r->tree, r->node, here(r).line);
    if (site) {
        site->spot = spot;
        if (*r->altitude)
            gp_keys_append(&site->keys, &doc->arena, "alt", r->altitude);
    }
    return site != NULL;
}

/* Polygons make one region, with the last point as the end of its leader. */
static bool close_distribution(reader *r)
{
    gp_phylogeny *tree = &r->tree;
    if (tree->site_count == r->first_site && !gp_phylogeny_add_site(tree, r->node, here(r).line))
        return false;
    for (int s = r->first_site; r->description && s < tree->site_count; s++)
        gp_keys_append(&tree->sites[s].keys, &tree->doc.arena, "distribution", r->description);
    gp_spot_reader spots =
        gp_spot_reader_for(tree->file->options, &tree->doc.arena, tree->file->diag);
    return r->rings.part_count == 0 ||
           gp_spot_read_region(&spots, &r->rings, here(r), &tree->sites[tree->site_count - 1].spot);
}

static bool close_confidence(reader *r, const char *text)
{
    gp_doc *doc = &r->tree.doc;
    gp_keys *keys = &doc->nodes[r->node].keys;
    bool has_type = r->type && *r->type && !gp_text_is(r->type, "unknown");
    if (has_type && gp_keys_get(keys, GP_KEY_SUPPORT))
        return gp_tree_add_key(doc, r->node, r->type, text, r->tree.file->diag);
    bool ok = gp_phylogeny_add_field(&r->tree, r->node, "confidence", text, here(r).line);
    if (has_type)
        gp_keys_set(keys, &doc->arena, GP_KEY_SUPPORT_TYPE, r->type);
    return ok;
}

static bool close_field(reader *r, const char *name)
{
    if (path_is(r, "distribution_point|distribution_polygon_point"))
        return close_point(r, path_is(r, "distribution_polygon_point") && r->rings.part_count > 0);
    if (path_is(r, "distribution"))
        return close_distribution(r);
    bool is_property = r->depth == 1 && gp_text_is(name, "property") && r->ref;
    const char *raw = gp_buffer_text(&r->text);
    if (raw[strspn(raw, " \t\n")] == '\0' && !is_property)
        return true;
    char *text = is_property && gp_text_after(r->ref, "gp")
                     ? gp_arena_copy(&r->tree.doc.arena, raw)
                     : gp_trimmed(&r->tree.doc.arena, raw, r->text.length);
    if (!is_property)
        unwrap_lines(text);
    if (r->escaped)
        gp_unescape(text, '%');
    if (is_property)
        return gp_phylogeny_add_property(&r->tree, r->node, r->ref, text, here(r).line);
    if (path_is(r, "confidence"))
        return close_confidence(r, text);
    const char **parts[] = {&r->y, &r->x, &r->x, &r->altitude, &r->description};
    int part = gp_text_after(r->path.data, "distribution_")
                   ? gp_word_index("lat|long|lon|alt|desc", name)
                   : -1;
    if (part < 0)
        return gp_phylogeny_add_field(&r->tree, r->node, r->path.data, text, here(r).line);
    *parts[part] = text;
    return true;
}

static bool close_element(reader *r, const char *name)
{
    bool ok = true;
    if (r->depth > 0) {
        ok = close_field(r, name);
        r->path.data[r->path.length = r->starts[--r->depth]] = '\0';
        r->ref = NULL;
    } else if (r->node >= 0) {
        r->node = r->tree.doc.nodes[r->node].parent;
    } else if (r->in_phylogeny) {
        ok = gp_phylogeny_finish(&r->tree);
        gp_phylogeny_free(&r->tree);
        r->in_phylogeny = false;
        r->description = NULL;
    }
    gp_buffer_clear(&r->text);
    return ok;
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int space_count, const xmlChar **spaces, int count, int defaulted,
                     const xmlChar **attributes)
{
    (void)prefix, (void)space_count, (void)spaces, (void)defaulted;
    reader *r = context;
    go_on_if(r, !r->stopped && open_element(r, (const char *)name, uri, count, attributes));
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)prefix, (void)uri;
    reader *r = context;
    go_on_if(r, !r->stopped && close_element(r, (const char *)name));
}

static void on_text(void *context, const xmlChar *text, int length)
{
    reader *r = context;
    if (r->depth > 0)
        gp_buffer_add(&r->text, (const char *)text, (size_t)length);
}

static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    reader *r = context;
    go_on_if(r, gp_fail(r->tree.file->diag, here(r),
                        "the file declares the entity '%s', and entities are never resolved; write "
                        "its text in place",
                        name));
}

#if LIBXML_VERSION >= 21200
static void on_error(void *context, const xmlError *error)
#else
static void on_error(void *context, xmlError *error)
#endif
{
    reader *r = context;
    if (error->code == XML_ERR_NO_MEMORY)
        gp_out_of_memory();
    if (r->stopped || (error->level != XML_ERR_FATAL && error->code != XML_WAR_UNDECLARED_ENTITY))
        return;
    const char *message = error->code == XML_ERR_DOCUMENT_END && r->in_phylogeny
                              ? "it ends inside a phylogeny"
                          : error->message ? error->message
                                           : "";
    r->stopped = true;
    gp_fail(r->tree.file->diag, (gp_where){r->tree.file->source->name, error->line},
            "the XML is not well formed: %.*s; repair it, or check whether it is cut off",
            (int)strcspn(message, "\n"), message);
}

bool gp_read_phyloxml(gp_tree_file *file)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .serror = on_error};
    reader r = {.tree.file = file, .node = -1};
    r.xml = xmlCreatePushParserCtxt(&handler, &r, NULL, 0, NULL);
    if (!r.xml)
        gp_out_of_memory();
    xmlCtxtUseOptions(r.xml,
                      XML_PARSE_NONET | XML_PARSE_IGNORE_ENC); /* the source is UTF-8 by now */
    const char *at = gp_buffer_text(&file->source->text), *end = at + file->source->text.length;
    size_t blank = strspn(at, " \t\n"); /* nothing may precede a declaration */
    for (at += strncmp(at + blank, "<?xml", 5) == 0 ? blank : 0; at < end && !r.stopped;
         at += GP_MIN(end - at, CHUNK))
        xmlParseChunk(r.xml, at, (int)GP_MIN(end - at, CHUNK), end - at <= CHUNK);
    xmlFreeDoc(r.xml->myDoc);
    xmlFreeParserCtxt(r.xml);
    gp_phylogeny_free(&r.tree);
    gp_buffer_free(&r.path);
    gp_buffer_free(&r.text);
    gp_path_free(&r.rings);
    return !r.stopped;
}
