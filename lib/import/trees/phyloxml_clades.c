/* Makes a raw document of the elements of one <phylogeny>. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "import/trees/private.h"
#include "model/escape.h"

/* What may name a leaf, the weakest first. */
static const char NAMING_FIELDS[] =
    "node_id|taxonomy_id|sequence_accession|sequence_symbol|"
    "sequence_name|taxonomy_code|taxonomy_common_name|taxonomy_scientific_name|name";
enum { OWN_NAME = 9, EXACT_NAME };

int gp_phylogeny_add_clade(gp_phylogeny *p, int parent, long line)
{
    if (parent < 0 && p->doc.node_count > 0) {
        gp_fail(p->file->diag, gp_doc_where(&p->doc, line),
                "a phylogeny has a second root clade; put both inside one <clade>");
        return -1;
    }
    int node = gp_tree_add_node(&p->doc, parent, line, p->file->diag);
    if (node >= 0) {
        GP_RESERVE(p->clades, p->clade_capacity, node + 1);
        p->clades[node] = (gp_xml_clade){0};
    }
    return node;
}

gp_xml_site *gp_phylogeny_add_site(gp_phylogeny *p, int node, long line)
{
    if (p->site_count == GP_MAX_SITES) {
        gp_fail(p->file->diag, gp_doc_where(&p->doc, line),
                "the tree passes the limit of %d sites; split it", GP_MAX_SITES);
        return NULL;
    }
    if (p->clades[node].site_count++ == 0)
        p->clades[node].first_site = p->site_count;
    GP_RESERVE(p->sites, p->site_capacity, p->site_count + 1);
    p->sites[p->site_count] = (gp_xml_site){.node = node, .line = line};
    return &p->sites[p->site_count++];
}

static void offer_name(gp_xml_clade *clade, const char *name, int rank)
{
    if (rank > clade->name_rank) {
        clade->name = name;
        clade->name_rank = rank;
    }
}

bool gp_phylogeny_add_field(gp_phylogeny *p, int node, const char *path, const char *text,
                            long line)
{
    gp_doc *doc = &p->doc;
    if (node < 0) {
        if (gp_word_index("name|description", path) >= 0)
            gp_keys_set(&doc->keys, &doc->arena, path, text);
        return true;
    }
    int rank = 1 + gp_word_index(NAMING_FIELDS, path);
    offer_name(&p->clades[node], text, rank);
    bool is_length = gp_text_is(path, "branch_length");
    if (is_length && !gp_is_number(text))
        return gp_is_missing(text) ||
               gp_fail(p->file->diag, gp_doc_where(doc, line),
                       "the branch length '%s' is not a number; write it like 0.25", text);
    if (is_length ||
        (gp_text_is(path, "confidence") && !gp_keys_get(&doc->nodes[node].keys, GP_KEY_SUPPORT))) {
        gp_keys_set(&doc->nodes[node].keys, &doc->arena, is_length ? GP_KEY_LENGTH : GP_KEY_SUPPORT,
                    text);
        return true;
    }
    if (gp_word_index("taxonomy_scientific_name|taxonomy_common_name", path) >= 0)
        path += strlen("taxonomy_");
    return rank == OWN_NAME ||
           gp_tree_add_key(doc, node, gp_arena_copy(&doc->arena, path), text, p->file->diag);
}

static bool read_pair(const char *text, gp_fixed *first, gp_fixed *second)
{
    char word[48];
    size_t length = strcspn(text, " ");
    snprintf(word, sizeof word, "%.*s", (int)GP_MIN(length, sizeof word), text);
    return length < sizeof word && text[length] == ' ' && gp_parse_fixed(word, first) &&
           gp_parse_fixed(text + length + 1, second) && *second > 0;
}

/* The site of a clade that a number from 1 names, or NULL. The number may be NULL. */
static gp_xml_site *site_numbered(gp_phylogeny *p, int node, const char *number)
{
    int index = node >= 0 && number ? gp_parse_ordinal(number, p->clades[node].site_count) : -1;
    return index < 0 ? NULL : &p->sites[p->clades[node].first_site + index];
}

