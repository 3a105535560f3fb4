/* Nextstrain's Auspice v2 JSON. Traits become keys, and the geo resolutions become places. */
#include <math.h>
#include <string.h>

#include "import/json.h"

typedef struct {
    gp_json *json;
    gp_tree_file *file;
    gp_doc doc;
    json_object *meta;
} parser;

static void add_demes(gp_table *table, const char *kind, json_object *demes, long line)
{
    json_object_iter deme;
    json_object_object_foreachC (demes, deme) {
        const char **cells = gp_table_add_row(table, table->column_count, line)->cells;
        cells[0] = kind;
        cells[1] = gp_arena_copy(&table->arena, deme.key);
        cells[2] = gp_json_text(gp_json_get(deme.val, "latitude"), &table->arena);
        cells[3] = gp_json_text(gp_json_get(deme.val, "longitude"), &table->arena);
    }
}

static bool read_places(parser *p, gp_where where)
{
    static const char *const names[] = {"kind", "place", "latitude", "longitude"};
    gp_table *table = &p->file->place_table;
    *table = (gp_table){.where = where, .has_header = true};
    for (int i = 0; i < GP_LENGTH(names); i++)
        gp_table_add_column(table, names[i]);
    json_object *resolutions = gp_json_get(p->meta, "geo_resolutions");
    for (size_t i = 0; i < gp_json_length(resolutions); i++) {
        json_object *resolution = gp_json_item(resolutions, i);
        json_object *demes = gp_json_get(resolution, "demes");
        if (json_object_is_type(demes, json_type_object))
            add_demes(table, gp_json_text(gp_json_get(resolution, "key"), &table->arena), demes,
                      where.line);
    }
    /* A dataset without a map has no places. */
    return table->row_count == 0 ||
           (gp_table_check_size(table, where, p->file->diag) &&
            gp_places_index(&p->file->places, table, p->file->options, p->file->diag));
}

static void add_trait_key(parser *p, int node, const char *name, const char *ending,
                          const char *value)
{
    if (*value)
        gp_tree_add_key(&p->doc, node, gp_arena_format(&p->doc.arena, "%s%s", name, ending), value,
                        p->file->diag);
}

/* An interval, as a date has, and the probabilities of states become lists as BEAST writes them. */
static void add_confidence(parser *p, int node, const char *name, json_object *given)
{
    gp_arena *arena = &p->doc.arena;
    if (gp_json_length(given) == 2)
        add_trait_key(p, node, name, "_confidence",
                      gp_arena_format(arena, "{%s,%s}", gp_json_text(gp_json_item(given, 0), arena),
                                      gp_json_text(gp_json_item(given, 1), arena)));
    if (!json_object_is_type(given, json_type_object))
        return;
    gp_buffer states = {0}, odds = {0};
    json_object_iter state;
    json_object_object_foreachC (given, state)
        if (!strchr(state.key, '"')) {
            gp_buffer_format(&states, "%s\"%s\"", states.length ? "," : "", state.key);
            gp_buffer_add_item(&odds, ",", gp_json_text(state.val, arena));
        }
    if (states.length > 0) {
        add_trait_key(p, node, name, GP_KEY_END_STATES,
                      gp_arena_format(arena, "{%s}", states.data));
        add_trait_key(p, node, name, GP_KEY_END_ODDS, gp_arena_format(arena, "{%s}", odds.data));
    }
    gp_buffer_free(&states);
    gp_buffer_free(&odds);
}

/* A trait is a bare value, or an object with the value among its members. */
static void read_trait(parser *p, int node, const char *name)
{
    gp_json *json = p->json;
    json_object *confidence = NULL;
    bool is_object = *json->in.at == '{' && gp_json_enter(json, '{');
    const char *value = is_object ? "" : gp_json_read_text(json, &p->doc.arena);
    while (is_object && gp_json_next_member(json))
        if (gp_json_key_is(json, "value")) {
            value = gp_json_read_text(json, &p->doc.arena);
        } else if (!gp_json_key_is(json, "confidence")) {
            gp_json_skip(json);
        } else if (gp_json_read(json)) {
            json_object_put(confidence);
            confidence = json_object_get(json->value);
        }
    add_trait_key(p, node, name, "", value);
    add_confidence(p, node, name, confidence);
    json_object_put(confidence);
}

/* Moves to the next child of `parent`, or back to the parent's own members. */
static int next_child(parser *p, int parent)
{
    return gp_json_next_item(p->json) ? gp_json_enter_node(p->json, &p->doc, parent) : parent;
}

