/* The symmetries that can be read off a system of rows. */
#ifndef FL_POLYHEDRON_AUTOMORPHISM_H
#define FL_POLYHEDRON_AUTOMORPHISM_H

#include "base/group.h"
#include "base/program.h"

/* Permutations of the variables that keep integrality and map the set of rows onto itself. nauty
 * proposes each generator, and it is verified on the rows. */
fl_group fl_program_automorphisms(const fl_program *program);

#endif
