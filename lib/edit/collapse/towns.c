#include "edit/collapse/towns.h"

#include <math.h>
#include <stdlib.h>

/* In km: a town this near is always near enough, and one beyond the second never is. */
static const double NEAR = 30, FAR = 300;
/* In km: sites that lie farther from their centre, on average, are around no town. */
static const double WIDEST = 500;

static void load(gp_towns *t)
{
    gp_diag unsaid = {0};
    int count = 0;
    t->is_loaded = true;
    if (gp_gazetteer_load(&t->gazetteer, &unsaid))
        t->towns = gp_gazetteer_landmarks(&t->gazetteer, &count);
    gp_diag_free(&unsaid);
    t->points = GP_NEW(gp_vector, count);
    for (int i = 0; i < count; i++)
        if (t->towns[i].kind == GP_PLACE_TOWN) {
            t->points[t->count] = gp_globe_point(t->towns[i].lat, t->towns[i].lon);
            t->towns[t->count++] = t->towns[i];
        }
}

static double mean_distance(const gp_doc *doc, const gp_node *leaf, gp_vector centre)
{
    double sum = 0;
    gp_vector point;
    for (int s = 0; s < gp_node_marker_count(leaf); s++)
        if (gp_globe_point_of(gp_node_marker(doc, leaf, s), &point))
            sum += sqrt(gp_vector_distance_squared(point, centre));
    return sum / gp_node_marker_count(leaf);
}

const char *gp_town_of(gp_towns *towns, const gp_doc *doc, const gp_site *centre, bool *is_around)
{
    gp_vector point;
    if (!gp_globe_point_of(centre, &point))
        return NULL;
    double width = mean_distance(doc, &doc->nodes[centre->node], point);
    *is_around = width <= WIDEST;
    if (!towns->is_loaded)
        load(towns);
    double reach = fmin(fmax(NEAR, width / 2), FAR), least = FAR * FAR;
    const char *nearest = NULL;
    for (int i = 0; i < towns->count && least > reach * reach; i++) {
        double distance = gp_vector_distance_squared(towns->points[i], point);
        if (distance < least) {
            least = distance;
            nearest = towns->towns[i].name;
        }
    }
    return nearest;
}

void gp_towns_free(gp_towns *towns)
{
    gp_gazetteer_free(&towns->gazetteer);
    free(towns->towns);
    free(towns->points);
}
