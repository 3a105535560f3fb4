/* Keeping some samples, and the tree that joins them. */
#ifndef GP_EDIT_SELECT_H
#define GP_EDIT_SELECT_H

#include "edit/conditions.h"
#include "geo/view.h"
#include "table/table.h"

/* A sample is kept if it meets all that is given. */
typedef struct {
    gp_conditions conditions;
    const gp_table *ids; /* the column that names most leaves counts; or NULL */
    const char *inside;  /* a valid box, or NULL */
    bool inverts;
} gp_selection;

/* Takes an indexed document and leaves it indexed, in its old frame. Fails if nothing is left. */
bool gp_select(gp_doc *doc, const gp_selection *selection, gp_diag *diag);

#endif
