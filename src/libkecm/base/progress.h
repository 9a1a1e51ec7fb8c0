/*
 * Asking the caller, every so often, whether a long call may go on.
 *
 * The library reads no clock. Long loops count their work in steps, each about one arc looked at,
 * so the askings fall at the same places on every platform. The fraction only rises: whoever runs a
 * stage gives it a part of the whole, and the stage reports how much of that part is behind it.
 */
#ifndef KECM_BASE_PROGRESS_H
#define KECM_BASE_PROGRESS_H

#include "base/host.h"

/* What it costs to find a link that is not in the cache. */
#define KECM_LOOK_UP_STEPS 8U

/* Starts zeroed but for the first three. */
typedef struct kecm_progress {
    kecm_progress_fn ask;
    void *user;
    bool stop_is_error; /* otherwise the call goes on, and looks at `stopped` where it can end */
    bool stopped;       /* the caller has said no, and is not asked again */
    uint64_t steps;     /* since the last asking */
    double fraction;
    double stage_start;
    double stage_end;
} kecm_progress;

bool kecm_progress_count(kecm_progress *progress, uint64_t steps);

/* Counts work, and asks if that is due. Returns false if the call must fail, as it is stopped. */
static inline bool kecm_count_work(const kecm_host *host, uint64_t steps) {
    return host->progress == NULL || kecm_progress_count(host->progress, steps);
}

/* Counts the work of a search, which cannot stop midway. The next kecm_count_work() asks. */
static inline void kecm_add_work(const kecm_host *host, uint64_t steps) {
    if (host->progress != NULL) {
        host->progress->steps += steps;
    }
}

/* Starts a stage that takes the fraction from where it is up to `end`. */
void kecm_begin_stage(const kecm_host *host, double end);

/* Says that this share of the stage, from 0 to 1, is done. */
void kecm_advance_stage(const kecm_host *host, double share);

static inline bool kecm_is_stopped(const kecm_host *host) {
    return host->progress != NULL && host->progress->stopped;
}

#endif
