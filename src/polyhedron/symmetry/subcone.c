#include "polyhedron/symmetry/subcone.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>

void fl_subcone_clear(fl_subcone *face) {
    fl_indices_clear(&face->tight);
    fl_indices_clear(&face->open);
    fl_indices_clear(&face->closed);
}

void fl_reduced_rows_clear(fl_reduced_rows *reduced) {
    fl_matrix_clear(&reduced->rows);
    fl_indices_clear(&reduced->numbers);
    *reduced = (fl_reduced_rows){0};
}

/* The first of the smallest entries, so that a point is subtracted from the other points. */
static size_t pivot_of(const fl_int *row, size_t columns) {
    size_t pivot = FL_NONE;
    for (size_t j = 0; j < columns; j++) {
        if (!fl_int_is_zero(row[j]) &&
            (pivot == FL_NONE || llabs(row[j].word) < llabs(row[pivot].word))) {
            pivot = j;
        }
    }
    return pivot;
}

/* A linear map whose kernel is the span of the tight rows: each clears its pivot's column. */
typedef struct {
    fl_matrix rows;
    fl_indices pivots;
} reducer;

static void reducer_clear(reducer *map) {
    fl_matrix_clear(&map->rows);
    fl_indices_clear(&map->pivots);
}

static void add_sparse(fl_int *vector, fl_int factor, const fl_int *row, size_t columns) {
    for (size_t j = 0; j < columns; j++) {
        if (!fl_int_is_zero(row[j])) {
            fl_int_add_product(&vector[j], factor, row[j]);
        }
    }
}

/* Unlike fl_echelon_reduce it scales all vectors alike, so that sums stay sums. */
static void reduce(fl_int *vector, const reducer *map) {
    FL_AUTO(fl_int) factor = {0};
    for (size_t k = 0; k < map->rows.rows; k++) {
        const fl_int *tight = fl_matrix_row(&map->rows, k);
        const size_t pivot = map->pivots.items[k];
        fl_int_negate(&factor, vector[pivot]);
        if (!fl_int_is(tight[pivot], 1)) {
            fl_entries_combine(vector, tight[pivot], vector, factor, tight, map->rows.columns);
        } else if (!fl_int_is_zero(factor)) {
            add_sparse(vector, factor, tight, map->rows.columns);
        }
    }
}

static reducer reducer_of(const fl_indices *tight, const fl_matrix *rows) {
    reducer map = {.rows = fl_matrix_new(rows->columns)};
    for (size_t k = 0; k < tight->count; k++) {
        FL_AUTO(fl_vector) row =
            fl_vector_copy(fl_matrix_row(rows, tight->items[k]), rows->columns);
        reduce(row.entries, &map);
        fl_entries_make_primitive(row.entries, row.length);
        const size_t pivot = pivot_of(row.entries, row.length);
        if (pivot != FL_NONE) {
            if (fl_int_sign(row.entries[pivot]) < 0) {
                fl_entries_negate(row.entries, row.length);
            }
            fl_matrix_add_row(&map.rows, row.entries);
            fl_indices_add(&map.pivots, pivot);
        }
    }
    return map;
}

/* Of a reduced row. */
typedef struct {
    uint64_t hash; /* linear in the row */
    uint32_t norm; /* the sum of the entries' magnitudes, or NORM_CAP if that is less */
    bool is_open, is_kept;
    size_t row;
    const int8_t *bytes; /* its entries, if the norm is below the cap */
} row_digest;

enum {
    NORM_CAP = INT8_MAX,
    MOST_PARTS = 1024 /* the kept rows that are tried as one part of a sum */
};

typedef struct {
    const fl_matrix *rows;
    reducer map;
    row_digest *digests; /* the open rows first */
    int8_t *bytes;
    size_t count;
} sieve;

static void sieve_clear(sieve *self) {
    reducer_clear(&self->map);
    fl_free(self->digests);
    fl_free(self->bytes);
}

