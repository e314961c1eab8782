#include "sweep/pool.h"

#include "base/guard.h"
#include "base/memory.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    /* A signal that comes just before poll does not end it, so poll never waits long. */
    POLL_MILLISECONDS = 50,
    /* With fewer left, a job sent ahead might wait behind a long one while other workers idle. */
    MANY_JOBS_EACH = 32,
    /* A worker that ran out of memory cannot build a reply, so it exits with this status. */
    EXIT_NO_MEMORY = 77
};

typedef struct {
    size_t job;  /* FL_NONE if there is none */
    size_t turn; /* how many jobs were handed out before it */
} assignment;

/* The parent sends a job's number. The worker replies with one line of JSON: an outcome, or
 * {"status", "message"} for an error that ends the run. */
typedef struct {
    pid_t process; /* 0 if there is none */
    int socket;
    assignment current;
    assignment ahead; /* sent early, so that the worker does not sleep between two jobs */
    double started;
    fl_text reply;
    fl_error failure; /* if the job ended in an error that has yet to be reported */
} worker;

typedef struct {
    fl_pool *pool;
    worker *workers;
    size_t turns;
} crew;

static bool send_all(int socket, const void *bytes, size_t length) {
    for (size_t sent = 0; sent < length;) {
        const ssize_t more = send(socket, (const char *)bytes + sent, length - sent, MSG_NOSIGNAL);
        if (more < 0 && errno != EINTR) {
            return false;
        }
        sent += more > 0 ? (size_t)more : 0;
    }
    return true;
}

static fl_status attempt(fl_outcome *outcome, fl_pool *pool, size_t job, fl_error *error) {
    const fl_status status = pool->work(outcome, pool, job, error);
    if (status == FL_LIMIT) {
        fl_outcome_clear(outcome);
        *outcome = fl_outcome_unsettled(error->message);
        return FL_OK;
    }
    return status;
}

typedef struct {
    fl_task task;
    fl_pool *pool;
    int socket;
} service;

static fl_status serve(fl_task *task, fl_error *error) {
    const service *self = (const service *)task;
    size_t job = 0;
    while (recv(self->socket, &job, sizeof job, MSG_WAITALL) == sizeof job) {
        FL_AUTO(fl_outcome) outcome = {0};
        const fl_status status = attempt(&outcome, self->pool, job, error);
        if (status == FL_NO_MEMORY) {
            return status;
        }
        json_auto_t *reply = status == FL_OK ? fl_outcome_to_json(&outcome) : json_object();
        if (status != FL_OK) {
            fl_json_set(reply, "status", fl_json_count(status));
            fl_json_set(reply, "message", fl_json_text(error->message));
        }
        FL_AUTO(fl_text) line = {0};
        fl_json_print(&line, reply, JSON_COMPACT);
        fl_text_add_char(&line, '\n');
        if (!send_all(self->socket, line.bytes, line.length)) {
            break;
        }
    }
    return FL_OK;
}

static _Noreturn void become_worker(const crew *team, int socket, pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    signal(SIGINT, SIG_IGN); /* the terminal sends it to all; the parent decides */
    signal(SIGTERM, SIG_IGN);
    for (size_t w = 0; w < team->pool->workers; w++) {
        if (team->workers[w].process != 0) {
            close(team->workers[w].socket);
        }
    }
    fl_limit_memory(team->pool->memory_limit);
    service self = {{serve}, team->pool, socket};
    fl_error error;
    _exit(getppid() == parent && fl_guard(&self.task, &error) != FL_OK ? EXIT_NO_MEMORY : 0);
}

static fl_status spawn(crew *team, worker *slot, fl_error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return FL_FAIL(error, FL_LIMIT, "cannot start a worker: %s; lower --jobs", strerror(errno));
    }
    const pid_t parent = getpid();
    const pid_t process = fork();
    const int cause = errno;
    if (process == 0) {
        close(ends[0]);
        become_worker(team, ends[1], parent);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return FL_FAIL(error, FL_LIMIT, "cannot start a worker: %s; lower --jobs", strerror(cause));
    }
    slot->process = process;
    slot->socket = ends[0];
    return FL_OK;
}

