/* What is done around each family's own separation routine: lifting, the exact check of what it
 * proposes, and the search of the members where it is missing or not conclusive. */
#include "family/customer_sets.h"
#include "family/listing.h"
#include "family/values.h"

enum {
    SEARCH_SHARE = 10,  /* of max_rows, so that a separation stays well quicker than a listing */
    NEAR_MISS = 1000,   /* far above the error of a floating-point solver, far below a typed one */
    WINDOW_SHARE = 100, /* of a search's rows, for one window */
    WINDOW_CUSTOMERS = 5
};

typedef enum {
    INSIDE,
    JUST_OUTSIDE,
    OUTSIDE
} placement;

void fl_separation_clear(fl_separation *result) {
    fl_rows_clear(&result->violated);
    *result = (fl_separation){0};
}

static placement place_point(const fl_polytope *polytope, const fl_int *point) {
    placement place = INSIDE;
    FL_AUTO(fl_int) miss = {0};
    for (size_t i = 0; i < polytope->program.rows.count && place != OUTSIDE; i++) {
        const fl_row *row = &polytope->program.rows.items[i];
        fl_row_slack(&miss, row, point);
        if (row->relation == FL_EQUAL ? !fl_int_is_zero(miss) : fl_int_sign(miss) < 0) {
            fl_int_abs(&miss, miss);
            fl_int_multiply(&miss, miss, fl_int_of(NEAR_MISS));
            place = fl_int_compare(miss, point[0]) < 0 ? JUST_OUTSIDE : OUTSIDE;
        }
    }
    return place;
}

/* Moves the violated candidates to `violated`. */
static void take_violated(fl_rows *violated, fl_rows *candidates, const fl_int *point) {
    for (size_t i = 0; i < candidates->count; i++) {
        if (!fl_row_is_met(&candidates->items[i], point)) {
            fl_rows_take(violated, &candidates->items[i]);
        }
    }
}

/* Too many members is an answer here; the deadline still is not. */
static fl_status search_members(fl_separation *result, const fl_family *family,
                                const fl_polytope *polytope, const fl_int *point,
                                const fl_settings *budget, fl_error *error) {
    FL_AUTO(fl_rows) members = {0};
    const fl_status status = fl_member_list_run(&members, family, polytope, budget, error);
    take_violated(&result->violated, &members, point);
    result->exhaustive = status == FL_OK;
    return status == FL_LIMIT ? fl_settings_poll(budget, error) : status;
}

/* The positive arcs from these customers to locations that two of them use. */
static fl_indices window_arcs(const fl_polytope *polytope, const fl_int *point,
                              const fl_indices *customers) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_indices) positive = {0};
    FL_AUTO(fl_indices) heads = {0};
    for (size_t c = 0; c < customers->count; c++) {
        const fl_indices *out = &graph->nodes.items[customers->items[c]].out;
        for (size_t k = 0; k < out->count; k++) {
            if (fl_int_sign(fl_arc_value(polytope, point, out->items[k])) > 0) {
                fl_indices_add(&positive, out->items[k]);
                fl_indices_add(&heads, graph->arcs.items[out->items[k]].head);
            }
        }
    }
    fl_indices arcs = {0};
    fl_indices_sort(&heads);
    for (size_t k = 0; k < positive.count; k++) {
        const size_t head = graph->arcs.items[positive.items[k]].head;
        const size_t next = fl_indices_locate(&heads, head) + 1;
        if (next < heads.count && heads.items[next] == head) {
            fl_indices_add(&arcs, positive.items[k]);
        }
    }
    return arcs;
}

