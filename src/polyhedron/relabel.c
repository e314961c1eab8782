#include "polyhedron/relabel.h"

#include "base/memory.h"
#include "polyhedron/automorphism.h"
#include "polyhedron/symmetry/quotient.h"
#include "polyhedron/symmetry/vector_set.h"

enum {
    NEIGHBOURHOOD = 4096 /* images searched before moving on from the best of them */
};

static void permute(fl_vector *image, const fl_int *vector, const size_t *images) {
    fl_int_set(&image->entries[0], vector[0]);
    for (size_t j = 1; j < image->length; j++) {
        fl_int_set(&image->entries[images[j - 1] + 1], vector[j]);
    }
}

static bool is_earlier(const fl_vector *a, const fl_vector *b) {
    size_t j = 0;
    while (j < a->length && fl_int_compare(a->entries[j], b->entries[j]) == 0) {
        j++;
    }
    if (j == a->length) {
        return false;
    }
    FL_AUTO(fl_int) first = {0};
    FL_AUTO(fl_int) second = {0};
    fl_int_abs(&first, a->entries[j]);
    fl_int_abs(&second, b->entries[j]);
    const int order = fl_int_compare(first, second);
    return order != 0 ? order > 0 : fl_int_sign(a->entries[j]) < 0;
}

/* True if the search moved `best`, and did not see its whole orbit. */
static bool search_round(fl_vector *best, const fl_group *group) {
    FL_AUTO(fl_vector_set) seen = fl_vector_set_new(best->length);
    FL_AUTO(fl_vector) image = fl_vector_new(best->length);
    fl_vector_set_add(&seen, best->entries);
    bool has_moved = false;
    for (size_t next = 0; next < seen.members.rows && seen.members.rows < NEIGHBOURHOOD; next++) {
        for (size_t g = 0; g < group->count; g++) {
            permute(&image, fl_matrix_row(&seen.members, next), fl_group_generator(group, g));
            fl_vector_set_add(&seen, image.entries);
            if (is_earlier(&image, best)) {
                fl_entries_set(best->entries, image.entries, image.length);
                has_moved = true;
            }
        }
    }
    return has_moved && seen.members.rows >= NEIGHBOURHOOD;
}

void fl_relabel_earliest(fl_vector *vector, const fl_group *group) {
    while (group->count > 0 && search_round(vector, group)) {
    }
}

size_t fl_relabel_count_classes(const fl_matrix *rows, const fl_matrix *equations,
                                const fl_group *group) {
    FL_AUTO(fl_quotient) quotient = fl_quotient_by(equations);
    FL_AUTO(fl_vector_set) seen = fl_vector_set_new(rows->columns);
    FL_AUTO(fl_vector) image = fl_vector_new(rows->columns);
    size_t classes = 0;
    for (size_t i = 0, next = 0; i < rows->rows; i++) {
        fl_entries_set(image.entries, fl_matrix_row(rows, i), image.length);
        fl_quotient_reduce(image.entries, &quotient);
        fl_vector_set_add(&seen, image.entries);
        classes += next < seen.members.rows;
        for (; next < seen.members.rows; next++) {
            for (size_t g = 0; g < group->count; g++) {
                permute(&image, fl_matrix_row(&seen.members, next), fl_group_generator(group, g));
                fl_quotient_reduce(image.entries, &quotient);
                fl_vector_set_add(&seen, image.entries);
            }
        }
    }
    return classes;
}

/* The generators are the rows of the polar cone, which has the same symmetries. */
fl_group fl_generators_automorphisms(const fl_vrep *vrep) {
    FL_AUTO(fl_program) polar = {0};
    for (size_t j = 1; j < vrep->vertices.columns; j++) {
        fl_program_add_variable(&polar, "", false);
    }
    fl_rows_add_dense(&polar.rows, &vrep->vertices, FL_AT_MOST);
    fl_rows_add_dense(&polar.rows, &vrep->rays, FL_AT_MOST);
    fl_rows_add_dense(&polar.rows, &vrep->lines, FL_EQUAL);
    return fl_program_automorphisms(&polar);
}
