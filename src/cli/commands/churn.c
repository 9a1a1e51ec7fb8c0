/* --churn: random updates of an engine, and how long they take. */
#include "commands/engine.h"

#include "base/mix.h"
#include "base/progress.h"

#include <assert.h>
#include <stdlib.h>
#include <time.h>

enum {
    USUALLY_DOWN = 2 /* with this many links down, a failure is as likely as a return */
};

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void record_time(tally *times, double start) {
    const double seconds = seconds_now() - start;
    times->count++;
    times->total += seconds;
    times->worst = seconds > times->worst ? seconds : times->worst;
}

size_t random_below(driver *state, size_t limit) {
    assert(limit > 0);
    state->random += UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(mix_bits(state->random) % limit);
}

static void take_step(const driver *state, event next) {
    state->calls->take_event(state->engine, &next);
    state->calls->end_step(state->engine, false);
}

/* A link in use fails, or a failed one returns. The more are down, the likelier is a return. */
static void update_link_state(driver *state, edge_list *failed) {
    const link_set *links = &state->work->net.links;
    const bool any_in_use = state->calls->count_edges(state->engine) > 0;
    const size_t pick = random_below(state, failed->count + (any_in_use ? USUALLY_DOWN : 0));
    event next = {.up = pick < failed->count};
    if (next.up) {
        next.ends = failed->items[pick];
        failed->items[pick] = failed->items[--failed->count];
    } else {
        size_t link = 0;
        do {
            link = random_below(state, links->count);
        } while (!state->calls->is_link_on(state->engine, link));
        next.ends = links->items[link].ends;
        edge_list_add(failed, next.ends.u, next.ends.v);
    }
    const double start = seconds_now();
    take_step(state, next);
    record_time(next.up ? &state->insertions : &state->deletions, start);
}

static void count_update(driver *state) {
    state->degraded_updates +=
        state->calls->is_degraded != NULL && state->calls->is_degraded(state->engine);
    job_count_changes(state->work);
}

void make_churn(driver *state) {
    const options *given = state->work->given;
    edge_list failed = {0};
    job_count_changes(state->work);
    progress_begin("churning");
    uint64_t due = 0; /* spreads the failures of sites evenly, as Bresenham draws a line */
    for (uint64_t done = 0; done < given->updates; done++) {
        if (given->link_state) {
            update_link_state(state, &failed);
        } else {
            state->calls->update_at_random(state->engine, state);
        }
        count_update(state);
        if (given->site_failures > 0 && due >= given->updates - given->site_failures) {
            due -= given->updates - given->site_failures;
            const kecm_vertex v = (kecm_vertex)random_below(state, network_size(&state->work->net));
            for (int up = 0; up <= 1; up++) {
                take_step(state, (event){.up = up, .whole_site = true, .ends = {v, v}});
                count_update(state);
            }
            state->site_failures++;
        } else {
            due += given->site_failures;
        }
        progress_update(done, given->updates);
    }
    progress_end();
    free(failed.items);
}