/* Ends the worker, and returns its wait status. The job ahead waits for a new one. */
static int dismiss(worker *slot) {
    int status = 0;
    if (slot->process != 0) {
        kill(slot->process, SIGKILL);
        while (waitpid(slot->process, &status, 0) < 0 && errno == EINTR) {
        }
        close(slot->socket);
    }
    fl_text_clear(&slot->reply);
    *slot = (worker){.current = slot->ahead, .ahead = {.job = FL_NONE}};
    return status;
}

static void crew_clear(crew *team) {
    for (size_t w = 0; w < team->pool->workers; w++) {
        dismiss(&team->workers[w]);
    }
    fl_free(team->workers);
}

/* An error waits for the jobs that were started before its own. One of them may fail too, or make
 * this job unwanted, and a single worker would then never have met the error. */
static fl_status review_jobs(crew *team, bool *error_waits, fl_error *error) {
    const worker *oldest = NULL;
    *error_waits = false;
    for (size_t w = 0; w < team->pool->workers; w++) {
        worker *slot = &team->workers[w];
        while (slot->current.job != FL_NONE &&
               !team->pool->is_wanted(team->pool, slot->current.job)) {
            dismiss(slot);
        }
        if (slot->current.job != FL_NONE &&
            (oldest == NULL || slot->current.turn < oldest->current.turn)) {
            oldest = slot;
        }
        *error_waits = *error_waits || slot->failure.status != FL_OK;
    }
    return oldest != NULL && oldest->failure.status != FL_OK
               ? FL_FAIL(error, oldest->failure.status, "%s", oldest->failure.message)
               : FL_OK;
}

static assignment take_job(crew *team) {
    return (assignment){team->pool->next(team->pool), team->turns++};
}

/* If a send fails, so will the next read. */
static bool send_job(const worker *slot, assignment next) {
    return next.job == FL_NONE || send_all(slot->socket, &next.job, sizeof next.job);
}

static fl_status keep_busy(crew *team, worker *slot, bool may_take, fl_error *error) {
    if (slot->current.job == FL_NONE && may_take) {
        slot->current = take_job(team);
        slot->started = fl_now();
        if (slot->process != 0 && !send_job(slot, slot->current)) { /* it died while idle */
            slot->ahead = slot->current;
            dismiss(slot);
        }
    }
    if (slot->current.job != FL_NONE && slot->process == 0) {
        FL_TRY(spawn(team, slot, error));
        slot->started = fl_now();
        send_job(slot, slot->current);
    }
    return FL_OK;
}

static fl_status start_jobs(crew *team, size_t *running, fl_error *error) {
    fl_pool *pool = team->pool;
    bool error_waits = false;
    FL_TRY(review_jobs(team, &error_waits, error));
    *running = 0;
    for (size_t w = 0; w < pool->workers; w++) {
        FL_TRY(keep_busy(team, &team->workers[w], !error_waits, error));
        *running += team->workers[w].current.job != FL_NONE;
    }
    for (size_t w = 0; w < pool->workers && !error_waits; w++) {
        worker *slot = &team->workers[w];
        if (slot->current.job != FL_NONE && slot->ahead.job == FL_NONE &&
            pool->waiting > MANY_JOBS_EACH * pool->workers) {
            slot->ahead = take_job(team);
            send_job(slot, slot->ahead);
        }
    }
    return FL_OK;
}

static fl_status give_up(fl_pool *pool, size_t job, const char *reason, fl_error *error) {
    FL_AUTO(fl_outcome) outcome = fl_outcome_unsettled(reason);
    return pool->done(pool, job, &outcome, error);
}

static fl_status bury(fl_pool *pool, worker *slot, fl_error *error) {
    const size_t job = slot->current.job;
    const int status = dismiss(slot);
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NO_MEMORY) {
        return give_up(pool, job,
                       pool->memory_limit > 0
                           ? "the memory limit was reached; --memory-limit raises it"
                           : "out of memory",
                       error);
    }
    FL_AUTO_FREE char *reason =
        WIFSIGNALED(status)
            ? fl_string_printf("the worker died: %s", strsignal(WTERMSIG(status)))
            : fl_string_printf("the worker died with status %d", WEXITSTATUS(status));
    return give_up(pool, job, reason, error);
}

