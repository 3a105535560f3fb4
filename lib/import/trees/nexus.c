/* NEXUS: the taxa, the trees with their translate tables, and a matrix of coordinates. The matrix
 * may follow the trees, so the file is read twice: first for the matrix, then for the trees. */
#include <stdlib.h>
#include <string.h>

#include "import/trees/private.h"

typedef struct {
    const char **items;
    int count, capacity;
} word_list;

typedef struct {
    gp_tree_file *file;
    gp_scanner in;
    bool wants_trees; /* the second reading */
    gp_arena arena;
    gp_buffer token;
    bool is_mark; /* the token is ',', '=' or ';', and not in quotes */

    word_list taxa, translations;
    word_list notes; /* for each taxon, the annotations that FigTree keeps beside it */
    gp_names taxon_index, translation_index;
    word_list characters; /* the names of the matrix's columns */
    int character_count;  /* as declared, or 0 */
    bool geographic, continuous, interleaved;
} parser;

static void add_word(parser *p, word_list *list, const char *word)
{
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] = gp_arena_copy(&p->arena, word);
}

static const char *token(const parser *p)
{
    return gp_buffer_text(&p->token);
}

static bool is_mark(const parser *p, char mark)
{
    return p->is_mark && *token(p) == mark;
}

static bool ok_so_far(const parser *p)
{
    return p->in.diag->status == GP_OK;
}

/* Reads a token of the present command. False after its ';', at the end, and on failure. */
static bool next_token(parser *p)
{
    gp_scanner *in = &p->in;
    gp_buffer_clear(&p->token);
    if (!gp_scan_gap(in) || *in->at == '\0')
        return false;
    p->is_mark = strchr(",=;", *in->at);
    if (*in->at == '\'' || *in->at == '"')
        return gp_scan_quoted(in, &p->token);
    size_t length = p->is_mark ? 1 : strcspn(in->at, ",=;[ \t\n");
    gp_buffer_add(&p->token, in->at, length);
    in->at += length;
    return !is_mark(p, ';');
}

/* Quotes count only where a name can start, because free text has apostrophes. */
static void skip_command(parser *p)
{
    gp_scanner *in = &p->in;
    for (bool ok = true; ok && *in->at != '\0' && !gp_scan_take(in, ';');) {
        if (*in->at == '[')
            ok = gp_scan_comment(in);
        else if ((*in->at == '\'' || *in->at == '"') && strchr("(),= \t\n", in->at[-1]))
            ok = gp_scan_quoted(in, &p->token);
        else if (*in->at != '\0')
            gp_scan_to(in, in->at + 1 + strcspn(in->at + 1, ";['\""));
        gp_buffer_clear(&p->token);
    }
}

static void read_taxa(parser *p)
{
    p->taxa.count = p->notes.count = 0;
    gp_names_free(&p->taxon_index);
    while (next_token(p)) {
        if (p->is_mark)
            continue;
        add_word(p, &p->taxa, token(p));
        *gp_names_enter(&p->taxon_index, p->taxa.items[p->taxa.count - 1]) = p->taxa.count - 1;
        gp_buffer_clear(&p->token);
        const char *start = p->in.at + strspn(p->in.at, " \t");
        if (strncmp(start, "[&", 2) == 0 && gp_scan_space(&p->in) && gp_scan_comment(&p->in))
            gp_buffer_add(&p->token, start + 2, (size_t)(p->in.at - start) - 3);
        add_word(p, &p->notes, token(p));
    }
}

static void read_translations(parser *p)
{
    gp_buffer name = {0};
    while (next_token(p)) {
        if (p->is_mark)
            continue;
        const char *key = gp_arena_copy(&p->arena, token(p));
        bool more;
        for (gp_buffer_clear(&name); (more = next_token(p)) && !is_mark(p, ',');)
            gp_buffer_add_item(&name, " ", token(p));
        *gp_names_enter(&p->translation_index, key) = p->translations.count;
        add_word(p, &p->translations, gp_buffer_text(&name));
        if (!more)
            break;
    }
    gp_buffer_free(&name);
}

