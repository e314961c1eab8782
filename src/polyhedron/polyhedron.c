#include "polyhedron/polyhedron.h"

fl_hrep fl_hrep_new(size_t variables) {
    const fl_matrix none = fl_matrix_new(variables + 1);
    return (fl_hrep){none, none};
}

fl_vrep fl_vrep_new(size_t variables) {
    const fl_matrix none = fl_matrix_new(variables + 1);
    return (fl_vrep){none, none, none};
}

void fl_hrep_clear(fl_hrep *hrep) {
    fl_matrix_clear(&hrep->inequalities);
    fl_matrix_clear(&hrep->equations);
}

void fl_vrep_clear(fl_vrep *vrep) {
    fl_matrix_clear(&vrep->vertices);
    fl_matrix_clear(&vrep->rays);
    fl_matrix_clear(&vrep->lines);
}

void fl_hrep_add_row(fl_hrep *hrep, const fl_row *row) {
    fl_matrix *part = row->relation == FL_EQUAL ? &hrep->equations : &hrep->inequalities;
    fl_row_to_dense(fl_matrix_add_zeros(part), row);
}

void fl_hrep_add_rows(fl_hrep *hrep, const fl_rows *rows) {
    for (size_t i = 0; i < rows->count; i++) {
        fl_hrep_add_row(hrep, &rows->items[i]);
    }
}

fl_hrep fl_hrep_of_program(const fl_program *program) {
    fl_hrep hrep = fl_hrep_new(program->names.count);
    fl_hrep_add_rows(&hrep, &program->rows);
    return hrep;
}

void fl_hrep_to_rows(fl_rows *rows, const fl_hrep *hrep) {
    fl_rows_add_dense(rows, &hrep->equations, FL_EQUAL);
    fl_rows_add_dense(rows, &hrep->inequalities, FL_AT_MOST);
}

/* Is the sign of each row at the point between 0 and `most`? */
static bool signs_within(const fl_matrix *rows, const fl_int *point, int most) {
    for (size_t i = 0; i < rows->rows; i++) {
        const int sign = fl_entries_dot_sign(fl_matrix_row(rows, i), point, rows->columns);
        if (sign < 0 || sign > most) {
            return false;
        }
    }
    return true;
}

bool fl_hrep_contains(const fl_hrep *hrep, const fl_int *point) {
    return signs_within(&hrep->equations, point, 0) && signs_within(&hrep->inequalities, point, 1);
}