static bool read_nodes(parser *p)
{
    gp_json *json = p->json;
    for (int node = gp_json_enter_node(p->json, &p->doc, -1); node >= 0 && gp_json_ok(json);) {
        if (!gp_json_next_member(json)) {
            int parent = p->doc.nodes[node].parent;
            node = parent < 0 ? -1 : next_child(p, parent);
        } else if (gp_json_key_is(json, "children") && *json->in.at == '[') {
            gp_json_enter(json, '[');
            node = next_child(p, node);
        } else if (gp_json_key_is(json, "node_attrs") && *json->in.at == '{') {
            gp_json_enter(json, '{');
            while (gp_json_next_member(json))
                read_trait(p, node, gp_arena_copy(&p->doc.arena, gp_buffer_text(&json->key)));
        } else if (gp_json_key_is(json, "name")) {
            p->doc.nodes[node].id = gp_json_read_text(json, &p->doc.arena);
        } else {
            gp_json_skip(json);
        }
    }
    return gp_json_ok(json);
}

/* Auspice gives distances from the root, by divergence or else by date. Lengths are their
 * differences, to ten digits, which hides the noise of the subtraction. */
static void derive_lengths(gp_doc *doc)
{
    double depth, above;
    const char *key = gp_keys_get(&doc->nodes[0].keys, GP_KEY_DIV) ? GP_KEY_DIV : GP_KEY_NUM_DATE;
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        if (gp_keys_get_real(&node->keys, key, &depth) &&
            gp_keys_get_real(&doc->nodes[node->parent].keys, key, &above) &&
            isfinite(depth - above))
            gp_keys_append(&node->keys, &doc->arena, GP_KEY_LENGTH,
                           gp_arena_format(&doc->arena, "%.10g", depth - above));
    }
}

/* Names that augur made up, like NODE_0000012, stay ids; others are labels to show. */
static void label_inner_nodes(gp_doc *doc)
{
    GP_EACH (node, doc->nodes, doc->node_count)
        if (!node->is_leaf && *node->id && !gp_text_after(node->id, "NODE_"))
            gp_keys_append(&node->keys, &doc->arena, GP_KEY_LABEL, node->id);
}

/* Hands a colouring's scale on as KEY__colour, the way Microreact tables give colours. */
static void add_colours(gp_doc *doc, json_object *colouring)
{
    json_object *scale = gp_json_get(colouring, "scale");
    const char *key = gp_json_text(gp_json_get(colouring, "key"), &doc->arena);
    const char *colour_key = gp_arena_format(&doc->arena, "%s__colour", key);
    gp_names pairs = {0};
    for (size_t i = 0; i < gp_json_length(scale); i++) {
        json_object *pair = gp_json_item(scale, i);
        if (gp_json_length(pair) == 2)
            *gp_names_enter(&pairs, gp_json_text(gp_json_item(pair, 0), &doc->arena)) = (int)i;
    }
    GP_EACH (node, doc->nodes, doc->node_count) {
        const char *value = pairs.count > 0 ? gp_keys_get(&node->keys, key) : NULL;
        int found = value ? gp_names_find(&pairs, value) : -1;
        if (found >= 0 && !gp_keys_get(&node->keys, colour_key)) {
            json_object *pair = gp_json_item(scale, (size_t)found);
            gp_keys_append(&node->keys, &doc->arena, colour_key,
                           gp_json_text(gp_json_item(pair, 1), &doc->arena));
        }
    }
    gp_names_free(&pairs);
}

static void apply_meta(gp_doc *doc, json_object *meta)
{
    json_object *colourings = gp_json_get(meta, "colorings");
    for (size_t i = 0; i < gp_json_length(colourings); i++) {
        json_object *colouring = gp_json_item(colourings, i);
        if (!gp_text_is(json_object_get_string(gp_json_get(colouring, "type")), "continuous"))
            add_colours(doc, colouring);
    }
    const char *title = gp_json_text(gp_json_get(meta, "title"), &doc->arena);
    if (*title)
        gp_keys_append(&doc->keys, &doc->arena, "name", title);
}

static bool read_tree(parser *p)
{
    gp_scan_space(&p->json->in);
    p->doc = (gp_doc){.where = p->json->in.where};
    bool ok = read_nodes(p);
    if (ok) {
        derive_lengths(&p->doc);
        label_inner_nodes(&p->doc);
        apply_meta(&p->doc, p->meta);
        ok = p->file->take(p->file, &p->doc);
    }
    gp_doc_free(&p->doc);
    return ok;
}

bool gp_read_auspice(gp_json *json, gp_tree_file *file)
{
    parser p = {.json = json, .file = file};
    bool ok = true;
    gp_explain(file->diag, file->source->name, "schema: Auspice v2");
    if (gp_json_seek(json, "meta")) {
        gp_where where = json->in.where;
        ok = gp_json_read(json);
        p.meta = json_object_get(json->value);
        ok = ok && read_places(&p, where);
    }
    gp_json_seek(json, "tree");
    if (ok && *json->in.at == '[') {
        gp_json_enter(json, '[');
        while (ok && gp_json_next_item(json))
            ok = read_tree(&p);
    } else {
        ok = ok && read_tree(&p);
    }
    json_object_put(p.meta);
    return ok && gp_json_ok(json);
}
