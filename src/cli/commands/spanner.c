/* kecm spanner: thins the network, and keeps it thin through events or churn. */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/churn.h"
#include "commands/network_spanner.h"
#include "commands/replay.h"
#include "model/library.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct spanner_run {
    network_spanner thinned;
    bool has_reported; /* its start */
    double cost;       /* as last reported */
    edge_list failed;  /* in churn */
} spanner_run;

/* What the links that are on have come to, beside all that are available. */
typedef struct spanner_summary {
    size_t available_edges;
    double available_cost;
    uint32_t largest_degree;
    double stretch;
} spanner_summary;

static void put_switch(report *to, const network_spanner *thinned, uint32_t circuit,
                       const char *indent) {
    const double cost = kecm_spanner_link(thinned->handle, circuit).cost;
    report_text(to, "%s", indent);
    report_link(to, kecm_spanner_is_on(thinned->handle, circuit) ? "on" : "off",
                &thinned->circuits[circuit].listed, &cost);
}

/* Before the start all of the file's links were on, so those that the plan lacks go off then. */
static void report_switches(report *to, spanner_run *run, const char *indent) {
    network_spanner *thinned = &run->thinned;
    size_t next = 0;
    report_open(to, "added", '[');
    for (; next < thinned->switched_count &&
           kecm_spanner_is_on(thinned->handle, thinned->switched[next]);
         next++) {
        put_switch(to, thinned, thinned->switched[next], indent);
    }
    report_close(to, ']');
    report_open(to, "discarded", '[');
    for (; next < thinned->switched_count; next++) {
        put_switch(to, thinned, thinned->switched[next], indent);
    }
    for (uint32_t i = 0; !run->has_reported && i < thinned->circuit_count; i++) {
        if (!thinned->circuits[i].listed.added && !kecm_spanner_is_on(thinned->handle, i)) {
            put_switch(to, thinned, i, indent);
        }
    }
    report_close(to, ']');
    thinned->switched_count = 0;
    run->has_reported = true;
}

static void add_site(void *engine, kecm_vertex number) {
    spanner_add_site(&((spanner_run *)engine)->thinned, number);
}

static bool is_site_up(const void *engine, kecm_vertex number) {
    return !((const spanner_run *)engine)->thinned.work->absent[number];
}

static bool take_event(void *engine, const event *next) {
    return spanner_collect(&((spanner_run *)engine)->thinned, next);
}

static void end_step(void *engine, bool improves) {
    spanner_run *run = engine;
    if (improves) {
        must(kecm_spanner_replan(run->thinned.handle));
    } else {
        spanner_apply(&run->thinned);
    }
}

static void report_step(void *engine, report *to, const char *indent) {
    spanner_run *run = engine;
    report_switches(to, run, indent);
    report_running_cost(to, indent, kecm_spanner_cost(run->thinned.handle), &run->cost);
    report_amount(to, "edges", kecm_spanner_on_count(run->thinned.handle));
}

static void set_site(void *engine, kecm_vertex number, bool up) {
    take_event(engine, &(event){.up = up, .whole_site = true, .ends = {number, number}});
    end_step(engine, false);
}

/* A link that is on fails, or a failed one returns. */
static void update_at_random(churn *driver) {
    spanner_run *run = driver->engine;
    network_spanner *thinned = &run->thinned;
    edge_list *failed = &run->failed;
    const size_t pick =
        pick_return(driver, failed->count, kecm_spanner_on_count(thinned->handle) > 0);
    event next = {.up = pick < failed->count};
    if (next.up) {
        next.ends = failed->items[pick];
        failed->items[pick] = failed->items[--failed->count];
    } else {
        uint32_t circuit = 0;
        do {
            circuit = (uint32_t)random_below(driver, thinned->circuit_count);
        } while (!kecm_spanner_is_on(thinned->handle, circuit));
        next.ends = thinned->circuits[circuit].listed.ends;
        edge_list_add(failed, next.ends.u, next.ends.v);
    }
    spanner_collect(thinned, &next);
    const double start = seconds_now();
    spanner_apply(thinned);
    record_time(next.up ? &driver->insertions : &driver->deletions, start);
    thinned->switched_count = 0;
}

