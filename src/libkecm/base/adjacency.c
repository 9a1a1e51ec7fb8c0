#include "base/adjacency.h"

#include <string.h>

enum {
    LINE_WORDS = 16, /* a cache line of 64 bytes */
    /* A longer list gains nothing from being inline: reading it outweighs the miss to reach it. */
    MOST_RECORD_WORDS = 4 * LINE_WORDS,
    /* Eight arcs with their labels are the smallest block that fills whole pool units. */
    LEAST_SIZE_BITS = 3,
    /* Scanning a shorter list is as fast as hashing. */
    LEAST_INDEXED_CAPACITY = 64
};

/* A list wherever it is stored: arcs, then labels, then for a hub an index of twice the size. */
typedef struct list {
    kecm_arc *arcs;
    uint16_t *labels;
    uint32_t *index;     /* slots, by linear probing */
    uint32_t index_bits; /* 0 if there is none */
    uint32_t count;
    uint32_t capacity;
} list;

static bool is_indexed(const kecm_adjacency *graph, uint32_t capacity) {
    return capacity >= LEAST_INDEXED_CAPACITY && capacity > 4 * graph->wanted_degree;
}

static inline list list_of(const kecm_adjacency *graph, kecm_vertex v) {
    const uint32_t *record = kecm_record(graph, v);
    const kecm_arcs arcs = kecm_arcs_of(graph, v);
    list found = {.arcs = arcs.at, .count = arcs.count, .capacity = graph->inline_slots};
    if ((*record & KECM_RECORD_SPILLED) != 0) {
        found.capacity = 1U << record[KECM_RECORD_SIZE_BITS];
        if (is_indexed(graph, found.capacity)) {
            found.index = found.arcs + found.capacity + found.capacity / 2;
            found.index_bits = record[KECM_RECORD_SIZE_BITS] + 1;
        }
    }
    found.labels = (uint16_t *)(found.arcs + found.capacity);
    return found;
}

/* The index entry that holds v's slot, or the empty one where it would go. */
static uint32_t *index_entry(const list *hub, kecm_vertex v) {
    uint32_t at = kecm_hash(v, hub->index_bits);
    while (hub->index[at] != KECM_NONE && kecm_arc_head(hub->arcs[hub->index[at]]) != v) {
        at = (at + 1) & (2 * hub->capacity - 1);
    }
    return &hub->index[at];
}

/* Re-enters the rest of the probe run, so that no tombstone is needed. */
static void index_erase(const list *hub, kecm_vertex v) {
    uint32_t *entry = index_entry(hub, v);
    *entry = KECM_NONE;
    const uint32_t mask = 2 * hub->capacity - 1;
    for (uint32_t at = ((uint32_t)(entry - hub->index) + 1) & mask; hub->index[at] != KECM_NONE;
         at = (at + 1) & mask) {
        const uint32_t slot = hub->index[at];
        hub->index[at] = KECM_NONE;
        *index_entry(hub, kecm_arc_head(hub->arcs[slot])) = slot;
    }
}

static inline void write_slot(const list *into, uint32_t slot, kecm_arc arc, uint32_t label) {
    into->arcs[slot] = arc;
    into->labels[slot] = (uint16_t)label;
    if (into->index_bits > 0) {
        *index_entry(into, kecm_arc_head(arc)) = slot;
    }
}

static inline uint32_t find_slot(const list *in, kecm_vertex v) {
    if (in->index_bits > 0) {
        return *index_entry(in, v);
    }
    for (uint32_t slot = 0; slot < in->count; slot++) {
        if (kecm_arc_head(in->arcs[slot]) == v) {
            return slot;
        }
    }
    return KECM_NONE;
}

uint32_t kecm_adjacency_find(const kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    const list arcs = list_of(graph, u);
    return find_slot(&arcs, v);
}

bool kecm_adjacency_init(kecm_adjacency *graph, const kecm_host *host, uint32_t vertex_count,
                         uint32_t wanted_degree) {
    /* Two arcs and their labels take three words. For k = 1, half a line holds most lists. */
    const uint32_t wanted_words = 1 + 3 * (wanted_degree + 1);
    const uint32_t whole_lines = (wanted_words + LINE_WORDS - 1) / LINE_WORDS * LINE_WORDS;
    const uint32_t words =
        wanted_degree == 1 ? LINE_WORDS / 2 : kecm_min(whole_lines, MOST_RECORD_WORDS);
    *graph = (kecm_adjacency){.host = host,
                              .record_words = words,
                              .inline_slots = (words - 1) / 3 * 2,
                              .last_removed = KECM_NO_VERTEX,
                              .wanted_degree = wanted_degree};
    memset(graph->free_blocks, 0xFF, sizeof graph->free_blocks);
    if (!kecm_adjacency_reserve_vertices(graph, vertex_count)) {
        return false;
    }
    for (kecm_vertex v = 0; v < vertex_count; v++) {
        (void)kecm_adjacency_add_vertex(graph);
    }
    return true;
}

