#include "flows/residual.h"

#include <string.h>

#include "base/tuning.h"

/* An arc's state is two fields of two bits: its present flow, over its stored flow. */
enum {
    UNSET = 0, /* present: as the flow started; stored: none */
    OUT = 1,
    IN = 2,
    CANCELLED = 3, /* present only */
    FIELD = 3,
    STORED_SHIFT = 28,
    PRESENT_SHIFT = 30
};

static kecm_arc_states states_with(uint32_t present, bool or_stored, uint32_t stored) {
    return 0xFU << 4 * present | (uint32_t)or_stored << stored;
}

void kecm_residual_start_from(kecm_residual *residual, int32_t sense) {
    residual->sense = sense;
    residual->full[KECM_SOURCE_SIDE] = states_with(OUT, sense != 0, sense > 0 ? OUT : IN);
    residual->full[KECM_SINK_SIDE] = states_with(IN, sense != 0, sense > 0 ? IN : OUT);
}

int32_t kecm_stored_flow(kecm_arc arc) {
    const uint32_t stored = arc >> STORED_SHIFT & FIELD;
    return (stored == OUT) - (stored == IN);
}

bool kecm_residual_fit(kecm_residual *residual, uint32_t vertex_count) {
    const kecm_adjacency *graph = residual->graph;
    /* An undo log that overflows this has paid for a pass over the whole graph. */
    const size_t capacity = (size_t)vertex_count / 5 + 32 * (size_t)graph->wanted_degree;
    if (!KECM_RESERVE(graph->host, residual->tags, vertex_count) ||
        !KECM_RESERVE(graph->host, residual->undo_log, capacity)) {
        return false;
    }
    residual->undo_capacity = capacity;
    if (vertex_count > residual->tag_count) {
        memset(residual->tags + residual->tag_count, 0, vertex_count - residual->tag_count);
        residual->tag_count = vertex_count;
    }
    return true;
}

static void change_arc(kecm_residual *residual, kecm_vertex at, kecm_vertex head, uint32_t flow) {
    const uint32_t slot = kecm_adjacency_find(residual->graph, at, head);
    const kecm_arcs arcs = kecm_arcs_of(residual->graph, at);
    assert(slot != KECM_NONE);
    kecm_arc *arc = &arcs.at[slot];
    const bool cancels = kecm_arc_is(*arc, residual->full[0] | residual->full[1]);
    *arc = (*arc & ~((uint32_t)FIELD << PRESENT_SHIFT)) | (cancels ? CANCELLED : flow)
                                                              << PRESENT_SHIFT;
    if (residual->undo_count < residual->undo_capacity) {
        residual->undo_log[residual->undo_count] = (kecm_arc_position){at, slot};
    }
    residual->undo_count++;
}

void kecm_residual_send(kecm_residual *residual, kecm_vertex from, kecm_vertex to) {
    change_arc(residual, from, to, OUT);
    change_arc(residual, to, from, IN);
}

KECM_SPECIALISED void end_at_arc(kecm_residual *residual, kecm_arc *arc, bool store) {
    const uint32_t present = *arc >> PRESENT_SHIFT;
    uint32_t stored = *arc >> STORED_SHIFT & FIELD;
    if (store && present != UNSET) {
        residual->stored_arcs -= stored != UNSET;
        stored = present == CANCELLED ? UNSET : present;
        residual->stored_arcs += stored != UNSET;
    }
    *arc = kecm_arc_head(*arc) | stored << STORED_SHIFT;
}

KECM_SPECIALISED void end_flow(kecm_residual *residual, bool store) {
    const kecm_adjacency *graph = residual->graph;
    if (residual->undo_count <= residual->undo_capacity) {
        for (size_t i = 0; i < residual->undo_count; i++) {
            const kecm_arc_position position = residual->undo_log[i];
            end_at_arc(residual, &kecm_arcs_of(graph, position.vertex).at[position.slot], store);
        }
    } else {
        for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
            const kecm_arcs arcs = kecm_arcs_of(graph, v);
            for (uint32_t slot = 0; slot < arcs.count; slot++) {
                end_at_arc(residual, &arcs.at[slot], store);
            }
        }
    }
    residual->undo_count = 0;
    kecm_residual_start_from(residual, 0);
}

void kecm_residual_undo(kecm_residual *residual) {
    end_flow(residual, false);
}

void kecm_residual_store(kecm_residual *residual) {
    end_flow(residual, true);
}

kecm_vertex kecm_residual_take_step(kecm_residual *residual, kecm_vertex from) {
    const kecm_arcs arcs = kecm_arcs_of(residual->graph, from);
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        if (kecm_arc_is(arcs.at[slot], residual->full[KECM_SOURCE_SIDE])) {
            const kecm_vertex to = kecm_arc_head(arcs.at[slot]);
            kecm_residual_send(residual, to, from);
            return to;
        }
    }
    return KECM_NO_VERTEX;
}

uint32_t kecm_residual_reach(kecm_residual *residual, kecm_vertex start, kecm_arc_states barred,
                             kecm_vertex *out, uint32_t limit) {
    uint8_t *tags = residual->tags;
    uint32_t count = 0;
    out[count++] = start;
    tags[start] = 1;
    for (uint32_t next = 0; next < count && count < limit; next++) {
        const kecm_arcs arcs = kecm_arcs_of(residual->graph, out[next]);
        for (uint32_t slot = 0; slot < arcs.count && count < limit; slot++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
            if (!kecm_arc_is(arcs.at[slot], barred) && tags[head] == 0) {
                KECM_PREFETCH(kecm_record(residual->graph, head));
                tags[head] = 1;
                out[count++] = head;
            }
        }
    }
    kecm_residual_add_work(residual, count);
    for (uint32_t i = 0; i < count; i++) {
        tags[out[i]] = 0;
    }
    return count;
}

static bool list_if_sent(const kecm_residual *residual, kecm_arc_position at, kecm_ranking *edges) {
    const kecm_arc arc = kecm_arcs_of(residual->graph, at.vertex).at[at.slot];
    if (arc >> PRESENT_SHIFT != OUT) {
        return true;
    }
    const kecm_ranked edge = {.edge = {at.vertex, kecm_arc_head(arc)}};
    return kecm_push_ranked(residual->graph->host, edges, edge);
}

bool kecm_residual_list_sent(const kecm_residual *residual, kecm_ranking *edges) {
    const bool is_logged = residual->undo_count <= residual->undo_capacity;
    bool ok = true;
    for (size_t i = 0; ok && is_logged && i < residual->undo_count; i++) {
        ok = list_if_sent(residual, residual->undo_log[i], edges);
    }
    for (kecm_vertex v = 0; !is_logged && v < residual->graph->vertex_count; v++) {
        for (uint32_t slot = 0; ok && slot < kecm_degree_of(residual->graph, v); slot++) {
            ok = list_if_sent(residual, (kecm_arc_position){v, slot}, edges);
        }
    }
    return ok;
}
