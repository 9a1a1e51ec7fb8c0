#include "study/route_flow.h"

#include <float.h>

#include "base/heap.h"
#include "base/progress.h"
#include "base/tuning.h"

#define UNREACHED DBL_MAX
#define TAKEN (KECM_NONE - 1) /* in place of the link to a state: a route has taken that step */

enum {
    TREE_MARGIN = KECM_THRESHOLD(2, 0) /* of the credit, over what a tree is likely to cost */
};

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
    assert(KECM_HAS_ROOM(flow->settled[side].items, flow->settled[side].count + is_free) &&
           KECM_HAS_ROOM(flow->heaps[side].items, flow->heaps[side].count + !is_free));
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

/* A step from one state to another, in the direction of one side's search. */
typedef struct step {
    uint32_t to;   /* KECM_NONE if there is no such step */
    uint32_t link; /* KECM_NONE between the two states of a site */
    double length;
} step;

/* A route may pass from a site's entrance to its exit. If one does, that can only be undone. */
KECM_SPECIALISED step step_within(const kecm_route_flow *flow, uint32_t side, uint32_t id) {
    const kecm_vertex v = id >> flow->split;
    const bool is_open =
        flow->split && (id == leaving_state(flow, side, v)) == (flow->taken_at[v] > 0);
    return (step){is_open ? id ^ 1U : KECM_NONE, KECM_NONE, 0.0};
}

/* A free link can be taken on leaving a site, and a route's link given back on entering it. */
KECM_SPECIALISED step step_along(const kecm_route_flow *flow, uint32_t side, uint32_t id,
                                 kecm_way way) {
    const kecm_vertex v = id >> flow->split;
    const kecm_vertex tail = flow->taken_at[v] > 0 ? flow->tails[way.link] : KECM_NONE;
    const double length = kecm_length_of(flow->graph, way.link);
    if (tail == KECM_NONE && id == leaving_state(flow, side, v)) {
        return (step){entering_state(flow, side, way.to), way.link, length};
    }
    if (tail == (side == 0 ? way.to : v) && id == entering_state(flow, side, v)) {
        return (step){leaving_state(flow, side, way.to), way.link, -length};
    }
    return (step){KECM_NONE, KECM_NONE, 0.0};
}

/* Rounding can make a reduced length a little less than 0. */
KECM_SPECIALISED void try_step(search *s, uint32_t side, state from, step next) {
    if (next.to == KECM_NONE) {
        return;
    }
    const state *to = &s->flow->states[next.to];
    const double fall = from.potential - to->potential;
    const double reduced = side == 0 ? next.length + fall : next.length - fall;
    const double distance = from.distances[side] + (reduced > 0.0 ? reduced : 0.0);
    const double to_beat = to->distances[side] < s->shortest ? to->distances[side] : s->shortest;
    if (distance < to_beat) {
        reach(s, side, (kecm_ranked){distance, {next.to}}, reduced <= 0.0, next.link);
    }
}

