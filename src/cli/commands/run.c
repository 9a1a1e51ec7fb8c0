/* kecm run --events: applies each step, and reports its effects before it reads the next. */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/report.h"
#include "commands/run.h"
#include "commands/updates.h"
#include "read/events.h"

#include <inttypes.h>
#include <unistd.h>

enum {
    WARNINGS_OF_A_KIND = 5
};

typedef struct replay {
    maintained_graph live;
    switchboard board; /* with link state */
    report to;
    bool shows_replay; /* as a progress bar */
    bool degraded;
    bool started_empty;
    uint64_t insertions;
    uint64_t deletions;
    uint64_t ignored;
    uint64_t new_vertices;
    uint64_t unknown_links;
    uint64_t waiting_links;
    uint64_t site_failures;
    double cost;
    size_t most_edges;
} replay;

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

static const char *unless_more(uint64_t count) {
    return count == WARNINGS_OF_A_KIND ? " (further ones are not reported)" : "";
}

static bool add_new_vertices(replay *state, const event *next) {
    const network *net = &state->live.work->net;
    site_graph *graph = &state->live.graph;
    const kecm_vertex last = next->ends.u > next->ends.v ? next->ends.u : next->ends.v;
    const bool any = graph->site_count <= last;
    for (kecm_vertex v = graph->site_count; v <= last; v++) {
        site_graph_add(graph, v);
        if (!state->started_empty && ++state->new_vertices <= WARNINGS_OF_A_KIND) {
            warning_at(next->where, "'%.80s' is a new vertex%s", network_name(net, v),
                       unless_more(state->new_vertices));
        }
    }
    return any;
}

