#include "base/parallel.h"

#include "base/guard.h"
#include "base/indices.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    fl_loop *loop;
    size_t rounds;
    atomic_size_t next;
} queue;

typedef struct {
    fl_task task;
    queue *shared;
    size_t number, round;
    pthread_t thread;
    fl_status status;
    fl_error error;
} worker;

static fl_status take_rounds(fl_task *task, fl_error *error) {
    worker *self = (worker *)task;
    queue *shared = self->shared;
    while ((self->round = atomic_fetch_add(&shared->next, 1)) < shared->rounds) {
        FL_TRY(shared->loop->round(shared->loop, self->round, self->number, error));
    }
    return FL_OK;
}

static void *work(void *argument) {
    worker *self = argument;
    self->status = fl_guard(&self->task, &self->error);
    if (self->status != FL_OK) {
        atomic_store(&self->shared->next, self->shared->rounds);
    }
    return NULL;
}

static fl_status run_on_threads(fl_loop *loop, size_t rounds, size_t jobs, fl_error *error) {
    queue shared = {.loop = loop, .rounds = rounds};
    FL_AUTO_FREE worker *workers = FL_NEW(worker, jobs);
    for (size_t w = 0; w < jobs; w++) {
        workers[w] = (worker){.task = {take_rounds}, .shared = &shared, .number = w};
    }
    size_t started = 1; /* if the system refuses a thread, the others do its share */
    while (started < jobs &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0) {
        started++;
    }
    work(&workers[0]);
    for (size_t w = 1; w < started; w++) {
        pthread_join(workers[w].thread, NULL);
    }

    const worker *failed = NULL;
    for (size_t w = 0; w < started; w++) {
        if (workers[w].status == FL_NO_MEMORY) {
            fl_out_of_memory(); /* its work was abandoned half done, so ours must be too */
        }
        if (workers[w].status != FL_OK && (failed == NULL || workers[w].round < failed->round)) {
            failed = &workers[w];
        }
    }
    return failed == NULL ? FL_OK : FL_FAIL(error, failed->status, "%s", failed->error.message);
}

fl_status fl_loop_run(fl_loop *loop, size_t rounds, size_t jobs, fl_error *error) {
    if (jobs > 1 && rounds > 1) {
        return run_on_threads(loop, rounds, fl_min(jobs, rounds), error);
    }
    for (size_t round = 0; round < rounds; round++) {
        FL_TRY(loop->round(loop, round, 0, error));
    }
    return FL_OK;
}
