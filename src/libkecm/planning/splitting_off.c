#include "planning/splitting_off.h"

#include "base/progress.h"
#include "base/tuning.h"
#include "cuts/cut_tree.h"

enum {
    /* An exact test of one of the last pairs takes k flows, too many for a large k. */
    MOST_ANCHORS = KECM_THRESHOLD(8, 2),
    /* A partner further down the queue than this shows that the filter refuses those before it. */
    NEARBY_STUBS = KECM_THRESHOLD(64, 2),
    /* Once so many stubs in a row have found no partner, at most 1 or 2% of the rest would. */
    MOST_MISSES = KECM_THRESHOLD(256, 4)
};

/* Of the time, for the progress callback. Joining the stubs takes the rest. */
#define PLACING_SHARE 0.5

typedef struct splitting {
    kecm_adjacency *graph;
    kecm_flow *flow;
    const kecm_rules *rules;
    uint32_t k;
    kecm_edge_list *links; /* attached for as long as the splitting lasts */
    uint32_t *stubs;       /* for each vertex */
    uint64_t stub_count;
    kecm_id_list queue;
    kecm_id_list *anchors; /* empty, or every weak cut separates two of them */
} splitting;

static void set_stubs(splitting *s, kecm_vertex v, uint32_t count) {
    s->stub_count = s->stub_count - s->stubs[v] + count;
    s->stubs[v] = count;
}

/* Both sides of a weak cut are supplied, so both have a stub. */
static bool list_anchors(const splitting *s) {
    const kecm_adjacency *graph = s->graph;
    bool ok = true;
    for (kecm_vertex v = 0; ok && v < graph->vertex_count; v++) {
        if (s->stubs[v] > 0) {
            ok = kecm_push_id(graph->host, s->anchors, v);
        }
    }
    return ok;
}

/* The same with one anchor for each class, since no weak cut splits a class. */
static bool list_distinct_anchors(const splitting *s) {
    const kecm_adjacency *graph = s->graph;
    uint32_t *classes = NULL;
    const bool ok = list_anchors(s) && kecm_label_classes(graph, s->k, &classes);
    kecm_vertex *anchors = s->anchors->items;
    size_t kept = 0;
    for (size_t i = 0; ok && i < s->anchors->count; i++) {
        size_t twin = 0;
        while (classes[anchors[twin]] != classes[anchors[i]]) {
            twin++;
        }
        if (twin >= kept) {
            anchors[kept++] = anchors[i];
        }
    }
    s->anchors->count = kept;
    kecm_release(graph->host, classes);
    return ok;
}

/* Whether every set that holds v has k edges and stubs, even the set of all vertices. */
static bool has_paths_to_stubs(const splitting *s, kecm_vertex v) {
    const uint32_t own = s->stubs[v];
    const uint32_t lacking = s->k - kecm_min(own, s->k);
    const kecm_sinks sinks = {.room = s->stubs};
    s->stubs[v] = 0;
    const uint32_t paths = kecm_count_paths_towards(s->flow, v, &sinks, lacking, KECM_NO_BUDGET);
    s->stubs[v] = own;
    return paths == lacking;
}

/*
 * Whether the sets that hold v are supplied. The set of all vertices is no cut, so it must not fail
 * the test once fewer than k stubs are left. Any other set that fails leaves out an anchor. So up
 * to `most` anchors are kept out in turn, each by lending it k stubs.
 */
static bool is_supplied(const splitting *s, kecm_vertex v, size_t most) {
    const uint32_t k = s->k;
    if (s->stub_count >= k) {
        return has_paths_to_stubs(s, v);
    }
    bool supplied = true;
    for (size_t i = 0; supplied && i < s->anchors->count && i < most; i++) {
        const kecm_vertex anchor = s->anchors->items[i];
        s->stubs[anchor] += k;
        supplied = has_paths_to_stubs(s, v);
        s->stubs[anchor] -= k;
    }
    return supplied;
}

/* Whether the anchors must be listed before this many stubs go. */
static bool needs_anchors(const splitting *s, uint32_t going) {
    return s->stub_count < s->k + going && s->anchors->count == 0;
}

/*
 * A stub at every vertex, and enough to bring each degree to k, supplies all sets of a simple
 * graph. Those that the degrees do not call for are then dropped, in random order, wherever they
 * can be.
 */
static bool place_stubs(splitting *s, uint64_t seed) {
    const kecm_adjacency *graph = s->graph;
    kecm_id_list *optional = &s->queue;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        const uint32_t degree = kecm_degree_of(graph, v);
        if (kecm_is_live(graph, v)) {
            set_stubs(s, v, degree < s->k ? s->k - degree : 1);
        }
        if (degree >= s->k && !kecm_push_id(s->graph->host, optional, v)) {
            return false;
        }
    }
    kecm_shuffle(optional->items, (uint32_t)optional->count, seed);
    for (size_t i = 0; i < optional->count; i++) {
        if (needs_anchors(s, 1) && !list_distinct_anchors(s)) {
            return false;
        }
        const kecm_vertex v = optional->items[i];
        set_stubs(s, v, 0);
        set_stubs(s, v, !is_supplied(s, v, SIZE_MAX));
        kecm_advance_stage(graph->host, PLACING_SHARE * (double)i / (double)optional->count);
        if (!kecm_count_work(graph->host, KECM_LOOK_UP_STEPS)) {
            return false;
        }
    }
    return true;
}

