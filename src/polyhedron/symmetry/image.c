/* The least image of a vector, one place at a time. At level i the search holds every distinct
 * image that is least on 0..i-1, each with the number of ways in which it was reached. Two ways to
 * one image differ by an element of the stabiliser, and such elements generate it. */
#include "polyhedron/symmetry/chain.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

typedef struct {
    uint32_t rank;   /* of the value: equal values have equal ranks */
    uint32_t origin; /* its place in the vector */
} entry;

typedef struct {
    entry *entries; /* image after image */
    fl_int *ways;
    size_t count, entry_capacity, ways_capacity;
} image_list;

typedef struct {
    const fl_chain *chain;
    fl_chain *stabiliser; /* may be NULL */
    image_list held, next;
    size_t *slots; /* a hash table of `next`: an image's number plus one */
    size_t slot_count, slot_capacity;
} search;

static void image_list_clear(image_list *list) {
    fl_vector ways = {list->ways, list->ways_capacity};
    fl_vector_clear(&ways);
    fl_free(list->entries);
}

static void search_clear(search *state) {
    image_list_clear(&state->held);
    image_list_clear(&state->next);
    fl_free(state->slots);
}

static void reserve(image_list *list, size_t count, size_t degree) {
    FL_RESERVE(list->entries, list->entry_capacity, count * degree);
    FL_RESERVE(list->ways, list->ways_capacity, count);
}

typedef struct {
    fl_int value;
    uint32_t count;
} tally;

static bool comes_before(tally a, tally b) {
    return a.count != b.count ? a.count < b.count : fl_int_compare(a.value, b.value) < 0;
}

static bool same_value(fl_int a, fl_int b) {
    return a.word == b.word || (!fl_int_is_small(a) && fl_int_compare(a, b) == 0);
}

/* Rare values come first, since they leave the fewest ties. */
static void rank_values(entry *image, const fl_int *vector, size_t degree) {
    FL_AUTO_FREE tally *tallies = FL_NEW(tally, degree);
    FL_AUTO_FREE uint32_t *ranks = FL_NEW(uint32_t, degree);
    uint32_t distinct = 0;
    for (size_t j = 0; j < degree; j++) {
        uint32_t k = 0;
        while (k < distinct && !same_value(tallies[k].value, vector[j])) {
            k++;
        }
        distinct += k == distinct;
        tallies[k] = (tally){vector[j], tallies[k].count + 1};
        image[j] = (entry){k, (uint32_t)j};
    }
    for (uint32_t k = 0; k < distinct; k++) {
        for (uint32_t l = 0; l < k; l++) {
            ranks[comes_before(tallies[l], tallies[k]) ? k : l]++;
        }
    }
    for (size_t j = 0; j < degree; j++) {
        image[j].rank = ranks[image[j].rank];
    }
}

static bool same_ranks(const entry *a, const entry *b, size_t from, size_t degree) {
    for (size_t j = from; j < degree; j++) {
        if (a[j].rank != b[j].rank) {
            return false;
        }
    }
    return true;
}

static void note_symmetry(fl_chain *stabiliser, const entry *a, const entry *b) {
    FL_AUTO_FREE size_t *permutation = FL_NEW(size_t, stabiliser->degree);
    for (size_t j = 0; j < stabiliser->degree; j++) {
        permutation[a[j].origin] = b[j].origin;
    }
    fl_chain_add(stabiliser, permutation);
}

