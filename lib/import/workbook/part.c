/* Reads one XML file of a workbook. */
#include <libxml/parser.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "import/workbook/private.h"

/* libxml2 gives five pointers for each attribute. */
enum { ATTRIBUTE_NAME = 0, VALUE_START = 3, VALUE_END = 4, ATTRIBUTE_SIZE = 5 };
enum { DEEPEST_ELEMENT = 64, ESCAPE_LENGTH = sizeof "_x000D_" - 1 };

struct gp_xml_part {
    xmlParserCtxtPtr xml;
    gp_xml_steps steps;
    void *context;
    const xmlChar **attributes;
    int attribute_count, depth;
    gp_buffer text, result;
    bool in_text, in_phonetics, is_stopped, is_unsound;
};

const char *gp_xml_attribute(gp_xml_part *part, const char *name)
{
    gp_buffer_clear(&part->result);
    const xmlChar **attribute = part->attributes;
    for (int i = 0; i < part->attribute_count; i++, attribute += ATTRIBUTE_SIZE)
        if (gp_text_is((const char *)attribute[ATTRIBUTE_NAME], name)) {
            gp_buffer_add(&part->result, (const char *)attribute[VALUE_START],
                          (size_t)(attribute[VALUE_END] - attribute[VALUE_START]));
            break;
        }
    return gp_buffer_text(&part->result);
}

int gp_xml_number(gp_xml_part *part, const char *name)
{
    int64_t number;
    bool fits =
        gp_parse_integer(gp_xml_attribute(part, name), &number) && number >= 0 && number < INT_MAX;
    return fits ? (int)number : -1;
}

static bool is_escape(const char *at)
{
    return at[0] == '_' && at[1] == 'x' && strspn(at + 2, "0123456789ABCDEFabcdef") == 4 &&
           at[ESCAPE_LENGTH - 1] == '_';
}

const char *gp_xml_take_text(gp_xml_part *part)
{
    gp_buffer_clear(&part->result);
    for (const char *at = gp_buffer_text(&part->text); *at;) {
        if (!is_escape(at)) {
            size_t length = 1 + strcspn(at + 1, "_");
            gp_buffer_add(&part->result, at, length);
            at += length;
            continue;
        }
        int32_t code = (int32_t)strtol(at + 2, NULL, 16);
        uint8_t bytes[4];
        utf8proc_ssize_t size =
            utf8proc_encode_char(code >= ' ' && utf8proc_codepoint_valid(code) ? code : ' ', bytes);
        gp_buffer_add(&part->result, (const char *)bytes, (size_t)size);
        at += ESCAPE_LENGTH;
    }
    gp_buffer_clear(&part->text);
    return gp_buffer_text(&part->result);
}

static void stop(gp_xml_part *part, bool is_unsound)
{
    part->is_unsound |= is_unsound && !part->is_stopped;
    part->is_stopped = true;
    xmlStopParser(part->xml);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int space_count, const xmlChar **spaces, int count, int defaulted,
                     const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)space_count, (void)spaces, (void)defaulted;
    gp_xml_part *part = context;
    const char *element = (const char *)name;
    part->attributes = attributes;
    part->attribute_count = count;
    part->in_phonetics |= gp_text_is(element, "rPh");
    part->in_text = !part->in_phonetics && (*element == 't' || *element == 'v') && !element[1];
    if (++part->depth > DEEPEST_ELEMENT)
        stop(part, true);
    else if (!part->is_stopped && part->steps.open &&
             !part->steps.open(part->context, element, part))
        stop(part, false);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)prefix, (void)uri;
    gp_xml_part *part = context;
    const char *element = (const char *)name;
    part->depth--;
    part->in_text = false;
    part->in_phonetics &= !gp_text_is(element, "rPh");
    if (!part->is_stopped && part->steps.close && !part->steps.close(part->context, element, part))
        stop(part, false);
}

static void on_text(void *context, const xmlChar *text, int length)
{
    gp_xml_part *part = context;
    if (part->in_text)
        gp_buffer_add(&part->text, (const char *)text, (size_t)length);
}

static void on_document_type(void *context, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id)
{
    (void)name, (void)public_id, (void)system_id;
    stop(context, true);
}

static void ignore_message(void *context, const char *format, ...)
{
    (void)context, (void)format;
}

static bool feed(void *context, const char *bytes, size_t length)
{
    gp_xml_part *part = context;
    int error = xmlParseChunk(part->xml, bytes, (int)length, length == 0);
    if (!part->xml->wellFormed || (error != 0 && length == 0 && part->depth > 0))
        stop(part, true);
    return !part->is_stopped;
}

bool gp_xml_part_read(gp_archive *archive, const char *name, gp_xml_steps steps, void *context)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_document_type};
    gp_xml_part part = {.steps = steps, .context = context};
    xmlSetGenericErrorFunc(NULL, ignore_message); /* or it prints those about encodings */
    part.xml = xmlCreatePushParserCtxt(&handler, &part, NULL, 0, NULL);
    if (!part.xml)
        gp_out_of_memory();
    /* With no document type there are only XML's own five entities to replace. */
    xmlCtxtUseOptions(part.xml,
                      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    bool ok = gp_archive_read(archive, name, feed, &part) &&
              (!part.is_unsound || gp_archive_fail(archive, name, "is not sound XML"));
    xmlFreeParserCtxt(part.xml);
    gp_buffer_free(&part.text);
    gp_buffer_free(&part.result);
    return ok;
}