static fl_status take_reply(fl_pool *pool, worker *slot, size_t length, fl_error *error) {
    json_auto_t *reply = json_loadb(slot->reply.bytes, length, 0, NULL);
    slot->reply.length -= length;
    memmove(slot->reply.bytes, slot->reply.bytes + length, slot->reply.length + 1);
    if (json_is_object(reply)) {
        const fl_status status = (fl_status)json_integer_value(json_object_get(reply, "status"));
        const bool may_wait = status != FL_INTERNAL; /* a fault of ours is never passed over */
        fl_error_set(may_wait ? &slot->failure : error, status, "%s",
                     json_string_value(json_object_get(reply, "message")));
        return may_wait ? FL_OK : status;
    }
    const size_t job = slot->current.job;
    slot->current = slot->ahead;
    slot->ahead.job = FL_NONE;
    slot->started = fl_now();
    FL_AUTO(fl_outcome) outcome = {0};
    if (fl_outcome_from_json(&outcome, reply, error) != FL_OK) {
        return FL_FAIL(error, FL_INTERNAL, "a worker's reply is damaged");
    }
    return pool->done(pool, job, &outcome, error);
}

static fl_status receive(fl_pool *pool, worker *slot, fl_error *error) {
    char chunk[1 << 14];
    const ssize_t length = read(slot->socket, chunk, sizeof chunk);
    if (length <= 0) {
        return length < 0 && errno == EINTR ? FL_OK : bury(pool, slot, error);
    }
    fl_text_add_bytes(&slot->reply, chunk, (size_t)length);
    const char *end = NULL;
    while (slot->failure.status == FL_OK && (end = strchr(slot->reply.bytes, '\n')) != NULL) {
        FL_TRY(take_reply(pool, slot, (size_t)(end - slot->reply.bytes) + 1, error));
    }
    return FL_OK;
}

static fl_status await_replies(crew *team, struct pollfd *watched, fl_error *error) {
    fl_pool *pool = team->pool;
    for (size_t w = 0; w < pool->workers; w++) {
        const worker *slot = &team->workers[w];
        const bool is_busy = slot->current.job != FL_NONE && slot->failure.status == FL_OK;
        watched[w] = (struct pollfd){is_busy ? slot->socket : -1, POLLIN, 0};
    }
    if (poll(watched, pool->workers, POLL_MILLISECONDS) < 0 && errno != EINTR) {
        return FL_FAIL(error, FL_LIMIT, "cannot wait for the workers: %s", strerror(errno));
    }
    for (size_t w = 0; w < pool->workers; w++) {
        worker *slot = &team->workers[w];
        const size_t job = slot->current.job;
        if (watched[w].revents != 0) {
            FL_TRY(receive(pool, slot, error));
        } else if (watched[w].fd >= 0 && pool->time_limit > 0 &&
                   fl_now() - slot->started > pool->time_limit) {
            dismiss(slot);
            FL_TRY(give_up(pool, job, "the time limit was reached; --time-limit raises it", error));
        }
    }
    return FL_OK;
}

static fl_status heed_interrupt(const fl_pool *pool, fl_error *error) {
    const fl_settings only_interrupt = {.interrupt = pool->interrupt};
    return fl_settings_poll(&only_interrupt, error);
}

static fl_status run_here(fl_pool *pool, fl_error *error) {
    for (size_t job = 0; (job = pool->next(pool)) != FL_NONE;) {
        FL_AUTO(fl_outcome) outcome = {0};
        FL_TRY(heed_interrupt(pool, error));
        FL_TRY(attempt(&outcome, pool, job, error));
        FL_TRY(pool->done(pool, job, &outcome, error));
    }
    return FL_OK;
}

fl_status fl_pool_run(fl_pool *pool, fl_error *error) {
    if (pool->workers == 0) {
        return run_here(pool, error);
    }
    FL_AUTO(crew) team = {pool, FL_NEW(worker, pool->workers), 0};
    FL_AUTO_FREE struct pollfd *watched = FL_NEW(struct pollfd, pool->workers);
    for (size_t w = 0; w < pool->workers; w++) {
        team.workers[w].current.job = team.workers[w].ahead.job = FL_NONE;
    }
    for (;;) {
        size_t running = 0;
        FL_TRY(heed_interrupt(pool, error));
        FL_TRY(start_jobs(&team, &running, error));
        if (running == 0) {
            return FL_OK;
        }
        FL_TRY(await_replies(&team, watched, error));
    }
}
