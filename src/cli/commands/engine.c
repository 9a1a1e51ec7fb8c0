#include "commands/engine.h"

#include "base/progress.h"

#include <inttypes.h>

static void report_times(report *to, const tally *times, const char *mean, const char *worst) {
    report_real(to, mean, times->count > 0 ? 1e6 * times->total / (double)times->count : 0);
    report_real(to, worst, 1e6 * times->worst);
}

static void report_counts(report *to, const driver *state) {
    if (state->ignored > 0) {
        warning_at(
            (place){to->work->events.where.file, 0},
            "events that changed nothing (a loop, or something already up or down): %" PRIu64,
            state->ignored);
    }
    report_text(to, to->work->given->churn ? "" : "\n");
    report_count(to, "insertions", state->insertions.count);
    report_count(to, "deletions", state->deletions.count);
    if (to->as_json || state->site_failures > 0) {
        report_count(to, "site_failures", state->site_failures);
    }
    if (!to->work->given->churn) {
        report_count(to, "ignored", state->ignored);
    }
}

static void report_summary(report *to, const driver *state, double start_seconds) {
    const options *given = to->work->given;
    if (given->churn || given->events != NULL) {
        report_counts(to, state);
    } else {
        report_changes(to, "");
    }
    state->calls->report_totals(state->engine, to);
    if (given->events != NULL) {
        report_count(to, "most_edges", state->most_edges);
    } else if (state->calls->is_degraded != NULL) {
        report_count(to, "degraded_updates", state->degraded_updates);
    }
    if (given->churn) {
        report_real(to, "start_ms", 1e3 * start_seconds);
        report_times(to, &state->insertions, "insertion_mean_us", "insertion_worst_us");
        report_times(to, &state->deletions, "deletion_mean_us", "deletion_worst_us");
    }
    report_result(to);
}

exit_code drive_engine(job *work, const engine_calls *calls, void *engine, double start_seconds) {
    driver state = {work, calls, engine, .random = work->given->seed};
    work->absent = allocate(network_size(&work->net), sizeof *work->absent);
    const bool replays = work->given->events != NULL;
    report to = {0};
    bool applied = true;
    if (replays) {
        to = report_begin(work);
        applied = replay_events(&state, &to);
    } else if (work->given->churn) {
        make_churn(&state);
    }
    progress_begin("checking");
    const caption picture = calls->stop(engine);
    if (applied) { /* a step that failed may have named sites which `absent` lacks */
        work->result = measure_connectivity(&work->net, work->absent);
    }
    progress_end();
    if (!applied || ferror(stdout) != 0 || !job_write(work, picture)) {
        report_abandon(&to);
        return applied ? EXIT_SYSTEM : EXIT_BAD_INPUT;
    }
    to = replays ? to : report_begin(work);
    report_summary(&to, &state, start_seconds);
    return EXIT_DONE;
}
