#include "stream/records.h"

#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"
#include "stream/stream.h"

enum { MOST_FIXED_FIELDS = 3, LARGEST_POSITION = 1000000000 };

typedef struct {
    const char *type;
    const char *fields[MOST_FIXED_FIELDS];
    gp_keys keys;
} record;

static int mention(gp_assembly *a, const char *id)
{
    GP_RESERVE(a->mentions, a->mention_capacity, a->mention_count + 1);
    a->mentions[a->mention_count] = id;
    return a->mention_count++;
}

static bool take_gp(gp_assembly *a, const record *r)
{
    int64_t version;
    if (a->doc->where.line > 0)
        return gp_fail(a->diag, a->where,
                       "a document starts here, but the one from line %ld has no 'end'; it was cut "
                       "off, so make it again",
                       a->doc->where.line);
    if (!gp_parse_integer(r->fields[0], &version) || version != GP_STREAM_VERSION)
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

static bool fail_as_repeated(gp_assembly *a, const record *r, long first_line)
{
    return gp_fail(a->diag, a->where, "a second '%s' record follows that of line %ld; remove one",
                   r->type, first_line);
}

static bool take_map(gp_assembly *a, const record *r)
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

static bool take_leader(gp_assembly *a, const record *r)
{
    if (a->leader_line > 0)
        return fail_as_repeated(a, r, a->leader_line);
    a->leader_line = a->where.line;
    a->doc->leader = gp_text_is(r->fields[0], "po") ? GP_LEADER_PO : GP_LEADER_S;
    a->doc->leader_keys = r->keys;
    if (!gp_text_is(r->fields[0], gp_leader_name(a->doc->leader)))
        return gp_fail(a->diag, a->where, "'%s' is not a leader type; use s or po", r->fields[0]);
    return true;
}

static bool fail_as_too_many(gp_assembly *a, const char *what, int limit)
{
    return gp_fail(a->diag, a->where, "the document passes the limit of %d %s; split it", limit,
                   what);
}

static bool take_node(gp_assembly *a, const record *r)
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

static bool take_site(gp_assembly *a, const record *r)
{
    if (a->doc->site_count == GP_MAX_SITES)
        return fail_as_too_many(a, "sites", GP_MAX_SITES);
    gp_site *site = gp_doc_add_site(a->doc, mention(a, r->fields[0]), 0, 0);
    site->x_text = r->fields[1];
    site->y_text = r->fields[2];
    site->keys = r->keys;
    site->line = a->where.line;
    return take_coordinate(a, site->x_text, "the site's x", false, &site->x) &&
           take_coordinate(a, site->y_text, "the site's y", true, &site->y);
}

static bool take_constraint(gp_assembly *a, const record *r)
{
    bool is_fix = gp_text_is(r->type, "fix");
    int64_t from = 1, to = 1;
    if (!is_fix &&
        (!gp_parse_integer(r->fields[1], &from) || !gp_parse_integer(r->fields[2], &to) ||
         from < 1 || to < from || to > LARGEST_POSITION))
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

static bool take_undecided(gp_assembly *a, const record *r)
{
    gp_doc_add_undecided(a->doc, r->fields[0], r->fields[1])->keys = r->keys;
    return true;
}

static bool take_result(gp_assembly *a, const record *r)
{
    gp_doc_add_result(a->doc, r->fields[0], r->fields[1], r->fields[2])->keys = r->keys;
    return true;
}

typedef enum { ANY_NODE, INNER_NODE, LEAF_NODE } node_kind;

/* Replaces a mention by the node that it names. */
static bool resolve(gp_assembly *a, int *node, node_kind kind, const char *role, long line)
{
    const char *id = a->mentions[*node];
    gp_where where = gp_doc_where(a->doc, line);
    *node = gp_names_find(&a->ids, id);
    if (*node < 0)
        return gp_fail(a->diag, where, "%s '%s' does not exist; correct the id or remove this line",
                       role, id);
    if (kind != ANY_NODE && a->doc->nodes[*node].is_leaf != (kind == LEAF_NODE))
        return gp_fail(a->diag, where, "%s '%s' is a '%s' record; name a '%s' record instead", role,
                       id, kind == LEAF_NODE ? "node" : "leaf",
                       kind == LEAF_NODE ? "leaf" : "node");
    return true;
}

static bool take_end(gp_assembly *a, const record *r)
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
    for (int s = 0; ok && s < doc->site_count; s++)
        ok = resolve(a, &doc->sites[s].node, LEAF_NODE, "the site's leaf", doc->sites[s].line);
    for (int c = 0; ok && c < doc->constraint_count; c++)
        ok = resolve(a, &doc->constraints[c].node, ANY_NODE, "the constrained leaf or node",
                     doc->constraints[c].line);
    return ok && gp_doc_index(doc, a->diag) && gp_geometry_check(doc, a->diag);
}

static const struct record_type {
    const char *name;
    int field_count;
    const char *fields;
    bool (*take)(gp_assembly *a, const record *r);
} record_types[] = {
    {"leaf", 2, ", id, parent", take_node},
    {"node", 2, ", id, parent", take_node},
    {"site", 3, ", leaf id, x, y", take_site},
    {"undecided", 2, ", leaf id, leaf id", take_undecided},
    {"gp", 1, ", version", take_gp},
    {"map", 2, ", width, height", take_map},
    {"leader", 1, ", s or po", take_leader},
    {"pin", 3, ", id, from, to", take_constraint},
    {"fix", 1, ", id", take_constraint},
    {"result", 3, ", program, objective, value", take_result},
    {"end", 0, "", take_end},
};

static bool unescape(gp_assembly *a, char *field)
{
    static const char letters[] = "tnr\\", meanings[] = "\t\n\r\\";
    char *out = strchr(field, '\\');
    if (!out)
        return true;
    for (const char *in = out; *in; in++) {
        if (*in != '\\') {
            *out++ = *in;
            continue;
        }
        const char *letter = *++in ? strchr(letters, *in) : NULL;
        if (!letter)
            return gp_fail(a->diag, a->where,
                           "a backslash is not followed by t, n, r or a backslash; write \\\\ for "
                           "a backslash itself");
        *out++ = meanings[letter - letters];
    }
    *out = '\0';
    return true;
}

/* Cuts up the text after a record's type, in place. */
static bool split(gp_assembly *a, const struct record_type *type, char *rest, record *r)
{
    int count = 0;
    for (const char *c = rest; *c; c++)
        count += *c == '\t';
    if (count < type->field_count || *rest == ' ')
        return gp_fail(a->diag, a->where,
                       "this '%s' record is incomplete; write %s%s, separated by tabs", type->name,
                       type->name, type->fields);
    gp_keys_reserve(&r->keys, &a->doc->arena, count - type->field_count);
    for (int i = 0; i < count; i++) {
        char *field = rest + 1;
        rest = field + strcspn(field, "\t");
        *rest = '\0';
        if (*field == '\0')
            return gp_fail(a->diag, a->where, "field %d is empty; fill it or remove the extra tab",
                           i + 2);
        if (!unescape(a, field))
            return false;
        if (i < type->field_count) {
            r->fields[i] = field;
            continue;
        }
        char *equals = strchr(field, '=');
        if (!equals || equals == field)
            return gp_fail(a->diag, a->where,
                           "'%s' is not key=value; after %s%s, each field needs a key", field,
                           type->name, type->fields);
        *equals = '\0';
        gp_keys_append(&r->keys, &a->doc->arena, field, equals + 1);
    }
    return true;
}

bool gp_assembly_add(gp_assembly *assembly, const char *line, gp_where where)
{
    gp_doc *doc = assembly->doc;
    assembly->where = where;
    /* Spaces end the type too, so that a record typed with them is refused, not passed on. */
    line += line[strspn(line, " \t")] == '#' ? 0 : strspn(line, " \t");
    size_t length = strcspn(line, "\t ");
    for (int t = 0; t < GP_LENGTH(record_types); t++) {
        const struct record_type *type = &record_types[t];
        if (strncmp(line, type->name, length) != 0 || type->name[length] != '\0')
            continue;
        record r = {.type = type->name};
        return split(assembly, type, gp_arena_copy(&doc->arena, line + length), &r) &&
               type->take(assembly, &r);
    }
    gp_buffer_format(doc->node_count == 0 ? &doc->head : &doc->tail, "%s\n", line);
    return true;
}

void gp_assembly_free(gp_assembly *assembly)
{
    gp_names_free(&assembly->ids);
    free(assembly->mentions);
}