bool kecm_adjacency_copy(kecm_adjacency *copy, const kecm_host *host, const kecm_adjacency *graph) {
    const size_t record_words = (size_t)graph->vertex_count * graph->record_words;
    const size_t pool_words = (size_t)graph->pool_units * KECM_POOL_UNIT;
    *copy = *graph;
    copy->host = host;
    copy->records = NULL;
    copy->pool = NULL;
    return KECM_COPY(host, copy->records, graph->records, record_words) &&
           KECM_COPY(host, copy->pool, graph->pool, pool_words);
}

bool kecm_adjacency_reserve_vertices(kecm_adjacency *graph, uint32_t vertex_count) {
    return KECM_RESERVE(graph->host, graph->records, (uint64_t)vertex_count * graph->record_words);
}

static uint32_t *block_at(const kecm_adjacency *graph, uint32_t block) {
    return graph->pool + (size_t)block * KECM_POOL_UNIT;
}

/* Returns KECM_NONE when memory runs out. */
static uint32_t take_block(kecm_adjacency *graph, uint32_t size_bits) {
    uint32_t block = graph->free_blocks[size_bits];
    if (block != KECM_NONE) {
        graph->free_blocks[size_bits] = *block_at(graph, block);
        return block;
    }
    const uint32_t capacity = 1U << size_bits;
    const uint32_t words = capacity / 2 * (is_indexed(graph, capacity) ? 7 : 3);
    const uint64_t units = (uint64_t)graph->pool_units + words / KECM_POOL_UNIT;
    if (units < KECM_NONE && KECM_RESERVE(graph->host, graph->pool, units * KECM_POOL_UNIT)) {
        block = graph->pool_units;
        graph->pool_units = (uint32_t)units;
    }
    return block;
}

/* Moves v's list to a pool block, or to its record if `block` is KECM_NONE. */
static void move_list(kecm_adjacency *graph, kecm_vertex v, uint32_t block, uint32_t size_bits) {
    uint32_t *record = kecm_record(graph, v);
    const bool was_spilled = (*record & KECM_RECORD_SPILLED) != 0;
    const uint32_t old_words[] = {record[KECM_RECORD_BLOCK], record[KECM_RECORD_SIZE_BITS]};
    const list from = list_of(graph, v);

    *record = (*record & ~KECM_RECORD_SPILLED) | (block != KECM_NONE ? KECM_RECORD_SPILLED : 0);
    record[KECM_RECORD_BLOCK] = block;
    record[KECM_RECORD_SIZE_BITS] = size_bits;
    const list to = list_of(graph, v);
    if (to.index_bits > 0) {
        memset(to.index, 0xFF, 2 * sizeof *to.index * to.capacity);
    }
    for (uint32_t slot = 0; slot < from.count; slot++) {
        /* The block's address has just overwritten the first two arcs of an inline list. */
        const kecm_arc arc = slot < 2 && !was_spilled ? old_words[slot] : from.arcs[slot];
        write_slot(&to, slot, arc, from.labels[slot]);
    }
    if (was_spilled) {
        *block_at(graph, old_words[0]) = graph->free_blocks[old_words[1]];
        graph->free_blocks[old_words[1]] = old_words[0];
    }
}

static bool grow_list(kecm_adjacency *graph, kecm_vertex v, uint32_t count) {
    uint32_t size_bits = LEAST_SIZE_BITS;
    while ((1U << size_bits) < count) {
        size_bits++;
    }
    const uint32_t block = take_block(graph, size_bits);
    if (block == KECM_NONE) {
        return false;
    }
    move_list(graph, v, block, size_bits);
    return true;
}

static inline bool reserve_arc(kecm_adjacency *graph, kecm_vertex v) {
    const list arcs = list_of(graph, v);
    return arcs.count < arcs.capacity || grow_list(graph, v, arcs.count + 1);
}

bool kecm_adjacency_reserve_edge(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    return reserve_arc(graph, u) && reserve_arc(graph, v);
}

bool kecm_adjacency_fill(kecm_adjacency *graph, kecm_vertex v, const kecm_vertex *heads,
                         const uint16_t *labels, uint32_t count) {
    if (count > graph->inline_slots && !grow_list(graph, v, count)) {
        return false;
    }
    const list into = list_of(graph, v);
    for (uint32_t slot = 0; slot < count; slot++) {
        write_slot(&into, slot, heads[slot], labels[slot]);
    }
    *kecm_record(graph, v) += count;
    graph->deficient_count -= count >= graph->wanted_degree;
    return true;
}

void kecm_adjacency_trim(kecm_adjacency *graph, kecm_vertex v) {
    if ((*kecm_record(graph, v) & KECM_RECORD_SPILLED) != 0 &&
        kecm_degree_of(graph, v) < graph->inline_slots) {
        move_list(graph, v, KECM_NONE, 0);
    }
}

