#include "flows/dinic_phase.h"

#include "base/tuning.h"

enum {
    /* Visits whose records are prefetched: about as many misses as a processor keeps in flight. */
    LOOK_AHEAD = 16,
    /*
     * Used branches can wall in the others and send them the long way round, which a new phase
     * would avoid. So after a path, a phase goes on for only this many times its work so far.
     */
    PATIENCE = 5
};

/*
 * A vertex's tag names its side and its branch, and 0 is no tag. Beyond 126 branches the tags are
 * shared, so some branches count as used too early. That costs only another phase.
 */
enum {
    TAGS_PER_SIDE = 128,
    ROOT_TAG = 1,
    FIRST_BRANCH_TAG = 2,
    BRANCH_TAGS = TAGS_PER_SIDE - FIRST_BRANCH_TAG
};

/* What one run of a phase needs beyond its result. */
typedef struct run {
    kecm_phase *phase;
    const kecm_sinks *sinks;
    uint32_t wanted;
    uint32_t stretch; /* the most arcs of a vertex to look at in one go */
    uint32_t bookmarks_left;
    uint32_t next[2];
    uint32_t fetched[2];
    uint32_t branches[2];
    uint64_t work[2];
    uint64_t budget;
    uint64_t deadline;
    uint8_t open_side[2 * TAGS_PER_SIDE]; /* for each tag given out: 1 + its side, or 0 once used */
} run;

/* Bookmarks take room among the visits. Once these are gone, a hub is scanned whole. */
static uint32_t most_bookmarks(uint32_t vertex_count) {
    return vertex_count / 4;
}

bool kecm_phase_fit(kecm_phase *phase, uint32_t vertex_count, uint32_t most_paths) {
    const kecm_host *host = phase->residual->graph->host;
    /* One to spare, as a scan writes each visit before it knows whether to keep it. */
    const uint32_t last_visit = vertex_count + most_bookmarks(vertex_count);
    if (!KECM_RESERVE(host, phase->visits, last_visit + 1) ||
        !KECM_RESERVE(host, phase->meetings, most_paths)) {
        return false;
    }
    phase->last_visit = last_visit;
    return true;
}

static inline kecm_side opposite(kecm_side side) {
    return side == KECM_SOURCE_SIDE ? KECM_SINK_SIDE : KECM_SOURCE_SIDE;
}

static inline bool is_root_tag(uint8_t tag) {
    return tag % TAGS_PER_SIDE == ROOT_TAG;
}

/* Records a path and marks its branches as used. Returns whether to stop scanning this vertex. */
static bool meet(run *search, kecm_side side, uint32_t visit, uint8_t own_tag, kecm_vertex head) {
    kecm_phase *phase = search->phase;
    phase->meetings[phase->meeting_count++] =
        (kecm_meeting){side, visit, head, phase->sizes[opposite(side)]};
    if (search->sinks == NULL && !is_root_tag(phase->residual->tags[head])) {
        search->open_side[phase->residual->tags[head]] = 0;
    }
    if (search->sinks != NULL && search->sinks->room != NULL) {
        search->sinks->room[head]--;
    }
    if (is_root_tag(own_tag)) {
        return phase->meeting_count == search->wanted;
    }
    search->open_side[own_tag] = 0;
    return true;
}

static inline uint8_t open_branch(run *search, kecm_side side) {
    const uint32_t branch = search->branches[side]++;
    const uint32_t tag = side * TAGS_PER_SIDE + FIRST_BRANCH_TAG + branch % BRANCH_TAGS;
    if (branch < BRANCH_TAGS) {
        search->open_side[tag] = (uint8_t)(1 + side);
    }
    return (uint8_t)tag;
}

/* The constants of a specialised search. */
typedef struct mode {
    kecm_side side;
    bool many_sinks;
    bool has_flow; /* without any, no arc is full */
} mode;