KECM_SPECIALISED bool scan(search *s, uint32_t side, uint32_t id) {
    kecm_route_flow *flow = s->flow;
    const kecm_layout *graph = flow->graph;
    const state from = flow->states[id];
    const kecm_vertex v = id >> flow->split;
    const bool has_ways = id == leaving_state(flow, side, v) || flow->taken_at[v] > 0;
    try_step(s, side, from, step_within(flow, side, id));
    const uint32_t first = graph->first_way[v];
    const uint32_t last = has_ways ? graph->first_way[v + 1] : first;
    for (uint32_t i = first; i < last; i++) {
        try_step(s, side, from, step_along(flow, side, id, graph->ways[i]));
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

/* The state from which `link` led to this one. Each step changes the kind of state. */
static uint32_t state_before(const kecm_route_flow *flow, uint32_t id, uint32_t link) {
    const kecm_vertex v = id >> flow->split;
    const kecm_vertex before = link != KECM_NONE ? kecm_other_end(flow->graph, link, v) : v;
    return before << flow->split | (flow->split & ~id);
}

static bool take_half_of_path(const search *s, uint32_t side) {
    kecm_route_flow *flow = s->flow;
    const uint32_t origin = leaving_state(flow, side, flow->ends[side]);
    uint32_t link = s->met.links[side];
    for (uint32_t id = s->meeting; id != origin; link = flow->states[id].links[side]) {
        const uint32_t before = state_before(flow, id, link);
        if (link != KECM_NONE) {
            if (!kecm_push_id(flow->graph->host, &flow->flipped, link)) {
                return false;
            }
            flip(flow, link, (side == 0 ? before : id) >> flow->split);
        }
        flow->states[id].links[side] = TAKEN;
        id = before;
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

/* Lists in the second heap the steps into the far end, by the length of the path that each ends. */
static void list_arrivals(const search *s) {
    kecm_route_flow *flow = s->flow;
    const kecm_layout *graph = flow->graph;
    for (uint32_t i = graph->first_way[flow->ends[1]]; i < graph->first_way[flow->ends[1] + 1];
         i++) {
        const step last = step_along(flow, 1, s->meeting, graph->ways[i]);
        if (last.to != KECM_NONE && flow->states[last.to].distances[0] < UNREACHED) {
            const state *before = &flow->states[last.to];
            const double reduced =
                last.length + (before->potential - flow->states[s->meeting].potential);
            const kecm_ranked arrival = {before->distances[0] + (reduced > 0.0 ? reduced : 0.0),
                                         {last.link}};
            kecm_heap_lift(flow->heaps[1].items, flow->heaps[1].count++, arrival);
        }
    }
}

static bool is_path_untaken(const kecm_route_flow *flow, uint32_t id, uint32_t link) {
    while (link != TAKEN && id != leaving_state(flow, 0, flow->ends[0])) {
        id = state_before(flow, id, link);
        link = flow->states[id].links[0];
    }
    return link != TAKEN;
}

/*
 * Takes many routes from one tree of shortest paths, grown from the start alone until the work is
 * up to `limit`. Taking a route shortens no path. So the next arrival at the far end is the next
 * shortest path, provided that it shares no branch with those taken. Two hubs with n common
 * neighbours are then scanned a few times, and not n times.
 */
static bool add_routes_of_tree(kecm_route_flow *flow, uint32_t k, uint64_t limit, size_t *count) {
    search s = {
        .flow = flow, .shortest = UNREACHED, .meeting = leaving_state(flow, 1, flow->ends[1])};
    double *to_far_end = &flow->states[s.meeting].distances[0];
    kecm_ranking *arrivals = &flow->heaps[1];
    forget_search(flow);
    reach(&s, 0, (kecm_ranked){0.0, {leaving_state(flow, 0, flow->ends[0])}}, true, KECM_NONE);
    *to_far_end = 0.0; /* which no step can beat, so no path leads through it */
    bool ok = true;
    while (ok && radius(&s, 0) < UNREACHED && flow->work < limit) {
        ok = advance(&s, 0);
    }
    *to_far_end = UNREACHED;
    list_arrivals(&s);
    s.shortest = 0.0;
    while (ok && *count < k && arrivals->count > 0 && arrivals->items[0].key < radius(&s, 0) &&
           is_path_untaken(flow, s.meeting, arrivals->items[0].id)) {
        const kecm_ranked arrival = kecm_heap_pop(arrivals);
        s.shortest = arrival.key;
        s.met.links[0] = arrival.id;
        ok = take_half_of_path(&s, 0);
        ++*count;
    }
    arrivals->count = 0;
    return ok && shift_potentials(&s);
}

static bool add_route(kecm_route_flow *flow, bool is_last, bool *added) {
    search s = {.flow = flow, .shortest = UNREACHED};
    forget_search(flow);
    if (!find_path(&s)) {
        return false;
    }
    flow->cut_side = s.scanned[1] < s.scanned[0];
    *added = s.shortest < UNREACHED;
    if (!*added) {
        return true;
    }
    const bool ok = is_last ? true : shift_potentials(&s);
    return ok && take_half_of_path(&s, 0) && take_half_of_path(&s, 1);
}

/* Trees are paid from a credit: half the work of the single searches, and all that trees spared. */
bool kecm_add_routes(kecm_route_flow *flow, uint32_t k, size_t *count) {
    int64_t credit = 0;
    int64_t tree_work = 0;
    bool ok = true;
    *count = 0;
    for (bool added = true; ok && added && *count < k;) {
        const uint64_t start = flow->work;
        ok = add_route(flow, *count + 1 == k, &added);
        *count += added;
        const int64_t work = (int64_t)(flow->work - start);
        credit += work / 2;
        if (ok && added && *count < k && credit > TREE_MARGIN * (tree_work + 2 * work)) {
            const size_t before = *count;
            ok = add_routes_of_tree(flow, k, flow->work + (uint64_t)credit, count);
            tree_work = (int64_t)(flow->work - start) - work;
            credit += (int64_t)(*count - before) * work - tree_work;
        }
        if (k > 1) {
            const uint32_t *first_way = flow->graph->first_way;
            kecm_advance_stage(flow->graph->host,
                               (double)*count / (1.0 + kecm_min(k, first_way[flow->ends[0] + 1] -
                                                                       first_way[flow->ends[0]])));
        }
    }
    return ok;
}

bool kecm_list_cut_side(const kecm_route_flow *flow, kecm_id_list *side) {
    const kecm_id_list *reached = &flow->settled[flow->cut_side];
    bool ok = true;
    for (size_t i = 0; ok && i < reached->count; i++) {
        const kecm_vertex v = reached->items[i] >> flow->split;
        if (reached->items[i] == leaving_state(flow, flow->cut_side, v)) {
            ok = kecm_push_id(flow->graph->host, side, v);
        }
    }
    return ok;
}

bool kecm_is_on_cut_side(const kecm_route_flow *flow, kecm_vertex v) {
    return flow->states[leaving_state(flow, flow->cut_side, v)].distances[flow->cut_side] <
           UNREACHED;
}

uint32_t kecm_give_back_link(kecm_route_flow *flow, kecm_vertex tail) {
    const kecm_way *ways = &flow->graph->ways[flow->graph->first_way[tail]];
    assert(flow->taken_at[tail] > 0);
    while (flow->tails[ways[flow->tried[tail]].link] != tail) {
        flow->tried[tail]++;
    }
    const uint32_t link = ways[flow->tried[tail]].link;
    flip(flow, link, tail);
    return link;
}

/* A search improves a distance at most once for each link, or twice if sites are split. */
static bool make_room(kecm_route_flow *flow) {
    const kecm_layout *graph = flow->graph;
    const kecm_host *host = graph->host;
    const uint32_t state_count = graph->site_count << flow->split;
    const uint64_t most_steps = ((uint64_t)graph->built_count << flow->split) + graph->site_count;
    bool ok = kecm_reserve_filled(host, &flow->tails, graph->built_count, KECM_NONE) &&
              kecm_reserve_filled(host, &flow->taken_at, graph->site_count, 0) &&
              kecm_reserve_filled(host, &flow->positions, graph->site_count, 0) &&
              kecm_reserve_filled(host, &flow->tried, graph->site_count, 0) &&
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
        flow->tried[graph->links[link].u] = flow->tried[graph->links[link].v] = 0;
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
