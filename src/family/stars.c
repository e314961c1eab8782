#include "family/stars.h"

#include "family/pattern.h"

enum {
    SHORT_ROW = 64,  /* up to here, keeping the terms in order beats sorting them */
    LABEL_AN_ARC = 8 /* bytes, enough for short names */
};

static void count_star(fl_stars *stars, size_t degree) {
    stars->locations++;
    stars->divisor = stars->divisor == degree ? degree : fl_gcd(stars->divisor, degree);
    stars->largest = fl_max(stars->largest, degree);
}

size_t fl_stars_degree_at(const fl_graph *graph, fl_span arcs, size_t first) {
    const size_t location = graph->arcs.items[arcs.items[first]].head;
    size_t end = first + 1;
    while (end < arcs.count && graph->arcs.items[arcs.items[end]].head == location) {
        end++;
    }
    return end - first;
}

fl_stars fl_stars_of(fl_indices *arcs, const fl_graph *graph) {
    FL_AUTO(fl_indices) customers = {0};
    for (size_t k = 0; k < arcs->count; k++) {
        const fl_arc arc = graph->arcs.items[arcs->items[k]];
        fl_indices_add(&customers, arc.tail);
        arcs->items[k] += arc.head * graph->arcs.count;
    }
    fl_indices_make_set(&customers);
    fl_indices_make_set(arcs);
    for (size_t k = 0; k < arcs->count; k++) {
        arcs->items[k] %= graph->arcs.count;
    }
    fl_stars stars = {.arcs = fl_span_over(arcs), .customers = customers.count};
    for (size_t k = 0, degree = 0; k < arcs->count; k += degree) {
        degree = fl_stars_degree_at(graph, stars.arcs, k);
        count_star(&stars, degree);
    }
    return stars;
}

/* The row has room. */
static void insert_term(fl_row *row, size_t variable, int64_t coefficient) {
    size_t k = row->count++;
    for (; k > 0 && row->count <= SHORT_ROW && row->items[k - 1].variable > variable; k--) {
        row->items[k] = row->items[k - 1];
    }
    row->items[k] = (fl_term){variable, fl_int_of(coefficient)};
}

static char *label_of(const fl_graph *graph, fl_span arcs, const char *prefix) {
    fl_text label = {0};
    FL_RESERVE(label.bytes, label.capacity, LABEL_AN_ARC * arcs.count);
    fl_text_add(&label, prefix);
    for (size_t k = 0; k < arcs.count; k++) {
        const fl_arc arc = graph->arcs.items[arcs.items[k]];
        if (k > 0 && arc.head == graph->arcs.items[arcs.items[k - 1]].head) {
            fl_text_add_char(&label, ',');
        } else {
            fl_text_add(&label, k > 0 ? "} " : "");
            fl_text_add(&label, graph->nodes.items[arc.head].name);
            fl_text_add(&label, ":{");
        }
        fl_text_add(&label, graph->nodes.items[arc.tail].name);
    }
    fl_text_add(&label, arcs.count > 0 ? "}" : "");
    return fl_text_take(&label);
}

fl_row fl_stars_row(const fl_polytope *polytope, fl_span arcs, fl_star_terms terms,
                    const char *prefix) {
    const fl_graph *graph = &polytope->graph;
    fl_row row = {.relation = FL_AT_MOST,
                  .bound = fl_int_of(terms.bound),
                  .label = label_of(graph, arcs, prefix)};
    row.capacity = arcs.count + arcs.count / fl_max(terms.per, 1);
    row.items = FL_NEW(fl_term, row.capacity);
    for (size_t k = 0; k < arcs.count; k++) {
        insert_term(&row, polytope->arc_variable[arcs.items[k]], 1);
    }
    for (size_t k = 0, degree = 0; k < arcs.count; k += degree) {
        degree = fl_stars_degree_at(graph, arcs, k);
        const size_t weight = terms.weight * (terms.per > 0 ? degree / terms.per : 1);
        if (weight > 0) {
            insert_term(&row, polytope->node_variable[graph->arcs.items[arcs.items[k]].head],
                        -(int64_t)weight);
        }
    }
    if (row.count > SHORT_ROW) {
        fl_row_tidy(&row);
    }
    return row;
}

