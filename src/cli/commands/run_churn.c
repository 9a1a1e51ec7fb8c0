/*
 * kecm run --churn: random insertions and deletions, half of each. The network holds only the links
 * in use, so that a random one is at hand and memory stays flat. With link state it holds them all,
 * and a link that comes up is one that failed before.
 */
#include "commands/commands.h"

#include "commands/churn.h"
#include "commands/run.h"
#include "commands/updates.h"

#include <stdlib.h>

enum {
    TRIES_FOR_AN_ABSENT_PAIR = 64 /* after which nearly every pair must be in use */
};

typedef struct live_churn {
    churn driver;
    maintained_graph live;
    switchboard board; /* with link state */
    edge_list failed;  /* likewise */
    uint64_t degraded_updates;
} live_churn;

/* Where there are offers, only those links can come up. */
static bool find_absent_pair(live_churn *state, kecm_edge *ends) {
    const job *work = state->live.work;
    for (int tries = 0; tries < TRIES_FOR_AN_ABSENT_PAIR; tries++) {
        if (work->offers.count > 0) {
            *ends = work->offers.items[random_below(&state->driver, work->offers.count)].ends;
        } else {
            const uint32_t n = network_size(&work->net);
            ends->u = (kecm_vertex)random_below(&state->driver, n);
            ends->v = (kecm_vertex)((ends->u + 1 + random_below(&state->driver, n - 1)) % n);
        }
        if (links_find(&work->net.links, *ends) == NULL) {
            return true;
        }
    }
    return false;
}

static void forget_unless_in_use(link_set *links, kecm_edge ends) {
    link_entry *entry = links_find(links, ends);
    if (entry != NULL && link_in_use(entry) == 0) {
        links_remove(links, ends);
    } else if (entry != NULL) {
        entry->circuits[LINK_DISCARDED] = entry->circuits[LINK_FAILED] = 0;
    }
}

static void take_changes(maintained_graph *live) {
    if (!live->work->given->link_state) {
        maintained_apply(live);
        for (size_t i = 0; i < live->change_count; i++) {
            forget_unless_in_use(&live->work->net.links, live->changes[i].ends);
        }
    }
    maintained_count_changes(live);
}

static void finish_step(live_churn *state) {
    state->degraded_updates += kecm_is_degraded(state->live.graph.handle);
    take_changes(&state->live);
}

static void insert_link(live_churn *state, kecm_edge ends) {
    site_graph *graph = &state->live.graph;
    kecm_edge lane;
    if (!find_lane(graph, ends, LANE_OFFERED, &lane)) {
        get_lane(graph, ends, 0, &lane);
    }
    const double start = seconds_now();
    must(kecm_insert_edge(graph->handle, lane.u, lane.v));
    record_time(&state->driver.insertions, start);
    links_add(&state->live.work->net.links, ends);
}

/* A deleted link keeps its price, and may be added again at once. */
static void delete_circuit(live_churn *state, kecm_edge ends) {
    maintained_graph *live = &state->live;
    kecm_graph *handle = live->graph.handle;
    kecm_edge lane;
    find_lane(&live->graph, ends, LANE_IN_USE, &lane);
    const bool priced = links_find(&live->work->offers, ends) != NULL &&
                        kecm_has_offer(handle, lane.u, lane.v, NULL);
    const double start = seconds_now();
    must(kecm_delete_edge(handle, lane.u, lane.v));
    record_time(&state->driver.deletions, start);
    maintained_mark_failed(live, ends, true);
    forget_unless_in_use(&live->work->net.links, ends);
    if (priced || maintained_take_waiting(live, ends)) {
        maintained_offer(live, ends);
    }
    maintained_mend(live);
}

static void insert_or_delete(live_churn *state) {
    link_set *links = &state->live.work->net.links;
    kecm_edge ends;
    const bool empty = links->count == 0;
    if ((empty || random_below(&state->driver, 2) == 0) && find_absent_pair(state, &ends)) {
        insert_link(state, ends);
    } else if (!empty) {
        delete_circuit(state, links->items[random_below(&state->driver, links->count)].ends);
    }
}

/* A link in use fails, or a failed one returns. */
static void update_link_state(live_churn *state) {
    const maintained_graph *live = &state->live;
    const link_set *links = &live->work->net.links;
    edge_list *failed = &state->failed;
    const bool any_in_use = site_graph_circuits(&live->graph) > 0;
    const size_t pick = pick_return(&state->driver, failed->count, any_in_use);
    if (pick < failed->count) {
        const double start = seconds_now();
        switchboard_link_up(&state->board, failed->items[pick], NULL);
        switchboard_apply(&state->board);
        record_time(&state->driver.insertions, start);
        failed->items[pick] = failed->items[--failed->count];
        return;
    }
    const link_entry *entry = NULL;
    do {
        entry = &links->items[random_below(&state->driver, links->count)];
    } while (link_in_use(entry) == 0);
    edge_list_add(failed, entry->ends.u, entry->ends.v);
    const double start = seconds_now();
    switchboard_link_down(&state->board, entry->ends);
    switchboard_apply(&state->board);
    record_time(&state->driver.deletions, start);
}

static void update(churn *driver) {
    live_churn *state = driver->engine;
    (state->live.work->given->link_state ? update_link_state : insert_or_delete)(state);
    finish_step(state);
}

static void set_site(void *engine, kecm_vertex number, bool up) {
    live_churn *state = engine;
    if (state->live.work->given->link_state) {
        switchboard_set_site(&state->board, number, up);
        switchboard_apply(&state->board);
    } else {
        (up ? bring_site_up : take_site_down)(&state->live, number);
    }
    finish_step(state);
}

exit_code run_churn(job *work) {
    const options *given = work->given;
    if (network_size(&work->net) < 2) {
        fail("--churn needs a network of at least two vertices");
        return EXIT_BAD_INPUT;
    }
    if (given->link_state && work->net.links.count + work->offers.count == 0) {
        fail("--churn with --link-state needs a link or an offer");
        return EXIT_BAD_INPUT;
    }
    live_churn state = {.driver = {.engine = &state, .update = update, .set_site = set_site}};
    const double start = seconds_now();
    start_run(&state.live, &state.board, work);
    state.driver.start_seconds = seconds_now() - start;
    take_changes(&state.live);
    make_churn(&state.driver, work);
    switchboard_stop(&state.board);
    maintained_stop(&state.live);
    free(state.failed.items);
    if (!job_save(work)) {
        return EXIT_SYSTEM;
    }
    report to = report_begin(work);
    report_churn_counts(&to, &state.driver);
    report_totals(&to, &state.live.totals, 0);
    report_count(&to, "degraded_updates", state.degraded_updates);
    report_churn_times(&to, &state.driver);
    report_result(&to);
    return EXIT_DONE;
}
