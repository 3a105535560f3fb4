/* The JSON instances of Klawitter et al., whose coordinates are already those of the frame. */
#include <stdlib.h>

#include "import/json.h"

typedef struct {
    gp_json *json;
    gp_doc doc;
    gp_site *sites; /* as the file lists them; a leaf's site_id counts from 0 */
    int site_count, site_capacity;
} parser;

static bool read_size(parser *p, const char *what, const char **text, gp_fixed *value)
{
    gp_scanner start = p->json->in;
    *text = gp_json_read_text(p->json, &p->doc.arena);
    if (!gp_parse_fixed(*text, value))
        return gp_fail(start.diag, start.where,
                       "%s '%s' is not a number within 1e9; write it like 12.5", what, *text);
    return *value > 0 || gp_text_is(what, "x") ||
           gp_fail(start.diag, start.where, "%s '%s' is out of range; it must be above 0", what,
                   *text);
}

static bool seek(parser *p, const char *name)
{
    return gp_json_seek(p->json, name) ||
           gp_fail(p->json->in.diag, p->doc.where, "the instance has no \"%s\"; add it", name);
}

static bool read_site(parser *p, gp_site *site)
{
    gp_json *json = p->json;
    gp_arena *arena = &p->doc.arena;
    gp_json_enter(json, '{');
    site->line = json->in.where.line;
    while (gp_json_next_member(json)) {
        if (gp_json_key_is(json, "x"))
            read_size(p, "x", &site->x_text, &site->x);
        else if (gp_json_key_is(json, "y"))
            read_size(p, "y", &site->y_text, &site->y);
        else if (gp_json_key_is(json, "cluster"))
            gp_keys_set(&site->keys, arena, "cluster", gp_json_read_text(json, arena));
        else
            gp_json_skip(json);
    }
    return (site->x_text && site->y_text) ||
           gp_fail(json->in.diag, gp_doc_where(&p->doc, site->line),
                   "the site lacks \"x\" or \"y\"; give both");
}

static bool read_sites(parser *p)
{
    gp_json_enter(p->json, '[');
    while (gp_json_next_item(p->json)) {
        GP_RESERVE(p->sites, p->site_capacity, p->site_count + 1);
        p->sites[p->site_count] = (gp_site){0};
        read_site(p, &p->sites[p->site_count++]);
    }
    return gp_json_ok(p->json);
}

static bool add_site(parser *p, int node, const char *number)
{
    int64_t index;
    if (!gp_parse_integer(number, &index) || index < 0 || index >= p->site_count)
        return gp_fail(p->json->in.diag, p->json->in.where,
                       "site_id %s does not exist: there are %d sites, counted from 0; correct it",
                       number, p->site_count);
    const gp_site *listed = &p->sites[index];
    gp_site *site = gp_doc_add_site(&p->doc, node, listed->x, listed->y);
    site->x_text = listed->x_text;
    site->y_text = listed->y_text;
    site->keys = listed->keys;
    return true;
}

/* Where "right" was written first, the two subtrees trade places. */
static bool restore_sides(gp_doc *doc, const bool *right_first, gp_diag *diag)
{
    gp_name_nodes(doc);
    if (!gp_doc_index(doc, diag))
        return false;
    int *start = GP_NEW(int, doc->node_count), *position = GP_NEW(int, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (node->is_leaf)
            position[node->first_leaf] = start[v];
        GP_EACH_CHILD (doc, v, child) {
            int before = doc->nodes[child].first_leaf - node->first_leaf;
            int after = node->leaf_count - before - doc->nodes[child].leaf_count;
            start[child] = start[v] + (right_first[v] ? after : before);
        }
    }
    gp_doc_reorder(doc, position);
    free(start);
    free(position);
    return true;
}

static bool check_sites_on_leaves(const gp_doc *doc, gp_diag *diag)
{
    for (int s = 0; s < doc->leader_site_count; s++) {
        const gp_node *node = &doc->nodes[doc->sites[s].node];
        if (!node->is_leaf)
            return gp_fail(diag, gp_doc_where(doc, node->line),
                           "an inner node has a site_id; only leaves have sites");
    }
    return true;
}

static bool read_tree(parser *p)
{
    gp_json *json = p->json;
    bool *right_first = NULL, any_right_first = false;
    int capacity = 0;
    for (int node = gp_json_enter_node(json, &p->doc, -1); node >= 0 && gp_json_ok(json);) {
        GP_RESERVE(right_first, capacity, p->doc.node_count);
        if (p->doc.nodes[node].is_leaf)
            right_first[node] = false;
        if (!gp_json_next_member(json)) {
            node = p->doc.nodes[node].parent;
        } else if (gp_json_key_is(json, "left") || gp_json_key_is(json, "right")) {
            if (p->doc.nodes[node].is_leaf && gp_json_key_is(json, "right"))
                right_first[node] = any_right_first = true;
            node = gp_json_enter_node(json, &p->doc, node);
        } else if (gp_json_key_is(json, "label")) {
            p->doc.nodes[node].id = gp_json_read_text(json, &p->doc.arena);
        } else if (gp_json_key_is(json, "site_id")) {
            add_site(p, node, gp_json_read_text(json, &p->doc.arena));
        } else {
            gp_json_skip(json);
        }
    }
    bool ok = gp_json_ok(json) && check_sites_on_leaves(&p->doc, json->in.diag) &&
              (!any_right_first || restore_sides(&p->doc, right_first, json->in.diag));
    free(right_first);
    return ok;
}

bool gp_read_paper(gp_json *json, gp_tree_file *file)
{
    parser p = {.json = json, .doc.where = {file->source->name, 1}};
    gp_doc *doc = &p.doc;
    gp_map *map = &doc->map;
    if (gp_json_seek(json, "title"))
        gp_keys_set(&doc->keys, &doc->arena, "name", gp_json_read_text(json, &doc->arena));
    bool has_width =
        seek(&p, "map_width") && read_size(&p, "map_width", &map->width_text, &map->width);
    bool has_map = has_width && seek(&p, "map_height") &&
                   read_size(&p, "map_height", &map->height_text, &map->height);
    bool has_sites = has_map && seek(&p, "sites") && read_sites(&p);
    bool ok = has_sites && seek(&p, "tree") && read_tree(&p) && file->take(file, doc);
    free(p.sites);
    gp_doc_free(doc);
    return ok;
}
