#include "family/explain.h"

#include "base/memory.h"
#include "family/identify.h"
#include "polyhedron/relabel.h"
#include "polyhedron/wording.h"

void fl_facet_classes_clear(fl_facet_classes *classes) {
    for (size_t i = 0; i < classes->count; i++) {
        fl_int_clear(&classes->items[i].size);
        fl_row_clear(&classes->items[i].row);
        fl_free(classes->items[i].family);
    }
    fl_free(classes->items);
    fl_rows_clear(&classes->equations);
    *classes = (fl_facet_classes){0};
}

/* Worded first, since which variables a facet uses depends on its form. */
static fl_row readable_member(const fl_wording *wording, const fl_int *facet,
                              const fl_group *group) {
    FL_AUTO(fl_row) worded = fl_wording_row(wording, facet);
    FL_AUTO(fl_vector) dense = fl_vector_new(wording->span.basis.columns);
    fl_row_to_dense(dense.entries, &worded);
    fl_relabel_earliest(&dense, group);
    FL_AUTO(fl_row) again = fl_wording_row(wording, dense.entries);
    if (again.label != NULL || worded.label != NULL) {
        return fl_row_copy(again.label != NULL ? &again : &worded);
    }
    return fl_row_from_dense(dense.entries, dense.length, FL_AT_MOST);
}

static fl_origin origin_of_label(const char *label, const fl_polytope *polytope) {
    for (size_t g = 0; g < polytope->optional_groups.count; g++) {
        if (fl_string_equal(polytope->optional_groups.items[g], label)) {
            return FL_ORIGIN_FAMILY;
        }
    }
    return label != NULL ? FL_ORIGIN_RELAXATION : FL_ORIGIN_UNDECIDED;
}

/* Of the classes that are still undecided. One that is a member takes its family's form. */
static fl_status find_families(fl_facet_classes *classes, const fl_polytope *polytope,
                               const fl_matrix *equations, const fl_settings *settings,
                               fl_error *error) {
    FL_AUTO(fl_hrep) sought = {fl_matrix_new(equations->columns), fl_matrix_copy(equations)};
    FL_AUTO(fl_indices) places = {0};
    for (size_t i = 0; i < classes->count; i++) {
        if (classes->items[i].origin == FL_ORIGIN_UNDECIDED) {
            fl_hrep_add_row(&sought, &classes->items[i].row);
            fl_indices_add(&places, i);
        }
    }
    FL_AUTO_FREE fl_membership *found = FL_NEW(fl_membership, places.count);
    const fl_status status = places.count == 0 ? FL_OK
                                               : fl_family_identify(found, fl_families, &sought,
                                                                    polytope, settings, error);
    for (size_t k = 0; k < places.count; k++) {
        fl_facet_class *class = &classes->items[places.items[k]];
        if (found[k].family != NULL) {
            class->origin = FL_ORIGIN_FAMILY;
            class->family = fl_string_copy(found[k].family->name);
            fl_row_clear(&class->row);
            class->row = fl_row_copy(&found[k].member);
        } else if (status == FL_OK && found[k].exhaustive) {
            class->origin = FL_ORIGIN_UNEXPLAINED;
        }
        fl_membership_clear(&found[k]);
    }
    return status == FL_LIMIT ? FL_OK : status;
}

static int compare_facet_classes(const void *first, const void *second) {
    const fl_facet_class *a = first;
    const fl_facet_class *b = second;
    if (a->origin != b->origin) {
        return (int)a->origin - (int)b->origin;
    }
    const int by_length = fl_compare_sizes(a->row.count, b->row.count);
    return a->origin == FL_ORIGIN_FAMILY && by_length != 0 ? by_length
                                                           : fl_wording_compare(&a->row, &b->row);
}

fl_status fl_explain_facets(fl_facet_classes *classes, const fl_orbits *orbits,
                            const fl_group *group, const fl_polytope *polytope,
                            const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_rows) written = {0};
    fl_rows_add_all(&written, &polytope->program.rows);
    fl_rows_add_all(&written, &polytope->optional_rows);
    FL_AUTO(fl_wording) wording = fl_wording_new(&orbits->equations, &written);
    fl_rows_add_all(&classes->equations, &wording.equations);
    for (size_t i = 0; i < orbits->representatives.rows; i++) {
        fl_facet_class *class = FL_APPEND(classes);
        fl_int_set(&class->size, orbits->sizes.entries[i]);
        class->row = readable_member(&wording, fl_matrix_row(&orbits->representatives, i), group);
        class->family = fl_string_copy(class->row.label);
        class->origin = origin_of_label(class->family, polytope);
    }
    FL_TRY(find_families(classes, polytope, &orbits->equations, settings, error));
    fl_sort(classes->items, classes->count, sizeof(fl_facet_class), compare_facet_classes);
    return FL_OK;
}

