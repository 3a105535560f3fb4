/* Decides which column of a table names the leaves. */
#include <stdlib.h>

#include "import/names/names.h"

/* By the heading. R and pandas leave the column of row numbers without one. */
enum { UNNAMED, NAMED, LIKELY, LIKELIEST };

/* A column displaces one with a likelier heading only by matching this many times the leaves. */
static const double CLEARLY_MORE = 1.5;

typedef struct {
    gp_name_set *leaves;
    const gp_table *table;
    gp_match_rule last_rule;
    int fewest_parts; /* that make a match if the table may name few leaves */
    bool *eligible;
    int *names; /* that each column matches */
    gp_match best;
} chooser;

static bool holds_coordinates(const gp_table *table, int column)
{
    const char *name = table->names[column];
    /* R calls a column with no heading X. */
    if (gp_text_is(name, "X") && !gp_column_is_mostly(table, column, gp_looks_like_coordinate))
        return false;
    return (table->has_geometry && column < GP_GEOMETRY_COLUMNS) || gp_is_axis_heading(name);
}

static int precedence(const gp_table *table, int column)
{
    return *table->names[column] ? NAMED + gp_id_name_rank(table->names[column]) : UNNAMED;
}

static gp_match try_column(const chooser *c, int column)
{
    gp_match match = gp_match_start(c->leaves, c->table, column);
    gp_match_extend(&match, GP_RULE_EXACT, c->last_rule);
    return match;
}

/* Once no column can beat the best, the others matter only as rivals, and are just counted. */
static void weigh_columns(chooser *c, gp_match_rule last_rule, bool is_thorough)
{
    gp_match_free(&c->best);
    c->last_rule = last_rule;
    for (int level = LIKELIEST; level >= UNNAMED; level--)
        for (int column = 0; column < c->table->column_count; column++) {
            if (!c->eligible[column] || precedence(c->table, column) != level)
                continue;
            bool is_likelier = c->best.table && precedence(c->table, c->best.columns[0]) > level;
            double to_beat = (is_likelier ? CLEARLY_MORE : 1) * c->best.names;
            if (!is_thorough && to_beat >= c->leaves->count)
                c->last_rule = GP_RULE_EXACT;
            gp_match next = try_column(c, column);
            c->names[column] = next.names;
            gp_match_keep_if(!c->best.table || next.names > to_beat, &c->best, next);
        }
}

static bool is_poor(const gp_match *match)
{
    return 2 * match->names <= GP_MIN(match->set->count, match->table->row_count);
}

/* Changed names are looked for in all columns only if the best one may well be the wrong one. */
static void find_best(chooser *c, bool allows_changes)
{
    weigh_columns(c, GP_RULE_FOLDED, false);
    if (!c->best.table || !allows_changes)
        return;
    if (is_poor(&c->best) || gp_column_counts_rows(c->table, c->best.columns[0]))
        weigh_columns(c, GP_RULE_TRUNCATED, true);
    else
        gp_match_extend(&c->best, GP_RULE_PUNCTUATION, GP_RULE_TRUNCATED);
    if (is_poor(&c->best)) {
        gp_match parts = gp_match_parts(c->leaves, c->table, c->eligible);
        bool is_enough =
            !is_poor(&parts) || (c->table->may_name_few && parts.names >= c->fewest_parts);
        gp_match_keep_if(parts.names > CLEARLY_MORE * c->best.names && is_enough, &c->best, parts);
    }
}

/* Whether a row goes to one leaf by the best column, and to another by this one. A column of
 * parents or groups, which gives leaves many more rows, is no rival. */
static bool contradicts(const chooser *c, int column)
{
    gp_match rival = try_column(c, column);
    int rows = 0, rival_rows = 0, differing = 0;
    for (int r = 0; r < c->table->row_count; r++) {
        int name = c->best.row_name[r], other = rival.row_name[r];
        rows += name >= 0;
        rival_rows += other >= 0;
        differing += other >= 0 && other != name && (name >= 0 || c->best.has_row[other]);
    }
    bool is_grouping = (double)rival_rows / GP_MAX(rival.names, 1) >
                       CLEARLY_MORE * rows / GP_MAX(c->best.names, 1);
    gp_match_free(&rival);
    return differing > 0 && !is_grouping;
}

typedef enum { NO_RIVAL, LESSER_RIVAL, EQUAL_RIVAL } rivalry;

