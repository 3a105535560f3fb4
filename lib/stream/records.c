
#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"
#include "stream/internal.h"
#include "stream/stream.h"

enum { LARGEST_POSITION = 1000000000 };

static int mention(gp_assembly *a, const char *id)
{
    GP_RESERVE(a->mentions, a->mention_capacity, a->mention_count + 1);
    a->mentions[a->mention_count] = id;
    return a->mention_count++;
}

static bool take_gp(gp_assembly *a, const gp_record *r)
{
    int64_t version;
    if (a->doc->where.line > 0)
        return gp_fail(a->diag, a->where,
                       "a document starts here, but the one from line %ld has no 'end'; it was cut "
                       "off, so make it again",
                       a->doc->where.line);
    if (!gp_parse_integer(r->fields[0], &version) || version < 1)
        return gp_fail(a->diag, a->where, "'%s' is not a stream version; write %d", r->fields[0],
                       GP_STREAM_VERSION);
    if (version > GP_STREAM_VERSION)
        return gp_fail(a->diag, a->where,
                       "this is stream version %s, and this program reads version %d; use a newer "
                       "release of gp",
                       r->fields[0], GP_STREAM_VERSION);
    a->doc->where = a->where;
    a->doc->keys = r->keys;
    return true;
}

static bool take_coordinate(gp_assembly *a, const char *text, const char *what, bool positive,
                            gp_fixed *value)
{
    double real;
    if (!gp_parse_real(text, &real))
        return gp_fail(a->diag, a->where, "%s '%s' is not a number; write it like 12.5", what,
                       text);
    if (!gp_parse_fixed(text, value))
        return gp_fail(a->diag, a->where, "%s '%s' is out of range; scale the frame to within 1e9",
                       what, text);
    if (positive && *value <= 0)
        return gp_fail(
            a->diag, a->where,
            "%s '%s' is out of range: the map lies beyond the leaves, which are at y = 0; "
            "make it at least 0.000001",
            what, text);
    return true;
}

static bool fail_as_repeated(gp_assembly *a, const gp_record *r, long first_line)
{
    return gp_fail(a->diag, a->where, "a second '%s' record follows that of line %ld; remove one",
                   r->type, first_line);
}

static bool take_map(gp_assembly *a, const gp_record *r)
{
    gp_map *map = &a->doc->map;
    if (map->line > 0)
        return fail_as_repeated(a, r, map->line);
    *map = (gp_map){.width_text = r->fields[0],
                    .height_text = r->fields[1],
                    .keys = r->keys,
                    .line = a->where.line};
    return take_coordinate(a, r->fields[0], "the map's width", true, &map->width) &&
           take_coordinate(a, r->fields[1], "the map's height", true, &map->height);
}

static bool take_leader(gp_assembly *a, const gp_record *r)
{
    if (a->leader_line > 0)
        return fail_as_repeated(a, r, a->leader_line);
    a->leader_line = a->where.line;
    a->doc->leader_keys = r->keys;
    if (!gp_leader_parse(r->fields[0], &a->doc->leader))
        return gp_fail(a->diag, a->where, "'%s' is not a leader type; use s, po or do",
                       r->fields[0]);
    return true;
}

static bool fail_as_too_many(gp_assembly *a, const char *what, int limit)
{
    return gp_fail(a->diag, a->where, "the document passes the limit of %d %s; split it", limit,
                   what);
}

