/* An item in a heap has a label's cost as its key, and the label's id and steps as its edge. */
#define KECM_HEAP_PREFERS(a, b)                                                                    \
    ((a).key < (b).key || ((a).key <= (b).key && (a).edge.v < (b).edge.v))
#include "exchanges/cheapest_links.h"

#include <float.h>

#include "base/heap.h"
#include "base/tuning.h"

/*
 * Equal costs are ordered by steps: two for each link bought, and one for looking at a vertex's
 * offers. So of two equally cheap repairs the shorter wins, and a side looks at offers only after
 * it has reached all that is free. A large side usually never gets that far.
 */
typedef struct distance {
    double cost;
    uint32_t steps;
} distance;

/*
 * A way to reach a vertex from one end. `parent` is the label that it extends. A hub gets one more
 * label, at the same distance, for each further stretch of its arcs.
 */
typedef struct kecm_label {
    distance from_end;
    kecm_vertex vertex;
    uint32_t parent;
    uint32_t first_slot; /* of its stretch */
} label;

typedef struct frontier {
    kecm_arc_states barred;
    kecm_marks *best;
    kecm_ranking *heap;
    kecm_id_list *settled;
    size_t arcs_done;   /* how many settled labels have had their arcs followed */
    size_t offers_done; /* and how many their offers */
    uint64_t work;
} frontier;

typedef struct query {
    kecm_cheapest *scratch;
    const kecm_host *host;
    const kecm_offers *offers;
    const kecm_rules *rules;
    double unit; /* every cost is multiplied by this */
    uint64_t budget;
    uint32_t stretch; /* the most arcs of a vertex to follow in one go */
    frontier sides[2];
    uint32_t meeting[2]; /* the two labels of the best path so far, or KECM_NONE */
    distance shortest;
} query;

static bool shorter(distance a, distance b) {
    return a.cost < b.cost || (a.cost <= b.cost && a.steps < b.steps);
}

static distance sum(distance a, distance b) {
    return (distance){a.cost + b.cost, a.steps + b.steps};
}

static distance distance_of(const query *q, uint32_t id) {
    return q->scratch->labels[id].from_end;
}

/* The new label's id is the old count. */
static bool add_label(const query *q, label made) {
    kecm_cheapest *scratch = q->scratch;
    if (scratch->label_count == KECM_MARK_VALUES ||
        !KECM_RESERVE(q->host, scratch->labels, kecm_max(scratch->label_count + 1, 64))) {
        return false;
    }
    scratch->labels[scratch->label_count++] = made;
    return true;
}

static bool improves(const query *q, kecm_side side, kecm_vertex v, distance way) {
    const kecm_marks *best = q->sides[side].best;
    return !kecm_marked(best, v) || shorter(way, distance_of(q, kecm_mark_value(best, v)));
}

/* Makes `way` the best label of its vertex, and notes the whole path if the other side has one. */
static bool reach(query *q, kecm_side side, label way, bool is_free) {
    frontier *own = &q->sides[side];
    const uint32_t id = q->scratch->label_count;
    if (!add_label(q, way)) {
        return false;
    }
    kecm_mark(own->best, way.vertex, id);
    const kecm_marks *other = &q->scratch->best[1 - side];
    if (kecm_marked(other, way.vertex)) {
        const uint32_t other_id = kecm_mark_value(other, way.vertex);
        const distance whole = sum(way.from_end, distance_of(q, other_id));
        if (q->meeting[0] == KECM_NONE || shorter(whole, q->shortest)) {
            q->shortest = whole;
            q->meeting[side] = id;
            q->meeting[1 - side] = other_id;
        }
    }
    const kecm_ranked item = {way.from_end.cost, {.edge = {id, way.from_end.steps}}};
    return is_free ? kecm_push_id(q->host, own->settled, id)
                   : kecm_heap_push(q->host, own->heap, item);
}