/* With an odd number, the last three stubs might have no pair that can be joined. */
static void make_even(splitting *s, uint64_t seed) {
    const kecm_adjacency *graph = s->graph;
    uint64_t state = seed;
    kecm_vertex v = kecm_random_below(&state, graph->vertex_count);
    for (; s->stub_count % 2 != 0; v = (v + 1) % graph->vertex_count) {
        set_stubs(s, v, s->stubs[v] + kecm_is_live(graph, v));
    }
}

/* Lists a vertex for each stub. Those with more come earlier, so that the last stubs are apart. */
static bool queue_stubs(splitting *s, uint64_t seed) {
    const kecm_adjacency *graph = s->graph;
    kecm_id_list *queue = &s->queue;
    if (!KECM_RESERVE(graph->host, queue->items, s->stub_count)) {
        return false;
    }
    queue->count = 0;
    for (uint32_t level = s->k + 1; level > 0; level--) {
        const size_t first = queue->count;
        for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
            if (s->stubs[v] >= level) {
                queue->items[queue->count++] = v;
            }
        }
        kecm_shuffle(queue->items + first, (uint32_t)(queue->count - first), seed + level);
    }
    return true;
}

static bool try_pair(splitting *s, kecm_edge pair, bool *joined) {
    if (!kecm_may_add(s->rules, pair.u, pair.v)) {
        return kecm_count_work(s->graph->host, 1);
    }
    if ((needs_anchors(s, 2) && !list_anchors(s)) || !KECM_ROOM_FOR_ONE(s->graph->host, s->links) ||
        !kecm_adjacency_add_edge(s->graph, pair.u, pair.v)) {
        return false;
    }
    set_stubs(s, pair.u, s->stubs[pair.u] - 1);
    set_stubs(s, pair.v, s->stubs[pair.v] - 1);
    *joined = is_supplied(s, pair.u, MOST_ANCHORS);
    if (*joined) {
        s->links->items[s->links->count++] = pair;
    } else {
        (void)kecm_adjacency_detach(s->graph, pair.u, pair.v);
        set_stubs(s, pair.u, s->stubs[pair.u] + 1);
        set_stubs(s, pair.v, s->stubs[pair.v] + 1);
    }
    return kecm_count_work(s->graph->host, KECM_LOOK_UP_STEPS);
}

/*
 * Say a link needs a reachable peer, and one in ten is. Their stubs are used up from the front of
 * the queue, so each search for a partner goes on from where the last ended. Then only stubs are
 * left of which no two may be joined, and trying every pair would take quadratic time.
 */
static bool join_stubs(splitting *s) {
    uint32_t *queue = s->queue.items;
    const size_t count = s->queue.count;
    size_t last_found = 0;
    for (size_t i = 0, misses = 0; i < count && misses < MOST_MISSES; i++) {
        kecm_advance_stage(s->graph->host,
                           PLACING_SHARE + (1.0 - PLACING_SHARE) * (double)i / (double)count);
        size_t j = last_found > i + NEARBY_STUBS ? last_found : i + 1;
        bool joined = false;
        for (size_t left = count - i - 1; left > 0 && !joined; left--) {
            if (!try_pair(s, (kecm_edge){queue[i], queue[j]}, &joined)) {
                return false;
            }
            last_found = joined ? j : last_found;
            j = j + 1 < count ? j + 1 : i + 1;
        }
        misses = joined ? 0 : misses + 1;
        if (joined) {
            queue[last_found] = queue[++i];
        }
    }
    return true;
}

bool kecm_split_off(kecm_flow *flow, const kecm_rules *rules, uint64_t seed, kecm_splitting *out) {
    kecm_adjacency *graph = flow->residual.graph;
    splitting s = {.graph = graph,
                   .flow = flow,
                   .rules = rules,
                   .k = graph->wanted_degree,
                   .links = &out->links,
                   .anchors = &out->anchors};
    out->links.count = 0;
    out->anchors.count = 0;
    bool ok =
        kecm_reserve_filled(graph->host, &s.stubs, graph->vertex_count, 0) && place_stubs(&s, seed);
    if (ok && s.k == 1) {
        /* There is a stub in each component, and they must be chained, not paired. */
        out->lower_bound = (size_t)(s.stub_count > 0 ? s.stub_count - 1 : 0);
    } else if (ok) {
        make_even(&s, seed);
        out->lower_bound = (size_t)(s.stub_count / 2);
        ok = queue_stubs(&s, seed) && join_stubs(&s);
    }
    if (ok && out->anchors.count == 0) {
        ok = list_anchors(&s);
    }
    for (size_t i = out->links.count; i-- > 0;) {
        (void)kecm_adjacency_detach(graph, out->links.items[i].u, out->links.items[i].v);
    }
    kecm_release(graph->host, s.stubs);
    kecm_release(graph->host, s.queue.items);
    return ok;
}