static bool take_node(gp_assembly *a, const gp_record *r)
{
    gp_doc *doc = a->doc;
    bool is_leaf = gp_text_is(r->type, "leaf");
    int *index = gp_names_enter(&a->ids, r->fields[0]);
    if (*index >= 0)
        return gp_fail(a->diag, a->where,
                       "the id '%s' is already used on line %ld; make ids unique, and set label= "
                       "for the name to show",
                       r->fields[0], doc->nodes[*index].line);
    if (!is_leaf && gp_text_is(r->fields[0], "-"))
        return gp_fail(a->diag, a->where,
                       "'-' means no parent and cannot be a node's id; rename it");
    if (doc->node_count == GP_MAX_NODES)
        return fail_as_too_many(a, "nodes", GP_MAX_NODES);
    doc->leaf_count += is_leaf;
    if (doc->leaf_count > GP_MAX_LEAVES)
        return fail_as_too_many(a, "leaves", GP_MAX_LEAVES);
    int parent = gp_text_is(r->fields[1], "-") ? -1 : mention(a, r->fields[1]);
    *index = gp_doc_add_node(doc, r->fields[0], parent, is_leaf);
    doc->nodes[*index].keys = r->keys;
    doc->nodes[*index].line = a->where.line;
    return true;
}

static bool take_site(gp_assembly *a, const gp_record *r)
{
    if (a->doc->marker_count == GP_MAX_SITES)
        return fail_as_too_many(a, "sites", GP_MAX_SITES);
    gp_site *site = gp_doc_add_site(a->doc, mention(a, r->fields[0]), 0, 0);
    site->x_text = r->fields[1];
    site->y_text = r->fields[2];
    site->keys = r->keys;
    site->line = a->where.line;
    return take_coordinate(a, site->x_text, "the site's x", false, &site->x) &&
           take_coordinate(a, site->y_text, "the site's y", true, &site->y);
}

static bool take_constraint(gp_assembly *a, const gp_record *r)
{
    bool is_fix = gp_text_is(r->type, "fix");
    int64_t from = 1, to = 1;
    bool are_numbers =
        is_fix || (gp_parse_integer(r->fields[1], &from) && gp_parse_integer(r->fields[2], &to));
    if (!are_numbers || from < 1 || to < from || to > LARGEST_POSITION)
        return gp_fail(a->diag, a->where,
                       "'%s' to '%s' is not a range of positions; give whole numbers from 1, the "
                       "smaller first",
                       r->fields[1], r->fields[2]);
    gp_constraint *added =
        gp_doc_add_pin(a->doc, mention(a, r->fields[0]), (int)from - 1, (int)to - 1);
    added->is_fix = is_fix;
    added->keys = r->keys;
    added->line = a->where.line;
    return true;
}

static bool take_undecided(gp_assembly *a, const gp_record *r)
{
    gp_doc_add_undecided(a->doc, r->fields[0], r->fields[1])->keys = r->keys;
    return true;
}

static bool take_result(gp_assembly *a, const gp_record *r)
{
    gp_doc_add_result(a->doc, r->fields[0], r->fields[1], r->fields[2])->keys = r->keys;
    return true;
}

static bool take_mark(gp_assembly *a, const gp_record *r)
{
    GP_RESERVE(a->marks, a->mark_capacity, a->mark_count + 1);
    a->marks[a->mark_count++] = *r;
    return true;
}

static bool take_summary(gp_assembly *a, const gp_record *r)
{
    if (a->summary_line > 0)
        return fail_as_repeated(a, r, a->summary_line);
    a->summary_line = a->where.line;
    a->doc->summarised = true;
    a->doc->summary = r->keys;
    return true;
}

typedef enum { ANY_NODE, INNER_NODE, LEAF_NODE } node_kind;

/* Replaces a mention by the node that it names. */
static bool resolve(gp_assembly *a, int *node, node_kind kind, const char *role, long line)
{
    const char *id = a->mentions[*node];
    gp_where where = gp_doc_where(a->doc, line);
    *node = gp_names_find(&a->ids, id);
    size_t length = strlen(id);
    bool is_padded = id[0] == ' ' || id[length - 1] == ' ';
    if (*node < 0)
        return gp_fail(a->diag, where, "%s '%s' does not exist; %s", role, id,
                       is_padded ? "remove the space round the id"
                                 : "correct the id or remove this line");
    if (kind != ANY_NODE && a->doc->nodes[*node].is_leaf != (kind == LEAF_NODE))
        return gp_fail(a->diag, where, "%s '%s' is a '%s' record; name a '%s' record instead", role,
                       id, kind == LEAF_NODE ? "node" : "leaf",
                       kind == LEAF_NODE ? "leaf" : "node");
    return true;
}

