/* Creating and destroying a handle. */
#include "api/handle.h"
#include "api/options.h"

enum {
    KNOWN_FLAGS = KECM_ALLOW_DEGRADED | KECM_SIMPLIFY | KECM_OFFERS_ONLY | KECM_KEEP_STANDBY
};

/* The edges that the caller gave, and what has been found out about them. */
typedef struct edge_input {
    uint32_t vertex_count;
    const kecm_edge *edges;
    size_t edge_count;
    bool simplify;
    kecm_edge_list discards;
    kecm_refusal refusal;
} edge_input;

/* Always fills `out`, with defaults for whatever it could not read. */
static kecm_status read_options(const kecm_options *given, kecm_options *out) {
    *out = (kecm_options)KECM_OPTIONS_INIT;
    if (given == NULL) {
        return KECM_OK;
    }
    /* The struct may end after `k`. From `on_discard` on, it has only pointers. */
    size_t least = 0;
    memcpy(&least, given, sizeof least);
    if (least != offsetof(kecm_options, flags)) {
        least = offsetof(kecm_options, on_discard);
    }
    if (!kecm_read_struct(out, sizeof *out, given, least) || out->k == 0 ||
        (out->flags & ~(uint32_t)KNOWN_FLAGS) != 0) {
        return KECM_ERR_ARGUMENT;
    }
    return out->k > KECM_MAX_K ? KECM_ERR_LIMIT : KECM_OK;
}

static kecm_graph *allocate_handle(const kecm_options *options) {
    kecm_host host = {.alloc = options->alloc, .user = options->alloc_user};
    kecm_graph *graph = kecm_open_handle(&host, sizeof *graph);
    if (graph == NULL) {
        return NULL;
    }
    *graph = (kecm_graph){.on_discard = options->on_discard,
                          .on_augment = options->on_augment,
                          .user = options->user};
    kecm_network_init(&graph->network, host, options);
    graph->workspace.network = graph->workspace.choices.network = &graph->network;
    return graph;
}

static kecm_status refuse(edge_input *input, size_t index, kecm_status cause) {
    input->refusal =
        (kecm_refusal){index, kecm_ordered(input->edges[index].u, input->edges[index].v)};
    return cause;
}

/* Checks the counts and each edge on its own. */
static kecm_status check_input(edge_input *input) {
    if (input->vertex_count > KECM_MAX_VERTICES || input->edge_count > KECM_MAX_EDGES) {
        return KECM_ERR_LIMIT;
    }
    if (input->edges == NULL && input->edge_count > 0) {
        return KECM_ERR_ARGUMENT;
    }
    for (size_t i = 0; i < input->edge_count; i++) {
        const kecm_edge edge = input->edges[i];
        if (kecm_max(edge.u, edge.v) >= input->vertex_count) {
            return refuse(input, i, KECM_ERR_VERTEX);
        }
        if (edge.u == edge.v && !input->simplify) {
            return refuse(input, i, KECM_ERR_SELF_LOOP);
        }
    }
    return KECM_OK;
}

/*
 * Lists the edges that the certificate left out, each once, or refuses the first repeat. To know a
 * repeat, the edges go into a second graph, but only if the certificate has seen one.
 */
static kecm_status list_discards(const kecm_adjacency *graph, edge_input *input, bool saw_repeat) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    kecm_adjacency seen;
    kecm_status status = KECM_OK;
    bool ok = kecm_adjacency_init(&seen, &scope, saw_repeat ? graph->vertex_count : 0, 1);
    for (size_t i = 0; ok && status == KECM_OK && i < input->edge_count; i++) {
        const kecm_edge edge = kecm_ordered(input->edges[i].u, input->edges[i].v);
        if (edge.u == edge.v || (saw_repeat && kecm_adjacent(&seen, edge.u, edge.v))) {
            status = input->simplify ? KECM_OK : refuse(input, i, KECM_ERR_EXISTS);
            continue;
        }
        if (!kecm_adjacent(graph, edge.u, edge.v)) {
            ok = kecm_push_edge(graph->host, &input->discards, edge);
        }
        if (ok && saw_repeat) {
            ok = kecm_adjacency_add_edge(&seen, edge.u, edge.v);
        }
    }
    return kecm_close_scope(&scope, ok) ? status : KECM_ERR_NOMEM;
}

static kecm_status fill_handle(kecm_graph *graph, edge_input *input, bool allow_degraded) {
    kecm_network *network = &graph->network;
    bool saw_repeat = false;
    if (!kecm_network_build(network, input->vertex_count, input->edges, input->edge_count,
                            &saw_repeat)) {
        return KECM_ERR_NOMEM;
    }
    const bool needs_list =
        graph->on_discard != NULL || network->keep_standby || (saw_repeat && !input->simplify);
    const kecm_status status =
        needs_list ? list_discards(&network->graph, input, saw_repeat) : KECM_OK;
    if (status != KECM_OK) {
        return status;
    }
    if (network->tracker.degraded && !allow_degraded) {
        input->refusal.pair = kecm_tracker_weak_pair(&network->tracker, &network->graph);
        return KECM_ERR_UNDERCONNECTED;
    }
    if (!kecm_network_reserve_standby(network, input->discards.count)) {
        return KECM_ERR_NOMEM;
    }
    for (size_t i = 0; network->keep_standby && i < input->discards.count; i++) {
        kecm_network_stand_by(network, input->discards.items[i]);
    }
    return KECM_OK;
}

static void report_discards(kecm_graph *graph, const edge_input *input) {
    kecm_guard_enter(&graph->guard);
    for (size_t i = 0; graph->on_discard != NULL && i < input->discards.count; i++) {
        graph->on_discard(graph->user, input->discards.items[i]);
    }
    (void)kecm_guard_leave(&graph->guard, &graph->network.host, true);
}

static kecm_status create(kecm_graph **out, edge_input *input, const kecm_options *options) {
    kecm_status status = check_input(input);
    if (status != KECM_OK) {
        return status;
    }
    kecm_graph *graph = allocate_handle(options);
    if (graph == NULL) {
        return KECM_ERR_NOMEM;
    }
    status = fill_handle(graph, input, (options->flags & KECM_ALLOW_DEGRADED) != 0);
    if (status == KECM_OK) {
        KECM_VALIDATE(&graph->network);
        *out = graph;
        report_discards(graph, input);
    }
    kecm_release(&graph->network.host, input->discards.items);
    if (status != KECM_OK) {
        kecm_destroy(graph);
    }
    return status;
}

kecm_status kecm_create(kecm_graph **out, uint32_t vertex_count, const kecm_edge *edges,
                        size_t edge_count, const kecm_options *options) {
    kecm_options settings;
    kecm_status status = read_options(options, &settings);
    edge_input input = {.vertex_count = vertex_count,
                        .edges = edges,
                        .edge_count = edge_count,
                        .simplify = (settings.flags & KECM_SIMPLIFY) != 0,
                        .refusal = {SIZE_MAX, {KECM_NO_VERTEX, KECM_NO_VERTEX}}};
    if (out == NULL) {
        status = KECM_ERR_ARGUMENT;
    } else {
        *out = NULL;
    }
    if (status == KECM_OK) {
        status = create(out, &input, &settings);
    }
    if (settings.refusal != NULL) {
        *settings.refusal = input.refusal;
    }
    return status;
}

void kecm_destroy(kecm_graph *graph) {
    if (kecm_check_handle(graph) == KECM_OK) {
        kecm_close_handle(graph->network.host);
    }
}