static void warn_of_surprises(replay *state, const event *next) {
    const job *work = state->live.work;
    const kecm_edge ends = next->ends;
    if (next->whole_site) {
        return;
    }
    if (!next->up && links_find(&work->net.links, ends) == NULL &&
        links_find(&work->offers, ends) == NULL && ++state->unknown_links <= WARNINGS_OF_A_KIND) {
        warning_at(next->where,
                   "there is no link between '%.80s' and '%.80s'; none will be added%s",
                   network_name(&work->net, ends.u), network_name(&work->net, ends.v),
                   unless_more(state->unknown_links));
    }
    const kecm_vertex end = site_is_up(&state->live.graph, ends.u) ? ends.v : ends.u;
    if (next->up && !site_is_up(&state->live.graph, end) &&
        ++state->waiting_links <= WARNINGS_OF_A_KIND) {
        warning_at(next->where, "'%.80s' is down, so the link waits for its site-up%s",
                   network_name(&work->net, end), unless_more(state->waiting_links));
    }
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

static void take_event(replay *state, const event *next) {
    const bool collects = state->live.work->given->link_state;
    const bool grew = add_new_vertices(state, next);
    bool changed = false;
    if (next->whole_site || next->ends.u != next->ends.v) {
        warn_of_surprises(state, next);
        changed = collects ? collect_change(&state->board, next) : make_update(&state->live, next);
    }
    if (next->whole_site) {
        state->site_failures += changed && !next->up;
    } else {
        *(next->up ? &state->insertions : &state->deletions) += changed;
    }
    state->ignored += !changed && !(grew && next->whole_site);
    if (grew && !collects) {
        maintained_mend(&state->live);
    }
}

static void improve(replay *state) {
    progress_begin("improving");
    must(kecm_set_progress(state->live.graph.handle, progress_follow, NULL));
    switchboard_improve(&state->board);
    if (state->shows_replay) {
        progress_begin("replaying");
    } else {
        progress_end();
    }
}

static void report_running_cost(replay *state, const char *indent) {
    report *to = &state->to;
    const double cost = state->live.totals.cost;
    if (to->as_json) {
        json_key(&to->document, "cost");
        report_cost(to, cost);
    } else if (cost != state->cost) {
        fprintf(to->out, "%scost ", indent);
        report_cost(to, cost);
        fputc('\n', to->out);
    }
    state->cost = cost;
}

/* Reports what the handle has done since the last step, and its state. */
static void report_step(replay *state, const char *indent) {
    const bool degraded = kecm_is_degraded(state->live.graph.handle);
    const size_t edges = site_graph_circuits(&state->live.graph);
    report_changes(&state->to, &state->live, indent);
    maintained_count_changes(&state->live);
    if (state->live.work->given->link_state) {
        report_running_cost(state, indent);
    }
    if (state->to.as_json) {
        report_count(&state->to, "edges", edges);
        report_flag(&state->to, "degraded", degraded);
        json_close(&state->to.document, '}');
    } else if (degraded != state->degraded) {
        fprintf(state->to.out, "%s%s\n", indent, degraded ? "degraded" : "restored");
    }
    state->degraded = degraded;
    state->most_edges = edges > state->most_edges ? edges : state->most_edges;
}

/* In JSON this opens an object. */
static void echo_word(report *to, const char *word) {
    if (to->as_json) {
        json_open(&to->document, NULL, '{');
        json_string(&to->document, "event", word);
    } else {
        fputs(word, to->out);
    }
}

static void echo_event(report *to, const event *next) {
    static const char *const words[2][2] = {{"-", "+"}, {SITE_DOWN_WORD, SITE_UP_WORD}};
    echo_word(to, words[next->whole_site][next->up]);
    if (next->whole_site) {
        report_vertex(to, "site", next->ends.u);
    } else {
        report_ends(to, next->ends);
    }
    if (next->priced && !to->as_json) {
        fputc(' ', to->out);
        report_cost(to, next->cost);
    }
}

static void echo_set(report *to, const step *next) {
    echo_word(to, TOGETHER_WORD);
    report_open(to, "changes", '[');
    for (size_t i = 0; i < next->count; i++) {
        fputs(to->as_json ? "" : "\n", to->out);
        echo_event(to, &next->events[i]);
        report_close(to, '}');
    }
    report_close(to, ']');
    fputs(to->as_json ? "" : "\n" END_WORD, to->out);
}

static void apply_step(replay *state, const step *next) {
    report *to = &state->to;
    for (size_t i = 0; i < next->count; i++) {
        take_event(state, &next->events[i]);
    }
    if (next->kind == STEP_IMPROVE) {
        improve(state);
        echo_word(to, IMPROVE_WORD);
    } else if (next->kind == STEP_SET) {
        echo_set(to, next);
    } else {
        echo_event(to, next->events);
    }
    fputs(to->as_json ? "" : "\n", to->out);
    if (state->live.work->given->link_state) {
        switchboard_apply(&state->board);
    }
    report_step(state, "  ");
}

static bool apply_events(replay *state, job *work) {
    source *input = &work->events;
    const bool is_feed = input->size == 0;
    event_reader reader;
    events_open(&reader, input, &work->net);
    reader.link_state = work->given->link_state;
    state->shows_replay = !is_feed && !isatty(fileno(state->to.out));
    if (state->shows_replay) {
        progress_begin("replaying");
    }
    step next;
    while ((!is_feed || fflush(stdout) == 0) && ferror(stdout) == 0 &&
           events_next(&reader, &next)) {
        apply_step(state, &next);
        progress_update(input->bytes_read, input->size);
    }
    progress_end();
    events_close(&reader);
    return !reader.failed;
}

static exit_code run_events(job *work) {
    replay state = {.started_empty = network_size(&work->net) == 0};
    start_run(&state.live, &state.board, work);
    state.to = report_begin(work);
    report *to = &state.to;
    if (to->as_json) {
        json_open(&to->document, "start", '{');
    }
    report_step(&state, "");
    if (to->as_json) {
        json_open(&to->document, "events", '[');
    }
    const bool applied = apply_events(&state, work);
    if (to->as_json) {
        json_close(&to->document, ']');
    }
    switchboard_stop(&state.board);
    maintained_stop(&state.live);
    if (!applied || ferror(stdout) != 0 || !job_save(work)) {
        report_abandon(to);
        return applied ? EXIT_SYSTEM : EXIT_BAD_INPUT;
    }
    if (state.ignored > 0) {
        warning_at(
            (place){work->events.where.file, 0},
            "events that changed nothing (a loop, or something already up or down): %" PRIu64,
            state.ignored);
    }
    fputs(to->as_json ? "" : "\n", to->out);
    report_count(to, "insertions", state.insertions);
    report_count(to, "deletions", state.deletions);
    if (to->as_json || state.site_failures > 0) {
        report_count(to, "site_failures", state.site_failures);
    }
    report_count(to, "ignored", state.ignored);
    report_totals(to, &state.live.totals, 0);
    report_count(to, "most_edges", state.most_edges);
    report_result(to);
    return EXIT_DONE;
}

exit_code run_network(job *work) {
    return work->given->churn ? run_churn(work) : run_events(work);
}