static bool take_end(gp_assembly *a, const gp_record *r)
{
    gp_doc *doc = a->doc;
    doc->end_keys = r->keys;
    a->ended = true;
    if (doc->map.line == 0)
        return gp_fail(a->diag, doc->where,
                       "the document has no 'map' record; add one with a width and a height");
    bool ok = true;
    for (int v = 0; ok && v < doc->node_count; v++)
        if (doc->nodes[v].parent >= 0)
            ok = resolve(a, &doc->nodes[v].parent, INNER_NODE, "the parent", doc->nodes[v].line);
    for (int s = 0; ok && s < doc->marker_count; s++)
        ok = resolve(a, &doc->sites[s].node, LEAF_NODE, "the site's leaf", doc->sites[s].line);
    for (int c = 0; ok && c < doc->constraint_count; c++)
        ok = resolve(a, &doc->constraints[c].node, ANY_NODE, "the constrained leaf or node",
                     doc->constraints[c].line);
    if (ok)
        gp_marks_apply(a);
    return ok && gp_doc_index(doc, a->diag) && gp_geometry_check(doc, a->diag);
}

static const struct record_type {
    gp_record_form form;
    bool (*take)(gp_assembly *a, const gp_record *r);
    /* A line of this type in another form is a user's own record, and is passed on. */
    bool may_be_foreign;
} record_types[] = {
    {{"leaf", "tt", ", id, parent"}, .take = take_node},
    {{"node", "tt", ", id, parent"}, .take = take_node},
    {{"site", "tww", ", leaf id, x, y"}, .take = take_site},
    {{"undecided", "tt", ", leaf id, leaf id"}, .take = take_undecided},
    {{"gp", "w", ", version"}, .take = take_gp},
    {{"map", "ww", ", width, height"}, .take = take_map},
    {{"leader", "w", ", leader type"}, .take = take_leader},
    {{"pin", "tww", ", id, from, to"}, .take = take_constraint},
    {{"fix", "t", ", id"}, .take = take_constraint},
    {{"result", "ttt", ", program, objective, value"}, .take = take_result},
    {{"end", "", ""}, .take = take_end},
    {{"collapsed", "t", ", leaf id"}, take_mark, .may_be_foreign = true},
    {{"unlocated", "t", ", leaf id"}, take_mark, .may_be_foreign = true},
    {{"offmap", "t", ", leaf id"}, take_mark, .may_be_foreign = true},
    {{"leaderless", "tww", ", leaf id, x, y"}, take_mark, .may_be_foreign = true},
    {{"summary", "", ""}, take_summary, .may_be_foreign = true},
};

static const struct record_type *type_named(const char *name, size_t length)
{
    for (int t = 0; t < GP_LENGTH(record_types); t++) {
        const char *known = record_types[t].form.type;
        if (strncmp(name, known, length) == 0 && known[length] == '\0')
            return &record_types[t];
    }
    return NULL;
}

bool gp_assembly_add(gp_assembly *assembly, const char *line, gp_where where)
{
    gp_doc *doc = assembly->doc;
    assembly->where = where;
    /* Spaces end the type too, so that a record typed with them is refused, not passed on. */
    line += line[strspn(line, " \t")] == '#' ? 0 : strspn(line, " \t");
    size_t length = strcspn(line, "\t ");
    const struct record_type *type = type_named(line, length);
    if (type) {
        gp_record record;
        bool fits = gp_record_split(&record, &type->form, line + length, &doc->arena, where,
                                    type->may_be_foreign ? GP_SILENT : assembly->diag);
        if (fits || !type->may_be_foreign)
            return fits && type->take(assembly, &record);
    }
    gp_buffer_format(doc->node_count == 0 ? &doc->head : &doc->tail, "%s\n", line);
    return true;
}

void gp_assembly_free(gp_assembly *assembly)
{
    gp_names_free(&assembly->ids);
    free(assembly->mentions);
    free(assembly->marks);
}