/* Adds to `next` the image of `from` under a coset element of level i. */
static void add_image(search *state, size_t i, const entry *from, const size_t *coset,
                      fl_int ways) {
    const size_t degree = state->chain->degree;
    image_list *next = &state->next;
    entry *image = next->entries + next->count * degree;
    uint64_t hash = 0;
    memcpy(image, from, i * sizeof *image);
    for (size_t j = i; j < degree; j++) {
        image[j] = from[coset[j]];
        hash = hash * 33 + image[j].rank;
    }
    const size_t mask = state->slot_count - 1;
    size_t at = (size_t)fl_scramble(hash) & mask;
    for (; state->slots[at] != 0; at = (at + 1) & mask) {
        const size_t twin = state->slots[at] - 1;
        if (same_ranks(image, next->entries + twin * degree, i, degree)) {
            fl_int_add(&next->ways[twin], next->ways[twin], ways);
            if (state->stabiliser != NULL) {
                note_symmetry(state->stabiliser, image, next->entries + twin * degree);
            }
            return;
        }
    }
    fl_int_set(&next->ways[next->count], ways);
    state->slots[at] = ++next->count;
}

/* The least rank that level i can bring to place i, and in how many ways. */
static uint32_t least_rank(size_t *ties, const search *state, size_t i) {
    const fl_group *cosets = &state->chain->levels[i].cosets;
    uint32_t least = UINT32_MAX;
    for (size_t c = 0; c <= cosets->count; c++) {
        const size_t place = c < cosets->count ? fl_group_generator(cosets, c)[i] : i;
        for (size_t k = 0; k < state->held.count; k++) {
            const uint32_t rank = state->held.entries[k * cosets->degree + place].rank;
            *ties = rank < least ? 1 : *ties + (rank == least);
            least = rank < least ? rank : least;
        }
    }
    return least;
}

static void descend(search *state, size_t i) {
    const size_t degree = state->chain->degree;
    const fl_group *cosets = &state->chain->levels[i].cosets;
    size_t ties = 0;
    const uint32_t least = least_rank(&ties, state, i);
    if (cosets->count == 0 && ties == state->held.count) {
        return;
    }
    state->next.count = 0;
    reserve(&state->next, ties, degree);
    for (state->slot_count = 4; state->slot_count < 2 * ties;) {
        state->slot_count *= 2;
    }
    FL_RESERVE(state->slots, state->slot_capacity, state->slot_count);
    memset(state->slots, 0, state->slot_count * sizeof *state->slots);

    for (size_t c = 0; c <= cosets->count; c++) {
        const size_t *coset =
            c < cosets->count ? fl_group_generator(cosets, c) : state->chain->identity;
        for (size_t k = 0; k < state->held.count; k++) {
            const entry *from = state->held.entries + k * degree;
            if (from[coset[i]].rank == least) {
                add_image(state, i, from, coset, state->held.ways[k]);
            }
        }
    }
    const image_list spent = state->held;
    state->held = state->next;
    state->next = spent;
}

/* Leaves one image, reached in as many ways as the stabiliser has elements. */
static void run(search *state, const fl_int *vector) {
    const size_t degree = state->chain->degree;
    reserve(&state->held, 1, degree);
    rank_values(state->held.entries, vector, degree);
    state->held.ways[0] = fl_int_of(1);
    state->held.count = 1;
    for (size_t i = 0; i < degree; i++) {
        if (state->held.count > 1 || state->chain->levels[i].cosets.count > 0) {
            descend(state, i);
        }
    }
}

void fl_chain_least_image(fl_int *vector, fl_int *orbit_size, const fl_chain *chain) {
    FL_AUTO(search) state = {.chain = chain};
    run(&state, vector);
    FL_AUTO_FREE fl_int *moved = fl_duplicate(vector, chain->degree, sizeof *vector);
    for (size_t j = 0; j < chain->degree; j++) {
        vector[j] = moved[state.held.entries[j].origin];
    }
    if (orbit_size != NULL) {
        fl_chain_order(orbit_size, chain);
        fl_int_divide_floor(orbit_size, *orbit_size, state.held.ways[0]);
    }
}

fl_chain fl_chain_stabiliser(const fl_chain *chain, const fl_int *vector) {
    fl_chain stabiliser = fl_chain_new(chain->degree);
    FL_AUTO(search) state = {.chain = chain, .stabiliser = &stabiliser};
    run(&state, vector);
    return stabiliser;
}
