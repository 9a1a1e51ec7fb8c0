#include "commands/network_spanner.h"

#include "base/progress.h"
#include "model/geometry.h"
#include "model/library.h"

#include <stdlib.h>

static void note_switch(void *user, uint32_t link, bool on) {
    (void)on; /* the handle still knows */
    network_spanner *thinned = user;
    thinned->switched = reserve(thinned->switched, &thinned->switched_capacity,
                                thinned->switched_count + 1, sizeof *thinned->switched);
    thinned->switched[thinned->switched_count++] = link;
}

static void add_circuit(network_spanner *thinned, listed_circuit listed, double length) {
    must(thinned->circuit_count < KECM_MAX_EDGES ? KECM_OK : KECM_ERR_LIMIT);
    thinned->circuits = reserve(thinned->circuits, &thinned->circuit_capacity,
                                thinned->circuit_count + 1, sizeof *thinned->circuits);
    listed.added = listed.link >= thinned->own_links;
    thinned->circuits[thinned->circuit_count++] = (spanner_circuit){listed, length, false};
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
        add_circuit(thinned, listed[i], links[i].length);
    }
    kecm_spanner_options settings = KECM_SPANNER_OPTIONS_INIT;
    settings.k = work->given->k;
    settings.stretch = work->given->stretch;
    settings.on_switch = note_switch;
    settings.user = thinned;
    settings.progress = progress_follow;
    progress_begin("planning");
    must(kecm_spanner_create(&thinned->handle, network_size(&work->net), links, count, &settings));
    progress_end();
    free(links);
    free(listed);
}

bool spanner_start(network_spanner *thinned, job *work) {
    *thinned = (network_spanner){.work = work,
                                 .length = {.option = "--length", .name = work->given->length},
                                 .cost = {.option = "--cost", .name = work->given->cost},
                                 .own_links = work->net.links.count,
                                 .site_capacity = network_size(&work->net)};
    for (size_t i = 0; i < work->offers.count; i++) { /* the pairs within --radius */
        links_add(&work->net.links, work->offers.items[i].ends);
    }
    links_free(&work->offers);
    work->offers = (link_set){0};
    if (!measure_links(work, &thinned->length) ||
        (thinned->cost.name != NULL && !measure_links(work, &thinned->cost))) {
        return false;
    }
    work->costs_are_distances = cost_measure(thinned)->kind == MEASURE_DISTANCE;
    work->absent = allocate(thinned->site_capacity, sizeof *work->absent);
    create_handle(thinned);
    return true;
}

static void collect(network_spanner *thinned, kecm_spanner_change_kind kind, size_t index,
                    kecm_link link) {
    thinned->changes = reserve(thinned->changes, &thinned->change_capacity,
                               thinned->change_count + 1, sizeof *thinned->changes);
    thinned->changes[thinned->change_count++] = (kecm_spanner_change){kind, (uint32_t)index, link};
}

void spanner_add_site(network_spanner *thinned, kecm_vertex number) {
    job *work = thinned->work;
    work->absent = reserve(work->absent, &thinned->site_capacity, number + 1U, sizeof(bool));
    work->absent[number] = false;
    collect(thinned, KECM_SPANNER_ADD_SITE, 0, (kecm_link){0});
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
    kecm_link link = {.ends = links_add(links, next->ends)->ends, .cost = next->cost};
    if (!next->priced) {
        link.cost = measure_new_link(thinned->work, cost_measure(thinned), link.ends, 1);
    }
    link.length = measure_new_link(thinned->work, &thinned->length, link.ends, link.cost);
    const listed_circuit listed = {link.ends, NO_RECORD, (uint32_t)(links->count - 1), true};
    add_circuit(thinned, listed, link.length);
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
    double *length = &thinned->circuits[circuit].length;
    if (thinned->cost.name == NULL && thinned->length.kind == MEASURE_COLUMN) {
        *length = cost;
    }
    collect(thinned, KECM_SPANNER_REPRICE_LINK, circuit,
            (kecm_link){.cost = cost, .length = *length});
    return cost != kecm_spanner_link(thinned->handle, circuit).cost;
}

/* An event does not say which of parallel circuits fails, so the worst is assumed: one that is on.
 */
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

bool spanner_collect(network_spanner *thinned, const event *next) {
    job *work = thinned->work;
    if (next->whole_site) {
        const bool is_news = work->absent[next->ends.u] == next->up;
        work->absent[next->ends.u] = !next->up;
        collect(thinned, next->up ? KECM_SPANNER_SITE_UP : KECM_SPANNER_SITE_DOWN, next->ends.u,
                (kecm_link){0});
        return is_news;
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

void spanner_apply(network_spanner *thinned) {
    must(kecm_spanner_apply_changes(thinned->handle, thinned->changes, thinned->change_count, NULL,
                                    NULL));
    thinned->change_count = 0;
}

bool spanner_is_available(const network_spanner *thinned, uint32_t circuit) {
    const kecm_edge ends = thinned->circuits[circuit].listed.ends;
    const bool *absent = thinned->work->absent;
    return !thinned->circuits[circuit].is_down && !absent[ends.u] && !absent[ends.v];
}

void spanner_mark_network(const network_spanner *thinned) {
    for (uint32_t i = 0; i < thinned->circuit_count; i++) {
        const listed_circuit *listed = &thinned->circuits[i].listed;
        if (!kecm_spanner_is_on(thinned->handle, i)) {
            retire_circuit(&thinned->work->net, listed,
                           spanner_is_available(thinned, i) ? LINK_DISCARDED : LINK_FAILED);
        } else if (listed->added) {
            retire_circuit(&thinned->work->net, listed, LINK_ADDED);
        }
    }
}

void spanner_free(network_spanner *thinned) {
    kecm_spanner_destroy(thinned->handle);
    free(thinned->length.values);
    free(thinned->cost.values);
    free(thinned->circuits);
    free(thinned->changes);
    free(thinned->switched);
}