/* Also brings the job's network up to date, and measures it. */
static spanner_summary summarise(const network_spanner *thinned) {
    job *work = thinned->work;
    spanner_summary summary = {0};
    for (uint32_t i = 0; i < thinned->circuit_count; i++) {
        if (spanner_is_available(thinned, i)) {
            summary.available_edges++;
            summary.available_cost += kecm_spanner_link(thinned->handle, i).cost;
        }
    }
    spanner_mark_network(thinned);
    uint32_t *degrees = network_degrees(&work->net);
    for (kecm_vertex v = 0; v < network_size(&work->net); v++) {
        if (degrees[v] > summary.largest_degree) {
            summary.largest_degree = degrees[v];
        }
    }
    free(degrees);
    progress_begin("checking");
    must(kecm_spanner_measure_stretch(thinned->handle, &summary.stretch));
    work->result = measure_connectivity(&work->net, work->absent);
    progress_end();
    return summary;
}

static bool save_spanner(job *work, const spanner_summary *summary) {
    char subtitle[160];
    snprintf(subtitle, sizeof subtitle,
             "%zu of %zu links are on, for k = %" PRIu32 ". Stretch %.2f of %g allowed",
             work->result.edges, summary->available_edges, work->given->k, summary->stretch,
             work->given->stretch);
    return job_write(work, (caption){.verdict = subtitle, .is_spanner = true});
}

static void put_cost(report *to, const char *key, double cost) {
    if (to->as_json) {
        report_amount(to, key, cost);
    } else {
        report_heading(to, key);
        report_text(to, " ");
        report_cost(to, cost);
        report_text(to, "\n");
    }
}

static void report_summary(report *to, const network_spanner *thinned,
                           const spanner_summary *summary) {
    report_count(to, "available_edges", summary->available_edges);
    put_cost(to, "available_cost", summary->available_cost);
    put_cost(to, "cost", kecm_spanner_cost(thinned->handle));
    report_count(to, "largest_degree", summary->largest_degree);
    report_amount(to, "stretch", summary->stretch);
    report_amount(to, "allowed_stretch", to->work->given->stretch);
    report_text(to, "stretch: %.3f of %g allowed", summary->stretch, to->work->given->stretch);
    report_words(to, ", by ", thinned->length.name);
    report_text(to, "\n");
    report_result(to);
}

static exit_code follow_events(spanner_run *run) {
    static const engine_calls calls = {add_site, is_site_up, take_event, end_step, report_step};
    job *work = run->thinned.work;
    report to = report_begin(work);
    event_counts counts = {0};
    if (!replay_events(work, &calls, run, &to, &counts)) {
        report_abandon(&to);
        return EXIT_BAD_INPUT;
    }
    const spanner_summary summary = summarise(&run->thinned);
    if (ferror(stdout) != 0 || !save_spanner(work, &summary)) {
        report_abandon(&to);
        return EXIT_SYSTEM;
    }
    report_event_counts(&to, &counts);
    report_summary(&to, &run->thinned, &summary);
    return EXIT_DONE;
}

/* Reports the plan, or the churn that follows it. */
static exit_code thin_once(spanner_run *run, double start_seconds) {
    job *work = run->thinned.work;
    churn driver = {run, update_at_random, set_site, .start_seconds = start_seconds};
    if (work->given->churn && run->thinned.circuit_count == 0) {
        fail("--churn needs a link");
        return EXIT_BAD_INPUT;
    }
    if (work->given->churn) {
        make_churn(&driver, work);
    }
    const spanner_summary summary = summarise(&run->thinned);
    if (!save_spanner(work, &summary)) {
        return EXIT_SYSTEM;
    }
    report to = report_begin(work);
    if (work->given->churn) {
        report_churn_counts(&to, &driver);
        report_churn_times(&to, &driver);
    } else {
        report_switches(&to, run, "");
    }
    report_summary(&to, &run->thinned, &summary);
    return EXIT_DONE;
}

exit_code thin_network(job *work) {
    spanner_run run = {0};
    const double start = seconds_now();
    exit_code code = EXIT_BAD_INPUT;
    if (spanner_start(&run.thinned, work)) {
        code = work->given->events != NULL ? follow_events(&run)
                                           : thin_once(&run, seconds_now() - start);
    }
    spanner_free(&run.thinned);
    free(run.failed.items);
    return code;
}