/* The rest of a hub waits behind the vertices that were just found, as they may end the search. */
static bool follow_arcs(query *q, kecm_side side, uint32_t id) {
    const kecm_adjacency *graph = q->rules->graph;
    const label at = q->scratch->labels[id];
    const kecm_arcs arcs = kecm_arcs_of(graph, at.vertex);
    const uint32_t end = kecm_min(arcs.count, at.first_slot + q->stretch);
    q->sides[side].work += end - at.first_slot + 1;
    for (uint32_t slot = at.first_slot; slot < end; slot++) {
        const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
        if (!kecm_arc_is(arcs.at[slot], q->sides[side].barred) &&
            improves(q, side, head, at.from_end)) {
            KECM_PREFETCH(kecm_record(graph, head));
            if (!reach(q, side, (label){at.from_end, head, id, 0}, true)) {
                return false;
            }
        }
    }
    if (end == arcs.count) {
        return true;
    }
    return kecm_push_id(q->host, q->sides[side].settled, q->scratch->label_count) &&
           add_label(q, (label){at.from_end, at.vertex, at.parent, end});
}

static bool follow_offers(query *q, kecm_side side, uint32_t id) {
    const label at = q->scratch->labels[id];
    if (at.first_slot > 0) {
        return true;
    }
    for (uint32_t offer = kecm_offers_first(q->offers, at.vertex); offer != KECM_NONE;
         offer = kecm_offers_next(q->offers, offer, at.vertex)) {
        const label way = {
            sum(at.from_end, (distance){q->offers->entries[offer].cost * q->unit, 2}),
            kecm_offer_partner(q->offers, offer, at.vertex), id, 0};
        q->sides[side].work++;
        if (improves(q, side, way.vertex, way.from_end) &&
            kecm_may_add(q->rules, at.vertex, way.vertex) && !reach(q, side, way, false)) {
            return false;
        }
    }
    return true;
}

/* A lower bound on all that this side has yet to find. Returns false if it has found everything. */
static bool nearest(const query *q, const frontier *side, distance *bound) {
    if (side->arcs_done < side->settled->count) {
        *bound = distance_of(q, side->settled->items[side->arcs_done]);
        return true;
    }
    const bool offers_wait = side->offers_done < side->settled->count;
    if (offers_wait) {
        *bound = sum(distance_of(q, side->settled->items[side->offers_done]), (distance){0.0, 1});
    }
    if (side->heap->count > 0 &&
        (!offers_wait || shorter(distance_of(q, side->heap->items[0].id), *bound))) {
        *bound = distance_of(q, side->heap->items[0].id);
    }
    return offers_wait || side->heap->count > 0;
}

/* Takes the step that nearest() gave the bound of: free arcs, a vertex's offers, or the heap. */
static bool advance(query *q, kecm_side side, distance bound) {
    frontier *own = &q->sides[side];
    if (own->arcs_done < own->settled->count) {
        return follow_arcs(q, side, own->settled->items[own->arcs_done++]);
    }
    if (bound.steps % 2 == 1) {
        return follow_offers(q, side, own->settled->items[own->offers_done++]);
    }
    const uint32_t id = kecm_heap_pop(own->heap).id;
    const bool is_stale = kecm_mark_value(own->best, q->scratch->labels[id].vertex) != id;
    return is_stale ? true : kecm_push_id(q->host, own->settled, id);
}

/* Walks back from the meeting to both ends. Where the steps rise, an offer was taken. */
static bool list_links(const query *q, kecm_path_plan *plan) {
    const label *labels = q->scratch->labels;
    for (uint32_t side = 0; side < 2; side++) {
        for (label at = labels[q->meeting[side]]; at.parent != KECM_NONE; at = labels[at.parent]) {
            const label before = labels[at.parent];
            if (before.from_end.steps != at.from_end.steps &&
                !kecm_push_edge(q->host, &plan->links, kecm_ordered(before.vertex, at.vertex))) {
                return false;
            }
        }
    }
    return true;
}

