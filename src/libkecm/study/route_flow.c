#include "study/route_flow.h"

#include <float.h>

#include "base/heap.h"
#include "base/hints.h"
#include "base/progress.h"

#define UNREACHED DBL_MAX

/*
 * Arrays of two are by side: 0 is the search from the start, and 1 that from the end, which walks
 * against the routes. Of a split site, side s enters by state 2v + s and leaves by the other.
 */
typedef struct kecm_route_state {
    double distances[2]; /* in reduced lengths */
    double potential;
    uint32_t links[2]; /* by which it was reached; KECM_NONE from its site's other state */
} state;

typedef struct search {
    kecm_route_flow *flow;
    size_t scanned[2]; /* how many of the settled states have had their steps tried */
    double shortest;   /* of the paths so far */
    uint32_t meeting;  /* a state on that path, */
    state met;         /* as it was when the path was found */
} search;

static uint32_t leaving_state(const kecm_route_flow *flow, uint32_t side, kecm_vertex v) {
    return v << flow->split | (flow->split & ~side);
}

static uint32_t entering_state(const kecm_route_flow *flow, uint32_t side, kecm_vertex v) {
    return v << flow->split | (flow->split & side);
}

/* A step that is free needs no heap: nothing can be nearer than the state that it starts from. */
KECM_SPECIALISED void reach(search *s, uint32_t side, kecm_ranked way, bool is_free,
                            uint32_t link) {
    kecm_route_flow *flow = s->flow;
    if (is_free) {
        flow->settled[side].items[flow->settled[side].count++] = way.id;
    } else {
        kecm_heap_lift(flow->heaps[side].items, flow->heaps[side].count++, way);
    }
    state *reached = &flow->states[way.id];
    reached->distances[side] = way.key;
    reached->links[side] = link;
    const double whole = way.key + reached->distances[1 - side]; /* UNREACHED absorbs the rest */
    if (whole < s->shortest) {
        s->shortest = whole;
        s->meeting = way.id;
        s->met = *reached;
    }
}

/* Rounding can make a reduced length a little less than 0. */
KECM_SPECIALISED void try_step(search *s, uint32_t side, state from, uint32_t to, double length,
                               uint32_t link) {
    const state *next = &s->flow->states[to];
    const double fall = from.potential - next->potential;
    const double reduced = side == 0 ? length + fall : length - fall;
    const double distance = from.distances[side] + (reduced > 0.0 ? reduced : 0.0);
    const double to_beat =
        next->distances[side] < s->shortest ? next->distances[side] : s->shortest;
    if (distance < to_beat) {
        reach(s, side, (kecm_ranked){distance, {to}}, reduced <= 0.0, link);
    }
}

/* A free link can be taken on leaving a site, and a route's link given back on entering it. */
KECM_SPECIALISED bool scan(search *s, uint32_t side, uint32_t id) {
    kecm_route_flow *flow = s->flow;
    const kecm_layout *graph = flow->graph;
    const state from = flow->states[id];
    const kecm_vertex v = id >> flow->split;
    const bool leaves = id == leaving_state(flow, side, v);
    const bool enters = id == entering_state(flow, side, v);
    const bool is_on_route = flow->taken_at[v] > 0;
    if (flow->split && leaves == is_on_route) {
        try_step(s, side, from, id ^ 1U, 0.0, KECM_NONE);
    }
    const uint32_t first = graph->first_way[v];
    const uint32_t last = leaves || is_on_route ? graph->first_way[v + 1] : first;
    for (uint32_t i = first; i < last; i++) {
        const kecm_way way = graph->ways[i];
        const kecm_vertex tail = is_on_route ? flow->tails[way.link] : KECM_NONE;
        const double length = kecm_length_of(graph, way.link);
        if (tail == KECM_NONE && leaves) {
            try_step(s, side, from, entering_state(flow, side, way.to), length, way.link);
        } else if (tail == (side == 0 ? way.to : v) && enters) {
            try_step(s, side, from, leaving_state(flow, side, way.to), -length, way.link);
        }
    }
    flow->work += 1 + (uint64_t)(last - first);
    return kecm_count_work(graph->host, 1 + (uint64_t)(last - first));
}

