/*
 * kecm spanner: the job's network as a kecm_spanner, in which each circuit is a link. Events are
 * collected, and take effect together. The network itself learns the outcome only at the end.
 */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/engine.h"
#include "commands/measures.h"
#include "model/geometry.h"

#include <inttypes.h>
#include <kecm/spanner.h>
#include <stdlib.h>

typedef struct spanner_circuit {
    listed_circuit listed;

    /* These include the events collected so far, which the handle has not yet seen. */
    kecm_link link;
    bool is_down;
} spanner_circuit;

typedef struct network_spanner {
    job *work;
    kecm_spanner *handle;
    link_measure length;
    link_measure cost;
    size_t own_links; /* the network's first links are the file's; the others are new */

    spanner_circuit *circuits; /* by the handle's index, which is in the order of their links */
    size_t circuit_count;

    kecm_spanner_change *changes;
    size_t change_count;

    /* Known at the end. */
    size_t available_edges;
    double available_cost;
    double stretch;
    phrase subtitle;
} network_spanner;

static void list_switch(void *user, uint32_t link, bool on) {
    const network_spanner *thinned = user;
    const spanner_circuit *circuit = &thinned->circuits[link];
    change next = {circuit->listed, .priced = true, .cost = circuit->link.cost};
    next.circuit.added = on;
    job_list_change(thinned->work, next);
}

static void add_circuit(network_spanner *thinned, listed_circuit listed, kecm_link link) {
    must(thinned->circuit_count < KECM_MAX_EDGES ? KECM_OK : KECM_ERR_LIMIT);
    listed.added = listed.link >= thinned->own_links;
    APPEND(thinned->circuits, thinned->circuit_count, (spanner_circuit){listed, link, false});
}

static double value_of(const link_measure *measure, size_t circuit) {
    return measure->values != NULL ? measure->values[circuit] : 1;
}

/* Without --cost, a link costs its length. */
static const link_measure *cost_measure(const network_spanner *thinned) {
    return thinned->cost.name != NULL ? &thinned->cost : &thinned->length;
}

static void create_handle(network_spanner *thinned) {
    const job *work = thinned->work;
    size_t count = 0;
    listed_circuit *listed = list_circuits(&work->net, true, &count);
    kecm_link *links = allocate(count, sizeof *links);
    for (size_t i = 0; i < count; i++) {
        links[i] = (kecm_link){.ends = listed[i].ends,
                               .cost = value_of(cost_measure(thinned), i),
                               .length = value_of(&thinned->length, i)};
        add_circuit(thinned, listed[i], links[i]);
    }
    kecm_spanner_options settings = KECM_SPANNER_OPTIONS_INIT;
    settings.k = work->given->k;
    settings.stretch = work->given->stretch;
    settings.on_switch = list_switch;
    settings.user = thinned;
    settings.progress = progress_follow;
    progress_begin("planning");
    must(kecm_spanner_create(&thinned->handle, network_size(&work->net), links, count, &settings));
    progress_end();
    thinned->work->totals.cost = kecm_spanner_cost(thinned->handle);

    /* Before the start all of the file's links were on, so those that the plan lacks go off now. */
    for (uint32_t i = 0; i < count; i++) {
        if (listed[i].link < thinned->own_links && !kecm_spanner_is_on(thinned->handle, i)) {
            list_switch(thinned, i, false);
        }
    }
    free(links);
    free(listed);
}

/* Plans, or reports a link that has no length or cost. */
static bool start_spanner(network_spanner *thinned, job *work) {
    *thinned = (network_spanner){.work = work,
                                 .length = {.option = "--length", .name = work->given->length},
                                 .cost = {.option = "--cost", .name = work->given->cost},
                                 .own_links = work->net.links.count};
    for (size_t i = 0; i < work->offers.count; i++) { /* the pairs within --radius */
        link_entry *entry = links_add(&work->net.links, work->offers.items[i].ends);
        entry->circuits[LINK_KEPT] += link_in_use(entry) == 0;
    }
    links_free(&work->offers);
    if (work->given->churn && work->net.links.count == 0) {
        return fail("--churn needs a link");
    }
    if (!measure_links(work, &thinned->length) ||
        (thinned->cost.name != NULL && !measure_links(work, &thinned->cost))) {
        return false;
    }
    work->costs_are_distances = cost_measure(thinned)->kind == MEASURE_DISTANCE;
    create_handle(thinned);
    return true;
}

