#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>

void gp_stream_write_field(const char *text, FILE *out)
{
    for (;; text++) {
        size_t plain = strcspn(text, "\t\n\r\\");
        fwrite(text, 1, plain, out);
        text += plain;
        if (*text == '\0')
            return;
        fputs(*text == '\t' ? "\\t" : *text == '\n' ? "\\n" : *text == '\r' ? "\\r" : "\\\\", out);
    }
}

/* The fields, from the record's type on, end with NULL. */
static void write_record(const char *const *fields, const gp_keys *keys, FILE *out)
{
    fputs(*fields++, out);
    for (; *fields; fields++) {
        putc('\t', out);
        gp_stream_write_field(*fields, out);
    }
    for (int i = 0; i < keys->count; i++) {
        putc('\t', out);
        gp_stream_write_field(keys->items[i].name, out);
        putc('=', out);
        gp_stream_write_field(keys->items[i].value, out);
    }
    putc('\n', out);
}

#define WRITE_RECORD(out, keys, ...)                                                               \
    write_record((const char *const[]){__VA_ARGS__, NULL}, keys, out)

static void write_point_record(const char *type, const char *id, const gp_fixed value[2],
                               const char *const as_read[2], const gp_keys *keys, FILE *out)
{
    gp_number_text formatted[2];
    const char *text[2];
    for (int i = 0; i < 2; i++) {
        gp_fixed old;
        text[i] = as_read[i];
        if (!text[i] || !gp_parse_fixed(text[i], &old) || old != value[i]) {
            formatted[i] = gp_format_fixed(value[i]);
            text[i] = formatted[i].text;
        }
    }
    if (id)
        WRITE_RECORD(out, keys, type, id, text[0], text[1]);
    else
        WRITE_RECORD(out, keys, type, text[0], text[1]);
}

static void write_site(const char *type, const char *id, const gp_site *site, const gp_keys *keys,
                       FILE *out)
{
    write_point_record(type, id, (gp_fixed[]){site->x, site->y},
                       (const char *[]){site->x_text, site->y_text}, keys, out);
}

static void write_sites(const gp_doc *doc, const gp_node *leaf, FILE *out)
{
    for (int s = 0; s < gp_node_marker_count(leaf); s++) {
        const gp_site *site = gp_node_marker(doc, leaf, s);
        write_site("site", leaf->id, site, &site->keys, out);
    }
}

static void write_unmapped(const gp_doc *doc, FILE *out)
{
    for (int u = 0; u < doc->unmapped_count; u++) {
        const gp_site *sample = &doc->unmapped[u];
        WRITE_RECORD(out, &sample->keys, sample->is_outside ? "offmap" : "unlocated",
                     doc->nodes[sample->node].id);
    }
}

/* A leaf's `collapsed` record, and a `leaderless` record for each point that has no leader. */
static void write_marks(const gp_doc *doc, const gp_node *leaf, FILE *out)
{
    if (leaf->members > 0)
        WRITE_RECORD(out, &leaf->summary, "collapsed", leaf->id);
    if (leaf->leaderless_count == 0)
        return;
    const gp_site **sites =
        gp_sites_by_point(doc->sites + leaf->first_leaderless, leaf->leaderless_count);
    for (int s = 0; s < leaf->leaderless_count; s++) {
        const gp_keys *keys = sites[s]->leaderless_keys;
        if (s == 0 || !gp_sites_coincide(sites[s - 1], sites[s]))
            write_site("leaderless", leaf->id, sites[s], keys ? keys : &(gp_keys){0}, out);
    }
    free((void *)sites);
}

static void write_constraint(const gp_doc *doc, const gp_constraint *constraint, FILE *out)
{
    const char *id = doc->nodes[constraint->node].id;
    gp_number_text from = gp_format_real(constraint->from + 1, 0);
    gp_number_text to = gp_format_real(constraint->to + 1, 0);
    if (constraint->is_fix)
        WRITE_RECORD(out, &constraint->keys, "fix", id);
    else
        WRITE_RECORD(out, &constraint->keys, "pin", id, from.text, to.text);
}

void gp_stream_write(const gp_doc *doc, FILE *out)
{
    const gp_map *map = &doc->map;
    gp_number_text version = gp_format_real(GP_STREAM_VERSION, 0);
    fputs(gp_buffer_text(&doc->before), out);
    WRITE_RECORD(out, &doc->keys, "gp", version.text);
    fputs(gp_buffer_text(&doc->head), out);
    write_point_record("map", NULL, (gp_fixed[]){map->width, map->height},
                       (const char *[]){map->width_text, map->height_text}, &map->keys, out);
    WRITE_RECORD(out, &doc->leader_keys, "leader", gp_leader_name(doc->leader));
    if (doc->summarised)
        WRITE_RECORD(out, &doc->summary, "summary");
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        WRITE_RECORD(out, &node->keys, node->is_leaf ? "leaf" : "node", node->id,
                     v == 0 ? "-" : doc->nodes[node->parent].id);
    }
    for (int i = 0; i < doc->leaf_count; i++)
        write_sites(doc, &doc->nodes[doc->leaves[i]], out);
    write_unmapped(doc, out);
    for (int i = 0; i < doc->leaf_count; i++)
        write_marks(doc, &doc->nodes[doc->leaves[i]], out);
    for (int c = 0; c < doc->constraint_count; c++)
        write_constraint(doc, &doc->constraints[c], out);
    fputs(gp_buffer_text(&doc->tail), out);
    for (int u = 0; u < doc->undecided_count; u++) {
        const gp_undecided *pair = &doc->undecided[u];
        WRITE_RECORD(out, &pair->keys, "undecided", pair->outer, pair->inner);
    }
    for (int r = 0; r < doc->result_count; r++) {
        const gp_result *result = &doc->results[r];
        WRITE_RECORD(out, &result->keys, "result", result->program, result->objective,
                     result->value);
    }
    WRITE_RECORD(out, &doc->end_keys, "end");
}

void gp_stream_write_cut(FILE *out)
{
    fprintf(out, "gp\t%d\n# an error cut the stream off here\n", GP_STREAM_VERSION);
}
