#include "api/input.h"

#include "base/numbers.h"

static kecm_edge edge_at(const kecm_input *input, size_t index) {
    return kecm_ordered(input->edges[index].u, input->edges[index].v);
}

static kecm_status refuse(kecm_input *input, size_t index, kecm_status cause) {
    input->refusal = (kecm_refusal){index, edge_at(input, index)};
    return cause;
}

kecm_status kecm_input_check(kecm_input *input) {
    if (input->vertex_count > KECM_MAX_VERTICES || input->edge_count > KECM_MAX_EDGES) {
        return KECM_ERR_LIMIT;
    }
    if (input->edges == NULL && input->edge_count > 0) {
        return KECM_ERR_ARGUMENT;
    }
    for (size_t i = 0; i < input->edge_count; i++) {
        const kecm_edge edge = edge_at(input, i);
        if (edge.v >= input->vertex_count) {
            return refuse(input, i, KECM_ERR_VERTEX);
        }
        if (edge.u == edge.v && !input->simplify) {
            return refuse(input, i, KECM_ERR_SELF_LOOP);
        }
    }
    return KECM_OK;
}

/* Chains the edges by their lower ends, in input order; a repeat is a higher end seen twice. */
static void mark_repeats(const kecm_input *input, uint32_t *firsts, uint32_t *nexts,
                         kecm_vertex *seen_from) {
    for (uint32_t i = (uint32_t)input->edge_count; i-- > 0;) {
        nexts[i] = firsts[edge_at(input, i).u];
        firsts[edge_at(input, i).u] = i;
    }
    for (kecm_vertex u = 0; u < input->vertex_count; u++) {
        for (uint32_t i = firsts[u]; i != KECM_NONE; i = nexts[i]) {
            input->is_repeat[i] = seen_from[edge_at(input, i).v] == u;
            seen_from[edge_at(input, i).v] = u;
        }
    }
}

kecm_status kecm_input_find_repeats(kecm_input *input, const kecm_host *host) {
    const kecm_host scope = KECM_SCOPE(host);
    uint32_t *firsts = NULL;
    uint32_t *nexts = NULL;
    kecm_vertex *seen_from = NULL;
    const bool ready = KECM_RESERVE(host, input->is_repeat, input->edge_count) &&
                       KECM_RESERVE(&scope, nexts, input->edge_count) &&
                       kecm_reserve_filled(&scope, &firsts, input->vertex_count, KECM_NONE) &&
                       kecm_reserve_filled(&scope, &seen_from, input->vertex_count, KECM_NO_VERTEX);
    if (ready) {
        mark_repeats(input, firsts, nexts, seen_from);
    }
    if (!kecm_close_scope(&scope, ready) || input->simplify) {
        return ready ? KECM_OK : KECM_ERR_NOMEM;
    }
    size_t first = 0;
    while (!input->is_repeat[first]) {
        first++;
    }
    return refuse(input, first, KECM_ERR_EXISTS);
}
