/* The facets of the simple plant location polytope on one core, without the naming and printing
 * that `facetlab hull` adds. It prints their number.
 *
 *     hulls FACILITIES CLIENTS whole|classes */
#include "base/memory.h"
#include "model/polytope.h"
#include "polyhedron/hull.h"
#include "polyhedron/orbit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fl_status count_facets(fl_text *count, fl_span size, bool by_classes, fl_error *error) {
    const fl_settings settings = fl_settings_default();
    FL_AUTO(fl_polytope) polytope = {0};
    FL_AUTO(fl_matrix) points = {0};
    FL_TRY(fl_polytope_of_size(&polytope, &fl_model_splp, size, FL_NONE, error));
    FL_TRY(fl_polytope_points(&points, &polytope, &settings, error));
    if (by_classes) {
        FL_AUTO(fl_group) group = fl_polytope_symmetries(&polytope);
        FL_AUTO(fl_orbits) orbits = {0};
        FL_TRY(fl_facet_orbits(&orbits, &points, &group, &settings, error));
        fl_int_print(count, orbits.total);
    } else {
        FL_AUTO(fl_hrep) facets = {0};
        FL_TRY(fl_hull_of_points(&facets, &points, &settings, error));
        fl_text_printf(count, "%zu", facets.inequalities.rows);
    }
    return FL_OK;
}

int main(int count, char **arguments) {
    fl_error error = {.message = "usage: hulls FACILITIES CLIENTS whole|classes"};
    if (count == 4) {
        const size_t size[] = {strtoul(arguments[1], NULL, 10), strtoul(arguments[2], NULL, 10)};
        FL_AUTO(fl_text) facets = {0};
        if (count_facets(&facets, (fl_span){size, 2}, strcmp(arguments[3], "classes") == 0,
                         &error) == FL_OK) {
            puts(facets.bytes);
            return EXIT_SUCCESS;
        }
    }
    fprintf(stderr, "%s\n", error.message);
    return EXIT_FAILURE;
}