static void digest_rows(sieve *self, const fl_indices *numbers, bool is_open) {
    const size_t columns = self->rows->columns;
    FL_AUTO_FREE uint64_t *weights = FL_NEW(uint64_t, columns);
    for (size_t j = 0; j < columns; j++) {
        weights[j] = fl_scramble(j + 1);
    }
    FL_AUTO(fl_vector) reduced = fl_vector_new(columns);
    fl_int *row = reduced.entries;
    for (size_t k = 0; k < numbers->count; k++) {
        fl_entries_set(row, fl_matrix_row(self->rows, numbers->items[k]), columns);
        reduce(row, &self->map);
        int8_t *bytes = self->bytes + self->count * columns;
        uint64_t hash = 0;
        size_t norm = 0;
        for (size_t j = 0; j < columns; j++) {
            const int64_t word = row[j].word; /* a large entry shows as a large word */
            norm += fl_min(NORM_CAP, (size_t)llabs(word));
            hash += weights[j] * (uint64_t)word;
            bytes[j] = (int8_t)word;
        }
        self->digests[self->count++] = (row_digest){
            hash, (uint32_t)fl_min(NORM_CAP, norm), is_open, norm > 0, numbers->items[k], bytes};
    }
}

/* A counting sort. */
static row_digest **shortest_first(const sieve *self) {
    size_t starts[NORM_CAP + 2] = {0};
    for (size_t k = 0; k < self->count; k++) {
        starts[self->digests[k].norm + 1]++;
    }
    for (size_t norm = 1; norm <= NORM_CAP; norm++) {
        starts[norm] += starts[norm - 1];
    }
    row_digest **order = FL_NEW(row_digest *, self->count);
    for (size_t k = 0; k < self->count; k++) {
        order[starts[self->digests[k].norm]++] = &self->digests[k];
    }
    return order;
}

static bool is_sum(const int8_t *total, const int8_t *a, const int8_t *b, size_t columns) {
    for (size_t j = 0; j < columns; j++) {
        if (a[j] + b[j] != total[j]) {
            return false;
        }
    }
    return true;
}

/* Both parts of a sum come before it, so by induction the rows that are kept imply the others. The
 * table has one row in each slot, since a miss only leaves a redundant row in. */
static void drop_sums(const sieve *self) {
    unsigned shift = 60;
    while ((UINT64_MAX >> shift) < 8 * self->count) {
        shift--;
    }
    FL_AUTO_FREE row_digest **order = shortest_first(self);
    FL_AUTO_FREE row_digest **seen = FL_NEW(row_digest *, (size_t)(UINT64_MAX >> shift) + 1);
    FL_AUTO_FREE row_digest *parts = FL_NEW(row_digest, fl_min(self->count, MOST_PARTS));
    size_t part_count = 0;
    for (size_t k = 0; k < self->count && order[k]->norm < NORM_CAP; k++) {
        row_digest *row = order[k];
        for (size_t a = 0; a < part_count && row->is_kept; a++) {
            const uint64_t rest = row->hash - parts[a].hash;
            const row_digest *b = seen[rest >> shift];
            row->is_kept = b == NULL || b->hash != rest ||
                           !is_sum(row->bytes, parts[a].bytes, b->bytes, self->rows->columns);
        }
        if (row->is_kept && part_count < MOST_PARTS) {
            parts[part_count++] = *row;
        }
        if (seen[row->hash >> shift] == NULL) {
            seen[row->hash >> shift] = row;
        }
    }
}

fl_reduced_rows fl_subcone_reduce(const fl_subcone *face, const fl_symmetric_cone *cone) {
    const fl_matrix *rows = &cone->rows->members;
    const size_t count = face->open.count + face->closed.count;
    FL_AUTO(sieve) self = {rows, reducer_of(&face->tight, rows), FL_NEW(row_digest, count),
                           fl_allocate(count, rows->columns), 0};
    digest_rows(&self, &face->open, true);
    digest_rows(&self, &face->closed, false);
    if (face->tight.count > 0) { /* until then, no point is a sum of points */
        drop_sums(&self);
    }
    fl_reduced_rows reduced = {.rows = fl_matrix_new(rows->columns)};
    for (const row_digest *row = self.digests; row < self.digests + self.count; row++) {
        reduced.is_void = reduced.is_void || (row->norm == 0 && !row->is_open);
        if (row->is_kept) {
            fl_matrix_add_row(&reduced.rows, fl_matrix_row(rows, row->row));
            reduce(fl_matrix_row(&reduced.rows, reduced.rows.rows - 1), &self.map);
            fl_indices_add(&reduced.numbers, row->row);
            reduced.open += row->is_open;
        }
    }
    return reduced;
}
