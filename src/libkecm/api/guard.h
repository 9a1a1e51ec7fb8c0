/*
 * The guard against re-entry that every handle has, with the caller's progress callback.
 *
 * A callback may run while a handle is half changed, so a call that it makes on that handle is
 * refused. Any call that can run a callback enters the guard before the first, and leaves it after
 * the last.
 */
#ifndef KECM_API_GUARD_H
#define KECM_API_GUARD_H

#include <assert.h>

#include "base/progress.h"

/* Starts zeroed. */
typedef struct kecm_guard {
    bool is_entered;
    kecm_progress progress;
} kecm_guard;

static inline kecm_status kecm_guard_check(const kecm_guard *guard) {
    return guard->is_entered ? KECM_ERR_BUSY : KECM_OK;
}

/* Adds a check of the arguments to those before it. The first that fails gives the status. */
static inline kecm_status kecm_also_require(kecm_status status, bool arguments_are_good) {
    return status == KECM_OK && !arguments_are_good ? KECM_ERR_ARGUMENT : status;
}

static inline void kecm_guard_set_progress(kecm_guard *guard, kecm_progress_fn ask, void *user) {
    guard->progress = (kecm_progress){.ask = ask, .user = user};
}

static inline void kecm_guard_enter(kecm_guard *guard) {
    assert(!guard->is_entered);
    guard->is_entered = true;
}

/* Enters for a long call: the work that is counted on `host` now asks the progress callback. */
static inline void kecm_guard_enter_long(kecm_guard *guard, kecm_host *host, bool stop_is_error) {
    kecm_progress *progress = &guard->progress;
    kecm_guard_set_progress(guard, progress->ask, progress->user);
    progress->stop_is_error = stop_is_error;
    host->progress = progress->ask != NULL ? progress : NULL;
    kecm_guard_enter(guard);
}

/* Leaves after either kind of entry. Returns KECM_OK if `ok`, and otherwise why the call failed. */
static inline kecm_status kecm_guard_leave(kecm_guard *guard, kecm_host *host, bool ok) {
    assert(guard->is_entered);
    kecm_status status = KECM_OK;
    if (!ok) {
        const bool was_stopped = kecm_is_stopped(host) && guard->progress.stop_is_error;
        status = was_stopped ? KECM_ERR_STOPPED : KECM_ERR_NOMEM;
    }
    host->progress = NULL;
    guard->is_entered = false;
    return status;
}

#endif
