/* Section 2: what the paper recalls of P(m,n), but for circulants and (p,q) inequalities. */
#include "claim/glm/claims.h"

#include "base/memory.h"
#include "claim/shapes/description.h"

static fl_status check_dimension(fl_trial *trial, fl_error *error) {
    const size_t m = trial->parameters[0];
    const size_t n = trial->parameters[1];
    FL_AUTO(fl_sized) splp = {0};
    FL_TRY(fl_glm_open(&splp, m, n, 1, trial->settings, error));
    /* The n assignment constraints are independent, so at this dimension there are no others. */
    fl_sized_expect_dimension(trial, &splp, m * n + m - n);
    return FL_OK;
}

const fl_claim fl_glm_dimension = {
    .id = "glm:section-2.1-dimension",
    .statement = "P(m,n) has dimension mn + m - n: the assignment constraints give its affine hull.",
    .reading = "The paper sets no lower bound on m or n, and the same paragraph speaks of m <= 2.",
    .parameters = "m,n", .min_parameters = {1, 1}, .range = {.max_parameters = {8, 8}},
    .quick = {.max_parameters = {3, 3}}, .check = check_dimension};

const fl_claim fl_glm_dimension_repaired = {
    .id = "glm:section-2.1-dimension-repaired",
    .statement = "If m >= 2, P(m,n) has dimension mn + m - n.",
    .parameters = "m,n", .min_parameters = {2, 1}, .range = {.max_parameters = {8, 8}},
    .quick = {.max_parameters = {3, 3}}, .check = check_dimension};

static fl_status check_trivial_rows(fl_trial *trial, bool repaired, fl_error *error) {
    const size_t m = trial->parameters[0];
    const size_t n = trial->parameters[1];
    FL_AUTO(fl_sized) splp = {0};
    FL_TRY(fl_glm_open(&splp, m, n, 2 * m * n + m, trial->settings, error));
    const fl_rows *rows = &splp.polytope.program.rows;
    for (size_t i = 0; i < rows->count; i++) {
        const fl_row *row = &rows->items[i];
        if (row->relation == FL_EQUAL) {
            continue;
        }
        const size_t enough = fl_string_equal(row->label, "non-negativity") ? 3 : 2;
        FL_TRY(repaired ? fl_sized_expect_facet_iff(trial, &splp, m >= enough, fl_row_copy(row), error)
                        : fl_sized_expect(trial, &splp, FL_IS_FACET, fl_row_copy(row), error));
    }
    return FL_OK;
}

static fl_status check_trivial_facets(fl_trial *trial, fl_error *error) {
    return check_trivial_rows(trial, false, error);
}

const fl_claim fl_glm_trivial_facets = {
    .id = "glm:section-2.1-trivial-facets",
    .statement = "Each of x[i,j] <= y[i], x[i,j] >= 0 and y[i] <= 1 defines a facet of P(m,n).",
    .reading = "We start at m = 2: P(1,n) is a point, which glm:section-2.1-dimension reports.",
    .parameters = "m,n", .min_parameters = {2, 1}, .range = {.max_parameters = {6, 6}},
    .quick = {.max_parameters = {3, 3}}, .unit = "inequalities", .check = check_trivial_facets};

static fl_status check_trivial_facets_repaired(fl_trial *trial, fl_error *error) {
    return check_trivial_rows(trial, true, error);
}

const fl_claim fl_glm_trivial_facets_repaired = {
    .id = "glm:section-2.1-trivial-facets-repaired",
    .statement = "x[i,j] <= y[i] and y[i] <= 1 define facets of P(m,n) if and only if m >= 2, and "
                 "x[i,j] >= 0 does if and only if m >= 3.",
    .parameters = "m,n", .min_parameters = {1, 1}, .range = {.max_parameters = {6, 6}},
    .quick = {.max_parameters = {3, 3}}, .unit = "inequalities",
    .sides = {"enough facilities", "too few facilities"}, .check = check_trivial_facets_repaired};

static fl_status check_trivial_description(fl_trial *trial, fl_error *error) {
    FL_AUTO(fl_polytope) polytope = {0};
    FL_AUTO(fl_answer) answer = {0};
    FL_TRY(fl_trial_polytope(&polytope, &fl_model_splp, trial, error));
    FL_TRY(fl_ask_describes(&answer, &polytope, "", trial->settings, error));
    fl_trial_expect_iff(trial, fl_min(trial->parameters[0], trial->parameters[1]) <= 2, &answer);
    return FL_OK;
}