void fl_vertex_classes_clear(fl_vertex_classes *classes) {
    for (size_t i = 0; i < classes->count; i++) {
        fl_int_clear(&classes->items[i].size);
        fl_vector_clear(&classes->items[i].point);
        fl_strings_clear(&classes->items[i].cut_off_by);
        fl_strings_clear(&classes->items[i].undecided);
    }
    fl_free(classes->items);
    *classes = (fl_vertex_classes){0};
}

bool fl_point_is_fractional(const fl_int *point, const fl_program *program) {
    if (fl_int_is(point[0], 1)) {
        return false;
    }
    for (size_t j = 0; j < program->names.count; j++) {
        if (program->is_integer[j]) {
            return !fl_program_is_integral_at(program, point);
        }
    }
    return true;
}

fl_matrix fl_fractional_points(const fl_matrix *points, const fl_program *program) {
    fl_matrix fractional = fl_matrix_new(points->columns);
    for (size_t i = 0; i < points->rows; i++) {
        if (fl_point_is_fractional(fl_matrix_row(points, i), program)) {
            fl_matrix_add_row(&fractional, fl_matrix_row(points, i));
        }
    }
    return fractional;
}

static void find_cutting_groups(fl_vertex_class *class, const fl_polytope *polytope) {
    for (size_t g = 0; g < polytope->optional_groups.count; g++) {
        const char *name = polytope->optional_groups.items[g];
        for (size_t i = 0; i < polytope->optional_rows.count; i++) {
            const fl_row *row = &polytope->optional_rows.items[i];
            if (fl_string_equal(row->label, name) && !fl_row_is_met(row, class->point.entries)) {
                fl_strings_add(&class->cut_off_by, name);
                break;
            }
        }
    }
}

static fl_status find_cutting_families(fl_vertex_class *class, const fl_polytope *polytope,
                                       const fl_settings *settings, fl_error *error) {
    for (const fl_family *const *family = fl_families; *family != NULL; family++) {
        if (!(*family)->applies(polytope->model)) {
            continue;
        }
        FL_AUTO(fl_separation) found = {0};
        const fl_status status =
            fl_family_separate(&found, *family, polytope, class->point.entries, settings, error);
        if (status != FL_OK && status != FL_LIMIT) {
            return status;
        }
        if (found.violated.count > 0) {
            fl_strings_add(&class->cut_off_by, (*family)->name);
        } else if (status == FL_LIMIT || !found.exhaustive) {
            fl_strings_add(&class->undecided, (*family)->name);
        }
    }
    return FL_OK;
}

static int compare_vertex_classes(const void *first, const void *second) {
    const fl_vector *a = &((const fl_vertex_class *)first)->point;
    const fl_vector *b = &((const fl_vertex_class *)second)->point;
    int order = fl_int_compare(a->entries[0], b->entries[0]);
    if (order == 0) {
        order = fl_compare_sizes(fl_point_support_size(a->entries, a->length),
                                 fl_point_support_size(b->entries, b->length));
    }
    return order != 0 ? order : fl_entries_compare(b->entries, a->entries, a->length);
}

fl_status fl_explain_vertices(fl_vertex_classes *classes, const fl_orbits *orbits,
                              const fl_group *group, const fl_polytope *polytope,
                              const fl_settings *settings, fl_error *error) {
    const fl_matrix *members = &orbits->representatives;
    for (size_t i = 0; i < members->rows; i++) {
        if (fl_int_is_zero(fl_matrix_row(members, i)[0])) {
            continue;
        }
        fl_vertex_class *class = FL_APPEND(classes);
        fl_int_set(&class->size, orbits->sizes.entries[i]);
        class->point = fl_vector_copy(fl_matrix_row(members, i), members->columns);
        class->is_fractional = fl_point_is_fractional(class->point.entries, &polytope->program);
        fl_relabel_earliest(&class->point, group);
        if (class->is_fractional) {
            find_cutting_groups(class, polytope);
            FL_TRY(find_cutting_families(class, polytope, settings, error));
        }
    }
    fl_sort(classes->items, classes->count, sizeof(fl_vertex_class), compare_vertex_classes);
    return FL_OK;
}
