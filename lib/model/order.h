/* Leaf orders. An order is an array `position` that gives each leaf's place, from 0. */
#ifndef GP_MODEL_ORDER_H
#define GP_MODEL_ORDER_H

#include "model/doc.h"

/* The document's present order. The caller frees it. */
int *gp_order_present(const gp_doc *doc);
/* Whether the order is a permutation that keeps each clade together and meets every pin and fix. */
bool gp_order_allowed(const gp_doc *doc, const int *position);

#endif