const fl_claim fl_glm_trivial_description = {
    .id = "glm:section-2.1-description",
    .statement = "The linear relaxation describes P(m,n) if and only if m <= 2 or n <= 2.",
    .parameters = "m,n", .min_parameters = {1, 1}, .range = {9}, .quick = {6},
    .sides = {"m <= 2 or n <= 2", "m, n >= 3"}, .check = check_trivial_description};

/* The inequality (7). Facility i's clients are the t-subsets of S that hold it. */
static fl_row facility_subset_row(const fl_sized *splp, const fl_glm_graph *subsets) {
    const size_t p = subsets->p;
    fl_row row = {.bound = fl_int_of((int64_t)(subsets->sets.count + subsets->q - p - 1))};
    for (size_t i = 0; i < p; i++) {
        fl_row_add(&row, fl_glm_y(splp, i), -1);
        for (size_t j = 0; j < subsets->sets.count; j++) {
            if (subsets->sets.items[j] >> i & 1) {
                fl_row_add(&row, fl_glm_x(splp, i, j), 1);
            }
        }
    }
    return row;
}

static fl_status check_facility_subset(fl_trial *trial, fl_error *error) {
    const size_t *given = trial->parameters;
    FL_AUTO(fl_glm_graph) subsets = {0};
    FL_AUTO(fl_sized) splp = {0};
    FL_TRY(fl_glm_complete(&subsets, given[0], given[1], FL_GLM_DEGREE_Q, trial->settings, error));
    FL_TRY(fl_glm_open(&splp, given[0] + given[2], subsets.sets.count + given[3], 1,
                       trial->settings, error));
    return fl_sized_expect(trial, &splp, FL_IS_FACET, facility_subset_row(&splp, &subsets), error);
}

static bool t_is_below_p(const size_t *parameters) {
    return parameters[1] < parameters[0];
}

const fl_claim fl_glm_facility_subset = {
    .id = "glm:section-2.2-facility-subset",
    .statement = "Take p facilities, and one client for each t of them. The facility-subset "
                 "inequality (7) defines a facet of P(m,n).",
    .reading = "The hypothesis is partly lost. We read 2 <= t < p <= m and C(p,t) <= n.",
    .parameters = "p,t,m-p,n-|T|", .min_parameters = {3, 2, 0, 0}, .admits = t_is_below_p,
    .nodes = fl_glm_complete_nodes,
    .range = {.max_parameters = {7, 6, 1, 1}}, .quick = {.max_parameters = {4, 3, 1, 1}},
    .check = check_facility_subset};

/* A facility's role is the set of the first three clients that it is joined to. */
static const size_t roles[] = {0, 3, 5, 6, 7};

/* Twice the 3-client inequality. The digits of `code` give the roles; false if one of the three
 * pairs is left without a facility. */
static bool three_client_row(fl_row *row, const fl_sized *splp, size_t code) {
    size_t used = 0;
    row->bound = fl_int_of(2);
    for (size_t i = 0; i < splp->sizes[FL_LOCATION]; i++, code /= FL_COUNT(roles)) {
        const size_t role = roles[code % FL_COUNT(roles)];
        const int64_t weight = role == 7 ? 1 : 2;
        used |= (size_t)1 << role;
        for (size_t j = 0; j < 3; j++) {
            fl_row_add(row, fl_glm_x(splp, i, j), role >> j & 1 ? weight : 0);
        }
        fl_row_add(row, fl_glm_y(splp, i), role != 0 ? -weight : 0);
    }
    fl_row_tidy(row);
    return (used >> 3 & used >> 5 & used >> 6 & 1) != 0;
}

static fl_status three_client_rows(fl_rows *rows, const fl_sized *splp,
                                   const fl_settings *settings, fl_error *error) {
    uint64_t codes = 1;
    for (size_t i = 0; i < splp->sizes[FL_LOCATION]; i++) {
        codes = fl_saturating_multiply(codes, FL_COUNT(roles));
    }
    FL_TRY(fl_settings_allow_rows(settings, codes, "choices of the four sets", error));
    for (size_t code = 0; code < codes; code++) {
        FL_AUTO(fl_row) row = {0};
        if (three_client_row(&row, splp, code)) {
            fl_rows_take(rows, &row);
        }
    }
    return FL_OK;
}

