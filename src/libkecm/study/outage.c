/*
 * Who is cut off by failures that happen together. A union-find joins what survives, which gives
 * the pieces, and then the rest, which gives the islands. That is near-linear.
 */
#include "base/progress.h"
#include "base/union_find.h"
#include "study/questions.h"

/* Arrays by site have one more item, for the supply. A set is known by its lowest site. */
typedef struct damage {
    const kecm_layout *graph;
    kecm_fate *fates;
    bool *is_lost; /* by link */
    kecm_sets sets;
    uint32_t *piece_of;   /* by site */
    kecm_weight *weights; /* by piece */
    uint32_t *served;     /* by island: the piece that is not cut off, or KECM_NONE */
} damage;

static void mark_failure(damage *d, kecm_failure failure) {
    kecm_risk links;
    kecm_risk_sites sites;
    kecm_list_members(d->graph, &failure, &links, &sites);
    for (size_t i = 0; i < links.link_count; i++) {
        d->is_lost[links.links[i]] = true;
    }
    for (size_t i = 0; i < sites.site_count; i++) {
        d->fates[sites.sites[i]] = KECM_FATE_FAILED;
    }
}

static bool has_failed(const damage *d, kecm_vertex v) {
    return d->fates[v] == KECM_FATE_FAILED;
}

/* Joins along the links and sources that have failed, or else along those that have not. */
static bool join_along(damage *d, bool failed) {
    const kecm_layout *graph = d->graph;
    for (uint32_t link = 0; link < graph->built_count; link++) {
        const kecm_edge ends = graph->links[link];
        if ((d->is_lost[link] || has_failed(d, ends.u) || has_failed(d, ends.v)) == failed) {
            kecm_sets_join(&d->sets, ends.u, ends.v);
        }
    }
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        if (graph->is_source[v] && has_failed(d, v) == failed) {
            kecm_sets_join(&d->sets, v, graph->site_count);
        }
    }
    return kecm_count_work(graph->host, (uint64_t)graph->built_count + graph->site_count);
}

static void keep_heaviest_pieces(damage *d) {
    const uint32_t n = d->graph->site_count;
    for (kecm_vertex v = 0; v < n; v++) {
        kecm_weight *weight = &d->weights[d->piece_of[v]];
        *weight = kecm_plus(*weight, kecm_weight_of(d->graph, v));
    }
    for (kecm_vertex v = 0; v < n; v++) {
        uint32_t *served = &d->served[kecm_sets_find(&d->sets, v)];
        if (d->piece_of[v] == v && !has_failed(d, v) &&
            (*served == KECM_NONE || kecm_heavier(d->weights[v], d->weights[*served]))) {
            *served = v;
        }
    }
}

static kecm_outage tell_fates(damage *d) {
    kecm_weight cut_off = KECM_NO_WEIGHT;
    size_t count = 0;
    for (kecm_vertex v = 0; v < d->graph->site_count; v++) {
        const uint32_t served = d->served[kecm_sets_find(&d->sets, v)];
        if (!has_failed(d, v) && d->piece_of[v] != served) {
            d->fates[v] = served == KECM_NONE ? KECM_FATE_UNSUPPLIED : KECM_FATE_CUT_OFF;
        }
        if (d->fates[v] == KECM_FATE_CUT_OFF) {
            cut_off = kecm_plus(cut_off, kecm_weight_of(d->graph, v));
            count++;
        }
    }
    return (kecm_outage){d->fates, count, kecm_from_weight(cut_off, d->graph->weight_unit)};
}

static bool assess(damage *d, const kecm_failure *failures, size_t count, kecm_outage *shown) {
    const uint32_t supply = d->graph->site_count;
    for (size_t i = 0; i < count; i++) {
        mark_failure(d, failures[i]);
    }
    if (!join_along(d, false)) {
        return false;
    }
    for (kecm_vertex v = 0; v <= supply; v++) {
        d->piece_of[v] = kecm_sets_find(&d->sets, v);
    }
    kecm_begin_stage(d->graph->host, 1.0);
    kecm_advance_stage(d->graph->host, 0.5);
    if (!join_along(d, true)) {
        return false;
    }
    if (d->graph->has_sources) {
        d->served[kecm_sets_find(&d->sets, supply)] = d->piece_of[supply];
    } else {
        keep_heaviest_pieces(d);
    }
    *shown = tell_fates(d);
    return true;
}

bool kecm_find_outage(const kecm_layout *graph, const kecm_failure *failures, size_t count,
                      kecm_outage *answer) {
    const kecm_host *host = graph->host;
    const uint32_t n = graph->site_count;
    damage d = {.graph = graph};
    return KECM_RESERVE_ZEROED(graph->keeper, d.fates, n) /* each is KECM_FATE_SERVED */ &&
           KECM_RESERVE_ZEROED(host, d.is_lost, graph->link_count) &&
           kecm_sets_reset(&d.sets, host, n + 1) && KECM_RESERVE(host, d.piece_of, n + 1) &&
           KECM_RESERVE_ZEROED(host, d.weights, graph->has_sources ? 0 : n) &&
           kecm_reserve_filled(host, &d.served, n + 1, KECM_NONE) &&
           assess(&d, failures, count, answer);
}
