/* Finding an order that meets the `pin` and `fix` records. */
#ifndef GP_SOLVE_PINS_H
#define GP_SOLVE_PINS_H

#include "model/doc.h"

/* Writes an order that meets every constraint: the present one if that does, or else one close to
 * it. Fails with GP_UNMET, naming constraints that contradict each other. Many pins in a wide
 * polytomy can be too hard to decide; the message then says that instead. */
bool gp_pins_satisfy(const gp_doc *doc, int *position, gp_diag *diag);

#endif