static fl_status check_three_client(fl_trial *trial, fl_error *error) {
    FL_AUTO(fl_sized) splp = {0};
    FL_AUTO(fl_rows) rows = {0};
    FL_TRY(fl_sized_build(&splp, &fl_model_splp, trial->parameters, error));
    FL_TRY(three_client_rows(&rows, &splp, trial->settings, error));
    FL_TRY(fl_sized_span(&splp, rows.count, trial->settings, error));
    for (size_t i = 0; i < rows.count; i++) {
        FL_TRY(fl_sized_expect(trial, &splp, FL_IS_FACET, fl_row_copy(&rows.items[i]), error));
    }
    return FL_OK;
}

const fl_claim fl_glm_three_client = {
    .id = "glm:section-2.2-3-client",
    .statement = "Every 3-client inequality defines a facet of P(m,n).",
    .reading = "Only S123 may be empty. The three clients are the first three.",
    .parameters = "m,n", .min_parameters = {3, 3}, .range = {.max_parameters = {6, 4}},
    .quick = {.max_parameters = {4, 4}}, .unit = "inequalities", .check = check_three_client};

static fl_status expect_description(fl_trial *trial, const fl_sized *splp, const fl_rows *rows,
                                    fl_error *error) {
    FL_AUTO(fl_answer) answer = {0};
    FL_TRY(fl_ask_rows_describe(&answer, &splp->polytope, rows, NULL, trial->settings, error));
    fl_trial_expect(trial, &answer);
    return FL_OK;
}

static fl_status check_three_clients(fl_trial *trial, fl_error *error) {
    FL_AUTO(fl_sized) splp = {0};
    FL_AUTO(fl_rows) rows = {0};
    FL_TRY(fl_sized_build(&splp, &fl_model_splp, (size_t[]){trial->parameters[0], 3}, error));
    FL_TRY(three_client_rows(&rows, &splp, trial->settings, error));
    return expect_description(trial, &splp, &rows, error);
}

static size_t plus_three(const size_t *parameters) {
    return parameters[0] + 3;
}

const fl_claim fl_glm_three_clients = {
    .id = "glm:section-2.2-three-clients",
    .statement = "The linear relaxation and the 3-client inequalities describe P(m,3).",
    .parameters = "m", .min_parameters = {1}, .nodes = plus_three, .range = {8}, .quick = {7},
    .check = check_three_clients};

/* For each three clients a, b, c in order: facility 1 has a, b; 2 has b, c; and 3 has c, a. */
static void three_cycle_rows(fl_rows *rows, const fl_sized *splp) {
    const size_t n = splp->sizes[FL_CUSTOMER];
    for (size_t code = 0; code < n * n * n; code++) {
        const size_t clients[] = {code % n, code / n % n, code / n / n};
        if (clients[0] == clients[1] || clients[1] == clients[2] || clients[2] == clients[0]) {
            continue;
        }
        fl_row *row = fl_rows_add(rows, FL_AT_MOST, 1, NULL);
        for (size_t i = 0; i < 3; i++) {
            fl_row_add(row, fl_glm_x(splp, i, clients[i]), 1);
            fl_row_add(row, fl_glm_x(splp, i, clients[(i + 1) % 3]), 1);
            fl_row_add(row, fl_glm_y(splp, i), -1);
        }
        fl_row_tidy(row);
    }
}

static fl_status check_three_facilities(fl_trial *trial, fl_error *error) {
    FL_AUTO(fl_sized) splp = {0};
    FL_AUTO(fl_rows) rows = {0};
    FL_TRY(fl_sized_build(&splp, &fl_model_splp, (size_t[]){3, trial->parameters[0]}, error));
    three_cycle_rows(&rows, &splp);
    return expect_description(trial, &splp, &rows, error);
}

const fl_claim fl_glm_three_facilities = {
    .id = "glm:section-2.2-three-facilities",
    .statement = "The linear relaxation and the 3-cycle inequalities describe P(3,n).",
    .parameters = "n", .min_parameters = {1}, .nodes = plus_three, .range = {9}, .quick = {7},
    .check = check_three_facilities};
