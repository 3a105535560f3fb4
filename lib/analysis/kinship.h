/* A quick measure of how much a tree says about its sites. */
#ifndef GP_ANALYSIS_KINSHIP_H
#define GP_ANALYSIS_KINSHIP_H

#include "model/doc.h"

/* The part of the sites' variance that small clades explain, less what any clades of those sizes
 * would: near 0 for sites dealt out at random, and 0 for a star. */
double gp_kinship_of_sites(const gp_doc *doc);

#endif
