/* The numbers here were set by eye, on the public studies that gp-design(7) lists. */
#include "geo/insets.h"

#include <math.h>
#include <stdlib.h>

#include "geo/extent.h"
#include "geo/strays.h"

enum { SPOTS_PER_SIDE = 5, GROWTH_STEPS = 10, SIZES = 3 };

/* A region is far if the map would have to grow by this factor to show it. A map of a single place
 * counts as so many radians across. */
static const double FAR_GROWTH = 1.6, LONE_EXTENT = 0.15;
/* An inset's part of the sheet's area, with no samples and with all; and its most of a side. */
static const double LEAST_AREA = 0.14, MOST_AREA = 0.5, LONGEST_SIDE = 0.94;
/* As parts of the sheet's mean side: the room to its edge, and to any site. */
static const double RIM = 0.015, CLEARANCE = 0.035;
/* What makes a spot worse: each smaller size; the sheet's growth and the way to the box, as parts
 * of the sheet; the part of the sites whose leaders would pass over it; and anything covered. */
static const double SHRINKING = 0.15, PER_SIZE = 0.13, PER_GROWTH = 1.3, PER_WAY = 0.4,
                    PER_LEADERS = 0.5, COVERING = 100;

static bool overlap(gp_box a, gp_box b, double gap)
{
    return a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap &&
           b.top < a.bottom + gap;
}

int gp_inset_of(const gp_insets *insets, gp_point source, bool is_geographic)
{
    for (int i = 0; i < insets->count; i++)
        if (gp_box_holds(insets->items[i].box, source, is_geographic))
            return i;
    return -1;
}

bool gp_insets_are_same(const gp_insets *one, const gp_insets *other)
{
    bool are_same = one->count == other->count;
    for (int i = 0; are_same && i < other->count; i++) {
        gp_box a = one->items[i].box, b = other->items[i].box;
        double turns = remainder(a.right - b.right, 360); /* if it crosses longitude 180 */
        are_same =
            fabs(a.left - b.left) + fabs(a.top - b.top) + fabs(turns) + fabs(a.bottom - b.bottom) <
            1e-9;
    }
    return are_same;
}

/* At a scale of 1. A box is a rectangle only in a cylindrical projection. */
static gp_view view_of_box(const gp_view *view, gp_box box)
{
    gp_view own = {true, view->projection, .scale = 1, .side = view->side};
    if (gp_view_is_geographic(view))
        own.projection = gp_projection_at(GP_EQUIRECTANGULAR, gp_box_centre(box));
    gp_box turned = gp_box_empty();
    gp_box_include(&turned, gp_view_turn(&own, (gp_point){box.left, box.top}));
    gp_box_include(&turned, gp_view_turn(&own, (gp_point){box.right, box.bottom}));
    own.corner = (gp_point){turned.left, turned.top};
    own.width = turned.right - turned.left;
    own.height = turned.bottom - turned.top;
    return own;
}

gp_view gp_inset_view(const gp_view *view, int inset)
{
    const gp_inset *shown = &view->insets.items[inset];
    gp_view own = view_of_box(view, shown->box);
    own.scale = (shown->at.right - shown->at.left) / own.width;
    own.width *= own.scale;
    own.height *= own.scale;
    return own;
}

gp_point gp_view_place(const gp_view *view, gp_point source)
{
    int inset = gp_inset_of(&view->insets, source, gp_view_is_geographic(view));
    if (inset < 0)
        return gp_held_on_sheet(view, gp_source_to_sheet(view, source));
    gp_view own = gp_inset_view(view, inset);
    gp_point p = gp_source_to_sheet(&own, source);
    return (gp_point){view->insets.items[inset].at.left + p.x,
                      view->insets.items[inset].at.top + p.y};
}

gp_point gp_view_unplace(const gp_view *view, gp_point sheet)
{
    for (int i = 0; i < view->insets.count; i++) {
        gp_box at = view->insets.items[i].at;
        gp_view own = gp_inset_view(view, i);
        if (overlap(at, (gp_box){sheet.x, sheet.y, sheet.x, sheet.y}, 1e-3))
            return gp_sheet_to_source(&own, (gp_point){sheet.x - at.left, sheet.y - at.top});
    }
    return gp_sheet_to_source(view, sheet);
}

static gp_box extent_on_sheet(const gp_view *view, gp_box box)
{
    box = gp_turned_box(view, gp_box_near(box, view->projection.lon0, gp_view_is_geographic(view)));
    return (gp_box){
        (box.left - view->corner.x) * view->scale, (box.top - view->corner.y) * view->scale,
        (box.right - view->corner.x) * view->scale, (box.bottom - view->corner.y) * view->scale};
}

static gp_box cut_to(gp_box box, gp_box bounds)
{
    return (gp_box){fmax(box.left, bounds.left), fmax(box.top, bounds.top),
                    fmin(box.right, bounds.right), fmin(box.bottom, bounds.bottom)};
}

