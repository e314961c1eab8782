/* Random graphs and sets of rows, for the tests of graph routines and of families. */
#ifndef FL_TESTS_FAMILIES_H
#define FL_TESTS_FAMILIES_H

#include "family/family.h"
#include "support/support.h"

/* Each possible arc is there with this chance in a hundred, and they come in random order. */
fl_graph shuffled_graph(fl_graph_kind kind, const size_t *sizes, size_t percent, fl_random *random);

/* A model on its complete graph; the sizes that it does not take are 0. */
fl_polytope complete_polytope(const fl_model *model, size_t a, size_t b, size_t c);

fl_rows members_of(const fl_family *family, const fl_polytope *polytope);

/* The homogeneous forms, sorted and without repeats. */
fl_matrix row_set(const fl_rows *rows, const fl_polytope *polytope);
bool row_set_has(const fl_matrix *set, const fl_row *row);

#endif