typedef struct {
    fl_member_list *listing;
    const fl_graph *graph;
    fl_star_shape shape;
    fl_span centres; /* the locations with arcs enough */
    size_t *arcs;    /* those of F */
    size_t *uses;    /* each customer's degree in F */
} star_search;

static fl_status add_stars(const star_search *search, const fl_stars *stars, size_t first_centre,
                           fl_error *error);

/* Every way to give the star at `centre`, which has `degree` arcs so far, further arcs from
 * position `first` on. */
static fl_status grow_star(const star_search *search, const fl_stars *stars, size_t centre,
                           size_t degree, size_t first, fl_error *error) {
    const fl_star_shape shape = search->shape;
    const fl_indices *in = &search->graph->nodes.items[search->centres.items[centre]].in;
    FL_TRY(fl_effort_spend(&search->listing->effort, 1, error));
    if (degree >= shape.least && (degree - shape.least) % shape.step == 0) {
        fl_stars closed = *stars;
        count_star(&closed, degree);
        FL_TRY(search->listing->family->recognises(search->listing, &closed, error));
        FL_TRY(add_stars(search, &closed, centre + 1, error));
    }
    for (size_t k = first;
         degree < shape.most && k < in->count && degree + in->count - k >= shape.least; k++) {
        size_t *uses = &search->uses[search->graph->arcs.items[in->items[k]].tail];
        fl_stars larger = *stars;
        larger.customers += *uses == 0;
        if (shape.customers == 0 || larger.customers <= shape.customers) {
            search->arcs[larger.arcs.count++] = in->items[k];
            ++*uses;
            FL_TRY(grow_star(search, &larger, centre, degree + 1, k + 1, error));
            --*uses;
        }
    }
    return FL_OK;
}

static fl_status add_stars(const star_search *search, const fl_stars *stars, size_t first_centre,
                           fl_error *error) {
    for (size_t centre = first_centre; centre < search->centres.count; centre++) {
        FL_TRY(grow_star(search, stars, centre, 0, 0, error));
    }
    return FL_OK;
}

/* The stars of a location, the empty one included. */
static uint64_t count_choices(size_t arcs, fl_star_shape shape) {
    uint64_t choices = 1;
    for (size_t degree = shape.least; degree <= fl_min(arcs, shape.most) && choices < UINT64_MAX;
         degree += shape.step) {
        choices = fl_saturating_add(choices, fl_subsets_of_size(arcs, degree));
    }
    return choices;
}

fl_status fl_stars_list(fl_member_list *listing, fl_star_shape shape, fl_error *error) {
    const fl_graph *graph = &listing->polytope->graph;
    FL_AUTO(fl_indices) centres = {0};
    uint64_t choices = 1;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        if (graph->nodes.items[v].in.count >= shape.least) {
            fl_indices_add(&centres, v);
            choices = fl_saturating_multiply(choices,
                                             count_choices(graph->nodes.items[v].in.count, shape));
        }
    }
    if (shape.customers == 0 && choices > listing->effort.allowed) {
        return fl_effort_spend(&listing->effort, choices, error);
    }
    FL_AUTO_FREE size_t *arcs = FL_NEW(size_t, graph->arcs.count);
    FL_AUTO_FREE size_t *uses = FL_NEW(size_t, graph->nodes.count);
    const star_search search = {listing, graph, shape, fl_span_over(&centres), arcs, uses};
    const fl_stars none = {.arcs = {arcs, 0}, .step = shape.step};
    return add_stars(&search, &none, 0, error);
}
