#include "polyhedron/native/description.h"

#include "base/memory.h"
#include "polyhedron/engine.h"

#include <string.h>

enum {
    SETS = 5,
    POLL_EFFORT = 1 << 16,
    RAY_EFFORT = 512 /* to make one */
};

static size_t used_words(const fl_description *cone) {
    return fl_words_for(cone->slots);
}

static fl_status spend(fl_description *cone, uint64_t effort, const fl_settings *settings,
                       fl_error *error) {
    cone->effort += effort;
    if (cone->effort < cone->next_poll) {
        return FL_OK;
    }
    cone->next_poll = cone->effort + POLL_EFFORT;
    return fl_settings_poll(settings, error);
}

static void reserve(fl_description *cone, size_t slots) {
    fl_coordinates_reserve(&cone->coordinates, slots);
    fl_incidence_reserve(&cone->incidence, slots);
    const size_t words = cone->incidence.capacity / 64;
    if (words == cone->set_words) {
        return;
    }
    uint64_t *const old = cone->rays;
    uint64_t *const block = FL_NEW(uint64_t, SETS * words);
    uint64_t **const sets[SETS] = {&cone->rays, &cone->used, &cone->positive, &cone->negative,
                                   &cone->zero};
    for (size_t k = 0; k < SETS; k++) {
        if (old != NULL) {
            memcpy(block + k * words, *sets[k], cone->set_words * sizeof *block);
        }
        *sets[k] = block + k * words;
    }
    cone->set_words = words;
    fl_free(old);
}

fl_description fl_description_new(size_t columns, const fl_kernel *kernel) {
    fl_description cone = {
        .kernel = kernel, .coordinates = fl_coordinates_new(columns), .slots = columns};
    reserve(&cone, columns);
    for (size_t slot = 0; slot < columns; slot++) {
        fl_bit_flip(cone.used, slot);
    }
    return cone;
}

void fl_description_clear(fl_description *cone) {
    fl_coordinates_clear(&cone->coordinates);
    fl_incidence_clear(&cone->incidence);
    fl_crossed_edges_clear(&cone->edges);
    fl_free(cone->rays);
    *cone = (fl_description){0};
}

static void evaluate(fl_description *cone, const fl_int *row) {
    const fl_signs signs = {cone->used, cone->positive, cone->negative};
    fl_coordinates_evaluate(signs, &cone->coordinates, cone->slots, row, cone->kernel);
}

/* If the row is not zero on some line, turns that line to its positive side and moves every other
 * vector along it into the hyperplane. Returns the line, or FL_NONE. */
static size_t eliminate_line(fl_description *cone) {
    const size_t line_words = fl_words_for(cone->coordinates.columns);
    size_t line = FL_NONE;
    for (size_t w = 0; w < line_words && line == FL_NONE; w++) {
        const uint64_t crossed = (cone->positive[w] | cone->negative[w]) & ~cone->rays[w];
        line = crossed != 0 ? 64 * w + fl_lowest_bit(crossed) : FL_NONE;
    }
    if (line == FL_NONE) {
        return FL_NONE;
    }
    if (fl_bit_test(cone->negative, line)) {
        fl_coordinates_negate(&cone->coordinates, line);
    }
    for (size_t w = 0; w < used_words(cone); w++) {
        cone->positive[w] |= cone->negative[w];
    }
    FL_EACH_BIT(slot, cone->positive, used_words(cone)) {
        if (slot != line) {
            fl_coordinates_combine(&cone->coordinates, slot, line, slot);
        }
    }
    return line;
}

void fl_description_add_equation(fl_description *cone, const fl_int *row) {
    evaluate(cone, row);
    const size_t line = eliminate_line(cone);
    if (line != FL_NONE) {
        fl_bit_flip(cone->used, line);
    }
}

static void turn_into_ray(fl_description *cone, size_t line) {
    fl_incidence_set_all(&cone->incidence, line);
    fl_incidence_add_row(&cone->incidence, cone->rays, used_words(cone));
    fl_bit_flip(cone->rays, line);
    cone->ray_count++;
    cone->dimension++;
}

