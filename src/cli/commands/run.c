/* kecm run: the live graph as an engine. */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/switchboard.h"
#include "commands/updates.h"

#include <inttypes.h>

typedef struct live_run {
    maintained_graph live;
    switchboard board; /* with link state */
    bool has_new_site; /* in this step */
} live_run;

static void add_site(void *engine) {
    live_run *run = engine;
    site_graph_add(&run->live.graph, run->live.graph.site_count);
    run->has_new_site = true;
}

static bool is_link_on(const void *engine, size_t link) {
    return link_in_use(&((const live_run *)engine)->live.work->net.links.items[link]) > 0;
}

static size_t count_edges(const void *engine) {
    return site_graph_circuits(&((const live_run *)engine)->live.graph);
}

static bool is_degraded(const void *engine) {
    return kecm_is_degraded(((const live_run *)engine)->live.graph.handle);
}

static bool take_event(void *engine, const event *next) {
    live_run *run = engine;
    return run->live.work->given->link_state ? switchboard_collect(&run->board, next)
                                             : make_update(&run->live, next);
}

static void end_step(void *engine, bool improves) {
    live_run *run = engine;
    const options *given = run->live.work->given;
    if (given->link_state) {
        switchboard_end_step(&run->board, improves);
    } else if (given->churn) {
        forget_changed_links(&run->live);
    } else if (run->has_new_site) {
        maintained_mend(&run->live);
    }
    run->has_new_site = false;
}

static void update_at_random(void *engine, driver *state) {
    insert_or_delete(&((live_run *)engine)->live, state);
}

static caption stop(void *engine) {
    live_run *run = engine;
    switchboard_stop(&run->board);
    maintained_stop(&run->live);
    return (caption){0};
}

static void put_totals(void *engine, report *to) {
    (void)engine;
    report_totals(to, 0);
}

exit_code run_network(job *work) {
    static const engine_calls calls = {add_site,         is_link_on, count_edges,
                                       is_degraded,      take_event, end_step,
                                       update_at_random, stop,       put_totals};
    const options *given = work->given;
    if (given->churn && network_size(&work->net) < 2) {
        fail("--churn needs a network of at least two vertices");
        return EXIT_BAD_INPUT;
    }
    if (given->churn && given->link_state && work->net.links.count + work->offers.count == 0) {
        fail("--churn with --link-state needs a link or an offer");
        return EXIT_BAD_INPUT;
    }
    live_run run = {0};
    const double start = seconds_now();
    progress_begin("starting");
    if (given->link_state) {
        switchboard_start(&run.board, &run.live, work);
    } else {
        maintained_start(&run.live, work);
        end_step(&run, false);
    }
    progress_end();
    must(kecm_set_progress(run.live.graph.handle, NULL, NULL)); /* the bar shows the whole run */
    if (is_degraded(&run)) {
        warning("the network starts degraded: it is not %" PRIu32 "-edge-connected%s", given->k,
                given->keep_repairing || given->link_state ? "" : "; --repair would add links");
    }
    return drive_engine(work, &calls, &run, seconds_now() - start);
}
