/* Duals stay feasible, matched edges tight and blossoms full. What remains to be mended is an
 * exposed node with a positive dual. A search from it moves the duals of its alternating tree with
 * a clock, until the tree reaches another exposed node or the dual of an outer node reaches zero.
 * The nodes of one tree have duals of one parity, so every time is an integer. */
#include "graph/matching.h"

#include "base/memory.h"
#include "graph/matching_blossoms.h"

enum {
    STEPS_BETWEEN_POLLS = 1 << 14
};

/* A dart from an outer node becomes tight, or the dual of an inner blossom reaches zero. */
typedef struct {
    fl_int time;
    size_t serial; /* ties go first in, first out, which keeps trees shallow */
    size_t dart;   /* FL_NONE for a blossom */
    size_t blossom;
} event;

typedef struct {
    fl_blossoms all;
    size_t *first_dart, *darts; /* the darts out of each node, for the edges of positive weight */
    struct {
        event *items;
        size_t count, capacity;
    } heap;
    size_t steps;
    fl_int now, scratch;
    /* The earliest known end: outer node `end_node` takes `end_dart`, or is left exposed. */
    fl_int end_time;
    size_t end_node, end_dart;
    fl_indices labelled, cycle, turned;
} search;

void fl_edge_list_clear(fl_edge_list *graph) {
    for (size_t e = 0; e < graph->count; e++) {
        fl_int_clear(&graph->items[e].weight);
    }
    fl_free(graph->items);
    *graph = (fl_edge_list){0};
}

size_t fl_edge_list_add(fl_edge_list *graph, size_t a, size_t b, fl_int weight) {
    fl_weighted_edge *edge = FL_APPEND(graph);
    *edge = (fl_weighted_edge){.ends = {a, b}};
    fl_int_set(&edge->weight, weight);
    return graph->count - 1;
}

void fl_matching_clear(fl_matching *matching) {
    fl_free(matching->edge_at);
    fl_free(matching->parent);
    fl_int_clear(&matching->weight);
    fl_vector_clear(&matching->duals);
    *matching = (fl_matching){0};
}

static search search_new(const fl_edge_list *graph) {
    search s = {.all = fl_blossoms_new(graph),
                .first_dart = FL_NEW(size_t, graph->nodes + 2),
                .darts = FL_NEW(size_t, 2 * graph->count)};
    for (size_t dart = 0; dart < 2 * graph->count; dart++) {
        s.first_dart[fl_dart_tail(&s.all, dart) + 2] +=
            fl_int_sign(graph->items[dart / 2].weight) > 0;
    }
    for (size_t v = 0; v < graph->nodes; v++) {
        s.first_dart[v + 2] += s.first_dart[v + 1];
    }
    for (size_t dart = 0; dart < 2 * graph->count; dart++) {
        if (fl_int_sign(graph->items[dart / 2].weight) > 0) {
            s.darts[s.first_dart[fl_dart_tail(&s.all, dart) + 1]++] = dart;
        }
    }
    return s;
}

static void drop_events(search *s) {
    while (s->heap.count > 0) {
        fl_int_clear(&s->heap.items[--s->heap.count].time);
    }
}

static void search_clear(search *s) {
    drop_events(s);
    fl_blossoms_clear(&s->all);
    fl_free(s->first_dart);
    fl_free(s->darts);
    fl_free(s->heap.items);
    fl_int_clear(&s->now);
    fl_int_clear(&s->scratch);
    fl_int_clear(&s->end_time);
    fl_indices_clear(&s->labelled);
    fl_indices_clear(&s->cycle);
    fl_indices_clear(&s->turned);
}

static int compare(fl_int a, fl_int b) {
    const bool small = fl_int_is_small(a) && fl_int_is_small(b);
    return small ? (a.word > b.word) - (a.word < b.word) : fl_int_compare(a, b);
}

static bool precedes(const event *a, const event *b) {
    const int order = compare(a->time, b->time);
    return order != 0 ? order < 0 : a->serial < b->serial;
}

