#include "commands/churn.h"

#include "base/mix.h"
#include "base/progress.h"

#include <time.h>

enum {
    USUALLY_DOWN = 2 /* with this many links down, a failure is as likely as a return */
};

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void record_time(timing *times, double start) {
    const double seconds = seconds_now() - start;
    times->count++;
    times->total += seconds;
    times->worst = seconds > times->worst ? seconds : times->worst;
}

size_t random_below(churn *state, size_t limit) {
    state->random += UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(mix_bits(state->random) % limit);
}

size_t pick_return(churn *state, size_t failed_count, bool any_in_use) {
    return random_below(state, failed_count + (any_in_use ? USUALLY_DOWN : 0));
}

void make_churn(churn *state, const job *work) {
    const options *given = work->given;
    state->random = given->seed;
    progress_begin("churning");
    uint64_t due = 0; /* spreads the failures of sites evenly, as Bresenham draws a line */
    for (uint64_t done = 0; done < given->updates; done++) {
        state->update(state);
        if (given->site_failures > 0 && due >= given->updates - given->site_failures) {
            due -= given->updates - given->site_failures;
            const kecm_vertex number = (kecm_vertex)random_below(state, network_size(&work->net));
            state->set_site(state->engine, number, false);
            state->set_site(state->engine, number, true);
        } else {
            due += given->site_failures;
        }
        progress_update(done, given->updates);
    }
    progress_end();
}

void report_churn_counts(report *to, const churn *state) {
    const uint64_t site_failures = to->work->given->site_failures;
    report_count(to, "insertions", state->insertions.count);
    report_count(to, "deletions", state->deletions.count);
    if (to->as_json || site_failures > 0) {
        report_count(to, "site_failures", site_failures);
    }
}

static void report_timing(report *to, const timing *times, const char *mean, const char *worst) {
    report_real(to, mean, times->count > 0 ? 1e6 * times->total / (double)times->count : 0);
    report_real(to, worst, 1e6 * times->worst);
}

void report_churn_times(report *to, const churn *state) {
    report_real(to, "start_ms", 1e3 * state->start_seconds);
    report_timing(to, &state->insertions, "insertion_mean_us", "insertion_worst_us");
    report_timing(to, &state->deletions, "deletion_mean_us", "deletion_worst_us");
}
