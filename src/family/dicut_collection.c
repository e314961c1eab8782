/* Dicut collection inequalities in general, which describe the projection of the multi-commodity
 * relaxation on to the flows (Rardin and Wolsey; allq section 5.2). Those of (39) are a part.
 *
 * Take weights a(j,k), b(i,j), c(i,k) and d(k), none negative, with a + b + c + d >= 1 on each
 * path. Then a v + b w + c z >= sum of 1 - d(k). They are the dual of the LP that routes as much
 * demand as it can within v, w and z. */
#include "base/echelon.h"
#include "family/listing.h"
#include "family/values.h"
#include "polyhedron/hull.h"
#include "polyhedron/lp.h"

enum {
    MOST_PATHS_LISTED = 12, /* sizes 2,2,3 and the like; at 16 the hulls are already far slower */
    ROWS_A_PATH = 400       /* of max_rows: by default the LP may have 5000 paths */
};

static bool applies(const fl_model *model) {
    return model->layout == FL_FLOW;
}

static fl_matrix project(const fl_matrix *points, const fl_polytope *paths,
                         const fl_polytope *flow) {
    const fl_graph *graph = &flow->graph;
    fl_matrix images = fl_matrix_new(fl_polytope_variables(flow) + 1);
    for (size_t r = 0; r < points->rows; r++) {
        const fl_int *point = fl_matrix_row(points, r);
        fl_int *image = fl_matrix_add_zeros(&images);
        fl_int_set(&image[0], point[0]);
        for (size_t j = 0; j < paths->supports.count; j++) {
            const size_t *nodes = paths->supports.items[j].nodes;
            for (size_t k = 0; k < (nodes[1] == FL_NONE ? 1 : 2); k++) {
                const size_t variable =
                    nodes[1] == FL_NONE
                        ? flow->node_variable[nodes[0]]
                        : flow->arc_variable[fl_graph_find_arc(graph, nodes[k], nodes[k + 1])];
                fl_int_add(&image[variable + 1], image[variable + 1], point[j + 1]);
            }
        }
        fl_entries_make_primitive(image, images.columns);
    }
    fl_matrix_sort_unique(&images);
    return images;
}

/* The relaxation's rows in the form of a hull's facets. */
static fl_matrix reduced_relaxation(const fl_polytope *polytope, const fl_matrix *equations) {
    FL_AUTO(fl_hrep) relaxation = fl_hrep_of_program(&polytope->program);
    FL_AUTO(fl_echelon) span = fl_echelon_of(equations);
    fl_matrix rows = fl_matrix_copy(&relaxation.inequalities);
    for (size_t r = 0; r < rows.rows; r++) {
        fl_echelon_reduce(fl_matrix_row(&rows, r), &span);
    }
    fl_matrix_sort_unique(&rows);
    return rows;
}

static void add_row(fl_rows *members, const fl_int *dense, size_t length, const char *label) {
    fl_row row = fl_row_from_dense(dense, length, FL_AT_MOST);
    row.label = fl_string_copy(label);
    fl_rows_take(members, &row);
}

/* On a sparse graph the projection may have more equations, as when a z-facility must open. */
static void add_new_equations(fl_rows *members, const fl_polytope *polytope,
                              const fl_matrix *equations) {
    FL_AUTO(fl_hrep) relaxation = fl_hrep_of_program(&polytope->program);
    FL_AUTO(fl_echelon) span = fl_echelon_of(&relaxation.equations);
    for (size_t r = 0; r < equations->rows; r++) {
        FL_AUTO(fl_vector) half = fl_vector_copy(fl_matrix_row(equations, r), equations->columns);
        if (fl_echelon_add(&span, half.entries)) {
            add_row(members, half.entries, half.length, "half an equation of the projection");
            fl_entries_negate(half.entries, half.length);
            add_row(members, half.entries, half.length, "half an equation of the projection");
        }
    }
}

