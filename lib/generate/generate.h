/* The paper's three models of random geophylogenies, as gp-gen(1) describes them. */
#ifndef GP_GENERATE_GENERATE_H
#define GP_GENERATE_GENERATE_H

#include "base/random.h"
#include "model/doc.h"

typedef enum { GP_MODEL_UNIFORM, GP_MODEL_COASTLINE, GP_MODEL_CLUSTERED } gp_random_model;

/* Building the tree takes quadratic time. */
enum { GP_MOST_GENERATED_LEAVES = 200000 };

/* The document with this number, from 1, in the seed's series. It is indexed, and the caller
 * frees it. */
gp_doc gp_generate(gp_random_model model, int leaves, int64_t seed, int64_t number);

#endif