bool gp_inset_origin(const gp_view *view, int inset, gp_box *extent)
{
    *extent = cut_to(extent_on_sheet(view, view->insets.items[inset].box),
                     (gp_box){0, 0, view->width, view->height});
    return extent->left < extent->right && extent->top < extent->bottom;
}

bool gp_insets_settle(gp_insets *insets, bool is_geographic, gp_diag *diag)
{
    for (int i = 0; i < insets->count; i++) {
        gp_box *box = &insets->items[i].box;
        if (!gp_box_settle(box, is_geographic, diag))
            return false;
        for (int j = 0; j < i; j++) {
            gp_box other = gp_box_near(insets->items[j].box, gp_box_centre(*box).x, is_geographic);
            if (overlap(*box, other, 0))
                return gp_fail_usage(diag, GP_NOWHERE,
                                     "the boxes of two insets overlap; give each its own sites");
        }
    }
    return true;
}

static double diagonal_of(gp_box box)
{
    return hypot(box.right - box.left, box.bottom - box.top);
}

void gp_leave_out_far_insets(const gp_insets *insets, gp_sources *bulk)
{
    bool is_geographic = bulk->is_geographic;
    gp_view view = {true, .scale = 1, .projection.kind = GP_PLANAR};
    if (is_geographic)
        view.projection = gp_projection_for(GP_PROJECTION_AUTO, bulk->points, bulk->count);
    gp_box rest = gp_box_empty(), with[GP_MOST_INSETS];
    for (int p = 0; p < bulk->count; p++)
        if (gp_inset_of(insets, bulk->points[p], is_geographic) < 0)
            gp_box_include(&rest, gp_source_to_sheet(&view, bulk->points[p]));
    double usual = fmax(diagonal_of(rest), is_geographic ? LONE_EXTENT : 0);
    if (rest.left > rest.right || usual == 0)
        return;
    for (int i = 0; i < GP_MOST_INSETS; i++)
        with[i] = rest;
    for (int p = 0; p < bulk->count; p++) {
        int inset = gp_inset_of(insets, bulk->points[p], is_geographic);
        if (inset >= 0)
            gp_box_include(&with[inset], gp_source_to_sheet(&view, bulk->points[p]));
    }
    int kept = 0;
    for (int p = 0; p < bulk->count; p++) {
        int inset = gp_inset_of(insets, bulk->points[p], is_geographic);
        if (inset < 0 || diagonal_of(with[inset]) <= FAR_GROWTH * usual)
            bulk->points[kept++] = bulk->points[p];
    }
    bulk->count = kept;
}

/* The search for one inset's spot, in the units of the sheet before it grew. */
typedef struct {
    const gp_view *view;
    gp_box sheet;    /* as earlier insets have left it */
    gp_point *sites; /* those of the main map */
    int site_count;
    gp_box taken[2 * GP_MOST_INSETS];
    int taken_count;
    double unit;     /* the sheet's mean side */
    gp_point origin; /* of the inset: where its box lies, or the nearest point of the sheet */
    gp_box best, best_sheet;
    double least_cost;
} search;

static bool is_behind(gp_side side, gp_box spot, gp_point site)
{
    if (gp_side_is_upright(side))
        return site.y > spot.top && site.y < spot.bottom &&
               (site.x > spot.left) == (side == GP_SIDE_LEFT);
    return site.x > spot.left && site.x < spot.right &&
           (site.y > spot.top) == (side == GP_SIDE_TOP);
}

static void try_spot(search *s, gp_box spot, gp_box sheet, double cost)
{
    gp_view grown = {.width = sheet.right - sheet.left,
                     .height = sheet.bottom - sheet.top,
                     .fits_region = s->view->fits_region};
    gp_point centre = gp_box_centre(spot);
    cost += PER_WAY * hypot(centre.x - s->origin.x, centre.y - s->origin.y) / diagonal_of(s->sheet);
    for (int i = 0; i < s->taken_count; i++)
        cost += COVERING * overlap(spot, s->taken[i], RIM * s->unit);
    for (int i = 0; i < s->site_count && cost < s->least_cost; i++) {
        gp_point p = gp_held_on_sheet(
            &grown, (gp_point){s->sites[i].x - sheet.left, s->sites[i].y - sheet.top});
        p = (gp_point){p.x + sheet.left, p.y + sheet.top};
        cost += COVERING * overlap(spot, (gp_box){p.x, p.y, p.x, p.y}, CLEARANCE * s->unit) +
                PER_LEADERS * is_behind(s->view->side, spot, p) / s->site_count;
    }
    if (cost < s->least_cost) {
        s->least_cost = cost;
        s->best = spot;
        s->best_sheet = sheet;
    }
}