/* No state that this side has yet to scan is nearer than this. */
static double radius(const search *s, uint32_t side) {
    const kecm_route_flow *flow = s->flow;
    if (s->scanned[side] < flow->settled[side].count) {
        return flow->states[flow->settled[side].items[s->scanned[side]]].distances[side];
    }
    return flow->heaps[side].count > 0 ? flow->heaps[side].items[0].key : UNREACHED;
}

KECM_SPECIALISED bool advance(search *s, uint32_t side) {
    kecm_route_flow *flow = s->flow;
    kecm_id_list *settled = &flow->settled[side];
    if (s->scanned[side] == settled->count) {
        const kecm_ranked nearest = kecm_heap_pop(&flow->heaps[side]);
        if (nearest.key > flow->states[nearest.id].distances[side]) {
            return true;
        }
        settled->items[settled->count++] = nearest.id;
    }
    return scan(s, side, settled->items[s->scanned[side]++]);
}

/* The sides take turns, so if there is no path, the one that runs out first is the smaller. */
static bool find_path(search *s) {
    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t origin = leaving_state(s->flow, side, s->flow->ends[side]);
        reach(s, side, (kecm_ranked){0.0, {origin}}, true, KECM_NONE);
    }
    double radii[2] = {0.0, 0.0};
    for (;;) {
        const uint32_t side = s->scanned[1] < s->scanned[0];
        if (radii[side] >= UNREACHED ||
            (s->shortest < UNREACHED && radii[0] + radii[1] >= s->shortest)) {
            return true;
        }
        if (!(side == 0 ? advance(s, 0) : advance(s, 1))) {
            return false;
        }
        radii[side] = radius(s, side);
    }
}

/*
 * The two sides share the path's length between them, and each shifts the states within its share.
 * Then the path's steps have reduced length 0, as they must to be turned round, and none has less.
 */
static bool shift_potentials(const search *s) {
    kecm_route_flow *flow = s->flow;
    const double near = radius(s, 0) < s->shortest ? radius(s, 0) : s->shortest;
    const double shares[2] = {near, s->shortest - near};
    if (!KECM_RESERVE(flow->graph->host, flow->shifted.items,
                      (uint64_t)flow->shifted.count + s->scanned[0] + s->scanned[1])) {
        return false;
    }
    for (uint32_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < s->scanned[side]; i++) {
            const uint32_t id = flow->settled[side].items[i];
            state *inside = &flow->states[id];
            const double gap = shares[side] - inside->distances[side];
            if (gap <= 0.0) {
                break;
            }
            flow->shifted.items[flow->shifted.count] = id;
            flow->shifted.count += inside->potential == 0.0;
            inside->potential += side == 0 ? -gap : gap;
        }
    }
    return true;
}

/* Takes a free link, or gives back one that is taken. */
static void flip(kecm_route_flow *flow, uint32_t link, kecm_vertex tail) {
    const bool takes = flow->tails[link] == KECM_NONE;
    const kecm_edge ends = flow->graph->links[link];
    flow->tails[link] = takes ? tail : KECM_NONE;
    flow->taken_at[ends.u] += takes ? 1 : UINT32_MAX;
    flow->taken_at[ends.v] += takes ? 1 : UINT32_MAX;
}

static bool take_half_of_path(const search *s, uint32_t side) {
    kecm_route_flow *flow = s->flow;
    const uint32_t origin = leaving_state(flow, side, flow->ends[side]);
    uint32_t link = s->met.links[side];
    for (uint32_t id = s->meeting; id != origin; link = flow->states[id].links[side]) {
        const kecm_vertex v = id >> flow->split;
        kecm_vertex before = v;
        if (link != KECM_NONE) {
            if (!kecm_push_id(flow->graph->host, &flow->flipped, link)) {
                return false;
            }
            before = kecm_other_end(flow->graph, link, v);
            flip(flow, link, side == 0 ? before : v);
        }
        id = before << flow->split | (flow->split & ~id); /* each step changes the kind of state */
    }
    return true;
}

static void forget_search(kecm_route_flow *flow) {
    for (uint32_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < flow->settled[side].count; i++) {
            flow->states[flow->settled[side].items[i]].distances[side] = UNREACHED;
        }
        for (size_t i = 0; i < flow->heaps[side].count; i++) {
            flow->states[flow->heaps[side].items[i].id].distances[side] = UNREACHED;
        }
        flow->settled[side].count = 0;
        flow->heaps[side].count = 0;
    }
}