/* The family is infinite. Listed are the rows of the projection that the relaxation lacks. */
static fl_status list(fl_member_list *listing, fl_error *error) {
    const fl_polytope *flow = listing->polytope;
    size_t path_count = 0;
    for (size_t v = 0; v < flow->graph.nodes.count; v++) {
        path_count += flow->graph.nodes.items[v].in.count * flow->graph.nodes.items[v].out.count;
    }
    if (path_count > MOST_PATHS_LISTED) {
        return FL_FAIL(error, FL_LIMIT,
                       "dicut-collection inequalities are listed for at most %d paths, and there "
                       "are %zu; they can still be separated",
                       MOST_PATHS_LISTED, path_count);
    }
    if (listing->members == NULL) {
        return FL_OK;
    }
    FL_AUTO(fl_polytope) paths = {0};
    FL_AUTO(fl_vrep) vertices = {0};
    FL_AUTO(fl_hrep) facets = {0};
    FL_TRY(fl_polytope_build(&paths, &fl_model_mc, &flow->graph, FL_NONE, error));
    FL_AUTO(fl_hrep) relaxation = fl_hrep_of_program(&paths.program);
    FL_TRY(fl_hull_vertices(&vertices, &relaxation, listing->effort.settings, error));
    FL_AUTO(fl_matrix) images = project(&vertices.vertices, &paths, flow);
    FL_TRY(fl_hull_of_points(&facets, &images, listing->effort.settings, error));
    add_new_equations(listing->members, flow, &facets.equations);
    FL_AUTO(fl_matrix) known = reduced_relaxation(flow, &facets.equations);
    for (size_t r = 0; r < facets.inequalities.rows; r++) {
        const fl_int *facet = fl_matrix_row(&facets.inequalities, r);
        if (fl_matrix_search(&known, facet) == FL_NONE) {
            add_row(listing->members, facet, known.columns, "a facet of the projection");
        }
    }
    return FL_OK;
}

/* The LP on the paths of the support. Its variables are scaled by the point's denominator. A row is
 * known by one more than its index, so that 0 is none; that is also its place in the homogeneous
 * vector of multipliers. */
typedef struct {
    fl_rows rows;
    fl_row objective;
    size_t *arc_rows;   /* a and b, for each arc */
    size_t *node_rows;  /* d, for each client */
    fl_sets depot_rows; /* c, for each client: a depot and its row, in turn */
} routing;

static void routing_clear(routing *lp) {
    fl_rows_clear(&lp->rows);
    fl_row_clear(&lp->objective);
    fl_free(lp->arc_rows);
    fl_free(lp->node_rows);
    fl_sets_clear(&lp->depot_rows);
}

/* Adds the newest path to a row, which is made if it is not there yet. */
static void use_row(routing *lp, size_t *row, fl_int capacity) {
    if (*row == 0) {
        fl_int_set(&fl_rows_add(&lp->rows, FL_AT_MOST, 0, NULL)->bound, capacity);
        *row = lp->rows.count;
    }
    fl_row_add(&lp->rows.items[*row - 1], lp->objective.count - 1, 1);
}

static size_t *depot_row(fl_indices *pairs, size_t depot) {
    size_t k = 0;
    while (k < pairs->count && pairs->items[k] != depot) {
        k += 2;
    }
    if (k == pairs->count) {
        fl_indices_add(pairs, depot);
        fl_indices_add(pairs, 0);
    }
    return &pairs->items[k + 1];
}

static void add_paths(routing *lp, const fl_polytope *polytope, const fl_int *point, size_t first) {
    const fl_graph *graph = &polytope->graph;
    const size_t client = graph->arcs.items[first].tail;
    const fl_indices *out = &graph->nodes.items[graph->arcs.items[first].head].out;
    for (size_t b = 0; b < out->count; b++) {
        const size_t depot = graph->arcs.items[out->items[b]].head;
        const fl_int flow = fl_arc_value(polytope, point, out->items[b]);
        const fl_int open = fl_node_value(polytope, point, depot);
        if (fl_int_sign(flow) > 0 && fl_int_sign(open) > 0) {
            fl_row_add(fl_rows_add(&lp->rows, FL_AT_LEAST, 0, NULL), lp->objective.count, 1);
            fl_row_add(&lp->objective, lp->objective.count, 1);
            use_row(lp, &lp->node_rows[client], point[0]);
            use_row(lp, &lp->arc_rows[first], fl_arc_value(polytope, point, first));
            use_row(lp, &lp->arc_rows[out->items[b]], flow);
            use_row(lp, depot_row(&lp->depot_rows.items[client], depot), open);
        }
    }
}

/* Integers over `unit`. */
typedef struct {
    fl_int unit;
    fl_int *arcs;   /* a and b */
    fl_int *depots; /* c, for the present client */
} weights;

/* Raises the weight of a variable whose value is zero, until each path from `first` has its demand.
 * That settles the paths outside the LP, and makes the row valid whatever the LP said. */