/* A tree while it grows. Stores to tags could alias anything, so this is a local copy. */
typedef struct tree {
    uint8_t *tags;
    kecm_visit *root;
    size_t size;
    uint64_t work;
    uint64_t quota; /* set to 0 by a meeting, which moves the deadline */
} tree;

static inline kecm_visit *visit_in(const tree *t, mode m, size_t index) {
    return m.side == KECM_SOURCE_SIDE ? t->root + index : t->root - index;
}

/*
 * Adds the untagged heads of `arcs` to the tree. The processor cannot predict which are new, so
 * each is written in any case, and then kept or not by arithmetic.
 */
KECM_SPECIALISED void scan(run *search, tree *t, mode m, bool at_root, uint32_t index,
                           uint8_t own_tag, kecm_arcs arcs) {
    const kecm_arc_states full = m.has_flow ? search->phase->residual->full[m.side] : 0;
    const kecm_sinks sinks = m.many_sinks ? *search->sinks : (kecm_sinks){0};
    const ptrdiff_t step = m.side == KECM_SOURCE_SIDE ? 1 : -1;
    kecm_visit *next = visit_in(t, m, t->size);
    t->work += arcs.count + 1;
    for (const kecm_arc *arc = arcs.at; arc < arcs.at + arcs.count; arc++) {
        if (kecm_arc_is(*arc, full)) {
            continue;
        }
        const kecm_vertex head = kecm_arc_head(*arc);
        const uint8_t tag = t->tags[head];
        const bool is_goal = !m.many_sinks        ? search->open_side[tag] == 1 + opposite(m.side)
                             : sinks.room != NULL ? kecm_has_room(sinks.room[head])
                                                  : sinks.labels[head] == sinks.label;
        if (is_goal) {
            t->quota = 0;
            if (meet(search, m.side, index, own_tag, head)) {
                break;
            }
            continue;
        }
        const uint8_t new_tag = at_root && tag == 0 ? open_branch(search, m.side) : own_tag;
        const ptrdiff_t if_new = -(ptrdiff_t)(tag < 1);
        t->tags[head] = (uint8_t)(tag | (new_tag & if_new));
        *next = (kecm_visit){head, index};
        next -= step * if_new;
    }
    t->size = (size_t)((next - t->root) * step);
}

/*
 * Scans a root, or one stretch of a hub. The rest of the hub is queued behind the vertices that
 * were just found, since they may end the search.
 */
KECM_SPECIALISED void scan_stretch(run *search, tree *t, mode m, uint32_t index,
                                   uint32_t first_slot) {
    const kecm_vertex v = visit_in(t, m, index)->vertex;
    if (search->open_side[t->tags[v]] == 0) {
        return;
    }
    const kecm_arcs all = kecm_arcs_of(search->phase->residual->graph, v);
    const bool pause = all.count - first_slot > search->stretch && search->bookmarks_left > 0;
    const kecm_arcs arcs = {all.at + first_slot, pause ? search->stretch : all.count - first_slot};
    scan(search, t, m, index == 0, index, t->tags[v], arcs);
    if (pause) {
        search->bookmarks_left--;
        *visit_in(t, m, t->size++) = (kecm_visit){KECM_BOOKMARK | (first_slot + arcs.count), index};
    }
}

/* For a bookmark this is its slot, a valid number that it is harmless to prefetch. */
static inline kecm_vertex some_vertex(const kecm_visit *visit) {
    return visit->vertex & ~KECM_BOOKMARK;
}

static inline bool is_used(const run *search, const tree *t, kecm_visit visit) {
    return visit.vertex < KECM_BOOKMARK && search->open_side[t->tags[visit.vertex]] == 0;
}