/* A leaf stands for an entry of the translate table, a taxon, or a taxon's number. */
static bool translate_leaf(parser *p, gp_doc *doc, int v, bool *used)
{
    const char *name = doc->nodes[v].id;
    int entry = gp_names_find(&p->translation_index, name);
    if (entry >= 0) {
        used[entry] = true;
        name = p->translations.items[entry];
    }
    int taxon = gp_names_find(&p->taxon_index, name);
    if (entry < 0 && taxon < 0) {
        taxon = gp_parse_ordinal(name, p->taxa.count);
        name = taxon >= 0 ? p->taxa.items[taxon] : name;
    }
    gp_tree_set_name(doc, v, name);
    const char *notes = taxon >= 0 ? p->notes.items[taxon] : "";
    return gp_annotation_parse(notes, notes + strlen(notes), doc, v, p->in.diag);
}

/* Numbers on inner nodes are supports, unless all are entries of the table that no leaf uses. */
static void translate_inner_nodes(parser *p, gp_doc *doc, const bool *used)
{
    for (int checking = 1; checking >= 0; checking--)
        GP_EACH (node, doc->nodes, doc->node_count) {
            const char *number = node->is_leaf ? NULL : gp_keys_get(&node->keys, GP_KEY_SUPPORT);
            if (!number)
                continue;
            int entry = gp_names_find(&p->translation_index, number);
            if (entry < 0 || used[entry])
                return;
            if (checking)
                continue;
            gp_keys_remove(&node->keys, GP_KEY_SUPPORT);
            gp_keys_set(&node->keys, &doc->arena, GP_KEY_LABEL, p->translations.items[entry]);
        }
}

static bool translate(parser *p, gp_doc *doc)
{
    bool ok = true, *used = GP_NEW(bool, p->translations.count);
    for (int v = 0; ok && v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf)
            ok = translate_leaf(p, doc, v, used);
    translate_inner_nodes(p, doc, used);
    free(used);
    return ok;
}

static bool read_tree(parser *p)
{
    gp_doc doc = {0};
    gp_where where = p->in.where;
    while (next_token(p) && !p->is_mark)
        if (!gp_text_is(token(p), "*"))
            gp_keys_set(&doc.keys, &doc.arena, "name", token(p));
    bool ok = is_mark(p, '=') ||
              gp_fail(p->in.diag, where, "the tree command has no '='; write: tree NAME = (...);");
    ok = ok && gp_scan_gap(&p->in) && gp_newick_parse(&p->in, p->file, &doc) &&
         translate(p, &doc) && p->file->take(p->file, &doc);
    gp_doc_free(&doc);
    return ok;
}

static void read_format(parser *p)
{
    while (next_token(p)) {
        p->geographic |= gp_word_in(token(p), "geographic");
        p->continuous |= gp_word_in(token(p), "continuous");
        p->interleaved =
            gp_word_in(token(p), "interleave") || (p->interleaved && !gp_word_in(token(p), "no"));
    }
}

static void read_dimensions(parser *p)
{
    for (bool is_next = false; next_token(p);) {
        int last = is_next ? gp_parse_ordinal(token(p), GP_MAX_COLUMNS - 1) : -1;
        p->character_count = last >= 0 ? last + 1 : p->character_count;
        is_next = gp_word_in(token(p), "nchar") || (is_next && is_mark(p, '='));
    }
}

static void read_labels(parser *p)
{
    while (next_token(p))
        if (!p->is_mark)
            add_word(p, &p->characters, token(p));
}

/* In "2 latitude, 3 longitude / states", numbers may be skipped. */
static void read_numbered_labels(parser *p)
{
    int column = -1;
    for (int place = 0; next_token(p); place = is_mark(p, ',') ? 0 : place + 1) {
        column = place == 0 ? gp_parse_ordinal(token(p), GP_MAX_COLUMNS - 1) : column;
        if (place != 1 || p->is_mark || column < 0)
            continue;
        while (p->characters.count <= column)
            add_word(p, &p->characters, "");
        p->characters.items[column] = gp_arena_slice(&p->arena, token(p), strcspn(token(p), "/"));
    }
}

