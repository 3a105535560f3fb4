#include "export/newick.h"

#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "model/samples.h"

typedef struct {
    const gp_doc *doc;
    FILE *out;
    gp_newick_style style;
    const char *const *leaf_names; /* by leaf; NULL for their labels */
    gp_names types;                /* of the keys, in NEXUS */
    bool names_inner_nodes;        /* or else their labels and supports are annotations */

    gp_buffer name;
    const gp_node *node; /* being written */
    int annotations;     /* of that node so far */
    bool in_list;
    const gp_node *first_changed;
    char replacement; /* what it got */
} printer;

/* What a bare word cannot hold: in Newick as DendroPy reads it, in NEXUS, and in an annotation. */
static const char NEWICK_MARKS[] = "()[]{}'\":;,=\\";
static const char NEXUS_MARKS[] = "()[]{}'\":;,=\\/*`+-<>";
static const char ANNOTATION_MARKS[] = "()[]{}'\":;,=&";

/* FigTree guesses a type for each value by itself, and fails on a key whose values differ in type.
 * So a key is text if some value is neither a number nor missing, and a list if some node has
 * several values. */
enum { TEXT = 1, LIST = 2 };

/* Whether a value is a list as BEAST writes them, {a,b}, and safe to write as it is. */
static bool is_annotation_list(const char *text)
{
    size_t length = strlen(text);
    return text[0] == '{' && strcspn(text + 1, "{}[]'\n\r") == length - 2 &&
           text[length - 1] == '}';
}

static void note(gp_names *types, const gp_key *key, bool is_list)
{
    bool is_text = !gp_is_number(key->value) && !gp_is_missing(key->value);
    int *flags = gp_names_enter(types, key->name);
    *flags = GP_MAX(*flags, 0) | (is_text ? TEXT : 0) | (is_list ? LIST : 0);
}

/* A key is a list where a leaf's samples differ in it. Coordinates are lists together, since their
 * length tells the number of sites. */
static void note_samples(gp_names *types, const gp_doc *doc, const gp_node *leaf)
{
    int count = gp_node_sample_count(leaf);
    for (int s = 0; s < count; s++) {
        const gp_keys *keys = &gp_sample_at(doc, gp_node_sample(leaf, s))->keys;
        const gp_keys *next = &gp_sample_at(doc, gp_node_sample(leaf, (s + 1) % count))->keys;
        GP_EACH (key, keys->items, keys->count) {
            bool varies = count > 1 && (gp_word_index(GP_COORDINATE_KEYS, key->name) >= 0 ||
                                        !gp_text_is(gp_keys_get(next, key->name), key->value));
            note(types, key, varies);
        }
    }
}

static gp_names key_types_of(const gp_doc *doc)
{
    gp_names types = {0};
    GP_EACH (node, doc->nodes, doc->node_count) {
        GP_EACH (key, node->keys.items, node->keys.count)
            note(&types, key, is_annotation_list(key->value));
        if (node->is_leaf)
            note_samples(&types, doc, node);
    }
    return types;
}

static bool has_type(const printer *p, const char *key, int type)
{
    return GP_MAX(gp_names_find(&p->types, key), 0) & type;
}

static bool can_be_bare(const char *text, const char *marks)
{
    for (const char *c = text; *c; c++)
        if ((unsigned char)*c <= ' ' || (unsigned char)*c >= 0x7F || strchr(marks, *c))
            return false;
    return *text != '\0';
}

/* Readers take a line for a tree, and end a comment at any bracket, quoted or not. FigTree splits
 * a list at any comma. */
static char safe_character(const printer *p, char c, bool in_comment)
{
    if (c == '\n' || c == '\r')
        return ' ';
    if (in_comment && (c == '[' || c == ']'))
        return c == '[' ? '(' : ')';
    if (c == ',' && p->in_list && p->style == GP_NEWICK_IN_NEXUS)
        return ';';
    return c;
}

