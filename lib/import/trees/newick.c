/* Newick as it is really written. The parser is a loop over the parent links, so any depth will do.
 */
#include "import/trees/private.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/formats.h"

static const char AFTER_LENGTH[] = ",);[";

/* A leaf's name with the brackets that a standard reader drops as a comment: "B. unica [A]". */
typedef struct {
    int node;
    const char *name;
} spelling;

typedef struct {
    gp_scanner *in;
    gp_doc *doc;
    const char *start; /* of the tree's text */
    bool knows_commas, has_decimal_commas;
    gp_buffer word, spelled; /* the last word, without and with its plain comments */
    spelling *spellings;
    int spelling_count, spelling_capacity;
} parser;

/* The length of a ",25" that could be the fraction of the number before it, or 0. */
static size_t fraction_length(const char *at, const char *ends)
{
    if (*at != ',' || !isdigit((unsigned char)at[1]))
        return 0;
    size_t length = 1 + strspn(at + 1, "0123456789");
    if (at[length] == 'e' || at[length] == 'E')
        length += 1 + strspn(at + length + 1, "+-0123456789");
    return at[length] && strchr(ends, at[length]) ? length : 0;
}

/* Without points, and with such a fraction after most lengths, they are no leaves named by numbers.
 */
static bool has_decimal_commas(const char *tree)
{
    int lengths = 0, fractions = 0;
    for (const char *at = tree; *(at += strcspn(at, ":;")) == ':'; lengths++) {
        at += 1 + strspn(at + 1, " -0123456789");
        if (*at == '.')
            return false;
        fractions += fraction_length(at, AFTER_LENGTH) > 0;
    }
    return fractions >= 2 && 3 * fractions > lengths;
}

/* Some programs write numbers in their user's locale: (A:0,5,B:0,25). In such a tree, adds to the
 * word a fraction that is followed by one of the `ends`. False only if that guess is refused. */
static bool take_fraction(parser *p, const char *ends)
{
    enum { LONGEST_SHOWN = 20 };
    gp_scanner *in = p->in;
    size_t length = fraction_length(in->at, ends);
    if (length > 0 && !p->knows_commas) {
        p->knows_commas = true;
        p->has_decimal_commas = has_decimal_commas(p->start);
        if (p->has_decimal_commas &&
            !gp_guess(
                in->diag, (gp_where){in->where.file, 0},
                "lengths like %s%.*s are taken to have decimal commas; write them with points",
                gp_buffer_text(&p->word), (int)GP_MIN(length, LONGEST_SHOWN), in->at))
            return false;
    }
    if (length > 0 && p->has_decimal_commas) {
        gp_buffer_format(&p->word, ".%.*s", (int)length - 1, in->at + 1);
        in->at += length;
    }
    return true;
}

static void add_space(gp_buffer *word)
{
    if (word->length > 0 && word->data[word->length - 1] != ' ')
        gp_buffer_add_char(word, ' ');
}

static void drop_last_space(gp_buffer *word)
{
    if (word->length > 0 && word->data[word->length - 1] == ' ')
        word->data[--word->length] = '\0';
}

static void add_to_word(parser *p, size_t length)
{
    gp_buffer_add(&p->word, p->in->at, length);
    gp_buffer_add(&p->spelled, p->in->at, length);
    p->in->at += length;
}

static bool read_comment(parser *p, int node)
{
    const char *start = p->in->at;
    if (!gp_scan_comment(p->in))
        return false;
    if (start[1] == '&')
        return gp_annotation_parse(start + 2, p->in->at - 1, p->doc, node, p->in->diag);
    gp_buffer_add(&p->spelled, start, (size_t)(p->in->at - start));
    return true;
}

/* The length of a part of a name like the "(H5N1)" in "A/duck/2004(H5N1)", or 0. */
static size_t parenthesis_length(const parser *p)
{
    const char *at = p->in->at;
    if (*at != '(' || p->word.length == 0 || at[-1] == '\n')
        return 0;
    size_t inside = strcspn(at + 1, "(),:;\n");
    return at[1 + inside] == ')' ? inside + 2 : 0;
}

/* Reads a name or a length, with the annotations around it. A bare line break inside it is a
 * wrapped line, and other white space counts as one space. */
