#include "export/newick.h"

#include <string.h>

#include "base/names.h"

typedef struct {
    const gp_doc *doc;
    FILE *out;
    const gp_node *node; /* being written */
    int annotations;     /* of that node so far */
    const gp_node *first_changed;
} printer;

/* Readers take a line for a tree, and end a comment at any bracket, quoted or not. */
static void put_quoted(printer *p, const char *text, char quote, const char *special)
{
    bool plain = *text != '\0', in_comment = quote == '"';
    for (const char *c = text; plain && *c; c++)
        plain = (unsigned char)*c > ' ' && (unsigned char)*c < 0x7F && !strchr(special, *c);
    if (!plain)
        putc(quote, p->out);
    for (; *text; text++) {
        char c = *text;
        if (c == '\n' || c == '\r')
            c = ' ';
        else if (in_comment && (c == '[' || c == ']'))
            c = c == '[' ? '(' : ')';
        p->first_changed = c != *text && !p->first_changed ? p->node : p->first_changed;
        if (c == quote)
            putc(quote, p->out);
        putc(c, p->out);
    }
    if (!plain)
        putc(quote, p->out);
}

static void put_word(printer *p, const char *text)
{
    put_quoted(p, text, '"', "()[]{}'\":;,=&");
}

static bool is_list(const char *text)
{
    size_t length = strlen(text);
    return text[0] == '{' && strcspn(text + 1, "{}[]'\n\r") == length - 2 &&
           text[length - 1] == '}';
}

static void begin_annotation(printer *p, const char *name)
{
    fputs(p->annotations++ == 0 ? "[&" : ",", p->out);
    put_word(p, name);
    putc('=', p->out);
}

/* One value if the leaf has one site, or else a list with a value for each. */
static void annotate_sites(printer *p, const char *name)
{
    int count = gp_node_marker_count(p->node);
    begin_annotation(p, name);
    for (int s = 0; s < count; s++) {
        const char *value = gp_keys_get(&gp_node_marker(p->doc, p->node, s)->keys, name);
        fputs(count == 1 ? "" : s == 0 ? "{" : ",", p->out);
        put_word(p, value ? value : "");
    }
    fputs(count == 1 ? "" : "}", p->out);
}

static void annotate(printer *p, const char *written)
{
    const gp_node *node = p->node;
    gp_names seen = {0};
    p->annotations = 0;
    *gp_names_enter(&seen, "outline") = 0;
    for (int s = 0; node->is_leaf && s < gp_node_marker_count(node); s++) {
        const gp_keys *keys = &gp_node_marker(p->doc, node, s)->keys;
        for (int k = 0; k < keys->count; k++) {
            int *mark = gp_names_enter(&seen, keys->items[k].name);
            if (*mark < 0)
                annotate_sites(p, keys->items[k].name);
            *mark = 0;
        }
    }
    for (const gp_key *key = node->keys.items; key < node->keys.items + node->keys.count; key++) {
        if (gp_word_index(written, key->name) >= 0 || gp_names_find(&seen, key->name) >= 0)
            continue;
        begin_annotation(p, key->name);
        if (is_list(key->value))
            fputs(key->value, p->out);
        else
            put_word(p, key->value);
    }
    fputs(p->annotations > 0 ? "]" : "", p->out);
    gp_names_free(&seen);
}

static void put_tail(printer *p, const gp_node *node, bool annotated)
{
    static const char *const written[2][2] = {{"label", "label|support"},
                                              {"label|length", "label|length|support"}};
    const char *name = node->is_leaf ? gp_node_label(node) : gp_keys_get(&node->keys, "label");
    bool shows_support = !name;
    double length;
    bool has_length = gp_keys_get_real(&node->keys, "length", &length);
    name = shows_support ? gp_keys_get(&node->keys, "support") : name;
    p->node = node;
    if (name && *name)
        put_quoted(p, name, '\'', "()[]'\":;,");
    if (annotated)
        annotate(p, written[has_length][shows_support]);
    if (has_length)
        fprintf(p->out, ":%s", gp_keys_get(&node->keys, "length"));
}

void gp_write_newick(const gp_doc *doc, bool annotated, FILE *out, gp_diag *diag)
{
    printer p = {.doc = doc, .out = out};
    for (int v = 0; v < doc->node_count; v++) {
        if (v > 0 && doc->nodes[v].parent != v - 1)
            putc(',', out);
        if (!doc->nodes[v].is_leaf)
            putc('(', out);
        for (int done = v; done >= 0 && doc->nodes[done].end == v + 1;
             done = doc->nodes[done].parent) {
            if (done != v)
                putc(')', out);
            put_tail(&p, &doc->nodes[done], annotated);
        }
    }
    fputs(";\n", out);
    if (p.first_changed)
        gp_warn(diag, gp_doc_where(doc, p.first_changed->line),
                "line breaks became spaces, and brackets in annotations parentheses, first at "
                "'%s'; gp-phyloxml keeps all text",
                p.first_changed->id);
}
