/* A set of names, found by the spellings that people and tools give them. */
#ifndef GP_IMPORT_NAMES_NAME_SET_H
#define GP_IMPORT_NAMES_NAME_SET_H

#include "base/memory.h"
#include "base/names.h"
#include "base/text.h"

/* The rules by which a cell may stand for a name, the surest first. */
typedef enum {
    GP_RULE_EXACT,
    GP_RULE_FOLDED, /* after gp_fold, or as the code in Glottolog's "Tsou [tsou1248]" */

    /* These are guesses: */
    GP_RULE_PUNCTUATION, /* K1|human for K1_human */
    GP_RULE_NUMBER,      /* 7 or 7.0 for 007 */
    GP_RULE_UNWRAPPED,   /* S1.fasta or hCoV-19/S1 for S1 or _R_S1 */
    GP_RULE_AUTHORITY,   /* Aus bus (Smith, 1822) for Aus_bus or Aus_bus_ott123 */
    GP_RULE_SPECIES,     /* Aus bus for Aus_bus_Smith_1822 */
    GP_RULE_FIRST_WORD,  /* MN908947.3 or "MN908947 Wuhan" for MN908947 */
    GP_RULE_TRUNCATED,   /* a name that PHYLIP or the like has cut off */

    /* These are found by names/parts.h: */
    GP_RULE_PART,
    GP_RULE_COLUMNS,
    GP_MATCH_RULES
} gp_match_rule;

/* A zeroed set is empty. */
typedef struct {
    const char **items;
    int count, capacity;
    size_t longest;
    gp_names keys[GP_RULE_PART]; /* but for the first, each is filled when it is first needed */
    gp_arena arena;
    gp_buffer key;
} gp_name_set;

/* Returns the index of the name, which is copied if it is new. Add all names before any search. */
int gp_name_set_add(gp_name_set *set, const char *name);
/* The one name that the cell stands for by this rule; -1 if there is none, or several. */
int gp_name_set_find(gp_name_set *set, gp_match_rule rule, const char *cell);
void gp_name_set_free(gp_name_set *set);

#endif