static void put_text(printer *p, const char *text, char quote, bool bare)
{
    if (bare) {
        fputs(text, p->out);
        return;
    }
    putc(quote, p->out);
    for (; *text; text++) {
        char c = safe_character(p, *text, quote == '"');
        if (c != *text && !p->first_changed) {
            p->first_changed = p->node;
            p->replacement = c;
        }
        if (c == quote)
            putc(quote, p->out);
        putc(c, p->out);
    }
    putc(quote, p->out);
}

static void put_name(printer *p, const char *name, const char *marks)
{
    put_text(p, name, '\'', can_be_bare(name, marks));
}

/* FigTree's own key for the colour of a branch must stay bare. */
static bool is_figtree_colour(const char *key, const char *value)
{
    return gp_text_is(key, "!color") && value[0] == '#';
}

/* In NEXUS only numbers are bare, or FigTree would take some text for colours or truth values. */
static void put_value(printer *p, const char *key, const char *value)
{
    bool is_text = has_type(p, key, TEXT) || gp_is_missing(value);
    bool stays_text = p->style == GP_NEWICK_IN_NEXUS && is_text && !is_figtree_colour(key, value);
    put_text(p, value, '"', !stays_text && can_be_bare(value, ANNOTATION_MARKS));
}

/* False if the annotation is left out: in NEXUS, a missing value among numbers. */
static bool begin_annotation(printer *p, const char *key, const char *value, bool is_list)
{
    if (p->style == GP_NEWICK_IN_NEXUS && !is_list && !has_type(p, key, TEXT) &&
        gp_is_missing(value))
        return false;
    fputs(p->annotations++ == 0 ? "[&" : ",", p->out);
    put_text(p, key, '"', can_be_bare(key, ANNOTATION_MARKS));
    fputs(is_list ? "={" : "=", p->out);
    p->in_list = is_list;
    return true;
}

static void end_annotation(printer *p)
{
    fputs(p->in_list ? "}" : "", p->out);
    p->in_list = false;
}

static const gp_keys *sample_keys(const printer *p, int index)
{
    return &gp_sample_at(p->doc, gp_node_sample(p->node, index))->keys;
}

static const char *sample_value(const printer *p, int index, const char *key)
{
    const char *value = gp_keys_get(sample_keys(p, index), key);
    return value ? value : "";
}

/* One value for the leaf, or a list with a value for each of its samples. Those with no site come
 * last, and the lists of coordinates end before them. */
static void annotate_samples(printer *p, const char *key)
{
    int count = gp_node_sample_count(p->node);
    bool is_list = p->style == GP_NEWICK_IN_NEXUS ? has_type(p, key, LIST) : count > 1;
    while (count > 1 && gp_word_index(GP_COORDINATE_KEYS, key) >= 0 &&
           !*sample_value(p, count - 1, key))
        count--;
    if (!begin_annotation(p, key, sample_value(p, 0, key), is_list))
        return;
    for (int s = 0; s < (is_list ? count : 1); s++) {
        fputs(s > 0 ? "," : "", p->out);
        put_value(p, key, sample_value(p, s, key));
    }
    end_annotation(p);
}

static void annotate_node(printer *p, const gp_key *key)
{
    bool is_list = is_annotation_list(key->value);
    bool becomes_list = !is_list && has_type(p, key->name, LIST);
    if (!begin_annotation(p, key->name, key->value, becomes_list))
        return;
    if (is_list)
        fputs(key->value, p->out);
    else
        put_value(p, key->name, key->value);
    end_annotation(p);
}

/* `name_key` is the key that stands as the node's name, if any. */
static void annotate(printer *p, const char *name_key, bool has_length)
{
    const gp_node *node = p->node;
    gp_names seen = {0};
    p->annotations = 0;
    *gp_names_enter(&seen, GP_KEY_OUTLINE) = 0;
    for (int s = 0; node->is_leaf && s < gp_node_sample_count(node); s++) {
        GP_EACH (key, sample_keys(p, s)->items, sample_keys(p, s)->count)
            if (++*gp_names_enter(&seen, key->name) == 0)
                annotate_samples(p, key->name);
    }
    GP_EACH (key, node->keys.items, node->keys.count) {
        bool is_written = gp_text_is(key->name, name_key) ||
                          (has_length && gp_text_is(key->name, GP_KEY_LENGTH)) ||
                          gp_names_find(&seen, key->name) >= 0;
        if (!is_written)
            annotate_node(p, key);
    }
    fputs(p->annotations > 0 ? "]" : "", p->out);
    gp_names_free(&seen);
}