static void cover_paths(const weights *dual, fl_row *row, const fl_polytope *polytope,
                        const fl_int *point, size_t first, fl_int demand) {
    const fl_graph *graph = &polytope->graph;
    const fl_indices *out = &graph->nodes.items[graph->arcs.items[first].head].out;
    FL_AUTO(fl_int) lack = {0};
    for (size_t b = 0; b < out->count; b++) {
        const size_t depot = graph->arcs.items[out->items[b]].head;
        fl_int_subtract(&lack, demand, dual->arcs[first]);
        fl_int_subtract(&lack, lack, dual->arcs[out->items[b]]);
        fl_int_subtract(&lack, lack, dual->depots[depot]);
        if (fl_int_sign(lack) <= 0) {
            continue;
        }
        fl_int *raised = &dual->arcs[out->items[b]];
        if (fl_int_sign(fl_arc_value(polytope, point, first)) <= 0) {
            raised = &dual->arcs[first];
        } else if (fl_int_sign(fl_node_value(polytope, point, depot)) <= 0) {
            raised = &dual->depots[depot];
            fl_row_add_exact(row, polytope->node_variable[depot], lack);
        }
        fl_int_add(raised, *raised, lack);
    }
}

static void add_client(fl_row *row, const weights *dual, const routing *lp,
                       const fl_int *multipliers, const fl_polytope *polytope, const fl_int *point,
                       size_t client) {
    const fl_indices *pairs = &lp->depot_rows.items[client];
    const fl_indices *out = &polytope->graph.nodes.items[client].out;
    FL_AUTO(fl_int) demand = {0};
    fl_int_subtract(&demand, dual->unit,
                    lp->node_rows[client] > 0 ? multipliers[lp->node_rows[client]] : fl_int_of(0));
    fl_int_add(&row->bound, row->bound, demand);
    for (size_t v = 0; v < polytope->graph.nodes.count; v++) {
        fl_int_clear(&dual->depots[v]);
    }
    for (size_t k = 0; k < pairs->count; k += 2) {
        fl_int_set(&dual->depots[pairs->items[k]], multipliers[pairs->items[k + 1]]);
        fl_row_add_exact(row, polytope->node_variable[pairs->items[k]],
                         dual->depots[pairs->items[k]]);
    }
    for (size_t a = 0; a < out->count; a++) {
        cover_paths(dual, row, polytope, point, out->items[a], demand);
    }
}

static fl_row row_of_dual(const routing *lp, const fl_int *multipliers, const fl_polytope *polytope,
                          const fl_int *point) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_vector) arcs = fl_vector_new(graph->arcs.count);
    FL_AUTO(fl_vector) depots = fl_vector_new(graph->nodes.count);
    const weights dual = {multipliers[0], arcs.entries, depots.entries};
    fl_row row = {.relation = FL_AT_LEAST,
                  .label = fl_string_copy("from the dual of the multi-commodity LP")};
    for (size_t a = 0; a < graph->arcs.count; a++) {
        fl_int_set(&arcs.entries[a],
                   lp->arc_rows[a] > 0 ? multipliers[lp->arc_rows[a]] : fl_int_of(0));
    }
    for (size_t k = 0; k < graph->nodes.count; k++) {
        if (graph->nodes.items[k].level == FL_CUSTOMER) {
            add_client(&row, &dual, lp, multipliers, polytope, point, k);
        }
    }
    for (size_t a = 0; a < graph->arcs.count; a++) {
        fl_row_add_exact(&row, polytope->arc_variable[a], arcs.entries[a]);
    }
    fl_row_tidy(&row);
    return row;
}

static fl_status separate(fl_separation *result, const fl_polytope *polytope, const fl_int *point,
                          const fl_settings *settings, fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(routing) lp = {.arc_rows = FL_NEW(size_t, graph->arcs.count),
                           .node_rows = FL_NEW(size_t, graph->nodes.count)};
    fl_sets_extend(&lp.depot_rows, graph->nodes.count);
    for (size_t a = 0; a < graph->arcs.count; a++) {
        if (graph->nodes.items[graph->arcs.items[a].tail].level == FL_CUSTOMER &&
            fl_int_sign(fl_arc_value(polytope, point, a)) > 0) {
            add_paths(&lp, polytope, point, a);
        }
        if (lp.objective.count > settings->max_rows / ROWS_A_PATH) {
            return FL_OK;
        }
    }
    FL_AUTO(fl_lp_solution) solution = {0};
    if (lp.objective.count > 0) {
        FL_TRY(fl_lp_maximise(&solution, lp.objective.count, &lp.rows, &lp.objective, settings,
                              error));
    }
    FL_AUTO(fl_vector) multipliers = fl_vector_from_rationals(&solution.multipliers);
    FL_AUTO(fl_row) row = row_of_dual(&lp, multipliers.entries, polytope, point);
    if (!fl_row_is_met(&row, point)) {
        fl_rows_take(&result->violated, &row);
    }
    result->exhaustive = true;
    return FL_OK;
}

const fl_family fl_family_dicut_collection = {
    .name = "dicut-collection",
    .source = "allq 5.2",
    .summary = "all that the multi-commodity relaxation implies for the flows",
    .applies = applies,
    .list = list,
    .separate = separate};
