/* What the user should know of a match between rows and leaves. */
#include "import/names/names.h"

enum { MOST_COMPARED = 20000 };

static const char *const RULES[GP_MATCH_RULES] = {
    [GP_RULE_EXACT] = "exactly",
    [GP_RULE_FOLDED] = "but for case, underscores or brackets",
    [GP_RULE_PUNCTUATION] = "but for punctuation or accents",
    [GP_RULE_NUMBER] = "by the value of their numbers",
    [GP_RULE_UNWRAPPED] = "without a file's ending or a tool's prefix",
    [GP_RULE_AUTHORITY] = "without an authority or an ott number",
    [GP_RULE_SPECIES] = "by their species",
    [GP_RULE_FIRST_WORD] = "by their first word, without a version",
    [GP_RULE_TRUNCATED] = "if cut short",
    [GP_RULE_PART] = "as a part of the leaf's name",
    [GP_RULE_COLUMNS] = "by several columns together",
};

/* The name of the most similar leaf that has no row, or NULL if none is near. */
static const char *near_miss(const gp_match *match, const char *name)
{
    gp_buffer folded = {0}, leaf = {0};
    const char *nearest = NULL;
    double least = GP_TEXT_NEAR;
    gp_fold(name, GP_AS_NAME, &folded);
    for (int i = 0, compared = 0; i < match->set->count && compared < MOST_COMPARED; i++) {
        if (match->has_row[i])
            continue;
        double distance = gp_text_difference(gp_buffer_text(&folded),
                                             gp_fold(match->set->items[i], GP_AS_NAME, &leaf));
        compared++;
        if (distance < least) {
            least = distance;
            nearest = match->set->items[i];
        }
    }
    gp_buffer_free(&folded);
    gp_buffer_free(&leaf);
    return nearest;
}

typedef struct {
    gp_listing names;
    int inner;      /* rows about inner nodes, which are not among the names */
    gp_where first; /* of any such row */
} strays;

static strays list_strays(const gp_match *match, const gp_doc *doc)
{
    const gp_table *table = match->table;
    strays found = {0};
    gp_name_set seen = {0}, inner = {0};
    gp_buffer spelling = {0};
    for (int r = 0; r < table->row_count; r++) {
        const gp_row *row = &table->rows[r];
        /* A lone cell is a note below the table. */
        if (match->row_name[r] >= 0 || row->is_comment || row->count < 2)
            continue;
        const char *name = gp_match_spelling(match, r, &spelling);
        int known = seen.count;
        if (gp_name_set_add(&seen, name) < known)
            continue;
        if (known == 0) {
            found.first = gp_row_where(table, row);
            gp_name_set_add_nodes(&inner, doc, false);
        }
        if (inner.count > 0 && gp_name_set_find(&inner, GP_RULE_FOLDED, name) >= 0) {
            found.inner++;
        } else if (gp_listing_add(&found.names, name)) {
            const char *near = near_miss(match, name);
            if (near)
                gp_buffer_format(&found.names.text, " (is it the leaf '%s'?)", near);
        }
    }
    gp_name_set_free(&seen);
    gp_name_set_free(&inner);
    gp_buffer_free(&spelling);
    return found;
}

bool gp_fail_as_disjoint(const gp_match *match, const gp_doc *doc, const gp_import_options *options,
                         gp_diag *diag)
{
    strays found = list_strays(match, doc);
    gp_listing leaves = {0};
    for (int i = 0; i < match->set->count; i++)
        gp_listing_add(&leaves, match->set->items[i]);
    if (found.inner > 0)
        gp_fail(diag, match->table->where,
                "the table names inner nodes and no leaf; make them leaves with --cut-at-sites");
    else
        gp_fail(diag, match->table->where,
                "the tree and the table have no name in common: the leaves are %s, and column '%s' "
                "has %s; use the same names, or %s",
                leaves.count > 0 ? gp_buffer_text(&leaves.text) : "unnamed",
                gp_column_title(match->table, match->columns[0]),
                found.names.count > 0 ? gp_buffer_text(&found.names.text) : "no leaf's name",
                options->match == GP_MATCH_EXACT ? "try without --match exact"
                : options->id_column             ? "give --id-column another column"
                                                 : "choose a column with --id-column");
    gp_buffer_free(&leaves.text);
    gp_buffer_free(&found.names.text);
    return false;
}

static bool report_changes(const gp_match *match, gp_diag *diag)
{
    gp_buffer rules = {0}, example = {0};
    for (gp_match_rule rule = GP_RULE_PUNCTUATION; rule < GP_MATCH_RULES; rule++)
        if (match->by_rule[rule] > 0)
            gp_buffer_add_item(&rules, ", or ", RULES[rule]);
    int count = match->names - match->by_rule[GP_RULE_EXACT] - match->by_rule[GP_RULE_FOLDED];
    bool ok = gp_guess(diag, gp_row_where(match->table, &match->table->rows[match->example]),
                       "%d %s matched %s, as '%s' to the leaf '%s'; accept this with --match "
                       "loose, or refuse it with --match exact",
                       count, count == 1 ? "name is" : "names are", gp_buffer_text(&rules),
                       gp_match_spelling(match, match->example, &example),
                       match->set->items[match->row_name[match->example]]);
    gp_buffer_free(&rules);
    gp_buffer_free(&example);
    return ok;
}

bool gp_report_rules(const gp_match *match, const gp_import_options *options, gp_diag *diag)
{
    for (gp_match_rule rule = GP_RULE_EXACT; rule < GP_MATCH_RULES; rule++)
        if (match->by_rule[rule] > 0)
            gp_explain(diag, match->table->where.file, "names: %d of %d match %s",
                       match->by_rule[rule], match->set->count, RULES[rule]);
    return match->example < 0 || options->match == GP_MATCH_LOOSE || report_changes(match, diag);
}

/* Adds the options by which more leaves would have a row, if there are any. */
static void advise_column(const gp_match *match, const gp_import_options *options, gp_buffer *text)
{
    gp_match other = gp_match_other_column(match, options);
    if (other.names > match->names) {
        gp_buffer_format(text, "to match %d of the %d leaves, give --id-column ", other.names,
                         match->set->count);
        gp_add_shell_word(text, match->table->names[other.columns[0]]);
        if (other.example >= 0 && options->match != GP_MATCH_LOOSE)
            gp_buffer_add_text(text, " --match loose");
    }
    gp_match_free(&other);
}

void gp_report_strays(const gp_match *match, bool is_first, const gp_doc *doc,
                      const gp_import_options *options, gp_diag *diag)
{
    strays found = list_strays(match, doc);
    gp_buffer advice = {0};
    if (is_first && found.names.count > 0 && match->names < match->set->count)
        advise_column(match, options, &advice);
    if (found.names.count > 0)
        gp_warn(diag, found.first, "%d %s no leaf and %s left out: %s; %s", found.names.count,
                found.names.count == 1 ? "name matches" : "names match",
                found.names.count == 1 ? "is" : "are", gp_buffer_text(&found.names.text),
                advice.length > 0        ? advice.data
                : options->cuts_at_sites ? "check the spelling, unless they were cut off"
                                         : "check the spelling");
    gp_buffer_free(&advice);
    if (found.inner > 0)
        gp_warn(diag, found.first,
                "the rows of %d inner node%s are left out, since only leaves have sites; make them "
                "leaves with --cut-at-sites",
                found.inner, found.inner == 1 ? "" : "s");
    gp_buffer_free(&found.names.text);
}