static const char *name_key_of(const gp_node *node)
{
    return node->is_leaf || gp_keys_get(&node->keys, GP_KEY_LABEL) ? GP_KEY_LABEL : GP_KEY_SUPPORT;
}

/* Puts a name and its support together again where gp-parse took labels like "Node2/97" apart. */
static const char *with_support(printer *p, const gp_node *node, const char *name)
{
    const char *support = gp_keys_get(&node->keys, GP_KEY_SUPPORT);
    if (!support || name == support || !gp_keys_get(&p->doc->keys, GP_KEY_SUPPORT_FIELD))
        return name;
    gp_buffer_clear(&p->name);
    gp_buffer_format(&p->name, "%s/%s", name, support);
    return p->name.data;
}

static void put_tail(printer *p, const gp_node *node)
{
    const char *name_key = node->is_leaf || p->names_inner_nodes ? name_key_of(node) : NULL;
    const char *name = name_key ? gp_keys_get(&node->keys, name_key) : NULL;
    if (node->is_leaf)
        name = p->leaf_names ? p->leaf_names[node->first_leaf] : gp_node_label(node);
    else if (name && p->style == GP_NEWICK_PLAIN)
        name = with_support(p, node, name);
    double length;
    bool has_length = gp_keys_get_real(&node->keys, GP_KEY_LENGTH, &length);
    p->node = node;
    if (name && *name)
        put_name(p, name,
                 node->is_leaf && p->style == GP_NEWICK_IN_NEXUS ? NEXUS_MARKS : NEWICK_MARKS);
    if (p->style != GP_NEWICK_PLAIN)
        annotate(p, name_key, has_length);
    if (has_length)
        fprintf(p->out, ":%s", gp_keys_get(&node->keys, GP_KEY_LENGTH));
}

/* FigTree makes one key of the inner nodes' names, and quotes do not keep them from being numbers.
 */
static bool inner_names_are_numbers(const gp_doc *doc)
{
    GP_EACH (node, doc->nodes, doc->node_count) {
        const char *name = node->is_leaf ? NULL : gp_keys_get(&node->keys, name_key_of(node));
        if (name && !gp_is_number(name))
            return false;
    }
    return true;
}

static void put_tree(printer *p)
{
    const gp_node *nodes = p->doc->nodes;
    for (int v = 0; v < p->doc->node_count; v++) {
        if (v > 0 && nodes[v].parent != v - 1)
            putc(',', p->out);
        if (!nodes[v].is_leaf)
            putc('(', p->out);
        for (int done = v; done >= 0 && nodes[done].end == v + 1; done = nodes[done].parent) {
            if (done != v)
                putc(')', p->out);
            put_tail(p, &nodes[done]);
        }
    }
    fputs(";\n", p->out);
}

void gp_write_nexus_name(const char *name, FILE *out)
{
    put_name(&(printer){.out = out}, name, NEXUS_MARKS);
}

void gp_write_newick(const gp_doc *doc, gp_newick_style style, const char *const *leaf_names,
                     FILE *out, gp_diag *diag)
{
    bool in_nexus = style == GP_NEWICK_IN_NEXUS;
    printer p = {doc,
                 out,
                 style,
                 leaf_names,
                 .types = in_nexus ? key_types_of(doc) : (gp_names){0},
                 .names_inner_nodes = !in_nexus || inner_names_are_numbers(doc)};
    put_tree(&p);
    gp_names_free(&p.types);
    gp_buffer_free(&p.name);
    if (p.first_changed)
        gp_warn(diag, gp_doc_where(doc, p.first_changed->line),
                "%s, first at '%s'; gp-phyloxml keeps all text",
                p.replacement == ' '   ? "line breaks became spaces"
                : p.replacement == ';' ? "commas within a list's values became semicolons"
                                       : "brackets in annotations became parentheses",
                p.first_changed->id);
}