/* Searches the members of small subgraphs of the support, spread over it. */
static fl_status search_windows(fl_rows *violated, const fl_family *family,
                                const fl_polytope *polytope, const fl_int *point,
                                const fl_settings *budget, fl_error *error) {
    FL_AUTO(fl_sets) windows = {0};
    fl_settings share = *budget;
    share.max_rows /= WINDOW_SHARE;
    fl_customer_sets_grow(&windows, polytope, point, WINDOW_CUSTOMERS, budget->max_rows);
    for (size_t w = 0; w < windows.count; w += 1 + windows.count / WINDOW_SHARE) {
        FL_AUTO(fl_indices) arcs = window_arcs(polytope, point, &windows.items[w]);
        FL_AUTO(fl_layer) window = {0};
        FL_AUTO(fl_separation) found = {0};
        FL_TRY(fl_layer_of_arcs(&window, polytope, fl_span_over(&arcs), error));
        FL_AUTO(fl_vector) image = fl_layer_project(&window, point);
        FL_TRY(search_members(&found, family, &window.polytope, image.entries, &share, error));
        fl_layer_lift_from(&found.violated, 0, &window);
        fl_rows_add_all(violated, &found.violated);
    }
    return FL_OK;
}

static fl_status separate_here(fl_separation *result, const fl_family *family,
                               const fl_polytope *polytope, const fl_int *point,
                               const fl_settings *settings, fl_error *error) {
    if (family->separate != NULL) {
        FL_AUTO(fl_separation) proposed = {0};
        const placement place = place_point(polytope, point);
        FL_TRY(family->separate(&proposed, polytope, point, settings, error));
        take_violated(&result->violated, &proposed.violated, point);
        result->exhaustive = proposed.exhaustive && place == INSIDE;
        if (result->exhaustive || result->violated.count > 0 || place == JUST_OUTSIDE) {
            return FL_OK;
        }
    }
    fl_settings budget = *settings;
    budget.max_rows /= SEARCH_SHARE;
    FL_TRY(search_members(result, family, polytope, point, &budget, error));
    if (!result->exhaustive && family->separate == NULL &&
        polytope->model->layout == FL_ONE_LEVEL) {
        FL_TRY(search_windows(&result->violated, family, polytope, point, &budget, error));
    }
    return FL_OK;
}

static fl_status separate_on_layer(fl_separation *result, const fl_family *family,
                                   const fl_layer *layer, const fl_int *point,
                                   const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_separation) found = {0};
    FL_AUTO(fl_vector) image = fl_layer_project(layer, point);
    FL_TRY(separate_here(&found, family, &layer->polytope, image.entries, settings, error));
    fl_layer_lift_from(&found.violated, 0, layer);
    take_violated(&result->violated, &found.violated, point);
    result->exhaustive = result->exhaustive && found.exhaustive;
    return FL_OK;
}

static void sort_by_violation(fl_rows *rows, const fl_int *point) {
    FL_AUTO(fl_vector) violations = fl_vector_new(rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        fl_row_slack(&violations.entries[i], &rows->items[i], point);
        fl_int_abs(&violations.entries[i], violations.entries[i]);
    }
    FL_AUTO(fl_indices) order = fl_rank_descending(violations.entries, rows->count);
    FL_AUTO(fl_rows) unsorted = *rows;
    *rows = (fl_rows){0};
    for (size_t i = 0; i < order.count; i++) {
        fl_rows_take(rows, &unsorted.items[order.items[i]]);
    }
}

void fl_separation_check(fl_separation *result, fl_rows *rows, const fl_int *point) {
    take_violated(&result->violated, rows, point);
    sort_by_violation(&result->violated, point);
    result->exhaustive = true;
}

fl_status fl_family_separate(fl_separation *result, const fl_family *family,
                             const fl_polytope *polytope, const fl_int *point,
                             const fl_settings *settings, fl_error *error) {
    FL_TRY(fl_family_check_applies(family, polytope->model, error));
    const fl_layer_kind layers = fl_family_layers(family, polytope->model);
    result->exhaustive = true;
    if (layers == FL_NO_LAYER) {
        FL_TRY(separate_here(result, family, polytope, point, settings, error));
    }
    for (fl_layer_kind kind = FL_FIRST_LAYER; kind <= layers; kind <<= 1) {
        if ((layers & kind) != 0) {
            FL_AUTO(fl_layer) layer = {0};
            FL_TRY(fl_layer_build(&layer, polytope, kind, error));
            FL_TRY(separate_on_layer(result, family, &layer, point, settings, error));
        }
    }
    fl_rows_drop_repeats(&result->violated, 0);
    sort_by_violation(&result->violated, point);
    return FL_OK;
}
