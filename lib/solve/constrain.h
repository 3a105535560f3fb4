/* Adding constraints to a document, as a user names them. */
#ifndef GP_SOLVE_CONSTRAIN_H
#define GP_SOLVE_CONSTRAIN_H

#include "model/doc.h"

typedef enum { GP_PIN_FIRST, GP_PIN_LAST, GP_PIN_RANGE, GP_PIN_FIX } gp_pin_kind;

typedef struct {
    gp_pin_kind kind;
    const char *name; /* a node's id, or else a label that only one node has */
    int from, to;     /* of a range, both included */
} gp_pin_request;

/* Reads "NAME:FROM-TO" or "NAME:POSITION", counted from 1; the last colon ends the name, which is
 * copied to the arena. Fails with GP_BAD_USAGE. */
bool gp_pin_parse_range(const char *text, gp_arena *arena, gp_pin_request *request, gp_diag *diag);

/* Adds the constraints, drops the results, and moves to an order that meets all constraints.
 * Fails on an unknown name, and with GP_UNMET if there is no such order. */
bool gp_constrain(gp_doc *doc, const gp_pin_request *requests, int count, gp_diag *diag);

#endif
