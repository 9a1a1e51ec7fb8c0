/* --events: applies each step to an engine, and reports its effects before it reads the next. */
#include "commands/engine.h"

#include "base/progress.h"

#include <unistd.h>

enum {
    WARNINGS_OF_A_KIND = 5
};

typedef struct replay {
    job *work;
    report *to;
    driver *drive;
    uint32_t site_count;  /* that the engine has; the reader may have named more */
    size_t site_capacity; /* of the job's `absent` */
    bool started_empty;
    bool shows_progress;
    bool degraded; /* as last reported, like the cost */
    double cost;
    uint64_t new_sites;
    uint64_t unknown_links;
    uint64_t waiting_links;
} replay;

static const char *unless_more(uint64_t count) {
    return count == WARNINGS_OF_A_KIND ? " (further ones are not reported)" : "";
}

static bool add_new_sites(replay *state, const event *next) {
    const kecm_vertex last = ordered(next->ends).v;
    const bool any = state->site_count <= last;
    job *work = state->work;
    for (; state->site_count <= last; state->site_count++) {
        work->absent = reserve(work->absent, &state->site_capacity, last + 1U, sizeof(bool));
        work->absent[state->site_count] = false;
        state->drive->calls->add_site(state->drive->engine);
        if (!state->started_empty && ++state->new_sites <= WARNINGS_OF_A_KIND) {
            warning_at(next->where, "'%.80s' is a new vertex%s",
                       network_name(&work->net, state->site_count), unless_more(state->new_sites));
        }
    }
    return any;
}

static void warn_of_surprises(replay *state, const event *next) {
    const job *work = state->work;
    const kecm_edge ends = next->ends;
    if (!next->up && links_find(&work->net.links, ends) == NULL &&
        links_find(&work->offers, ends) == NULL && ++state->unknown_links <= WARNINGS_OF_A_KIND) {
        warning_at(next->where,
                   "there is no link between '%.80s' and '%.80s'; none will be added%s",
                   network_name(&work->net, ends.u), network_name(&work->net, ends.v),
                   unless_more(state->unknown_links));
    }
    const kecm_vertex end = work->absent[ends.u] ? ends.u : ends.v;
    if (next->up && work->absent[end] && ++state->waiting_links <= WARNINGS_OF_A_KIND) {
        warning_at(next->where, "'%.80s' is down, so the link waits for its site-up%s",
                   network_name(&work->net, end), unless_more(state->waiting_links));
    }
}

static void take_event(replay *state, const event *next) {
    driver *drive = state->drive;
    const bool grew = add_new_sites(state, next);
    bool changed = false;
    if (next->whole_site && state->work->absent[next->ends.u] == next->up) {
        state->work->absent[next->ends.u] = !next->up;
        changed = drive->calls->take_event(drive->engine, next);
        drive->site_failures += !next->up;
    } else if (next->ends.u != next->ends.v) {
        warn_of_surprises(state, next);
        changed = drive->calls->take_event(drive->engine, next);
        (next->up ? &drive->insertions : &drive->deletions)->count += changed;
    }
    drive->ignored += !changed && !(grew && next->whole_site);
}

static void improve(const replay *state) {
    progress_begin("improving");
    state->drive->calls->end_step(state->drive->engine, true);
    if (state->shows_progress) {
        progress_begin("replaying");
    } else {
        progress_end();
    }
}

/* In JSON this opens an object. */
static void echo_word(report *to, const char *word) {
    if (to->as_json) {
        report_open(to, NULL, '{');
        report_name(to, "event", word);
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

/* The text shows the cost and the state only where they change. Each line starts with `indent`. */
static void report_step(replay *state, const char *indent) {
    report *to = state->to;
    report_changes(to, indent);
    const double cost = state->work->totals.cost;
    if (state->work->given->link_state) {
        report_amount(to, "cost", cost);
        if (!to->as_json && cost != state->cost) {
            report_text(to, "%scost ", indent);
            report_cost(to, cost);
            report_text(to, "\n");
        }
        state->cost = cost;
    }
    const size_t edges = state->drive->calls->count_edges(state->drive->engine);
    report_amount(to, "edges", (double)edges);
    state->drive->most_edges = edges > state->drive->most_edges ? edges : state->drive->most_edges;
    if (state->drive->calls->is_degraded != NULL) {
        const bool degraded = state->drive->calls->is_degraded(state->drive->engine);
        if (to->as_json) {
            report_flag(to, "degraded", degraded);
        } else if (degraded != state->degraded) {
            report_text(to, "%s%s\n", indent, degraded ? "degraded" : "restored");
        }
        state->degraded = degraded;
    }
    report_close(to, '}');
}

static void apply_step(replay *state, const step *next) {
    report *to = state->to;
    for (size_t i = 0; i < next->count; i++) {
        take_event(state, &next->events[i]);
    }
    if (next->kind == STEP_IMPROVE) {
        improve(state);
        echo_word(to, IMPROVE_WORD);
    } else {
        state->drive->calls->end_step(state->drive->engine, false);
        if (next->kind == STEP_SET) {
            echo_set(to, next);
        } else {
            echo_event(to, next->events);
        }
    }
    fputs(to->as_json ? "" : "\n", to->out);
    report_step(state, "  ");
}

bool replay_events(driver *drive, report *to) {
    job *work = drive->work;
    source *input = &work->events;
    const bool is_feed = input->size == 0;
    replay state = {.work = work,
                    .to = to,
                    .drive = drive,
                    .site_count = network_size(&work->net),
                    .started_empty = network_size(&work->net) == 0,
                    .shows_progress = !is_feed && !isatty(fileno(to->out))};
    report_open(to, "start", '{');
    report_step(&state, "");

    event_reader reader;
    events_open(&reader, input, &work->net);
    reader.link_state = work->given->link_state;
    if (state.shows_progress) {
        progress_begin("replaying");
    }
    report_open(to, "events", '[');
    step next;
    while ((!is_feed || fflush(stdout) == 0) && ferror(stdout) == 0 &&
           events_next(&reader, &next)) {
        apply_step(&state, &next);
        progress_update(input->bytes_read, input->size);
    }
    report_close(to, ']');
    progress_end();
    events_close(&reader);
    return !reader.failed;
}
