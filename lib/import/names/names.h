/* Matches the rows of a table to the names of leaves. */
#ifndef GP_IMPORT_NAMES_NAMES_H
#define GP_IMPORT_NAMES_NAMES_H

#include "base/value.h"
#include "base/words.h"
#include "import/options.h"
#include "model/doc.h"
#include "table/headings.h"

/* name_set.c: a set of names, found by the spellings that people and tools give them */

/* The rules by which a cell may stand for a name, the surest first. */
typedef enum {
    GP_RULE_EXACT,
    GP_RULE_FOLDED, /* by GP_AS_NAME, or as the code in Glottolog's "Tsou [tsou1248]" */

    /* These are guesses: */
    GP_RULE_PUNCTUATION, /* K1|human for K1_human */
    GP_RULE_NUMBER,      /* 7 or 7.0 for 007 */
    GP_RULE_UNWRAPPED,   /* S1.fasta or hCoV-19/S1 for S1 or _R_S1 */
    GP_RULE_AUTHORITY,   /* Aus bus (Smith, 1822) for Aus_bus or Aus_bus_ott123 */
    GP_RULE_SPECIES,     /* Aus bus for Aus_bus_Smith_1822 */
    GP_RULE_FIRST_WORD,  /* MN908947.3 or "MN908947 Wuhan" for MN908947 */
    GP_RULE_TRUNCATED,   /* a name that PHYLIP or the like has cut off */

    /* These are found by parts.c: */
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
/* The name that is spelled so, or else the one that is so by this rule; or -1. */
int gp_name_set_find_by(gp_name_set *set, gp_match_rule rule, const char *cell);
/* The same, with numbers by their value and other cells folded. */
int gp_name_set_find_value(gp_name_set *set, const char *cell);
/* Adds the names of the leaves that have one, or else the labels of the inner nodes. */
void gp_name_set_add_nodes(gp_name_set *set, const gp_doc *doc, bool are_leaves);
void gp_name_set_free(gp_name_set *set);

/* match.c: rows and names, one to one but for rows that repeat a spelling */

enum { GP_MOST_ID_COLUMNS = 4 };

typedef struct {
    gp_name_set *set;
    const gp_table *table;
    int columns[GP_MOST_ID_COLUMNS], column_count; /* several make up a name together */
    int *row_name;                                 /* for each row, or -1 */
    bool *has_row;                                 /* for each name */
    int names, by_rule[GP_MATCH_RULES];            /* how many have a row */
    int example;                                   /* a row that was matched by a guess, or -1 */
} gp_match;

/* A match of no rows yet; free it with gp_match_free. */
gp_match gp_match_start(gp_name_set *set, const gp_table *table, int column);
/* Tries the rules from `first` to `last` in turn, each on the rows and names that are left. */
void gp_match_extend(gp_match *match, gp_match_rule first, gp_match_rule last);
/* Gives rows the names that are proposed for them, where no other spelling claims the same name. */
void gp_match_accept(gp_match *match, gp_match_rule rule, const int *proposed);
/* A row's name as the table spells it. Valid until `text` changes. */
const char *gp_match_spelling(const gp_match *match, int row, gp_buffer *text);
/* Keeps one of the two in `best`, and frees the other. */
void gp_match_keep_if(bool is_better, gp_match *best, gp_match next);
void gp_match_free(gp_match *match);

/* parts.c: names of which a table holds only a voucher, or genus, species and number in columns */

/* The best match of several columns together, or of one that is a part of one name each, among the
 * columns that are `eligible`. It may match nothing. */
gp_match gp_match_parts(gp_name_set *set, const gp_table *table, const bool *eligible);

/* id_column.c */

/* Takes the column that `given` names, or else the one with the best evidence, and says so if that
 * is a guess. Fails if two columns match as well and disagree; matching nothing is no failure. A
 * doubtful header that names a leaf becomes a row. Free the match after a failure too. */
bool gp_find_id_column(gp_name_set *leaves, gp_table *table, const char *given,
                       const gp_import_options *options, gp_match *match, gp_diag *diag);
/* The best match by another column. It has no names if it gives some row another leaf. */
gp_match gp_match_other_column(const gp_match *taken, const gp_import_options *options);

/* report.c: what the user should know of a match */

/* Tells how the names were matched. False if that was a guess, and is refused. */
bool gp_report_rules(const gp_match *match, const gp_import_options *options, gp_diag *diag);
/* Warns of the rows that match no leaf. Only for the first table can --id-column be advised. */
void gp_report_strays(const gp_match *match, bool is_first, const gp_doc *doc,
                      const gp_import_options *options, gp_diag *diag);
/* Says that the match is empty, and returns false. */
bool gp_fail_as_disjoint(const gp_match *match, const gp_doc *doc, const gp_import_options *options,
                         gp_diag *diag);

#endif
