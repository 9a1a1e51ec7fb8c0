/* --events: applies each step to an engine, and reports its effects before it reads the next. */
#ifndef KECM_CLI_REPLAY_H
#define KECM_CLI_REPLAY_H

#include "commands/report.h"
#include "read/events.h"

/* What a replay asks of the live graph or the spanner that it drives. */
typedef struct engine_calls {
    void (*add_site)(void *engine, kecm_vertex number);
    bool (*is_site_up)(const void *engine, kecm_vertex number);

    /* Takes one event of a step. Returns false if it tells nothing new. */
    bool (*take_event)(void *engine, const event *next);

    /* Makes the step take effect. It has no events if it `improves`. */
    void (*end_step)(void *engine, bool improves);

    /* Reports what was switched since the last report. Each line of text starts with `indent`. */
    void (*report_step)(void *engine, report *to, const char *indent);
} engine_calls;

typedef struct event_counts {
    uint64_t insertions;
    uint64_t deletions;
    uint64_t site_failures;
    uint64_t ignored;
} event_counts;

/* Reports the engine's start and then each step. Returns false after reporting a wrong event. */
bool replay_events(job *work, const engine_calls *calls, void *engine, report *to,
                   event_counts *counts);

/* For a step's report. The text shows the cost only if it is not the one `*last_reported`. */
void report_running_cost(report *to, const char *indent, double cost, double *last_reported);

/* Opens the summary that follows the steps. */
void report_event_counts(report *to, const event_counts *counts);

#endif
