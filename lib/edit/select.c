#include "edit/select.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "edit/branches.h"
#include "edit/clade.h"
#include "edit/lookup.h"
#include "edit/summary.h"
#include "geo/sources.h"
#include "model/study.h"

/* Words by which the first row of a list is known for a heading. */
#define HEADINGS "id|ids|name|names|label|tip|leaf|taxon|taxa|sample|strain|isolate|accession|x"

typedef struct {
    gp_doc *doc;
    const gp_selection *selection;
    gp_selectables candidates;
    gp_arena arena;
    gp_diag *diag;
} selector;

/* The leaves' names as they are, and without regard to case, quotes and underscores. */
typedef struct {
    const char **names; /* by candidate */
    gp_names exact, folded;
} directory;

/* A list may be the headers of a FASTA file. */
static const char *folded(selector *s, const char *name)
{
    return gp_folded(&s->arena, name + (*name == '>'), GP_AS_NAME);
}

static bool is_known(selector *s, const directory *d, const char *name)
{
    return gp_names_find(&d->exact, name) >= 0 || gp_names_find(&d->folded, folded(s, name)) >= 0;
}

static int best_column(selector *s, const directory *d)
{
    const gp_table *ids = s->selection->ids;
    int best = 0, most = 0;
    for (int column = 0; ids->row_count > 0 && column < ids->rows[ids->row_count / 2].count;
         column++) {
        int count = 0;
        GP_EACH (row, ids->rows, ids->row_count)
            count += is_known(s, d, gp_cell(row, column));
        best = count > most ? column : best;
        most = GP_MAX(most, count);
    }
    return best;
}

/* Enters the listed names in `wanted`: as they are if some leaf is called so, or else folded. */
static bool read_ids(selector *s, const directory *d, directory *wanted)
{
    const gp_table *ids = s->selection->ids;
    int column = best_column(s, d);
    const gp_row *first = NULL;
    gp_listing unknown = {0};
    GP_EACH (row, ids->rows, ids->row_count) {
        const char *name = gp_cell(row, column);
        bool is_heading = row == ids->rows && gp_has_word(name, HEADINGS);
        bool is_meant = *name && !row->is_comment && !is_heading;
        if (gp_names_find(&d->exact, name) >= 0)
            *gp_names_enter(&wanted->exact, name) = 0;
        else if (is_known(s, d, name))
            *gp_names_enter(&wanted->folded, folded(s, name)) = 0;
        else if (is_meant && gp_listing_add(&unknown, name) && !first)
            first = row;
    }
    bool has_none = wanted->exact.count + wanted->folded.count == 0;
    if (first)
        gp_diag_add(s->diag, has_none ? GP_BAD_INPUT : GP_OK, gp_row_where(ids, first),
                    "no leaf has %d of the listed names: %s; for the first, %s", unknown.count,
                    unknown.text.data,
                    gp_suggest(gp_cell(first, column), d->names, s->candidates.count, &s->arena));
    else if (has_none)
        gp_warn(s->diag, (gp_where){ids->where.file, 0}, "the list is empty; give a name a line");
    gp_buffer_free(&unknown.text);
    return s->diag->status == GP_OK;
}

static bool choose_by_ids(selector *s)
{
    directory d = {.names = GP_ARENA_NEW(&s->arena, const char *, s->candidates.count)},
              wanted = {0};
    for (int i = 0; i < s->candidates.count; i++) {
        d.names[i] = gp_selectable_name(s->doc, &s->candidates.items[i]);
        *gp_names_enter(&d.exact, s->doc->nodes[s->candidates.items[i].node].id) = i;
        *gp_names_enter(&d.exact, d.names[i]) = i;
        *gp_names_enter(&d.folded, folded(s, d.names[i])) = i;
    }
    bool ok = read_ids(s, &d, &wanted);
    for (int i = 0; i < s->candidates.count; i++) {
        gp_selectable *candidate = &s->candidates.items[i];
        candidate->is_chosen &=
            gp_names_find(&wanted.exact, s->doc->nodes[candidate->node].id) >= 0 ||
            gp_names_find(&wanted.exact, d.names[i]) >= 0 ||
            gp_names_find(&wanted.folded, folded(s, d.names[i])) >= 0;
    }
    gp_names_free(&d.exact);
    gp_names_free(&d.folded);
    gp_names_free(&wanted.exact);
    gp_names_free(&wanted.folded);
    return ok;
}

static bool choose_by_box(selector *s)
{
    const gp_doc *doc = s->doc;
    if (gp_sources_missing(doc))
        return gp_fail(s->diag, doc->where,
                       "the sites have no coordinates for --inside; pass the stream through "
                       "gp-frame first");
    gp_box box;
    bool is_geographic = gp_sources_are_geographic(doc);
    gp_box_parse(s->selection->inside, &box);
    if (!gp_box_settle(&box, is_geographic, s->diag))
        return false;
    GP_EACH (c, s->candidates.items, s->candidates.count) {
        gp_point point;
        c->is_chosen &= c->sample >= 0 &&
                        gp_source_of(gp_sample_at(doc, c->sample), is_geographic, &point) &&
                        gp_box_holds(box, point, is_geographic);
    }
    return true;
}