/* What gp-phyloxml writes in the space gp_stream. False if the value is wrong. */
static bool take_record(gp_phylogeny *p, int node, const char *name, const char *text)
{
    gp_doc *doc = &p->doc;
    gp_fixed from, to;
    if (node < 0) {
        if (gp_text_is(name, "name"))
            gp_keys_set(&doc->keys, &doc->arena, name, text);
        if (gp_text_is(name, "leader"))
            gp_leader_parse(text, &doc->leader);
        doc->summarised |= gp_text_is(name, "summary");
        return !gp_text_is(name, "map") ||
               (read_pair(text, &doc->map.width, &doc->map.height) && doc->map.width > 0);
    }
    if (gp_text_is(name, "id"))
        p->clades[node].id = text;
    if (gp_text_is(name, "name"))
        offer_name(&p->clades[node], text, EXACT_NAME);
    if (gp_text_is(name, "fix"))
        gp_doc_add_fix(doc, node);
    if (gp_text_is(name, "sample")) {
        gp_doc_add_unmapped(doc, node)->is_outside = gp_text_is(text, "offmap");
        return doc->unmapped_count <= GP_MAX_SITES;
    }
    if (gp_text_is(name, "collapsed")) {
        doc->nodes[node].members = 1 + gp_parse_ordinal(text, GP_MAX_NODES);
        return doc->nodes[node].members > 0;
    }
    if (gp_text_is(name, "leaderless")) {
        gp_xml_site *site = site_numbered(p, node, text);
        if (site)
            site->leaderless = true;
        return site;
    }
    if (!gp_text_is(name, "pin"))
        return true;
    if (!read_pair(text, &from, &to) || from < GP_FIXED_ONE || to < from)
        return false;
    gp_doc_add_pin(doc, node, (int)(from / GP_FIXED_ONE) - 1, (int)(to / GP_FIXED_ONE) - 1);
    return true;
}

/* The keys that a space of gp-phyloxml's stands for, other than a site's. */
static gp_keys *keys_named(gp_doc *doc, int node, const char *space)
{
    gp_site *sample = doc->unmapped_count > 0 ? &doc->unmapped[doc->unmapped_count - 1] : NULL;
    if (sample && sample->node == node && gp_text_is(space, "gp_sample"))
        return &sample->keys;
    if (node >= 0)
        return gp_text_is(space, "gp") ? &doc->nodes[node].keys : &doc->nodes[node].summary;
    if (gp_text_is(space, "gp_summary"))
        return &doc->summary;
    return gp_text_is(space, "gp_map") ? &doc->map.keys : &doc->keys;
}

bool gp_phylogeny_add_property(gp_phylogeny *p, int node, char *ref, const char *text, long line)
{
    gp_doc *doc = &p->doc;
    char *colon = strchr(ref, ':'), *suffix = colon ? colon + 1 : ref;
    const char *space = colon ? gp_arena_slice(&doc->arena, ref, (size_t)(colon - ref)) : "";
    if (gp_text_is(space, "gp") || gp_text_after(space, "gp_"))
        gp_unescape(suffix, '.');
    const char *name = gp_key_name(&doc->arena, suffix);
    gp_xml_site *site = site_numbered(p, node, gp_text_after(space, "gp_site"));
    gp_xml_site *framed = site_numbered(p, node, gp_text_after(space, "gp_frame"));
    if (framed || gp_text_is(space, "gp_stream"))
        return (framed ? (framed->in_frame = read_pair(text, &framed->x, &framed->y))
                       : take_record(p, node, name, text)) ||
               gp_fail(p->file->diag, gp_doc_where(doc, line),
                       "the property %s cannot be '%s'; remove it", ref, text);
    if (node >= 0 && !site && gp_word_index("gp|gp_collapsed|gp_sample", space) < 0)
        return gp_tree_add_key(doc, node, name, text, p->file->diag);
    gp_keys *keys = site ? &site->keys : keys_named(doc, node, space);
    if (keys->count >= GP_MAX_KEYS)
        return gp_fail(p->file->diag, gp_doc_where(doc, line),
                       "there are more than the limit of %d properties; remove some", GP_MAX_KEYS);
    gp_keys_set(keys, &doc->arena, name, text);
    return true;
}

