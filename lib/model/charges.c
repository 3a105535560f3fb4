#include "model/charges.h"

#include <stdlib.h>

#include "model/leader/type.h"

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
