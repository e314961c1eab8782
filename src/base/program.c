#include "base/program.h"

#include "base/memory.h"

#include <string.h>

void fl_program_clear(fl_program *program) {
    fl_strings_clear(&program->names);
    fl_free(program->is_integer);
    fl_rows_clear(&program->rows);
    *program = (fl_program){0};
}

fl_program fl_program_copy(const fl_program *program) {
    fl_program copy = {0};
    for (size_t j = 0; j < program->names.count; j++) {
        fl_program_add_variable(&copy, program->names.items[j], program->is_integer[j]);
    }
    fl_rows_add_all(&copy.rows, &program->rows);
    return copy;
}

size_t fl_program_add_variable(fl_program *program, const char *name, bool is_integer) {
    const size_t variable = program->names.count;
    FL_RESERVE(program->is_integer, program->capacity, variable + 1);
    program->is_integer[variable] = is_integer;
    fl_strings_add(&program->names, name);
    return variable;
}

size_t fl_program_find(const fl_program *program, const char *name) {
    for (size_t j = 0; j < program->names.count; j++) {
        if (strcmp(program->names.items[j], name) == 0) {
            return j;
        }
    }
    return FL_NONE;
}

bool fl_program_is_integral_at(const fl_program *program, const fl_int *point) {
    FL_AUTO(fl_int) divisor = {0};
    for (size_t j = 0; !fl_int_is(point[0], 1) && j < program->names.count; j++) {
        if (program->is_integer[j]) {
            fl_int_gcd(&divisor, point[0], point[j + 1]);
            if (fl_int_compare(divisor, point[0]) != 0) {
                return false;
            }
        }
    }
    return true;
}