static void name_node(gp_doc *doc, gp_node *node, const gp_xml_clade *clade)
{
    node->members = node->is_leaf ? node->members : 0;
    if (clade->id || node->is_leaf)
        node->id = clade->id ? clade->id : clade->name ? clade->name : "";
    if (clade->name_rank >= OWN_NAME && (clade->id || !node->is_leaf))
        gp_keys_set(&node->keys, &doc->arena, GP_KEY_LABEL, clade->name);
}

/* What is no site of a leaf stays with its node, as keys. */
static bool keep_as_keys(gp_phylogeny *p, const gp_xml_site *site)
{
    bool ok = true;
    for (int axis = 0; ok && axis < GP_AXES && site->spot.text[axis]; axis++)
        ok = gp_tree_add_key(&p->doc, site->node,
                             axis == GP_X ? "distribution_long" : "distribution_lat",
                             site->spot.text[axis], p->file->diag);
    GP_EACH (key, site->keys.items, site->keys.count)
        ok = ok && gp_tree_add_key(&p->doc, site->node, key->name, key->value, p->file->diag);
    return ok;
}

static bool add_site(gp_phylogeny *p, const gp_xml_site *from)
{
    gp_doc *doc = &p->doc;
    bool has_spot = from->spot.text[GP_X], is_planar = gp_keys_get(&from->keys, GP_KEY_PLANAR_X);
    if (!doc->nodes[from->node].is_leaf || !(has_spot || from->in_frame || is_planar))
        return keep_as_keys(p, from);
    gp_site *site = has_spot ? gp_spot_add(&from->spot, p->file->options->planar, from->keys.count,
                                           doc, from->node)
                             : gp_doc_add_site(doc, from->node, 0, 0);
    site->x = from->x;
    site->y = from->y;
    site->leaderless = from->leaderless;
    site->line = from->line;
    GP_EACH (key, from->keys.items, from->keys.count)
        gp_keys_append(&site->keys, &doc->arena, key->name, key->value);
    return true;
}

/* A map record counts only if it can place every site. */
static void settle_map(gp_doc *doc)
{
    const char *projection = gp_keys_get(&doc->map.keys, "projection");
    bool is_placed =
        gp_keys_get(&doc->map.keys, "scale") && projection && !gp_text_is(projection, "auto");
    for (int s = 0; s < doc->leader_site_count; s++)
        if (doc->sites[s].y == 0 && !is_placed)
            doc->map.width = 0;
    if (doc->map.width == 0)
        doc->map = (gp_map){0};
}

bool gp_phylogeny_finish(gp_phylogeny *p)
{
    for (int v = 0; v < p->doc.node_count; v++)
        name_node(&p->doc, &p->doc.nodes[v], &p->clades[v]);
    for (int s = 0; s < p->site_count; s++)
        if (!add_site(p, &p->sites[s]))
            return false;
    for (int u = 0; u < p->doc.unmapped_count; u++)
        p->doc.unmapped[u].removed = !p->doc.nodes[p->doc.unmapped[u].node].is_leaf;
    settle_map(&p->doc);
    if (p->doc.node_count == 0)
        gp_warn(p->file->diag, p->doc.where,
                "a phylogeny has no clade and is not counted; remove it");
    return p->doc.node_count == 0 || p->file->take(p->file, &p->doc);
}

void gp_phylogeny_free(gp_phylogeny *p)
{
    gp_doc_free(&p->doc);
    free(p->clades);
    free(p->sites);
    *p = (gp_phylogeny){.file = p->file};
}
