#include "polyhedron/native/edges.h"

#include "base/memory.h"
#include "base/parallel.h"

#include <stdatomic.h>

enum {
    /* Work is counted in reads of a block, about a nanosecond each. A batch is worth a thread. */
    BATCH_WORK = 1 << 17,
    HEAVY_RAYS = 64
};

void fl_crossed_edges_clear(fl_crossed_edges *edges) {
    fl_indices_clear(&edges->ends);
    fl_indices_clear(&edges->near_side);
    fl_indices_clear(&edges->heavy);
    for (size_t k = 0; k < edges->searches.count; k++) {
        fl_scan_clear(&edges->searches.items[k]);
    }
    for (size_t k = 0; k < edges->batches.count; k++) {
        fl_indices_clear(&edges->batches.items[k]);
    }
    fl_free(edges->searches.items);
    fl_free(edges->batches.items);
    *edges = (fl_crossed_edges){0};
}

/* The rays with most tight rows, the heaviest first. */
static void choose_heavy(fl_indices *heavy, const fl_cone_cut *cut) {
    const uint32_t *weights = cut->incidence->weights;
    FL_RESERVE(heavy->items, heavy->capacity, HEAVY_RAYS + 1);
    size_t count = 0;
    size_t bar = fl_max(2 * cut->dimension, cut->incidence->rows / 3);
    FL_EACH_BIT(ray, cut->rays, cut->blocks * FL_BLOCK_WORDS) {
        if (weights[ray] > bar) {
            size_t at = count;
            for (; at > 0 && weights[heavy->items[at - 1]] < weights[ray]; at--) {
                heavy->items[at] = heavy->items[at - 1];
            }
            heavy->items[at] = ray;
            count = fl_min(count + 1, HEAVY_RAYS);
            bar = count == HEAVY_RAYS ? weights[heavy->items[count - 1]] : bar;
        }
    }
    heavy->count = count;
}

typedef struct {
    fl_loop loop;
    fl_crossed_edges *edges;
    const fl_cone_cut *cut;
    const fl_kernel *kernel;
    const fl_settings *settings;
    size_t batch_size;
    uint64_t limit;
    atomic_size_t found;
} edge_search;

static void add_edges(fl_indices *ends, size_t ray, const fl_indices *neighbours) {
    FL_RESERVE(ends->items, ends->capacity, ends->count + 2 * neighbours->count);
    for (size_t k = 0; k < neighbours->count; k++) {
        ends->items[ends->count++] = ray;
        ends->items[ends->count++] = neighbours->items[k];
    }
}

static fl_status search_batch(fl_loop *loop, size_t batch, size_t worker, fl_error *error) {
    edge_search *job = (edge_search *)loop;
    fl_crossed_edges *edges = job->edges;
    fl_indices *result = batch == 0 ? &edges->ends : &edges->batches.items[batch];
    result->count = 0;
    if (batch > 0) {
        FL_TRY(fl_settings_poll(job->settings, error));
    }
    if (atomic_load(&job->found) > job->limit) {
        return FL_OK;
    }
    /* Copies, so that threads do not write to each other's cache lines. */
    fl_scan search = edges->searches.items[worker];
    fl_indices ends = *result;
    const size_t end = fl_min(edges->near_side.count, (batch + 1) * job->batch_size);
    for (size_t k = batch * job->batch_size; k < end; k++) {
        job->kernel->find_neighbours(&search, job->cut, edges->near_side.items[k]);
        add_edges(&ends, edges->near_side.items[k], &search.neighbours);
    }
    edges->searches.items[worker] = search;
    *result = ends;
    atomic_fetch_add(&job->found, ends.count / 2);
    return FL_OK;
}

fl_status fl_crossed_edges_find(fl_crossed_edges *edges, fl_cone_cut cut, const uint64_t *near_side,
                                uint64_t limit, const fl_kernel *kernel,
                                const fl_settings *settings, fl_error *error) {
    size_t weight = 0;
    edges->near_side.count = 0;
    FL_EACH_BIT(ray, near_side, cut.blocks * FL_BLOCK_WORDS) {
        fl_indices_add(&edges->near_side, ray);
        weight += cut.incidence->weights[ray];
    }
    const size_t rays = edges->near_side.count;
    if (weight > 2 * cut.dimension * rays) {
        choose_heavy(&edges->heavy, &cut);
        cut.heavy = (fl_span){edges->heavy.items, edges->heavy.count};
    }

    const size_t batch_size = rays / (weight * (cut.blocks + 4) / BATCH_WORK + 1) + 1;
    const size_t batches = (rays + batch_size - 1) / batch_size;
    while (edges->searches.count < fl_max(1, fl_min(settings->jobs, batches))) {
        (void)FL_APPEND(&edges->searches);
    }
    while (batches > 1 && edges->batches.count < batches) {
        (void)FL_APPEND(&edges->batches);
    }
    edge_search job = {{search_batch}, edges, &cut, kernel, settings, batch_size, limit, 0};
    FL_TRY(fl_loop_run(&job.loop, batches, settings->jobs, error));
    for (size_t batch = 1; batch < batches; batch++) {
        const fl_indices *more = &edges->batches.items[batch];
        for (size_t k = 0; k < more->count; k++) {
            fl_indices_add(&edges->ends, more->items[k]);
        }
    }
    return FL_OK;
}