static void collect(network_spanner *thinned, kecm_spanner_change_kind kind, size_t index,
                    kecm_link link) {
    APPEND(thinned->changes, thinned->change_count,
           (kecm_spanner_change){kind, (uint32_t)index, link});
}

static void add_site(void *engine) {
    collect(engine, KECM_SPANNER_ADD_SITE, 0, (kecm_link){0});
}

/* A link that only an event names has no columns, and its ends may have no coordinates. */
static double measure_new_link(const job *work, const link_measure *measure, kecm_edge ends,
                               double otherwise) {
    double distance = 0;
    if (measure->kind == MEASURE_DISTANCE && link_length(&work->net, ends, &distance)) {
        return distance;
    }
    return measure->kind == MEASURE_HOPS ? 1 : otherwise;
}

static void collect_new_link(network_spanner *thinned, const event *next) {
    link_set *links = &thinned->work->net.links;
    links_append(links, next->ends)->circuits[LINK_KEPT] = 1;
    kecm_link link = {.ends = links->items[links->count - 1].ends, .cost = next->cost};
    if (!next->priced) {
        link.cost = measure_new_link(thinned->work, cost_measure(thinned), link.ends, 1);
    }
    link.length = measure_new_link(thinned->work, &thinned->length, link.ends, link.cost);
    const listed_circuit listed = {link.ends, NO_RECORD, (uint32_t)(links->count - 1), true};
    add_circuit(thinned, listed, link);
    collect(thinned, KECM_SPANNER_ADD_LINK, 0, link);
}

