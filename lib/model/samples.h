/* A document's samples: its sites, and the rows that have no place on the map.
 *
 * All functions take an indexed document. Samples are numbered from 0: first doc->sites, and then
 * doc->unmapped. An ordinary leaf that has neither keeps its one row in its own keys. */
#ifndef GP_MODEL_SAMPLES_H
#define GP_MODEL_SAMPLES_H

#include "model/doc.h"

static inline int gp_sample_count(const gp_doc *doc)
{
    return doc->marker_count + doc->unmapped_count;
}

const gp_site *gp_sample_at(const gp_doc *doc, int sample);
/* Its keys, for changing them. */
gp_keys *gp_sample_keys(gp_doc *doc, int sample);

/* How many samples a record stands for in a pie or a count: 1, unless the document names a key of
 * counts. Solvers and merging take each record once. */
int gp_sample_weight(const gp_doc *doc, const gp_site *sample);
enum { GP_MOST_IN_ROW = 1000000 };

/* The samples below a node: their number, and the number in the document of one of them. */
int gp_node_sample_count(const gp_node *node);
int gp_node_sample(const gp_node *node, int index);

static inline const gp_site *gp_sample_below(const gp_doc *doc, const gp_node *node, int index)
{
    return gp_sample_at(doc, gp_node_sample(node, index));
}

/* The original leaves that a leaf stands for: 1 unless it is collapsed. */
static inline int gp_leaf_size(const gp_node *leaf)
{
    return GP_MAX(leaf->members, 1);
}

/* Whether a collapsed leaf stands for siblings, or for the rest of a clade, and not for all of one.
 */
static inline bool gp_is_group(const gp_node *leaf)
{
    return gp_text_is(gp_keys_get(&leaf->summary, "kind"), "group");
}

/* An inner node, or the root of a collapsed clade. A group of siblings has none. */
static inline bool gp_is_ancestor(const gp_node *node)
{
    return !node->is_leaf || (node->members > 0 && !gp_is_group(node));
}

/* Those of them that have no sample: an ordinary leaf itself, or the members of a collapsed clade
 * of which the stream has no row. */
int gp_leaves_without_samples(const gp_doc *doc, const gp_node *leaf);

/* Every sample is counted once, and so is each original leaf that has none. */
typedef struct {
    int64_t located; /* on the map */
    int64_t without_site;
    int64_t outside; /* the box of the map */
} gp_sample_counts;

gp_sample_counts gp_count_samples(const gp_doc *doc);

/* The key's value, or NULL if it is missing or empty. */
const char *gp_value_in(const gp_keys *keys, const char *key);
/* The value for one sample: its own, or else that of its leaf, unless that is collapsed. */
const char *gp_sample_value(const gp_doc *doc, const gp_site *sample, const char *key);
/* The value that holds for a whole leaf, or NULL: its own, or else that of all its samples. A
 * collapsed leaf's own keys may be an ancestor's, so its samples come first. */
const char *gp_whole_leaf_value(const gp_doc *doc, const gp_node *leaf, const char *key);

#endif