static rivalry rivalry_of(const chooser *c, int column)
{
    const gp_table *table = c->table;
    int taken = c->best.columns[0], names = c->names[column], most = c->best.names;
    int rank = precedence(table, column), best_rank = precedence(table, taken);
    /* With no header, whole degrees may equal the numbers of leaves. */
    bool may_be_degrees = !table->has_header && table->column_count <= 1 + GP_AXES;
    if (column == taken || names == 0 || may_be_degrees)
        return NO_RIVAL;
    if (table->has_header && rank == UNNAMED && gp_column_counts_rows(table, column))
        return NO_RIVAL;
    bool is_counter = gp_column_counts_rows(table, taken);
    bool is_doubtful = rank >= GP_MIN(best_rank, LIKELY) || is_counter;
    bool leads_without_header = !table->has_header && taken == 0 && !is_counter;
    if (names == most)
        return is_doubtful && !leads_without_header ? EQUAL_RIVAL : LESSER_RIVAL;
    bool has_advantage = names > most || rank > best_rank;
    return has_advantage || (is_doubtful && 2 * names > most) ? LESSER_RIVAL : NO_RIVAL;
}

static bool justify(const chooser *c, gp_diag *diag)
{
    int rival = -1;
    rivalry worst = NO_RIVAL;
    for (int column = 0; column < c->table->column_count; column++) {
        rivalry found = c->best.column_count == 1 ? rivalry_of(c, column) : NO_RIVAL;
        if (found > worst && contradicts(c, column)) {
            worst = found;
            rival = column;
        }
    }
    if (rival < 0)
        return true;
    const char *taken = gp_column_title(c->table, c->best.columns[0]);
    const char *other = gp_column_title(c->table, rival);
    if (worst == EQUAL_RIVAL)
        return gp_fail(diag, c->table->where,
                       "the columns '%s' and '%s' both match %d leaves, and disagree; choose "
                       "with --id-column",
                       taken, other, c->best.names);
    return gp_guess(diag, c->table->where,
                    "the column '%s' is taken for the leaves' names, though '%s' matches %d "
                    "of them in other rows; set it with --id-column",
                    taken, other, c->names[rival]);
}

static bool header_names_a_leaf(const chooser *c)
{
    const char *heading = gp_cell(&c->table->doubtful_header, c->best.columns[0]);
    for (gp_match_rule rule = GP_RULE_EXACT; *heading && rule <= GP_RULE_NUMBER; rule++) {
        int name = gp_name_set_find(c->leaves, rule, heading);
        if (name >= 0)
            return !c->best.has_row[name] || gp_id_name_rank(heading) == 0;
    }
    return false;
}

bool gp_find_id_column(gp_name_set *leaves, gp_table *table, const char *given,
                       const gp_import_options *options, gp_match *match, gp_diag *diag)
{
    int column = -1;
    *match = (gp_match){0};
    if (given && !gp_column_find(table, "--id-column", given, &column, diag))
        return false;
    chooser c = {leaves, table, .fewest_parts = given || options->match == GP_MATCH_LOOSE ? 1 : 2,
                 .eligible = GP_NEW(bool, table->column_count),
                 .names = GP_NEW(int, table->column_count)};
    for (int i = 0; i < table->column_count; i++)
        c.eligible[i] = given ? i == column : !holds_coordinates(table, i);
    find_best(&c, options->match != GP_MATCH_EXACT);
    if (c.best.table && header_names_a_leaf(&c)) {
        gp_header_to_row(table);
        find_best(&c, options->match != GP_MATCH_EXACT);
    }
    bool ok = !c.best.table || justify(&c, diag);
    *match = c.best.table ? c.best : gp_match_start(leaves, table, 0);
    free(c.eligible);
    free(c.names);
    return ok;
}

/* The likeliest column is found among all, and then tried alone, as --id-column would try it. */
gp_match gp_match_other_column(const gp_match *taken, const gp_import_options *options)
{
    const gp_table *table = taken->table;
    chooser c = {taken->set, table, .eligible = GP_NEW(bool, table->column_count),
                 .names = GP_NEW(int, table->column_count)};
    for (int i = 0; i < table->column_count; i++)
        c.eligible[i] = i != taken->columns[0] && *table->names[i] && !holds_coordinates(table, i);
    weigh_columns(&c, GP_RULE_FOLDED, false);
    gp_match parts = gp_match_parts(c.leaves, table, c.eligible);
    gp_match_keep_if(parts.names > c.best.names, &c.best, parts);
    for (int i = 0; i < table->column_count; i++)
        c.eligible[i] &= c.best.names > 0 && i == c.best.columns[0];
    find_best(&c, options->match != GP_MATCH_EXACT);
    for (int r = 0; c.best.table && r < table->row_count; r++)
        if (taken->row_name[r] >= 0 && c.best.row_name[r] >= 0 &&
            taken->row_name[r] != c.best.row_name[r])
            gp_match_free(&c.best);
    free(c.eligible);
    free(c.names);
    return c.best;
}