/* Grows one tree until it has done `quota` arcs or met the other. Returns false if it is closed. */
KECM_SPECIALISED bool grow(run *search, mode m, uint64_t quota) {
    kecm_phase *phase = search->phase;
    const kecm_adjacency graph = *phase->residual->graph;
    tree t = {phase->residual->tags, kecm_visit_at(phase, m.side, 0), phase->sizes[m.side],
              search->work[m.side], quota};
    size_t index = search->next[m.side];
    size_t fetched = search->fetched[m.side];
    for (; t.work < t.quota && index < t.size; index++) {
        kecm_visit visit = *visit_in(&t, m, index);
        while (is_used(search, &t, visit) && index + 1 < t.size) {
            visit = *visit_in(&t, m, ++index);
        }
        if (visit.vertex >= KECM_BOOKMARK) {
            scan_stretch(search, &t, m, visit.parent, some_vertex(&visit));
        } else if (index == 0 || is_used(search, &t, visit) ||
                   kecm_degree_of(&graph, visit.vertex) > search->stretch) {
            scan_stretch(search, &t, m, (uint32_t)index, 0);
        } else {
            scan(search, &t, m, false, (uint32_t)index, t.tags[visit.vertex],
                 kecm_arcs_of(&graph, visit.vertex));
        }
        const size_t horizon = index + LOOK_AHEAD < t.size ? index + LOOK_AHEAD : t.size;
        for (fetched = fetched > index ? fetched : index + 1; fetched < horizon; fetched++) {
            KECM_PREFETCH(kecm_record(&graph, some_vertex(visit_in(&t, m, fetched))));
        }
    }
    search->next[m.side] = (uint32_t)index;
    search->fetched[m.side] = (uint32_t)fetched;
    search->work[m.side] = t.work;
    phase->sizes[m.side] = (uint32_t)t.size;
    phase->closed = index == t.size;
    phase->closed_side = m.side;
    return !phase->closed;
}

/* Grows a tree to a quarter more work than the other, so turns are few. Returns whether to go on.
 */
KECM_SPECIALISED bool take_turn(run *search, mode m) {
    const uint32_t paths = search->phase->meeting_count;
    const uint64_t other = search->work[opposite(m.side)];
    const uint64_t most = search->deadline - other;
    const uint64_t lead = m.many_sinks ? most : other + other / 4 + 1;
    const bool open = grow(search, m, lead < most ? lead : most);
    const uint64_t work = search->work[0] + search->work[1];
    if (search->phase->meeting_count > paths) {
        const uint64_t patience = PATIENCE * (work + search->stretch);
        search->deadline = patience < search->budget ? patience : search->budget;
    }
    return open && search->phase->meeting_count < search->wanted && work < search->deadline;
}

static void plant(run *search, kecm_side side, kecm_vertex root) {
    kecm_phase *phase = search->phase;
    const uint8_t tag = (uint8_t)(side * TAGS_PER_SIDE + ROOT_TAG);
    *kecm_visit_at(phase, side, 0) = (kecm_visit){root, 0};
    phase->sizes[side] = 1;
    phase->residual->tags[root] = tag;
    search->open_side[tag] = (uint8_t)(1 + side);
}

/* Sets the fields one by one, since clearing all of `open_side` would slow the short searches. */
static void begin(run *search, kecm_phase *phase, uint32_t wanted, uint64_t budget) {
    const kecm_adjacency *graph = phase->residual->graph;
    phase->meeting_count = 0;
    search->phase = phase;
    search->sinks = NULL;
    search->wanted = wanted;
    /* Twice the mean degree of k forests and a little more, so that only hubs are split. */
    search->stretch = 4 * graph->wanted_degree + 8;
    search->bookmarks_left = most_bookmarks(graph->vertex_count);
    search->budget = budget;
    search->deadline = budget;
    search->open_side[0] = 0;
    for (uint32_t side = 0; side < 2; side++) {
        phase->sizes[side] = 0;
        search->next[side] = 0;
        search->fetched[side] = 0;
        search->branches[side] = 0;
        search->work[side] = 0;
    }
}

