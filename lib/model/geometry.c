#include "model/geometry.h"

#include <math.h>
#include <stdlib.h>

#include "model/leader/type.h"

/* The outer positions, if the map sets at least one. False if a key is not a number. */
static bool outer_positions(const gp_doc *doc, gp_fixed *first, gp_fixed *last, bool *given)
{
    const char *first_text = gp_keys_get(&doc->map.keys, "first");
    const char *last_text = gp_keys_get(&doc->map.keys, "last");
    *given = first_text || last_text;
    *first = (doc->map.width + (doc->leaf_count + 1) / 2) / (doc->leaf_count + 1);
    *last = doc->map.width - *first;
    return (!first_text || gp_parse_fixed(first_text, first)) &&
           (!last_text || gp_parse_fixed(last_text, last));
}

bool gp_geometry_check(const gp_doc *doc, gp_diag *diag)
{
    gp_fixed first, last;
    bool given;
    if (!outer_positions(doc, &first, &last, &given))
        return gp_fail(diag, gp_doc_where(doc, doc->map.line),
                       "the map's 'first' or 'last' is not a number within 1e9; give the x of the "
                       "outer leaves");
    if (given && doc->leaf_count > 1 && first >= last)
        return gp_fail(diag, gp_doc_where(doc, doc->map.line),
                       "the first leaf, at x = %s, is not left of the last, at %s; make 'first' "
                       "less than 'last'",
                       gp_format_fixed(first).text, gp_format_fixed(last).text);
    return true;
}

gp_geometry gp_geometry_of(const gp_doc *doc)
{
    int n = doc->leaf_count;
    gp_fixed first, last;
    bool given;
    outer_positions(doc, &first, &last, &given);
    gp_geometry line = {.origin = doc->map.width, .step = doc->map.width, .scale = n + 1};
    if (given && n == 1)
        line = (gp_geometry){.origin = first + last, .step = 1, .scale = 2};
    else if (given)
        line =
            (gp_geometry){.origin = (gp_wide)first * (n - 1), .step = last - first, .scale = n - 1};
    line.leader = doc->leader;
    line.positions = n;
    line.real_origin = (double)line.origin / (double)line.scale;
    line.real_step = (double)line.step / (double)line.scale;
    return line;
}

int gp_leader_corners(const gp_geometry *geometry, const gp_site *site, int position,
                      gp_wide_point path[GP_LEADER_POINTS])
{
    gp_wide_point leaf = {geometry->origin + (gp_wide)geometry->step * position, 0};
    gp_wide_point end = {(gp_wide)site->x * geometry->scale, (gp_wide)site->y * geometry->scale};
    return gp_leader_exact_path(geometry->leader, leaf, end, path);
}

double gp_leader_length(const gp_geometry *geometry, const gp_site *site, int position)
{
    double across = gp_position_x(geometry, position) - gp_fixed_to_real(site->x), length;
    gp_leader_lengths(geometry->leader, across, 0, gp_fixed_to_real(site->y), 1, &length);
    return length;
}

double gp_longest_leader(const gp_doc *doc)
{
    gp_geometry line = gp_geometry_of(doc);
    double longest = 0;
    GP_EACH (site, doc->sites, doc->leader_site_count)
        longest = fmax(longest, fmax(gp_leader_length(&line, site, 0),
                                     gp_leader_length(&line, site, line.positions - 1)));
    return longest;
}

int gp_side_of_leader(const gp_geometry *geometry, const gp_site *p, int j, const gp_site *q)
{
    gp_passage passage = gp_leader_types[geometry->leader]->passage(geometry, p, q);
    gp_wide reached = passage.rate * j;
    return (reached < passage.first) - (reached > passage.last);
}

/* The number of positions j with j * rate <= limit. */
static int positions_up_to(const gp_geometry *line, gp_wide limit, gp_wide rate)
{
    if (limit < 0)
        return 0;
    if (limit >= rate * (line->positions - 1))
        return line->positions;
    return (int)(limit / rate) + 1;
}

/* Where p's leader passes from the left of q to its right. */
static gp_charge threshold(const gp_geometry *line, const gp_site *p, const gp_site *q)
{
    gp_passage passage = gp_leader_types[line->leader]->passage(line, p, q);
    int until = positions_up_to(line, passage.last, passage.rate);
    bool can_touch = until > 0 && passage.rate * (until - 1) >= passage.first;
    return (gp_charge){can_touch ? positions_up_to(line, passage.first - 1, passage.rate) : until,
                       until};
}

gp_charge gp_charge_of(const gp_geometry *geometry, const gp_site *p, const gp_site *q)
{
    int positions = geometry->positions;
    if (p->y < q->y || (p->y == q->y && p->x == q->x))
        return (gp_charge){positions, 0};
    gp_charge charge = threshold(geometry, p, q);
    if (p->y > q->y)
        return charge;
    /* Level sites cross if their leaves are the other way round, which the left site pays for.
     * If not, a last segment parallel to the leaf line can still run over the other site. */
    return p->x < q->x ? (gp_charge){charge.from, positions} : (gp_charge){positions, charge.until};
}

bool gp_leaders_cross(const gp_geometry *geometry, const gp_site *p, int i, const gp_site *q, int j)
{
    if (i == j || (p->x == q->x && p->y == q->y))
        return false;
    int apart = i < j ? 1 : -1; /* the side of p's leader that q's starts on */
    if (p->y > q->y)
        return gp_side_of_leader(geometry, p, i, q) != apart;
    if (p->y < q->y)
        return gp_side_of_leader(geometry, q, j, p) != -apart;
    return gp_side_of_leader(geometry, p, i, q) != apart ||
           gp_side_of_leader(geometry, q, j, p) != -apart || (p->x < q->x) != (i < j);
}

gp_site_list gp_site_list_new(const gp_doc *doc)
{
    return (gp_site_list){gp_geometry_of(doc), GP_NEW(const gp_site *, doc->leader_site_count),
                          GP_NEW(double, doc->leader_site_count),
                          GP_NEW(double, doc->leader_site_count), 0};
}

void gp_site_list_add(gp_site_list *list, const gp_site *site)
{
    list->sites[list->count] = site;
    list->x[list->count] = (double)site->x;
    list->y[list->count++] = (double)site->y;
}

void gp_site_list_free(gp_site_list *list)
{
    free(list->sites);
    free(list->x);
    free(list->y);
}

void gp_site_list_charges(const gp_site_list *list, int p, int first, int count, int *from,
                          int *until)
{
    int doubts = gp_leader_types[list->line.leader]->estimate_charges(
        &list->line, (gp_point){list->x[p], list->y[p]}, list->x + first, list->y + first, count,
        from, until);
    for (int i = 0; doubts > 0; i++)
        if (until[i] < 0) {
            gp_charge charge = gp_charge_of(&list->line, list->sites[p], list->sites[first + i]);
            from[i] = charge.from;
            until[i] = charge.until;
            doubts--;
        }
}