kecm_vertex kecm_adjacency_add_vertex(kecm_adjacency *graph) {
    kecm_vertex v = graph->last_removed;
    if (v != KECM_NO_VERTEX) {
        graph->last_removed = kecm_record(graph, v)[KECM_RECORD_NEXT_FREE];
    } else {
        v = graph->vertex_count++;
    }
    *kecm_record(graph, v) = 0;
    graph->live_count++;
    graph->deficient_count++;
    return v;
}

void kecm_adjacency_toggle_vertex(kecm_adjacency *graph, kecm_vertex v) {
    assert(kecm_degree_of(graph, v) == 0 && !kecm_is_removed(graph, v));
    *kecm_record(graph, v) ^= KECM_RECORD_ABSENT;
    const uint32_t change = kecm_is_live(graph, v) ? 1 : UINT32_MAX;
    graph->live_count += change;
    graph->deficient_count += change;
}

void kecm_adjacency_remove_vertex(kecm_adjacency *graph, kecm_vertex v) {
    kecm_adjacency_trim(graph, v);
    uint32_t *record = kecm_record(graph, v);
    *record = KECM_RECORD_ABSENT | KECM_RECORD_REMOVED;
    record[KECM_RECORD_NEXT_FREE] = graph->last_removed;
    graph->last_removed = v;
}

/* Puts an arc at `slot`, moving the one there, if any, to the end. */
static inline void insert_arc(kecm_adjacency *graph, kecm_vertex v, uint32_t slot, kecm_arc arc,
                              uint32_t label) {
    const list into = list_of(graph, v);
    assert(into.count < into.capacity); /* the room was reserved */
    if (slot < into.count) {
        write_slot(&into, into.count, into.arcs[slot], into.labels[slot]);
    }
    write_slot(&into, kecm_min(slot, into.count), arc, label);
    ++*kecm_record(graph, v);
    graph->deficient_count -= into.count + 1 == graph->wanted_degree;
}

void kecm_adjacency_attach(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v, uint32_t label) {
    assert(u != v && (label == 0 || !kecm_adjacent(graph, u, v)));
    insert_arc(graph, u, KECM_NONE, v, label);
    insert_arc(graph, v, KECM_NONE, u, label);
    graph->edge_count++;
}

bool kecm_adjacency_add_edge(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    const bool ok = kecm_adjacency_reserve_edge(graph, u, v);
    if (ok && u != v) {
        kecm_adjacency_attach(graph, u, v, 0);
    }
    return ok;
}

void kecm_adjacency_reattach(kecm_adjacency *graph, const kecm_detached *edge) {
    for (uint32_t end = 0; end < 2; end++) {
        insert_arc(graph, edge->ends[end], edge->slots[end], edge->arcs[end], edge->label);
    }
    graph->edge_count++;
}

kecm_detached kecm_adjacency_detach(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    kecm_detached edge = {.ends = {u, v}};
    for (uint32_t end = 0; end < 2; end++) {
        const list from = list_of(graph, edge.ends[end]);
        const uint32_t slot = find_slot(&from, edge.ends[1 - end]);
        const uint32_t last = from.count - 1;
        assert(slot != KECM_NONE);
        edge.slots[end] = slot;
        edge.arcs[end] = from.arcs[slot];
        edge.label = from.labels[slot];
        if (from.index_bits > 0) {
            index_erase(&from, edge.ends[1 - end]);
        }
        if (slot != last) {
            write_slot(&from, slot, from.arcs[last], from.labels[last]);
        }
        --*kecm_record(graph, edge.ends[end]);
        graph->deficient_count += from.count == graph->wanted_degree;
    }
    graph->edge_count--;
    return edge;
}

void kecm_adjacency_relabel(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v, uint32_t label) {
    const list at_u = list_of(graph, u);
    const list at_v = list_of(graph, v);
    assert(kecm_adjacent(graph, u, v));
    at_u.labels[find_slot(&at_u, v)] = (uint16_t)label;
    at_v.labels[find_slot(&at_v, u)] = (uint16_t)label;
}

uint32_t kecm_adjacency_label(const kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    const list arcs = list_of(graph, u);
    const uint32_t slot = find_slot(&arcs, v);
    return slot != KECM_NONE ? arcs.labels[slot] : KECM_NONE;
}

uint32_t kecm_adjacency_unused_label(const kecm_adjacency *graph, kecm_vertex v) {
    const list arcs = list_of(graph, v);
    if (arcs.count >= 64) {
        return KECM_NONE;
    }
    uint64_t used = 0;
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        used |= arcs.labels[slot] < 64 ? UINT64_C(1) << arcs.labels[slot] : 0;
    }
    uint32_t label = 0;
    while ((used >> label & 1U) != 0) {
        label++;
    }
    return label;
}
