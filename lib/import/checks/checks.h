/* Holds a reading against all that it left unused; see gp-design(7). */
#ifndef GP_IMPORT_CHECKS_CHECKS_H
#define GP_IMPORT_CHECKS_CHECKS_H

#include "import/sites/sites.h"

/* Where the files show how they are meant, changes r->files so that the next reading follows them,
 * and returns true. It takes a refused reading too. What it has to say goes to r->corrections. */
bool gp_correct_reading(gp_reading *r);
/* Leaves what else disagrees with the placements as doubts, and says them. False if refused. */
bool gp_question_reading(gp_reading *r);
/* The words that go before the doubt's subject. */
const char *gp_doubt_cause(const gp_doubt *doubt);

#endif
