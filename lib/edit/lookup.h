/* Finds the nodes and keys that a user names, and tells what their names say. */
#ifndef GP_EDIT_LOOKUP_H
#define GP_EDIT_LOOKUP_H

#include "model/samples.h"

/* Takes the longest known name off a list like "A,B", or else the text up to the first comma. */
const char *gp_take_listed_name(const char **list, const gp_names *known, gp_arena *arena);
/* The one that a name may be a slip for, or NULL. Any of the names may be NULL. */
const char *gp_nearest_name(const char *name, const char *const *names, int count);
/* A remedy for a message: that one, or else the first few. */
const char *gp_suggest(const char *name, const char *const *names, int count, gp_arena *arena);

/* Sets named[v] for each node in a list like "A,B". A name is an id, or else the label of any
 * number of nodes, and may itself hold commas. Other names must fit one label by GP_AS_NAME, or be
 * KEY=VALUE for the leaves that have that. */
bool gp_lookup_nodes(const gp_doc *doc, const char *list, bool *named, gp_diag *diag);
/* The same for names that stand apart. */
bool gp_lookup_names(const gp_doc *doc, const char *const *names, int count, bool *named,
                     gp_diag *diag);

/* The root of the smallest clade that holds both nodes. */
int gp_common_ancestor(const gp_doc *doc, int a, int b);

/* The name that a node's label gives its clade, or NULL if that is a support value or a stand-in
 * such as "Node12" or "ROOT". New text goes into the arena. */
const char *gp_clade_name(gp_arena *arena, const gp_node *node);
/* A name without the codes that follow it in brackets, as in "Atayalic [atay1246]". */
const char *gp_without_codes(gp_arena *arena, const char *name);

/* Whether a leaf or sample has a value for this key. */
bool gp_has_sample_key(const gp_doc *doc, const char *key);
/* Names the option, if there is one, and the key that may be meant, followed by `rest`; or else the
 * keys that there are. Returns false. */
bool gp_fail_as_no_key(const gp_doc *doc, const char *key, const char *option, const char *rest,
                       gp_diag *diag);
/* Both fail so unless a leaf or sample has the key. */
bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag);
bool gp_lookup_key(const gp_doc *doc, const char *key, gp_diag *diag);

/* Whether the name of a key says that its values are countries, */
bool gp_is_country_heading(const char *key);
/* or places of any other kind, from continents to villages. */
bool gp_is_place_heading(const char *key);

#endif