static void push(search *s, fl_int time, size_t dart, size_t blossom) {
    event added = {.serial = s->steps++, .dart = dart, .blossom = blossom};
    fl_int_set(&added.time, time);
    FL_RESERVE(s->heap.items, s->heap.capacity, s->heap.count + 1);
    size_t at = s->heap.count++;
    for (; at > 0 && precedes(&added, &s->heap.items[(at - 1) / 2]); at = (at - 1) / 2) {
        s->heap.items[at] = s->heap.items[(at - 1) / 2];
    }
    s->heap.items[at] = added;
}

/* Moves the clock on to the first event, and returns the rest of it. */
static event pop(search *s) {
    event *items = s->heap.items;
    event first = items[0];
    const event last = items[--s->heap.count];
    size_t at = 0;
    for (size_t child = 1; child < s->heap.count; at = child, child = 2 * at + 1) {
        child += child + 1 < s->heap.count && precedes(&items[child + 1], &items[child]);
        if (!precedes(&items[child], &last)) {
            break;
        }
        items[at] = items[child];
    }
    items[at] = last;
    fl_int_swap(&s->now, &first.time);
    fl_int_clear(&first.time);
    return first;
}

static fl_blossom *set_of(const search *s, size_t node) {
    return &s->all.sets.items[fl_outermost(&s->all, node)];
}

/* Sets `scratch` to the node's dual as it would have been at time 0. */
static void read_dual(search *s, size_t node) {
    const fl_matching_node *at = &s->all.nodes[node];
    fl_int_add(&s->scratch, at->dual, s->all.nodes[at->leader].shift);
}

/* Sets `scratch` to the time at which a dart out of an outer node is tight; false if never. */
static bool read_due_time(search *s, size_t dart) {
    const size_t tail = fl_dart_tail(&s->all, dart);
    const fl_matching_node *head = &s->all.nodes[fl_dart_head(&s->all, dart)];
    const fl_matching_node *leader = &s->all.nodes[head->leader];
    const fl_tree_label label = s->all.sets.items[leader->outermost].label;
    if (label == FL_INNER || head->leader == s->all.nodes[tail].leader) {
        return false;
    }
    read_dual(s, tail);
    fl_int_add(&s->scratch, s->scratch, head->dual);
    fl_int_add(&s->scratch, s->scratch, leader->shift);
    fl_int_subtract_product(&s->scratch, fl_int_of(2), s->all.graph->items[dart / 2].weight);
    if (label == FL_OUTER) {
        fl_int_divide_floor(&s->scratch, s->scratch, fl_int_of(2));
    }
    return true;
}

static void end_at_scratch(search *s, size_t node, size_t dart) {
    fl_int_swap(&s->end_time, &s->scratch);
    s->end_node = node;
    s->end_dart = dart;
}

static void watch_dart(search *s, size_t dart) {
    if (!read_due_time(s, dart) || compare(s->scratch, s->end_time) >= 0) {
        return;
    }
    const fl_blossom *reached = set_of(s, fl_dart_head(&s->all, dart));
    if (reached->label == FL_UNREACHED && s->all.nodes[reached->base].mate == FL_NONE) {
        end_at_scratch(s, fl_dart_tail(&s->all, dart), dart);
    } else {
        push(s, s->scratch, dart, FL_NONE);
    }
}

/* For the nodes of a blossom that have just become outer. */
static void watch_outer(search *s, size_t blossom) {
    const fl_blossom *set = &s->all.sets.items[blossom];
    for (size_t k = 0, v = set->first; k < set->size; k++, v = s->all.nodes[v].follower) {
        read_dual(s, v);
        if (compare(s->scratch, s->end_time) < 0) {
            end_at_scratch(s, v, FL_NONE);
        }
        if (compare(s->now, s->end_time) == 0) {
            return;
        }
        for (size_t d = s->first_dart[v]; d < s->first_dart[v + 1]; d++) {
            watch_dart(s, s->darts[d]);
        }
    }
}