bool kecm_add_route(kecm_route_flow *flow, bool is_last, bool *added) {
    search s = {.flow = flow, .shortest = UNREACHED};
    forget_search(flow);
    if (!find_path(&s)) {
        return false;
    }
    flow->cut_side = s.scanned[1] < s.scanned[0];
    *added = s.shortest < UNREACHED;
    return !*added || ((is_last || shift_potentials(&s)) && take_half_of_path(&s, 0) &&
                       take_half_of_path(&s, 1));
}

bool kecm_list_cut_side(const kecm_route_flow *flow, kecm_id_list *side) {
    const kecm_id_list *reached = &flow->settled[flow->cut_side];
    bool ok = true;
    for (size_t i = 0; ok && i < reached->count; i++) {
        const kecm_vertex v = reached->items[i] >> flow->split;
        ok = reached->items[i] != leaving_state(flow, flow->cut_side, v) ||
             kecm_push_id(flow->graph->host, side, v);
    }
    return ok;
}

bool kecm_is_on_cut_side(const kecm_route_flow *flow, kecm_vertex v) {
    return flow->states[leaving_state(flow, flow->cut_side, v)].distances[flow->cut_side] <
           UNREACHED;
}

uint32_t kecm_give_back_link(kecm_route_flow *flow, kecm_vertex tail) {
    const kecm_way *way = &flow->graph->ways[flow->graph->first_way[tail]];
    while (flow->tails[way->link] != tail) {
        way++;
    }
    flip(flow, way->link, tail);
    return way->link;
}

static bool reserve_once(const kecm_host *host, uint32_t **array, size_t count, uint32_t value) {
    return *array != NULL || kecm_reserve_filled(host, array, count, value);
}

/* A search improves a distance at most once for each link, or twice if sites are split. */
static bool make_room(kecm_route_flow *flow) {
    const kecm_layout *graph = flow->graph;
    const kecm_host *host = graph->host;
    const uint32_t state_count = graph->site_count << flow->split;
    const uint64_t most_steps = ((uint64_t)graph->built_count << flow->split) + graph->site_count;
    bool ok = reserve_once(host, &flow->tails, graph->built_count, KECM_NONE) &&
              reserve_once(host, &flow->taken_at, graph->site_count, 0) &&
              reserve_once(host, &flow->places, graph->site_count, 0) &&
              KECM_RESERVE(host, flow->states, state_count);
    for (uint32_t side = 0; ok && side < 2; side++) {
        ok = KECM_RESERVE(host, flow->settled[side].items, state_count) &&
             KECM_RESERVE(host, flow->heaps[side].items, most_steps);
    }
    for (; ok && flow->state_count < state_count; flow->state_count++) {
        flow->states[flow->state_count] = (state){.distances = {UNREACHED, UNREACHED}};
    }
    return ok;
}

bool kecm_start_routes(kecm_route_flow *flow, const kecm_layout *graph, kecm_edge ends,
                       bool site_disjoint) {
    while (flow->flipped.count > 0) {
        const uint32_t link = flow->flipped.items[--flow->flipped.count];
        if (flow->tails[link] != KECM_NONE) {
            flip(flow, link, KECM_NONE);
        }
    }
    while (flow->shifted.count > 0) {
        flow->states[flow->shifted.items[--flow->shifted.count]].potential = 0.0;
    }
    flow->graph = graph;
    flow->ends[0] = ends.u;
    flow->ends[1] = ends.v;
    flow->split = site_disjoint;
    return flow->state_count >= graph->site_count << flow->split || make_room(flow);
}

void kecm_route_flow_free(kecm_route_flow *flow, const kecm_host *host) {
    kecm_release(host, flow->states);
    kecm_release(host, flow->tails);
    kecm_release(host, flow->taken_at);
    kecm_release(host, flow->places);
    kecm_release(host, flow->flipped.items);
    kecm_release(host, flow->shifted.items);
    for (uint32_t side = 0; side < 2; side++) {
        kecm_release(host, flow->heaps[side].items);
        kecm_release(host, flow->settled[side].items);
    }
}
