/* Counts the crossings charged to one leaf at a time, exactly.
 *
 * What a leaf is charged depends on its position and on which leaves are left of it, and on nothing
 * else; see gp-design(7). The counter therefore holds no order, but only a side for each leaf. It
 * takes O(sqrt P) time for a bundle, where P is the number of distinct points. */
#ifndef GP_MODEL_COUNTER_H
#define GP_MODEL_COUNTER_H

#include "model/bundles.h"
#include "model/geometry.h"

/* Where a leaf is, seen from the one that is being counted. */
typedef enum { GP_TO_THE_RIGHT, GP_HERE, GP_TO_THE_LEFT } gp_bearing;

typedef struct gp_counter gp_counter;

/* With all leaves to the right. It borrows the document. */
gp_counter *gp_counter_new(const gp_doc *doc);
void gp_counter_free(gp_counter *counter);

void gp_counter_put(gp_counter *counter, int leaf, gp_bearing bearing);
/* For the one leaf that is GP_HERE. Over the leaves of an order, each crossing is charged once. */
int64_t gp_counter_charged(const gp_counter *counter, int leaf, int position);

const gp_bundles *gp_counter_bundles(const gp_counter *counter);
/* About the nanoseconds that counting one bundle takes, with moving its leaf. */
int gp_counter_work(const gp_counter *counter);

#endif