/* For a blossom that has just left the tree. */
static void watch_unreached(search *s, size_t blossom) {
    const fl_blossom *set = &s->all.sets.items[blossom];
    for (size_t k = 0, v = set->first; k < set->size; k++, v = s->all.nodes[v].follower) {
        for (size_t d = s->first_dart[v]; d < s->first_dart[v + 1]; d++) {
            if (set_of(s, fl_dart_head(&s->all, s->darts[d]))->label == FL_OUTER) {
                watch_dart(s, s->darts[d] ^ 1);
            }
        }
    }
}

static void make_outer(search *s, size_t blossom) {
    fl_blossom_label(&s->all, blossom, FL_OUTER, s->now);
    fl_indices_add(&s->labelled, blossom);
}

static void make_inner(search *s, size_t blossom, size_t entry) {
    fl_blossom *set = &s->all.sets.items[blossom];
    fl_blossom_label(&s->all, blossom, FL_INNER, s->now);
    fl_indices_add(&s->labelled, blossom);
    set->entry = entry;
    if (set->size > 1) {
        push(s, set->half_dual, FL_NONE, blossom);
    }
}

static void grow(search *s, size_t dart) {
    const size_t inner = fl_outermost(&s->all, fl_dart_head(&s->all, dart));
    const size_t outer =
        fl_outermost(&s->all, fl_dart_head(&s->all, fl_blossom_mate(&s->all, inner)));
    make_inner(s, inner, dart);
    make_outer(s, outer);
    watch_outer(s, outer);
}

/* The dart from a blossom of the tree towards the root, or FL_NONE. */
static size_t dart_up(const search *s, size_t blossom) {
    const fl_blossom *set = &s->all.sets.items[blossom];
    return set->label == FL_INNER ? set->entry ^ 1 : fl_blossom_mate(&s->all, blossom);
}

static size_t above(const search *s, size_t blossom) {
    const size_t dart = dart_up(s, blossom);
    return dart == FL_NONE ? FL_NONE : fl_outermost(&s->all, fl_dart_head(&s->all, dart));
}

/* Climbs from both in turn, so that the work is in proportion to the cycle. */
static size_t common_ancestor(search *s, size_t a, size_t b) {
    fl_blossom *sets = s->all.sets.items;
    size_t at[] = {a, b};
    size_t side = 0;
    for (; at[side] == FL_NONE || !sets[at[side]].marked; side = 1 - side) {
        if (at[side] != FL_NONE) {
            sets[at[side]].marked = true;
            at[side] = above(s, at[side]);
        }
    }
    const size_t starts[] = {a, b};
    for (size_t k = 0; k < FL_COUNT(starts); k++) {
        for (size_t c = starts[k]; c != FL_NONE && sets[c].marked; c = above(s, c)) {
            sets[c].marked = false;
        }
    }
    return at[side];
}

/* The darts down from the common ancestor to the tail of `dart`, across it, and up again. */
static void trace_cycle(search *s, size_t dart) {
    const size_t from = fl_outermost(&s->all, fl_dart_tail(&s->all, dart));
    const size_t to = fl_outermost(&s->all, fl_dart_head(&s->all, dart));
    const size_t top = common_ancestor(s, from, to);
    fl_indices *cycle = &s->cycle;
    cycle->count = 0;
    for (size_t b = from; b != top; b = above(s, b)) {
        fl_indices_add(cycle, dart_up(s, b) ^ 1);
    }
    for (size_t k = 0; k < cycle->count / 2; k++) {
        const size_t kept = cycle->items[k];
        cycle->items[k] = cycle->items[cycle->count - 1 - k];
        cycle->items[cycle->count - 1 - k] = kept;
    }
    fl_indices_add(cycle, dart);
    for (size_t b = to; b != top; b = above(s, b)) {
        fl_indices_add(cycle, dart_up(s, b));
    }
}

static void shrink(search *s, size_t dart) {
    trace_cycle(s, dart);
    s->turned.count = 0;
    for (size_t k = 0; k < s->cycle.count; k++) {
        const size_t child = fl_outermost(&s->all, fl_dart_tail(&s->all, s->cycle.items[k]));
        if (s->all.sets.items[child].label == FL_INNER) {
            fl_indices_add(&s->turned, child);
        }
        fl_blossom_label(&s->all, child, FL_UNREACHED, s->now);
    }
    make_outer(s, fl_blossom_shrink(&s->all, &s->cycle));
    for (size_t k = 0; k < s->turned.count; k++) {
        watch_outer(s, s->turned.items[k]);
    }
}