static bool read_word(parser *p, int node)
{
    gp_scanner *in = p->in;
    gp_buffer_clear(&p->word);
    gp_buffer_clear(&p->spelled);
    bool ok = true, quoted = false;
    while (ok) {
        size_t space = gp_space_length(in->at), parenthesis = parenthesis_length(p);
        if (space > 0) {
            if (*in->at != '\n' && !quoted) {
                add_space(&p->word);
                add_space(&p->spelled);
            }
            gp_scan_to(in, in->at + space);
        } else if (*in->at == '[') {
            ok = read_comment(p, node);
        } else if ((*in->at == '\'' || *in->at == '"') && p->word.length == 0) {
            ok = quoted = gp_scan_quoted(in, &p->word);
        } else if (parenthesis > 0) {
            add_to_word(p, parenthesis);
        } else if (!strchr("(),:;", *in->at)) {
            add_to_word(p, 1 + strcspn(in->at + 1, "(),:;[ \t\n\xC2\xE2\xE3"));
        } else {
            break;
        }
    }
    if (quoted)
        gp_buffer_clear(&p->spelled);
    else
        drop_last_space(&p->word);
    drop_last_space(&p->spelled);
    return ok;
}

static void note_spelling(parser *p, int node)
{
    if (p->spelled.length <= p->word.length)
        return;
    GP_RESERVE(p->spellings, p->spelling_capacity, p->spelling_count + 1);
    p->spellings[p->spelling_count++] =
        (spelling){node, gp_arena_copy(&p->doc->arena, p->spelled.data)};
}

/* RAxML writes an inner node's support as a comment after its length: ":0.1[95]". */
static void take_commented_support(parser *p, gp_node *node)
{
    const char *open = strchr(gp_buffer_text(&p->spelled), '[');
    if (!open || node->is_leaf || gp_keys_get(&node->keys, GP_KEY_SUPPORT))
        return;
    const char *support = gp_trimmed(&p->doc->arena, open + 1, strcspn(open + 1, "]"));
    if (gp_is_number(support))
        gp_keys_append(&node->keys, &p->doc->arena, GP_KEY_SUPPORT, support);
}

static bool read_length(parser *p, int v)
{
    gp_where where = p->in->where;
    if (!read_word(p, v) || !take_fraction(p, AFTER_LENGTH))
        return false;
    gp_node *node = &p->doc->nodes[v];
    const char *length = gp_buffer_text(&p->word);
    if (gp_is_number(length))
        gp_keys_append(&node->keys, &p->doc->arena, GP_KEY_LENGTH,
                       gp_arena_copy(&p->doc->arena, length));
    else if (!gp_is_missing(length))
        return gp_check_foreign_length(length, where, p->in->diag) &&
               gp_fail(p->in->diag, where,
                       "the branch length '%s' is not a number; look for a missing comma, and put "
                       "a name that holds ':' in single quotes",
                       length);
    take_commented_support(p, node);
    return true;
}

static bool take_name(parser *p, int node)
{
    bool is_inner = !p->doc->nodes[node].is_leaf;
    if (is_inner && gp_label_is_annotation(gp_buffer_text(&p->word)))
        return gp_annotation_parse_label(p->word.data, p->doc, node, p->in->diag);
    if (is_inner && gp_text_is(gp_buffer_text(&p->word), "0") && !take_fraction(p, ":"))
        return false;
    gp_tree_set_name(p->doc, node, gp_buffer_text(&p->word));
    return true;
}

/* Reads what follows a node's children: its name, annotations and length. */
static bool read_tail(parser *p, int node)
{
    if (!read_word(p, node) || !take_name(p, node))
        return false;
    if (p->doc->nodes[node].is_leaf)
        note_spelling(p, node);
    else if (p->word.length == 0)
        take_commented_support(p, &p->doc->nodes[node]);
    if (gp_scan_take(p->in, ':') && !read_length(p, node))
        return false;
    if (!p->doc->nodes[node].is_leaf)
        gp_annotation_interpret(p->doc, node);
    return true;
}

/* Adds a child, and the first child of each '(' that follows. Returns the leaf reached, or -1. */
static int descend(parser *p, int parent)
{
    for (;;) {
        gp_scan_space(p->in);
        int node = gp_tree_add_node(p->doc, parent, p->in->where.line, p->in->diag);
        gp_scanner ahead = *p->in;
        if (node < 0 || !gp_scan_gap(&ahead))
            return -1;
        if (!gp_scan_take(&ahead, '('))
            return node;
        /* Before the root, "[&R]" and its like are about the tree. */
        while (parent >= 0 && gp_scan_space(p->in) == '[')
            if (!read_comment(p, node))
                return -1;
        *p->in = ahead;
        parent = node;
    }
}

