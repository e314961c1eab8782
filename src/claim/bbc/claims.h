/* The statements of Baïou, Barahona and Correa. */
#ifndef FL_CLAIM_BBC_CLAIMS_H
#define FL_CLAIM_BBC_CLAIMS_H

#include "claim/claim.h"

extern const fl_claim fl_bbc_theorem_12, fl_bbc_theorem_21, fl_bbc_theorem_23;

#endif
