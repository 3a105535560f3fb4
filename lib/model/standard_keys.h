/* The keys that mean something to gp, and what the edits of a tree do with each. Every other key is
 * a user's, and is passed on. */
#ifndef GP_MODEL_STANDARD_KEYS_H
#define GP_MODEL_STANDARD_KEYS_H

#include <stdbool.h>

/* Of the `gp` record. */
#define GP_KEY_SUPPORT_FIELD "support_field"
#define GP_KEY_COUNTS "counts" /* names the key that says how many samples a row stands for */

/* Of `node` and `leaf` records. */
#define GP_KEY_LENGTH "length"
#define GP_KEY_SUPPORT "support"
#define GP_KEY_SUPPORT_TYPE "support_type"
#define GP_KEY_LABEL "label"
#define GP_KEY_MEMBERS "members"
#define GP_KEY_NUM_DATE "num_date"
#define GP_KEY_DATE "date"
#define GP_KEY_DIV "div"
#define GP_KEY_FIGTREE_COLOR "!color"

/* What follows the name of a discrete trait in the keys of an ancestor: its likely states and their
 * probabilities, as BEAST lists them; and where its state lies, if that is a place. */
#define GP_KEY_END_STATES ".set"
#define GP_KEY_END_ODDS ".set.prob"
#define GP_KEY_END_LAT "__lat"
#define GP_KEY_END_LON "__lon"

/* Of samples: the `site`, `offmap` and `unlocated` records. */
#define GP_KEY_LAT "lat"
#define GP_KEY_LON "lon"
#define GP_KEY_PLANAR_X "planar_x"
#define GP_KEY_PLANAR_Y "planar_y"
#define GP_KEY_POLYGON "polygon"
#define GP_KEY_OUTLINE "outline"
#define GP_KEY_PLACE_NAME "place_name"
#define GP_KEY_PLACE_ENTRY "place_entry"

/* Word lists. A user's column or annotation of one of these names is renamed when it is read. */
#define GP_BRANCH_AND_NAME_KEYS GP_KEY_LENGTH "|" GP_KEY_SUPPORT "|" GP_KEY_LABEL
#define GP_COORDINATE_KEYS GP_KEY_LAT "|" GP_KEY_LON "|" GP_KEY_PLANAR_X "|" GP_KEY_PLANAR_Y
#define GP_POSITION_KEYS GP_COORDINATE_KEYS "|" GP_KEY_POLYGON "|" GP_KEY_OUTLINE

/* What a key describes. Merging sites changes positions alone. */
typedef enum {
    /* The node or sample itself, as a host does. It stays there, and a collapsed clade gets the
     * value that all its members share. */
    GP_OF_NODE,
    /* The branch above the node, as a rate does. It turns round with that under a new root. */
    GP_OF_BRANCH,
    /* So does its length, whose statistics go once the branch is cut or joined to another. */
    GP_OF_LENGTH,
    /* The split of the leaves that the branch makes. It follows that under a new root, and goes
     * when the node is dissolved or loses a leaf to a group. */
    GP_OF_SPLIT,
    /* The leaves below the node, as a name does. It goes when they change. */
    GP_OF_CLADE,
    /* When the node lived, or how far it is from the root. These go under a new root, but for the
     * dates of samples; a group takes those of the node that it hangs from. */
    GP_OF_HEIGHT,
    GP_OF_DATE,
    GP_OF_DIVERGENCE,
    /* Where a site lies. */
    GP_OF_POSITION
} gp_key_subject;

typedef enum {
    GP_PLAIN_VALUE, /* height */
    GP_ESTIMATE,    /* height_median */
    GP_INTERVAL,    /* height_95%_HPD */
    GP_OTHER_STATISTIC
} gp_key_statistic;

typedef struct {
    gp_key_subject subject;
    const char *stem; /* the key of the plain value; NULL for a user's key */
    gp_key_statistic statistic;
    int level;         /* of an interval, in percent; 0 if the name does not say */
    bool may_be_trait; /* users measure things of this name too, so the values must tell */
} gp_key_meaning;

gp_key_meaning gp_meaning_of(const char *name);

static inline bool gp_turns_with_branch(gp_key_subject subject)
{
    return subject == GP_OF_BRANCH || subject == GP_OF_LENGTH || subject == GP_OF_SPLIT;
}

static inline bool gp_counts_from_root(gp_key_subject subject)
{
    return subject == GP_OF_HEIGHT || subject == GP_OF_DATE || subject == GP_OF_DIVERGENCE;
}

#endif