/* The even path from the entry to the base stays in the tree; the other children leave it. */
static void expand(search *s, size_t blossom) {
    const fl_blossom *sets = s->all.sets.items;
    const size_t base = sets[blossom].base_child;
    const size_t entry = sets[blossom].entry;
    fl_blossom_label(&s->all, blossom, FL_UNREACHED, s->now);
    fl_blossom_dissolve(&s->all, blossom);
    size_t child = fl_outermost(&s->all, fl_dart_head(&s->all, entry));
    const bool forward = fl_blossom_path_is_forward(&s->all, child);
    make_inner(s, child, entry);
    while (child != base) {
        fl_blossom_step(&s->all, &child, forward);
        make_outer(s, child);
        const size_t dart = fl_blossom_step(&s->all, &child, forward);
        make_inner(s, child, dart);
    }
    for (child = sets[base].next; child != base; child = sets[child].next) {
        if (sets[child].label == FL_OUTER) {
            watch_outer(s, child);
        } else if (sets[child].label == FL_UNREACHED) {
            watch_unreached(s, child);
        }
    }
}

/* An event may have been overtaken since it was pushed, and is then ignored. */
static void handle(search *s, event due) {
    if (due.dart == FL_NONE) {
        if (s->all.sets.items[due.blossom].label == FL_INNER) {
            expand(s, due.blossom);
        }
    } else if (read_due_time(s, due.dart) && compare(s->scratch, s->now) == 0) {
        if (set_of(s, fl_dart_head(&s->all, due.dart))->label == FL_OUTER) {
            shrink(s, due.dart);
        } else {
            grow(s, due.dart);
        }
    }
}

/* Exchanges the edges on the path from the end of the search to the root. */
static void augment(search *s) {
    size_t node = s->end_node;
    size_t dart = s->end_dart;
    if (dart != FL_NONE) {
        fl_blossom_rebase(&s->all, fl_dart_head(&s->all, dart), dart ^ 1);
    }
    for (;;) {
        const size_t inner = above(s, fl_outermost(&s->all, node));
        fl_blossom_rebase(&s->all, node, dart);
        if (inner == FL_NONE) {
            return;
        }
        dart = s->all.sets.items[inner].entry;
        node = fl_dart_tail(&s->all, dart);
        fl_blossom_rebase(&s->all, fl_dart_head(&s->all, dart), dart ^ 1);
    }
}

static void mend(search *s, size_t root) {
    read_dual(s, root);
    if (fl_int_is_zero(s->scratch)) {
        return;
    }
    end_at_scratch(s, root, FL_NONE);
    fl_int_clear(&s->now);
    make_outer(s, fl_outermost(&s->all, root));
    watch_outer(s, fl_outermost(&s->all, root));
    while (s->heap.count > 0 && compare(s->heap.items[0].time, s->end_time) < 0) {
        handle(s, pop(s));
    }
    augment(s);
    for (size_t k = 0; k < s->labelled.count; k++) {
        fl_blossom_label(&s->all, s->labelled.items[k], FL_UNREACHED, s->end_time);
    }
    s->labelled.count = 0;
    drop_events(s);
}

fl_status fl_matching_maximise(fl_matching *matching, const fl_edge_list *graph,
                               const fl_settings *settings, fl_error *error) {
    FL_AUTO(search) s = search_new(graph);
    for (size_t root = 0; root < graph->nodes; root++) {
        if (s.all.nodes[root].mate == FL_NONE) {
            mend(&s, root);
        }
        if (++s.steps >= STEPS_BETWEEN_POLLS) {
            s.steps = 0;
            FL_TRY(fl_settings_poll(settings, error));
        }
    }
    fl_blossoms_export(matching, &s.all);
    if (!fl_matching_is_optimal(matching, graph)) {
        return FL_FAIL(error, FL_INTERNAL, "a matching failed its own proof of optimality");
    }
    return FL_OK;
}