/* A bookmark has no tag of its own, so it clears the source's once more, which needs no branch. */
static void untag(const kecm_phase *phase, const kecm_visit *visits, uint32_t count) {
    uint8_t *tags = phase->residual->tags;
    const kecm_vertex source = phase->visits[0].vertex;
    for (const kecm_visit *visit = visits; visit < visits + count; visit++) {
        tags[visit->vertex < KECM_BOOKMARK ? visit->vertex : source] = 0;
    }
}

static void end(const run *search) {
    kecm_phase *phase = search->phase;
    phase->work = search->work[0] + search->work[1];
    kecm_residual_add_work(phase->residual, phase->work);
    untag(phase, phase->visits, phase->sizes[0]);
    untag(phase, phase->visits + phase->last_visit + 1 - phase->sizes[1], phase->sizes[1]);
}

KECM_SPECIALISED void grow_both(run *search, bool has_flow) {
    while (take_turn(search, (mode){KECM_SOURCE_SIDE, false, has_flow}) &&
           take_turn(search, (mode){KECM_SINK_SIDE, false, has_flow})) {
    }
}

void kecm_phase_between(kecm_phase *phase, kecm_vertex source, kecm_vertex sink, uint32_t wanted,
                        uint64_t budget) {
    run search;
    begin(&search, phase, wanted, budget);
    plant(&search, KECM_SOURCE_SIDE, source);
    plant(&search, KECM_SINK_SIDE, sink);
    if (kecm_residual_has_flow(phase->residual)) {
        grow_both(&search, true);
    } else {
        grow_both(&search, false);
    }
    end(&search);
}

void kecm_phase_towards(kecm_phase *phase, kecm_vertex source, const kecm_sinks *sinks,
                        uint32_t wanted, uint64_t budget) {
    run search;
    begin(&search, phase, wanted, budget);
    search.sinks = sinks;
    plant(&search, KECM_SOURCE_SIDE, source);
    while (take_turn(&search, (mode){KECM_SOURCE_SIDE, true, true})) {
    }
    end(&search);
}

/* Sends a unit between a vertex and one that is further from the root of `side`. */
static void send_outward(kecm_phase *phase, kecm_side side, kecm_vertex inner, kecm_vertex outer) {
    if (side == KECM_SOURCE_SIDE) {
        kecm_residual_send(phase->residual, inner, outer);
    } else {
        kecm_residual_send(phase->residual, outer, inner);
    }
}

static void send_along_tree(kecm_phase *phase, kecm_side side, uint32_t index) {
    while (index != 0) {
        const kecm_visit visit = *kecm_visit_at(phase, side, index);
        send_outward(phase, side, kecm_visit_at(phase, side, visit.parent)->vertex, visit.vertex);
        index = visit.parent;
    }
}

void kecm_phase_augment(kecm_phase *phase) {
    for (uint32_t i = 0; i < phase->meeting_count; i++) {
        const kecm_meeting meeting = phase->meetings[i];
        const kecm_vertex tail = kecm_visit_at(phase, meeting.side, meeting.visit)->vertex;
        send_along_tree(phase, meeting.side, meeting.visit);
        send_outward(phase, meeting.side, tail, meeting.head);
        if (meeting.other_size > 0) {
            /* The head was most likely among the latest visits of its tree. */
            uint32_t index = meeting.other_size - 1;
            while (kecm_visit_at(phase, opposite(meeting.side), index)->vertex != meeting.head) {
                index--;
            }
            send_along_tree(phase, opposite(meeting.side), index);
        }
    }
    phase->meeting_count = 0;
}

uint32_t kecm_phase_depth(const kecm_phase *phase) {
    uint32_t deepest = 0;
    for (uint32_t i = 0; i < phase->meeting_count; i++) {
        const kecm_meeting meeting = phase->meetings[i];
        uint32_t depth = 0;
        for (uint32_t index = meeting.visit; index != 0; depth++) {
            index = kecm_visit_at(phase, meeting.side, index)->parent;
        }
        deepest = kecm_max(deepest, depth);
    }
    return deepest;
}