static bool list_cut_side(const query *q, const frontier *side, kecm_path_plan *plan) {
    plan->cut_side.count = 0;
    for (size_t i = 0; i < side->settled->count; i++) {
        const kecm_vertex v = q->scratch->labels[side->settled->items[i]].vertex;
        if (!kecm_push_id(q->host, &plan->cut_side, v)) {
            return false;
        }
    }
    return true;
}

static bool is_spreading(const frontier *side) {
    return side->arcs_done < side->settled->count;
}

static bool list_guess(query *q, kecm_path_plan *plan) {
    for (uint32_t side = 0; side < 2; side++) {
        q->meeting[side] = q->sides[side].settled->items[q->sides[side].arcs_done];
    }
    q->shortest = sum(distance_of(q, q->meeting[0]), distance_of(q, q->meeting[1]));
    plan->is_guess = true;
    return list_links(q, plan);
}

static bool search(query *q, kecm_path_plan *plan) {
    distance bounds[2] = {{0.0, 0}, {0.0, 0}};
    for (kecm_side side = KECM_SOURCE_SIDE;;) {
        const bool met = q->meeting[0] != KECM_NONE;
        /* Only the side that took the last step has a new bound. */
        if (!nearest(q, &q->sides[side], &bounds[side])) {
            return met ? list_links(q, plan) : list_cut_side(q, &q->sides[side], plan);
        }
        if (met && !shorter(sum(bounds[0], bounds[1]), q->shortest)) {
            return list_links(q, plan);
        }
        if (q->sides[0].work + q->sides[1].work > q->budget && is_spreading(&q->sides[0]) &&
            is_spreading(&q->sides[1])) {
            return list_guess(q, plan);
        }
        side = q->sides[0].work <= q->sides[1].work ? KECM_SOURCE_SIDE : KECM_SINK_SIDE;
        if (!advance(q, side, bounds[side])) {
            return false;
        }
    }
}

static bool start(query *q, const kecm_flow *flow, kecm_side side) {
    kecm_cheapest *scratch = q->scratch;
    q->sides[side] = (frontier){.barred = flow->residual.full[side],
                                .best = &scratch->best[side],
                                .heap = &scratch->heaps[side],
                                .settled = &scratch->settled[side]};
    scratch->heaps[side].count = 0;
    scratch->settled[side].count = 0;
    const kecm_vertex end = side == KECM_SOURCE_SIDE ? flow->source : flow->sink;
    return reach(q, side, (label){{0.0, 0}, end, KECM_NONE, 0}, true);
}

static bool run(query *q, kecm_flow *flow, double unit, kecm_path_plan *plan) {
    kecm_cheapest *scratch = q->scratch;
    q->unit = unit;
    q->meeting[0] = KECM_NONE;
    scratch->label_count = 0;
    plan->links.count = 0;
    plan->is_guess = false;
    const bool ok =
        start(q, flow, KECM_SOURCE_SIDE) && start(q, flow, KECM_SINK_SIDE) && search(q, plan);
    kecm_residual_add_work(&flow->residual, q->sides[0].work + q->sides[1].work);
    kecm_marks_clear(&scratch->best[0], scratch->label_count);
    kecm_marks_clear(&scratch->best[1], scratch->label_count);
    return ok;
}

bool kecm_cheapest_links(kecm_cheapest *cheapest, kecm_flow *flow, const kecm_offers *offers,
                         const kecm_rules *rules, uint64_t budget, kecm_path_plan *plan) {
    query q = {.budget = budget,
               .stretch = KECM_THRESHOLD(4 * rules->graph->wanted_degree + 8, 3),
               .scratch = cheapest,
               .host = offers->host,
               .offers = offers,
               .rules = rules};
    const bool ok = kecm_marks_fit(&cheapest->best[0], q.host, rules->graph->vertex_count) &&
                    kecm_marks_fit(&cheapest->best[1], q.host, rules->graph->vertex_count) &&
                    run(&q, flow, 1.0, plan);
    /* Sums that overflow cannot be compared, so if the best one does, all are scaled down. */
    return ok && q.shortest.cost > DBL_MAX ? run(&q, flow, KECM_SMALL_UNIT, plan) : ok;
}
