/* A shortcut for "does this system describe the 0/1 hull P, and are its sections integral?",
 * which never holds all vertices of the system S. It rests on four general facts.
 *
 * Cones. If S is valid, and at each 0/1 point every extreme ray of the cone of S leads to another
 * such point, then S has the same cones as P, and so S = P.
 * Symmetry. One point of each orbit will do, under a group that maps the rows onto themselves.
 * Sections. A vertex of the section q x = p is a vertex of P, or lies inside an edge; and inside
 * an edge nothing is 0/1. So all sections are integral exactly when no edge changes q x by 2.
 * Products. If the relaxation splits into blocks of variables, so does P, and its edges are those
 * of the factors. Once each factor is described, a row across blocks need only be valid. */
#ifndef FL_PROOF_EDGE_TEST_H
#define FL_PROOF_EDGE_TEST_H

#include "base/group.h"
#include "base/program.h"
#include "base/settings.h"

typedef struct {
    const fl_program *relaxation; /* P is the hull of its integer points */
    const fl_rows *added;         /* S is the relaxation with these */
    const fl_row *grading;        /* q; with it, the question is about every section. May be NULL */
    const fl_group *symmetries;   /* suggestions: each is verified, and dropped if it is none */
} fl_edge_question;

typedef enum {
    FL_EDGES_UNDECIDED, /* not a 0/1 program in machine words, or a case the facts do not settle */
    FL_EDGES_CONFIRM,
    FL_EDGES_REFUTE
} fl_edge_verdict;

fl_status fl_edge_test(fl_edge_verdict *verdict, const fl_edge_question *question,
                       const fl_settings *settings, fl_error *error);

/* FL_INTERNAL if the verdict contradicts the answer that was found the plain way. */
fl_status fl_edge_test_agrees(fl_edge_verdict verdict, bool answer, fl_error *error);

#endif
