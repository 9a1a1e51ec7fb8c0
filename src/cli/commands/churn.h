/* --churn: random updates of an engine, the same on every platform, and how long they take. */
#ifndef KECM_CLI_CHURN_H
#define KECM_CLI_CHURN_H

#include "commands/report.h"

typedef struct timing {
    uint64_t count;
    double total; /* in seconds, like the worst */
    double worst;
} timing;

typedef struct churn {
    /* The caller sets these four. */
    void *engine;
    void (*update)(struct churn *state); /* makes one random update, and records its time */
    void (*set_site)(void *engine, kecm_vertex number, bool up);
    double start_seconds;

    uint64_t random;
    timing insertions;
    timing deletions;
} churn;

double seconds_now(void);
void record_time(timing *times, double start);

size_t random_below(churn *state, size_t limit);

/*
 * For link state: picks which of the failed links returns, or `failed_count` or more if a link in
 * use is to fail. The more are down, the likelier is a return, so a few are down at any time.
 */
size_t pick_return(churn *state, size_t failed_count, bool any_in_use);

/* Makes the updates and site failures that the options ask for. */
void make_churn(churn *state, const job *work);

void report_churn_counts(report *to, const churn *state);
void report_churn_times(report *to, const churn *state);

#endif
