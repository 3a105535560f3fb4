/* Comments that carry data: [&name=value,name={a,b}] and [&&NHX:name=value:name=value]. */
#include <string.h>

#include "import/trees/private.h"
#include "model/support.h"

/* The first of the `stops` outside quotes and braces, or the end. */
static const char *item_end(const char *start, const char *end, const char *stops)
{
    int depth = 0;
    char quote = '\0';
    for (const char *at = start; at < end; at++) {
        if (quote)
            quote = (char)(*at == quote ? '\0' : quote);
        else if (*at == '"' || (*at == '\'' && at == start))
            quote = *at;
        else if (*at == '{' || *at == '[')
            depth++;
        else if (*at == '}' || *at == ']')
            depth--;
        else if (depth <= 0 && (*at == stops[0] || *at == stops[1]))
            return at;
    }
    return end;
}

static const char *unquoted(gp_arena *arena, const char *start, const char *end)
{
    char *text = gp_trimmed(arena, start, (size_t)(end - start)), quote = *text;
    size_t length = strlen(text), kept = 0;
    if (length < 2 || (quote != '"' && quote != '\'') || text[length - 1] != quote)
        return text;
    for (size_t i = 1; i < length - 1; i += text[i] == quote && text[i + 1] == quote ? 2 : 1)
        text[kept++] = text[i];
    text[kept] = '\0';
    return text;
}

static bool parse_items(const char *text, const char *end, char mark, gp_doc *doc, int node,
                        gp_diag *diag)
{
    const char separator[] = {mark, '\0'}, name_stops[] = {mark, '=', '\0'};
    for (const char *at = text; at < end; at++) {
        const char *name_end = item_end(at, end, name_stops);
        const char *name = unquoted(&doc->arena, at + (*at == '&'), name_end), *value = "true";
        at = name_end;
        if (*at == '=') {
            at = item_end(name_end + 1, end, separator);
            value = unquoted(&doc->arena, name_end + 1, at);
        }
        if ((*name || *name_end == '=') && !gp_tree_add_key(doc, node, name, value, diag))
            return false;
    }
    return true;
}

bool gp_annotation_parse(const char *text, const char *end, gp_doc *doc, int node, gp_diag *diag)
{
    bool is_nhx = strncmp(text, "&NHX", 4) == 0;
    return parse_items(text + (is_nhx ? 4 : 0), end, is_nhx ? ':' : ',', doc, node, diag);
}

bool gp_label_is_annotation(const char *label)
{
    size_t name = strcspn(label, "=;, ]");
    return *label == '[' && name > 1 && label[name] == '=' && label[strlen(label) - 1] == ']';
}

bool gp_annotation_parse_label(const char *label, gp_doc *doc, int node, gp_diag *diag)
{
    const char *end = label + strlen(label) - 1;
    return label[1] == '&'
               ? gp_annotation_parse(label + 2, end, doc, node, diag)
               : parse_items(label + 1, end, strchr(label, ';') ? ';' : ',', doc, node, diag);
}

void gp_annotation_interpret(gp_doc *doc, int node)
{
    gp_keys *keys = &doc->nodes[node].keys;
    if (!gp_keys_get(keys, GP_KEY_LABEL) && !gp_keys_get(keys, GP_KEY_SUPPORT)) {
        /* FigTree saves an inner node's label as an annotation, which was renamed on reading. */
        const char *label = gp_keys_get(keys, "label_2");
        gp_keys_remove(keys, "label_2");
        gp_tree_set_name(doc, node, label ? label : "");
    }
    if (gp_keys_get(keys, GP_KEY_SUPPORT))
        return;
    const char *support = gp_keys_get(keys, "support_2");
    gp_keys_remove(keys, "support_2");
    support = support ? support : gp_support_in_other_key(keys);
    if (support)
        gp_keys_append(keys, &doc->arena, GP_KEY_SUPPORT, support);
}