static size_t count_of(const fl_description *cone, const uint64_t *set) {
    size_t count = 0;
    for (size_t w = 0; w < used_words(cone); w++) {
        count += set[w] != 0 ? (size_t)__builtin_popcountll(set[w]) : 0;
    }
    return count;
}

/* Puts a ray where each edge meets the hyperplane, in the lowest free slots. */
static fl_status add_crossings(fl_description *cone, const fl_settings *settings, fl_error *error) {
    const fl_indices *ends = &cone->edges.ends;
    reserve(cone, cone->ray_count + cone->coordinates.columns + ends->count / 2);
    size_t w = 0;
    for (size_t k = 0; k < ends->count; k += 2) {
        while (cone->used[w] == UINT64_MAX) {
            w++;
        }
        const size_t slot = 64 * w + fl_lowest_bit(~cone->used[w]);
        const bool near_is_positive = fl_bit_test(cone->positive, ends->items[k]);
        const size_t positive = ends->items[k + !near_is_positive];
        const size_t negative = ends->items[k + near_is_positive];
        fl_coordinates_combine(&cone->coordinates, slot, positive, negative);
        fl_incidence_set_common(&cone->incidence, slot, positive, negative);
        fl_bit_flip(cone->used, slot);
        fl_bit_flip(cone->rays, slot);
        cone->slots = fl_max(cone->slots, slot + 1);
        FL_TRY(spend(cone, RAY_EFFORT, settings, error));
    }
    cone->ray_count += ends->count / 2;
    return FL_OK;
}

static fl_status cross_edges(fl_description *cone, size_t negatives, bool rays_are_facets,
                             const fl_settings *settings, fl_error *error) {
    const size_t positives = count_of(cone, cone->positive);
    if (positives == 0) {
        return FL_OK;
    }
    cone->effort += fl_min(negatives, positives) * (RAY_EFFORT + cone->slots / 2);
    const bool from_negative = negatives <= positives;
    const fl_cone_cut cut = {.incidence = &cone->incidence,
                             .blocks = (cone->slots + FL_BLOCK_BITS - 1) / FL_BLOCK_BITS,
                             .dimension = cone->dimension,
                             .rays = cone->rays,
                             .far_side = from_negative ? cone->positive : cone->negative};
    FL_TRY(fl_crossed_edges_find(&cone->edges, cut, from_negative ? cone->negative : cone->positive,
                                 fl_engine_ray_limit(rays_are_facets, settings), cone->kernel,
                                 settings, error));
    FL_TRY(fl_engine_allow_rays(cone->ray_count - negatives + cone->edges.ends.count / 2,
                                rays_are_facets, settings, error));
    return add_crossings(cone, settings, error);
}

fl_status fl_description_add_inequality(fl_description *cone, const fl_int *row,
                                        bool rays_are_facets, const fl_settings *settings,
                                        fl_error *error) {
    FL_TRY(spend(cone, cone->slots, settings, error));
    evaluate(cone, row);
    const size_t line = eliminate_line(cone);
    if (line != FL_NONE) {
        turn_into_ray(cone, line);
        return FL_OK;
    }
    const size_t negatives = count_of(cone, cone->negative);
    if (negatives == 0) {
        return FL_OK; /* redundant, so it needs no place in the incidences */
    }
    FL_TRY(cross_edges(cone, negatives, rays_are_facets, settings, error));
    for (size_t w = 0; w < used_words(cone); w++) {
        cone->rays[w] &= ~cone->negative[w];
        cone->used[w] &= ~cone->negative[w];
        cone->zero[w] = cone->rays[w] & ~cone->positive[w];
    }
    cone->ray_count -= negatives;
    fl_incidence_add_row(&cone->incidence, cone->zero, used_words(cone));
    return FL_OK;
}

size_t fl_description_lines(const fl_description *cone) {
    return count_of(cone, cone->used) - cone->ray_count;
}

void fl_description_export(fl_cone *generators, const fl_description *cone) {
    fl_matrix *rays = &generators->rays;
    FL_RESERVE(rays->entries, rays->capacity, (rays->rows + cone->ray_count) * rays->columns);
    FL_EACH_BIT(slot, cone->used, used_words(cone)) {
        fl_coordinates_export(fl_bit_test(cone->rays, slot) ? rays : &generators->lines,
                              &cone->coordinates, slot);
    }
}