/* Along each side of the sheet, which is moved outwards by this part of what the inset takes. */
static void try_sides(search *s, gp_point size, double part, double cost)
{
    double rim = RIM * s->unit, room = (RIM + CLEARANCE) * s->unit;
    for (int side = 0; side < 4; side++) {
        bool is_upright = side < 2, is_far = side % 2;
        gp_box sheet = s->sheet;
        double *edges[] = {&sheet.left, &sheet.right, &sheet.top, &sheet.bottom};
        double growth = part * ((is_upright ? size.x : size.y) + room),
               longer = gp_box_longer_side(sheet);
        *edges[side] += is_far ? growth : -growth;
        gp_point slack = {sheet.right - sheet.left - size.x - 2 * rim,
                          sheet.bottom - sheet.top - size.y - 2 * rim};
        for (int i = 0; i < SPOTS_PER_SIDE; i++) {
            double along = i / (SPOTS_PER_SIDE - 1.0),
                   left = sheet.left + rim + slack.x * (is_upright ? is_far : along),
                   top = sheet.top + rim + slack.y * (is_upright ? along : is_far);
            try_spot(s, (gp_box){left, top, left + size.x, top + size.y}, sheet,
                     cost + PER_GROWTH * growth / longer);
        }
    }
}

static gp_box find_spot(search *s, gp_box box, double share)
{
    const gp_view *view = s->view;
    gp_view own = view_of_box(view, box);
    double area = view->width * view->height * (LEAST_AREA + (MOST_AREA - LEAST_AREA) * share);
    double most = fmin(LONGEST_SIDE * view->width, view->width - 2 * RIM * s->unit) / own.width;
    most = fmin(most,
                fmin(LONGEST_SIDE * view->height, view->height - 2 * RIM * s->unit) / own.height);
    double scale = fmin(sqrt(area / (own.width * own.height)), most);
    gp_point origin = gp_box_centre(extent_on_sheet(view, box));
    s->origin =
        (gp_point){fmax(0, fmin(view->width, origin.x)), fmax(0, fmin(view->height, origin.y))};
    s->least_cost = INFINITY;
    for (int step = 0; step <= GROWTH_STEPS; step++)
        for (int size = 0; size < SIZES; size++) {
            double factor = scale * (1 - SHRINKING * size);
            try_sides(s, (gp_point){factor * own.width, factor * own.height},
                      (double)step / GROWTH_STEPS, PER_SIZE * size);
        }
    s->sheet = s->best_sheet;
    return s->taken[s->taken_count++] = s->best;
}

/* The sheet keeps its length along the leaves, so all on it gets smaller. */
static void grow_sheet(gp_view *view, gp_box sheet)
{
    double factor = gp_side_is_upright(view->side) ? view->height / (sheet.bottom - sheet.top)
                                                   : view->width / (sheet.right - sheet.left);
    view->corner = (gp_point){view->corner.x + sheet.left / view->scale,
                              view->corner.y + sheet.top / view->scale};
    view->scale *= factor;
    view->width = (sheet.right - sheet.left) * factor;
    view->height = (sheet.bottom - sheet.top) * factor;
    GP_EACH (inset, view->insets.items, view->insets.count)
        inset->at = (gp_box){
            (inset->at.left - sheet.left) * factor, (inset->at.top - sheet.top) * factor,
            (inset->at.right - sheet.left) * factor, (inset->at.bottom - sheet.top) * factor};
}

void gp_place_insets(const gp_insets *insets, const gp_sources *sources, gp_view *view)
{
    search s = {view,
                {0, 0, view->width, view->height},
                GP_NEW(gp_point, sources->count),
                .unit = sqrt(view->width * view->height)};
    int held[GP_MOST_INSETS] = {0};
    view->insets = *insets;
    for (int p = 0; p < sources->count; p++) {
        int inset = gp_inset_of(insets, sources->points[p], sources->is_geographic);
        if (inset >= 0)
            held[inset]++;
        else
            s.sites[s.site_count++] = gp_source_to_sheet(view, sources->points[p]);
    }
    for (int i = 0; i < insets->count; i++)
        s.taken_count += gp_inset_origin(view, i, &s.taken[s.taken_count]);
    for (int i = 0; i < insets->count; i++)
        view->insets.items[i].at =
            find_spot(&s, insets->items[i].box, (double)held[i] / GP_MAX(sources->count, 1));
    grow_sheet(view, s.sheet);
    free(s.sites);
}

void gp_warn_of_insets(const gp_doc *doc, const gp_view *view, const gp_sources *sources,
                       gp_diag *diag)
{
    for (int i = 0; i < view->insets.count; i++) {
        const gp_inset *inset = &view->insets.items[i];
        gp_box origin;
        bool has_site = false;
        for (int s = 0; s < doc->marker_count; s++)
            has_site |= gp_box_holds(inset->box, sources->points[s], sources->is_geographic);
        if (!has_site)
            gp_warn(diag, doc->where,
                    "no site lies in the inset %g,%g,%g,%g; give it as west,south,east,north",
                    inset->box.left, inset->box.top, inset->box.right, inset->box.bottom);
        else if (gp_inset_origin(view, i, &origin) && diagonal_of(origin) > diagonal_of(inset->at))
            gp_warn(diag, doc->where,
                    "the inset %g,%g,%g,%g is smaller than its box on the map; give a smaller box",
                    inset->box.left, inset->box.top, inset->box.right, inset->box.bottom);
    }
}
