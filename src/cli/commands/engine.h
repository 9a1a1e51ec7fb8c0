/* The live graph and the spanner are engines, which the same events and churn can drive. */
#ifndef KECM_CLI_ENGINE_H
#define KECM_CLI_ENGINE_H

#include "commands/report.h"
#include "model/library.h"
#include "read/events.h"

typedef struct driver driver;

/* An engine lists what it switches in the job. With link state it also keeps the total cost. */
typedef struct engine_calls {
    void (*add_site)(void *engine);
    bool (*is_link_on)(const void *engine, size_t link); /* by its index in the network */
    size_t (*count_edges)(const void *engine);
    bool (*is_degraded)(const void *engine); /* NULL if it cannot tell */

    /* Takes an event of a step, and returns whether it is news. Those of sites come only if so. */
    bool (*take_event)(void *engine, const event *next);

    /* Makes the step take effect. It has no events if it `improves`. */
    void (*end_step)(void *engine, bool improves);

    /* For churn without link state: makes one random update, and records its time. */
    void (*update_at_random)(void *engine, driver *state);

    /* Brings the job's network up to date, and returns what its picture is to show. */
    caption (*stop)(void *engine);
    void (*report_totals)(void *engine, report *to);
} engine_calls;

/* Insertions or deletions. Only churn times them. */
typedef struct tally {
    uint64_t count;
    double total; /* in seconds, like the worst */
    double worst;
} tally;

struct driver {
    job *work;
    const engine_calls *calls;
    void *engine;
    uint64_t random;
    tally insertions;
    tally deletions;
    uint64_t site_failures;
    uint64_t ignored;
    uint64_t degraded_updates;
    size_t most_edges;
};

/*
 * Makes the events or the churn that the options ask for, if any, and keeps the job's `absent`.
 * Then saves and reports.
 */
exit_code drive_engine(job *work, const engine_calls *calls, void *engine, double start_seconds);

/* Its two parts. The first reports each step before it reads on, and fails on a wrong event. */
bool replay_events(driver *state, report *to);
void make_churn(driver *state);

double seconds_now(void);
void record_time(tally *times, double start);

/* The same on every platform. */
size_t random_below(driver *state, size_t limit);

#endif
