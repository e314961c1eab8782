#include "support/families.h"

fl_graph shuffled_graph(fl_graph_kind kind, const size_t *sizes, size_t percent,
                        fl_random *random) {
    static const char *const prefixes[] = {"u", "v", "w"};
    FL_AUTO(fl_graph) complete = fl_graph_complete(kind, sizes, prefixes);
    FL_AUTO_FREE bool *no_arcs = FL_NEW(bool, complete.arcs.count);
    fl_graph graph = fl_graph_subgraph(&complete, NULL, no_arcs);
    for (size_t left = complete.arcs.count; left > 0; left--) {
        fl_arc *drawn = &complete.arcs.items[fl_random_below(random, left)];
        if (fl_random_below(random, 100) < percent) {
            fl_graph_add_arc(&graph, drawn->tail, drawn->head);
        }
        *drawn = complete.arcs.items[left - 1];
    }
    return graph;
}

fl_polytope complete_polytope(const fl_model *model, size_t a, size_t b, size_t c) {
    const size_t size[] = {a, b, c};
    fl_polytope polytope = {0};
    assert_ok(fl_polytope_of_size(&polytope, model, (fl_span){size, 1U + (b > 0) + (c > 0)},
                                  FL_NONE, &test_error));
    return polytope;
}

fl_rows members_of(const fl_family *family, const fl_polytope *polytope) {
    const fl_settings settings = fl_settings_default();
    fl_rows members = {0};
    assert_ok(fl_family_members(&members, family, polytope, &settings, &test_error));
    return members;
}

fl_matrix row_set(const fl_rows *rows, const fl_polytope *polytope) {
    fl_matrix set = fl_matrix_new(fl_polytope_variables(polytope) + 1);
    for (size_t i = 0; i < rows->count; i++) {
        fl_row_to_dense(fl_matrix_add_zeros(&set), &rows->items[i]);
    }
    fl_matrix_sort_unique(&set);
    return set;
}

bool row_set_has(const fl_matrix *set, const fl_row *row) {
    FL_AUTO(fl_vector) dense = fl_vector_new(set->columns);
    fl_row_to_dense(dense.entries, row);
    return fl_matrix_search(set, dense.entries) != FL_NONE;
}
