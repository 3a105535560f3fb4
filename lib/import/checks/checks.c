/* The table of checks, and the messages that are made of their doubts. */
#include "import/checks/private.h"

enum { SUBJECTS_SHOWN = 4 };

/* One kind of evidence. Those of names are found as the names are read, in import/places. */
typedef struct {
    bool (*correct)(gp_reading *r);
    void (*search)(gp_reading *r);
    gp_doubt_kind kind;
    gp_tone tone;
    const char *cause, *remedy;
} check;

/* Corrections are tried in this order. Messages come in it too, so that the gravest are last. */
static const check CHECKS[] = {
    /* A part of an address. */
    {.kind = GP_DOUBT_VILLAGES,
     .tone = GP_NOTE,
     .cause = "smaller or unlisted places may share the name of",
     .remedy = "if one of those is meant, list it with --places and add --fill-places"},
    {.kind = GP_DOUBT_COARSER,
     .cause = "a coarser place stands in for",
     .remedy = "mend the name, or list it with --places and add --fill-places"},
    {.kind = GP_DOUBT_NO_PLACE,
     .cause = "no site for",
     .remedy =
         "add a country or state, mend the name, or list it with --places and add --fill-places"},
    {.kind = GP_DOUBT_UNCONFIRMED,
     .cause = "no known state or province in the row confirms",
     .remedy = "add its state or province, or list it with --places and add --fill-places"},
    {.kind = GP_DOUBT_OTHER_FIELD,
     .tone = GP_GUESS,
     .cause = "the place is taken from another field of",
     .remedy = "use --place-field any to confirm it"},
    {.kind = GP_DOUBT_NAMESAKE,
     .tone = GP_GUESS,
     .cause = "the likeliest meaning is taken of",
     .remedy = "name its country and its state or province to be sure"},
    {.kind = GP_DOUBT_CODE,
     .cause = "two letters are read as a country's or state's code in",
     .remedy =
         "call the column country or state if they are, or list your own sites with --places"},
    /* The row's country or continent. */
    {.kind = GP_DOUBT_TWO_COUNTRIES,
     .tone = GP_GUESS,
     .remedy = "mend the row, or choose with --place-column"},
    {.kind = GP_DOUBT_OFF_CONTINENT,
     .tone = GP_GUESS,
     .cause = "the row's continent does not hold",
     .remedy = "mend the row"},
    /* The rest of the column. */
    {.kind = GP_DOUBT_STRAY,
     .tone = GP_GUESS,
     .cause = "the other rows lie far from",
     .remedy = "add a column of countries to be sure"},
    /* A row with text under the headings. */
    {.correct = gp_apply_heading_rows, .search = gp_find_odd_heading_rows},
    /* A full row that starts with '#'. */
    {gp_take_false_comments, gp_find_commented_rows, GP_DOUBT_NO_COMMENT, GP_GUESS,
     "a row is taken for data and not for a comment, though it starts with",
     "put another column first, or delete the row"},
    /* A column that names the leaves that are left over. */
    {.correct = gp_take_few_names},
    {gp_take_other_names, gp_find_other_names, GP_DOUBT_OTHER_NAME, GP_GUESS,
     "the row is found by its name in another column for",
     "put all names into one column, or take that alone with --id-column"},
    /* Another column that two tables share. */
    {gp_take_shared_key, gp_find_differing_tables, GP_DOUBT_TABLES_DIFFER, GP_GUESS,
     "the joined tables differ for", NULL},
    /* A column that holds known places. */
    {.correct = gp_take_list_column},
    {.correct = gp_take_place_column, .search = gp_find_place_column},
    /* A pair of columns that could be degrees. */
    {.correct = gp_take_unused_pair, .search = gp_find_unused_pair},
    /* The row's country or continent, beside coordinates. */
    {NULL, gp_find_sites_abroad, GP_DOUBT_ABROAD, GP_GUESS,
     "the coordinates contradict the named place of", NULL},
};

bool *gp_rows_in_use(const gp_links *links, int link)
{
    const gp_table *table = links->links[link].table;
    bool *is_used = GP_NEW(bool, table->row_count);
    for (int path = 0; path < links->paths.count; path++)
        if (gp_path_row(links, path, link))
            is_used[gp_path_row(links, path, link) - table->rows] = true;
    return is_used;
}

bool gp_correct_reading(gp_reading *r)
{
    GP_EACH (c, CHECKS, GP_LENGTH(CHECKS))
        if (c->correct && c->correct(r))
            return true;
    return false;
}

const char *gp_doubt_cause(const gp_doubt *doubt)
{
    const check *c = CHECKS;
    while (c->kind != doubt->kind)
        c++;
    return doubt->cause ? doubt->cause : c->cause;
}

/* The different subjects of one kind of doubt. */
typedef struct {
    gp_names seen;
    gp_buffer text;
    const gp_doubt *first;
    gp_where where;
} subject_list;

static void list_subjects(subject_list *list, const gp_join *join, gp_doubt_kind kind,
                          bool is_minor)
{
    GP_EACH_PLACEMENT (join, p)
        for (const gp_doubt *d = p->doubts; d; d = d->next) {
            if (d->kind != kind || d->is_minor != is_minor ||
                ++*gp_names_enter(&list->seen, d->subject) > 0)
                continue;
            if (!list->first) {
                list->first = d;
                list->where = gp_row_where(join->table, p->row);
            }
            if (list->seen.count <= SUBJECTS_SHOWN)
                gp_buffer_format(&list->text, "%s%s", d == list->first ? "" : ", ", d->subject);
        }
}

static void say_doubts(gp_reading *r, const check *c)
{
    subject_list list = {0};
    for (int is_minor = 0; is_minor < 2; is_minor++)
        GP_EACH_JOIN (r, join)
            list_subjects(&list, join, c->kind, is_minor);
    if (!list.first)
        return;
    if (list.seen.count > SUBJECTS_SHOWN)
        gp_buffer_format(&list.text, " and %zu more%s", list.seen.count - SUBJECTS_SHOWN,
                         r->diag->strict && c->tone == GP_GUESS ? "" : " that --report lists");
    if (c->tone == GP_NOTE)
        list.where.line = 0;
    gp_say(r->diag, c->tone, list.where, "%s %s; %s", gp_doubt_cause(list.first), list.text.data,
           list.first->remedy ? list.first->remedy : c->remedy);
    gp_names_free(&list.seen);
    gp_buffer_free(&list.text);
}

/* A bit for each kind that some placement has. */
static unsigned kinds_of_doubt(gp_reading *r)
{
    unsigned kinds = 0;
    GP_EACH_JOIN (r, join)
        GP_EACH_PLACEMENT (join, p)
            for (const gp_doubt *d = p->doubts; d; d = d->next)
                kinds |= 1U << d->kind;
    return kinds;
}

bool gp_question_reading(gp_reading *r)
{
    GP_EACH (c, CHECKS, GP_LENGTH(CHECKS))
        if (c->search && r->diag->status == GP_OK)
            c->search(r);
    unsigned kinds = kinds_of_doubt(r);
    GP_EACH (c, CHECKS, GP_LENGTH(CHECKS))
        if (kinds >> c->kind & 1)
            say_doubts(r, c);
    return r->diag->status == GP_OK;
}
