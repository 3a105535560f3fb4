/* Dissolves weak inner branches into polytomies, as gp-contract(1) describes. */
#ifndef GP_EDIT_CONTRACT_H
#define GP_EDIT_CONTRACT_H

#include "model/doc.h"

/* A branch goes if it falls below any of these. NAN stands for one that is not given. */
typedef struct {
    double support;       /* see gp_support_threshold */
    double first_support; /* for the first number of a pair; both are then taken as they are */
    double length;        /* 0 takes branches of length 0 too */
} gp_contract_limits;

/* Takes an indexed document and leaves it indexed. Fails if no inner branch has what is asked for.
 */
bool gp_contract(gp_doc *doc, const gp_contract_limits *limits, gp_diag *diag);

#endif