static bool matrix_has_coordinates(const parser *p)
{
    bool named = false;
    for (int i = 0; i < p->characters.count; i++)
        named |= gp_has_word(p->characters.items[i], "lat|latitude");
    return p->file->matrix.row_count == 0 && (p->geographic || (p->continuous && named));
}

static void name_matrix_columns(parser *p, gp_table *table)
{
    if (p->characters.count < 2) {
        p->characters.count = 0;
        add_word(p, &p->characters, "latitude");
        add_word(p, &p->characters, "longitude");
    }
    gp_table_add_column(table, "taxon");
    for (int i = 0; i < GP_MAX(p->characters.count, p->character_count); i++)
        gp_table_add_column(table, i < p->characters.count ? p->characters.items[i] : "");
}

/* In an interleaved matrix, each line goes on with the row of its taxon. */
static void read_matrix(parser *p)
{
    gp_table *table = &p->file->matrix;
    gp_table_free(table); /* an earlier matrix may have had columns but no rows */
    *table = (gp_table){.where = p->in.where, .has_header = true};
    name_matrix_columns(p, table);
    gp_names rows = {0};
    gp_row *row = NULL;
    for (long line = 0; gp_table_check_size(table, p->in.where, p->in.diag) && next_token(p);
         line = p->in.where.line) {
        const char *cell = gp_arena_copy(&table->arena, token(p));
        if (row && row->count < table->column_count &&
            !(p->interleaved && p->in.where.line > line)) {
            row->cells[row->count++] = cell;
            continue;
        }
        int *index = gp_names_enter(&rows, cell);
        if (*index < 0 || !p->interleaved) {
            *index = table->row_count;
            row = gp_table_add_row(table, table->column_count, p->in.where.line);
            row->cells[0] = cell;
            row->count = 1;
        }
        row = &table->rows[*index];
    }
    gp_names_free(&rows);
}

static void begin_block(parser *p)
{
    p->geographic = p->continuous = p->interleaved = false;
    p->character_count = p->characters.count = p->translations.count = 0;
    gp_names_free(&p->translation_index);
    skip_command(p);
}

static bool read_command(parser *p)
{
    const char *command = token(p);
    if (gp_word_in(command, "begin"))
        begin_block(p);
    else if (p->wants_trees && gp_word_in(command, "tree|utree"))
        return read_tree(p);
    else if (p->wants_trees && gp_word_in(command, "taxlabels"))
        read_taxa(p);
    else if (p->wants_trees && gp_word_in(command, "translate"))
        read_translations(p);
    else if (gp_word_in(command, "format"))
        read_format(p);
    else if (gp_word_in(command, "dimensions"))
        read_dimensions(p);
    else if (gp_word_in(command, "charlabels"))
        read_labels(p);
    else if (gp_word_in(command, "charstatelabels"))
        read_numbered_labels(p);
    else if (gp_word_in(command, "matrix") && matrix_has_coordinates(p))
        read_matrix(p);
    else if (!gp_word_in(command, "#nexus"))
        skip_command(p);
    return true;
}

static bool read_commands(parser *p, bool wants_trees)
{
    p->in = gp_scan_start(p->file->source, p->file->diag);
    p->wants_trees = wants_trees;
    while (ok_so_far(p) && gp_scan_space(&p->in) != '\0')
        if (next_token(p) && !read_command(p))
            return false;
    return ok_so_far(p);
}

bool gp_read_nexus(gp_tree_file *file)
{
    parser p = {.file = file};
    bool ok = read_commands(&p, false) && read_commands(&p, true);
    gp_arena_free(&p.arena);
    gp_buffer_free(&p.token);
    gp_names_free(&p.taxon_index);
    gp_names_free(&p.translation_index);
    free(p.taxa.items);
    free(p.notes.items);
    free(p.translations.items);
    free(p.characters.items);
    return ok;
}