static bool fail_inside_tree(const parser *p, int open)
{
    const gp_scanner *in = p->in;
    if (*in->at != '\0' && *in->at != ';')
        return gp_fail(in->diag, in->where,
                       "expected ',' or ')' at '%s'; add what is missing, or put the name in "
                       "single quotes",
                       gp_scan_excerpt(in).text);
    gp_where where = in->where;
    where.line -= *in->at == '\0' && in->at[-1] == '\n';
    return gp_fail(in->diag, where,
                   "unbalanced parentheses: the tree ends before the '(' of line %ld is closed; "
                   "add the missing ')', or check whether the file is cut off",
                   p->doc->nodes[open].line);
}

static bool read_end(const parser *p)
{
    gp_scanner *in = p->in;
    if (gp_scan_take(in, ';') || (*in->at == '\0' && p->doc->node_count > 1))
        return true;
    if (p->doc->node_count == 1)
        return gp_fail(in->diag, p->doc->where,
                       "this is not a tree: expected '('; give a Newick, NEXUS, PhyloXML or "
                       "Auspice file first, and the table second");
    if (*in->at == ')' || *in->at == ',')
        return gp_fail(in->diag, in->where,
                       "unbalanced parentheses: '%s' follows the end of the tree; add the missing "
                       "'(' or remove a ')'",
                       gp_scan_excerpt(in).text);
    return gp_fail(in->diag, in->where, "expected ';' at '%s'; end each tree with one",
                   gp_scan_excerpt(in).text);
}

static bool read_nodes(parser *p)
{
    int node = descend(p, -1);
    while (node >= 0 && read_tail(p, node)) {
        int parent = p->doc->nodes[node].parent;
        if (parent < 0)
            return read_end(p);
        if (gp_scan_take(p->in, ','))
            node = descend(p, parent);
        else if (gp_scan_take(p->in, ')'))
            node = parent;
        else
            return fail_inside_tree(p, parent);
    }
    return false;
}

static size_t count_leaf_names(const gp_doc *doc)
{
    gp_names names = {0};
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf)
            gp_names_enter(&names, doc->nodes[v].id);
    size_t count = names.count;
    gp_names_free(&names);
    return count;
}

static void swap_spellings(parser *p)
{
    GP_EACH (s, p->spellings, p->spelling_count) {
        const char *old = p->doc->nodes[s->node].id;
        p->doc->nodes[s->node].id = s->name;
        s->name = old;
    }
}

/* Brackets belong to the names if the table has them too, or if they tell leaves apart. */
static void settle_brackets(parser *p, const gp_names *in_table)
{
    bool known = false;
    for (int i = 0; i < p->spelling_count; i++)
        known |= gp_names_find(in_table, gp_fold(p->spellings[i].name, GP_AS_NAME, &p->word)) >= 0;
    size_t without = count_leaf_names(p->doc);
    swap_spellings(p);
    if (!known && count_leaf_names(p->doc) <= without)
        swap_spellings(p);
}

bool gp_newick_parse(gp_scanner *in, const gp_tree_file *file, gp_doc *doc)
{
    parser p = {.in = in, .doc = doc, .start = in->at};
    doc->where = in->where;
    bool ok = read_nodes(&p);
    if (ok && p.spelling_count > 0)
        settle_brackets(&p, &file->bracketed);
    gp_buffer_free(&p.word);
    gp_buffer_free(&p.spelled);
    free(p.spellings);
    return ok;
}

/* Skips comments, stray semicolons, lines that start with '#', and the line of counts that PHYLIP
 * and PAML put first. */
static bool skip_to_tree(gp_scanner *in)
{
    while (gp_scan_gap(in)) {
        const char *after_counts = in->at + strspn(in->at, "0123456789 \t");
        if (*in->at == '#' || *after_counts == '\n')
            in->at += strcspn(in->at, "\n");
        else if (!gp_scan_take(in, ';'))
            return true;
    }
    return false;
}

bool gp_read_newick(gp_tree_file *file)
{
    gp_scanner in = gp_scan_start(file->source, file->diag);
    bool ok = skip_to_tree(&in);
    while (ok && *in.at != '\0') {
        gp_doc doc = {0};
        ok = gp_newick_parse(&in, file, &doc) && file->take(file, &doc) && skip_to_tree(&in);
        gp_doc_free(&doc);
    }
    return ok;
}
