/* kecm run --events: the live graph as the engine of a replay. */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/replay.h"
#include "commands/run.h"
#include "commands/updates.h"

#include <inttypes.h>

typedef struct live_run {
    maintained_graph live;
    switchboard board; /* with link state */
    bool has_new_site; /* in this step */
    bool degraded;     /* as last reported, like the cost */
    double cost;
    size_t most_edges;
} live_run;

void start_run(maintained_graph *live, switchboard *board, job *work) {
    const options *given = work->given;
    progress_begin("starting");
    if (given->link_state) {
        switchboard_start(board, live, work);
    } else {
        maintained_start_run(live, work);
    }
    progress_end();
    must(kecm_set_progress(live->graph.handle, NULL, NULL)); /* the bar now shows the whole run */
    if (kecm_is_degraded(live->graph.handle)) {
        warning("the network starts degraded: it is not %" PRIu32 "-edge-connected%s", given->k,
                given->keep_repairing || given->link_state ? "" : "; --repair would add links");
    }
}

static void add_site(void *engine, kecm_vertex number) {
    live_run *run = engine;
    site_graph_add(&run->live.graph, number);
    run->has_new_site = true;
}

static bool is_site_up(const void *engine, kecm_vertex number) {
    const live_run *run = engine;
    return site_is_up(&run->live.graph, number);
}

static bool collect_change(switchboard *board, const event *next) {
    if (next->whole_site) {
        return switchboard_set_site(board, next->ends.u, next->up);
    }
    return next->up ? switchboard_link_up(board, next->ends, next->priced ? &next->cost : NULL)
                    : switchboard_link_down(board, next->ends);
}

static bool make_update(maintained_graph *live, const event *next) {
    if (next->whole_site) {
        return (next->up ? bring_site_up : take_site_down)(live, next->ends.u);
    }
    return (next->up ? bring_link_up : take_link_down)(live, next->ends);
}

static bool take_event(void *engine, const event *next) {
    live_run *run = engine;
    return run->live.work->given->link_state ? collect_change(&run->board, next)
                                             : make_update(&run->live, next);
}

static void end_step(void *engine, bool improves) {
    live_run *run = engine;
    if (improves) {
        must(kecm_set_progress(run->live.graph.handle, progress_follow, NULL));
        switchboard_improve(&run->board);
    } else if (run->live.work->given->link_state) {
        switchboard_apply(&run->board);
    } else if (run->has_new_site) {
        maintained_mend(&run->live);
    }
    run->has_new_site = false;
}

static void report_step(void *engine, report *to, const char *indent) {
    live_run *run = engine;
    const bool degraded = kecm_is_degraded(run->live.graph.handle);
    const size_t edges = site_graph_circuits(&run->live.graph);
    report_changes(to, &run->live, indent);
    maintained_count_changes(&run->live);
    if (run->live.work->given->link_state) {
        report_running_cost(to, indent, run->live.totals.cost, &run->cost);
    }
    if (to->as_json) {
        report_count(to, "edges", edges);
        report_flag(to, "degraded", degraded);
    } else if (degraded != run->degraded) {
        fprintf(to->out, "%s%s\n", indent, degraded ? "degraded" : "restored");
    }
    run->degraded = degraded;
    run->most_edges = edges > run->most_edges ? edges : run->most_edges;
}

static exit_code run_events(job *work) {
    static const engine_calls calls = {add_site, is_site_up, take_event, end_step, report_step};
    live_run run = {0};
    start_run(&run.live, &run.board, work);
    report to = report_begin(work);
    event_counts counts = {0};
    const bool applied = replay_events(work, &calls, &run, &to, &counts);
    switchboard_stop(&run.board);
    maintained_stop(&run.live);
    if (!applied || ferror(stdout) != 0 || !job_save(work)) {
        report_abandon(&to);
        return applied ? EXIT_SYSTEM : EXIT_BAD_INPUT;
    }
    report_event_counts(&to, &counts);
    report_totals(&to, &run.live.totals, 0);
    report_count(&to, "most_edges", run.most_edges);
    report_result(&to);
    return EXIT_DONE;
}

exit_code run_network(job *work) {
    return work->given->churn ? run_churn(work) : run_events(work);
}