/* The first circuit of this link of the network, or of the next. */
static uint32_t first_circuit(const network_spanner *thinned, size_t link) {
    size_t low = 0;
    for (size_t high = thinned->circuit_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (thinned->circuits[middle].listed.link < link) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (uint32_t)low;
}

/* Where one column gave both the cost and the length, a new price is a new length too. */
static bool collect_price(network_spanner *thinned, uint32_t circuit, double cost) {
    kecm_link *link = &thinned->circuits[circuit].link;
    const bool is_news = cost != link->cost;
    link->cost = cost;
    if (thinned->cost.name == NULL && thinned->length.kind == MEASURE_COLUMN) {
        link->length = cost;
    }
    collect(thinned, KECM_SPANNER_REPRICE_LINK, circuit, *link);
    return is_news;
}

/* An event does not say which parallel circuit fails, so the worst is assumed: one that is on. */
static bool collect_link_event(network_spanner *thinned, size_t link, const event *next) {
    const uint32_t end = first_circuit(thinned, link + 1);
    uint32_t chosen = end;
    bool is_repriced = false;
    for (uint32_t i = first_circuit(thinned, link); i < end; i++) {
        if (next->priced) {
            is_repriced |= collect_price(thinned, i, next->cost);
        }
        if (thinned->circuits[i].is_down == next->up &&
            (chosen == end || kecm_spanner_is_on(thinned->handle, i))) {
            chosen = i;
        }
    }
    if (chosen < end) {
        thinned->circuits[chosen].is_down = !next->up;
        collect(thinned, next->up ? KECM_SPANNER_LINK_UP : KECM_SPANNER_LINK_DOWN, chosen,
                (kecm_link){0});
    }
    return is_repriced || chosen < end;
}

static bool take_event(void *engine, const event *next) {
    network_spanner *thinned = engine;
    job *work = thinned->work;
    if (next->whole_site) {
        collect(thinned, next->up ? KECM_SPANNER_SITE_UP : KECM_SPANNER_SITE_DOWN, next->ends.u,
                (kecm_link){0});
        return true;
    }
    const link_entry *entry = links_find(&work->net.links, next->ends);
    if (entry != NULL) {
        return collect_link_event(thinned, (size_t)(entry - work->net.links.items), next);
    }
    if (next->up) {
        collect_new_link(thinned, next);
    }
    return next->up;
}

static void end_step(void *engine, bool improves) {
    network_spanner *thinned = engine;
    must(improves ? kecm_spanner_replan(thinned->handle)
                  : kecm_spanner_apply_changes(thinned->handle, thinned->changes,
                                               thinned->change_count, NULL, NULL));
    thinned->change_count = 0;
    thinned->work->totals.cost = kecm_spanner_cost(thinned->handle);
}

static bool is_link_on(const void *engine, size_t link) {
    const network_spanner *thinned = engine;
    bool is_on = false;
    for (uint32_t i = first_circuit(thinned, link); i < first_circuit(thinned, link + 1); i++) {
        is_on |= kecm_spanner_is_on(thinned->handle, i);
    }
    return is_on;
}

static size_t count_edges(const void *engine) {
    return kecm_spanner_on_count(((const network_spanner *)engine)->handle);
}

/* Leaves in use only the circuits that are on, and marks the others as discarded or failed. */
static caption stop(void *engine) {
    network_spanner *thinned = engine;
    job *work = thinned->work;
    for (uint32_t i = 0; i < thinned->circuit_count; i++) {
        const spanner_circuit *circuit = &thinned->circuits[i];
        const bool is_available = !circuit->is_down && !work->absent[circuit->link.ends.u] &&
                                  !work->absent[circuit->link.ends.v];
        thinned->available_edges += is_available;
        thinned->available_cost += is_available ? circuit->link.cost : 0;
        if (!kecm_spanner_is_on(thinned->handle, i)) {
            retire_circuit(&work->net, &circuit->listed,
                           is_available ? LINK_DISCARDED : LINK_FAILED);
        } else if (circuit->listed.added) {
            retire_circuit(&work->net, &circuit->listed, LINK_ADDED);
        }
    }
    must(kecm_spanner_measure_stretch(thinned->handle, &thinned->stretch));
    thinned->subtitle =
        phrase_of("%zu of %zu links are on, for k = %" PRIu32 ". Stretch %.2f of %g allowed",
                  count_edges(thinned), thinned->available_edges, work->given->k, thinned->stretch,
                  work->given->stretch);
    return (caption){.verdict = thinned->subtitle.text, .is_spanner = true};
}

static void put_totals(void *engine, report *to) {
    const network_spanner *thinned = engine;
    uint32_t *degrees = network_degrees(&to->work->net);
    uint32_t largest = 0;
    for (kecm_vertex v = 0; v < network_size(&to->work->net); v++) {
        largest = degrees[v] > largest ? degrees[v] : largest;
    }
    free(degrees);
    report_count(to, "available_edges", thinned->available_edges);
    report_cost_line(to, "available_cost", thinned->available_cost);
    report_cost_line(to, "cost", to->work->totals.cost);
    report_count(to, "largest_degree", largest);
    report_amount(to, "stretch", thinned->stretch);
    report_amount(to, "allowed_stretch", to->work->given->stretch);
    report_text(to, "stretch: %.3f of %g allowed", thinned->stretch, to->work->given->stretch);
    report_words(to, ", by ", thinned->length.name);
    report_text(to, "\n");
}

exit_code thin_network(job *work) {
    static const engine_calls calls = {add_site, is_link_on, count_edges, NULL,      take_event,
                                       end_step, NULL,       stop,        put_totals};
    network_spanner thinned;
    const double start = seconds_now();
    exit_code code = EXIT_BAD_INPUT;
    if (start_spanner(&thinned, work)) {
        code = drive_engine(work, &calls, &thinned, seconds_now() - start);
    }
    kecm_spanner_destroy(thinned.handle);
    free(thinned.length.values);
    free(thinned.cost.values);
    free(thinned.circuits);
    free(thinned.changes);
    return code;
}