/* What was asked for, in words that name no folder. */
static const char *describe(selector *s)
{
    const gp_selection *selection = s->selection;
    gp_buffer text = {0};
    for (int i = 0; i < selection->conditions.count; i++)
        gp_buffer_format(&text, " and %s", selection->conditions.texts[i]);
    if (selection->inside)
        gp_buffer_format(&text, " and inside %s", selection->inside);
    if (selection->ids)
        gp_buffer_add_text(&text, " and a list of names");
    const char *words = gp_arena_format(&s->arena, selection->inverts ? "not (%s)" : "%s",
                                        text.data + strlen(" and "));
    gp_buffer_free(&text);
    return words;
}

/* Marks what goes as removed. A wedge has lost the tree inside it, so it cannot be cut. */
static bool mark_unchosen(selector *s)
{
    gp_doc *doc = s->doc;
    gp_selectable *first = s->candidates.items, *end = first + s->candidates.count;
    int chosen = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        doc->nodes[doc->leaves[i]].removed = true;
    for (gp_selectable *c = first; c < end; c++) {
        c->is_chosen ^= s->selection->inverts;
        chosen += c->is_chosen;
        doc->nodes[c->node].removed &= !c->is_chosen;
    }
    for (const gp_selectable *c = first; c < end; c++) {
        const gp_node *leaf = &doc->nodes[c->node];
        if (!c->is_chosen && !leaf->removed && leaf->members > 0)
            return gp_fail(s->diag, gp_doc_where(doc, leaf->line),
                           "only a part of the collapsed clade '%s' is selected; run gp-select "
                           "before gp-collapse",
                           gp_node_label(leaf));
        if (!c->is_chosen && c->sample >= 0)
            ((gp_site *)gp_sample_at(doc, c->sample))->removed = true;
    }
    return chosen > 0 ||
           gp_fail(s->diag, doc->where, "no sample is left by the selection %s; ask for less%s",
                   describe(s), s->selection->inside ? ", and give west,south,east,north" : "");
}

static void warn_of_untested(const selector *s)
{
    gp_listing names = {0};
    GP_EACH (c, s->candidates.items, s->candidates.count)
        if (c->lacks_row && !c->is_chosen)
            gp_listing_add(&names, gp_selectable_name(s->doc, c));
    if (names.count > 0)
        gp_warn(s->diag, s->doc->where,
                "%d %s left out for having no row, or no site and no value to test: %s; complete "
                "the table, or match its names to the tree's",
                names.count, names.count == 1 ? "leaf is" : "leaves are", names.text.data);
    gp_buffer_free(&names.text);
}

/* Time is counted back from the study's latest leaf, which may be about to go. */
static void note_latest(gp_doc *doc)
{
    double *depth = gp_root_distances(doc), all = -INFINITY, kept = -INFINITY;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        double tip = depth[doc->leaves[i]] + gp_clade_reach(leaf);
        all = fmax(all, tip);
        kept = leaf->removed ? kept : fmax(kept, tip);
    }
    if (all > kept)
        gp_set_measure(doc, &doc->keys, GP_KEY_STUDY_LATEST, gp_study_latest(doc) + all - kept);
    free(depth);
}

static bool prune(selector *s)
{
    gp_doc *doc = s->doc;
    const char *earlier = gp_value_in(&doc->keys, GP_KEY_SELECTED);
    gp_study_remember(doc);
    gp_keys_set(&doc->keys, &doc->arena, GP_KEY_SELECTED,
                earlier ? gp_arena_format(&s->arena, "%s and %s", earlier, describe(s))
                        : describe(s));
    note_latest(doc);
    warn_of_untested(s);

    int pins = 0;
    for (int c = 0; c < doc->constraint_count; c++)
        pins += !doc->constraints[c].is_fix;
    if (pins > 0)
        gp_warn(s->diag, doc->where,
                "the pins are dropped, since positions change; pin afterwards");
    if (!gp_clade_prune(doc, s->diag))
        return false;
    gp_summary_update(doc);
    return true;
}

bool gp_select(gp_doc *doc, const gp_selection *selection, gp_diag *diag)
{
    selector s = {doc, selection, .diag = diag};
    s.candidates = gp_selectables_of(doc, &s.arena);
    bool ok = gp_apply_conditions(doc, &selection->conditions, &s.candidates, diag) &&
              (!selection->ids || choose_by_ids(&s)) && (!selection->inside || choose_by_box(&s)) &&
              mark_unchosen(&s) && prune(&s);
    gp_arena_free(&s.arena);
    return ok;
}
