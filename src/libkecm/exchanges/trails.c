#include "exchanges/trails.h"

#include "base/progress.h"
#include "exchanges/hubs.h"
#include "exchanges/net_cost.h"

/* A vertex on the trail. Links are dropped from the even ones and taken from the odd ones. */
typedef struct stop {
    kecm_vertex vertex;
    uint32_t next_choice; /* where the search goes on when it comes back here */
    double saved;         /* by the trail up to here */
} stop;

typedef struct trail {
    stop stops[KECM_LONGEST_TRAIL + 1];
    uint32_t length;
} trail;

/* A trail may end at a hub, but going on would mean passing over all its links each time. */
static bool is_hub(const kecm_network *network, kecm_vertex v) {
    return kecm_is_hub(&network->graph, &network->offers, v);
}

static kecm_edge link_at(const trail *t, uint32_t index) {
    return (kecm_edge){t->stops[index].vertex, t->stops[index + 1].vertex};
}

static bool is_on_trail(const trail *t, kecm_edge link) {
    for (uint32_t i = 0; i < t->length; i++) {
        if (kecm_same_edge(link, link_at(t, i))) {
            return true;
        }
    }
    return false;
}

/*
 * Whether the trail leaves its two ends k links each. The first loses one. The last loses one or
 * gains one, and may be the same vertex.
 */
static bool keeps_degrees(const kecm_network *network, const trail *t) {
    const kecm_vertex first = t->stops[0].vertex;
    const kecm_vertex last = t->stops[t->length].vertex;
    const bool ends_by_dropping = t->length % 2 == 1;
    if (first == last) {
        return !ends_by_dropping || kecm_degree_of(&network->graph, first) > network->k + 1;
    }
    return kecm_degree_of(&network->graph, first) > network->k &&
           (!ends_by_dropping || kecm_degree_of(&network->graph, last) > network->k);
}

/* Switches the trail's links, and undoes that unless it saves and each dropped link is spare. */
static bool try_exchange(const kecm_search *search, const trail *t) {
    const size_t savepoint = search->network->journal.count;
    for (uint32_t i = 0; i < t->length; i++) {
        if (!kecm_switch(search->network, link_at(t, i))) {
            return false;
        }
    }
    bool stands = kecm_steps_save(search->network, savepoint, search->choices->switch_cost);
    for (uint32_t i = 0; stands && i < t->length; i += 2) {
        stands = kecm_search_finds_spare(search, link_at(t, i));
    }
    if (!stands) {
        kecm_journal_undo(search->network, savepoint);
    }
    return true;
}

/* Extends the trail by the next choice at its end that keeps it in profit, if there is one. */
static bool extend(const kecm_search *search, trail *t) {
    const kecm_network *network = search->network;
    const bool drops = t->length % 2 == 0;
    stop *end = &t->stops[t->length];
    while (search->choices->items[end->next_choice].partner != KECM_NO_VERTEX) {
        const kecm_choice choice = search->choices->items[end->next_choice++];
        const kecm_edge link = {end->vertex, choice.partner};
        const double saved = drops ? end->saved + choice.net_cost : end->saved - choice.net_cost;
        if (saved > 0.0 && kecm_adjacent(&network->graph, link.u, link.v) == drops &&
            kecm_degree_of(&network->graph, link.v) >= network->k && !is_on_trail(t, link) &&
            !kecm_same_edge(link, search->pinned)) {
            t->stops[++t->length] = (stop){.vertex = link.v, .saved = saved};
            return true;
        }
    }
    return false;
}

bool kecm_follow_trails(const kecm_search *search, kecm_vertex v) {
    const kecm_network *network = search->network;
    const size_t savepoint = network->journal.count;
    if (is_hub(network, v)) {
        return true;
    }
    trail t;
    t.stops[0] = (stop){.vertex = v};
    t.length = 0;
    kecm_limits left = search->most;
    bool ok = kecm_choices_at(search->choices, v, &t.stops[0].next_choice);
    while (ok && network->journal.count == savepoint && left.steps > 0 && left.checks > 0 &&
           kecm_search_has_time(search)) {
        if (!extend(search, &t)) {
            if (t.length-- == 0) {
                break;
            }
            continue;
        }
        left.steps--;
        stop *end = &t.stops[t.length];
        if (end->saved >= left.least_gain * t.stops[1].saved && keeps_degrees(network, &t)) {
            left.checks--;
            ok = try_exchange(search, &t);
        }
        if (t.length == left.trail_length || is_hub(network, end->vertex)) {
            t.length--;
        } else {
            ok = ok && kecm_choices_at(search->choices, end->vertex, &end->next_choice);
        }
    }
    return ok && kecm_count_work(&network->host, (uint64_t)KECM_LOOK_UP_STEPS *
                                                     (1 + search->most.steps - left.steps));
}
