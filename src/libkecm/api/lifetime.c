/* Creating and destroying a handle. */
#include "api/handle.h"
#include "api/input.h"
#include "api/options.h"

enum {
    KNOWN_FLAGS = KECM_ALLOW_DEGRADED | KECM_SIMPLIFY | KECM_OFFERS_ONLY | KECM_KEEP_STANDBY
};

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
    if (kecm_read_struct(out, sizeof *out, given, least) != KECM_STRUCT_READ || out->k == 0 ||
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
    kecm_workspace_init(&graph->workspace, &graph->network);
    return graph;
}

/* Whether the input edge is one that the certificate left out. */
static bool is_discarded(const kecm_graph *graph, const kecm_input *input, size_t index) {
    return kecm_input_counts(input, index) &&
           !kecm_adjacent(&graph->network.graph, input->edges[index].u, input->edges[index].v);
}

static kecm_status fill_handle(kecm_graph *graph, kecm_input *input, bool allow_degraded) {
    kecm_network *network = &graph->network;
    bool saw_repeat = false;
    if (!kecm_network_build(network, input->vertex_count, input->edges, input->edge_count,
                            &saw_repeat)) {
        return KECM_ERR_NOMEM;
    }
    const kecm_status status =
        saw_repeat ? kecm_input_find_repeats(input, &network->host) : KECM_OK;
    if (status != KECM_OK) {
        return status;
    }
    if (network->tracker.degraded && !allow_degraded) {
        input->refusal.pair = kecm_tracker_weak_pair(&network->tracker, &network->graph);
        return KECM_ERR_UNDERCONNECTED;
    }
    for (size_t i = 0; network->keep_standby && i < input->edge_count; i++) {
        if (is_discarded(graph, input, i)) {
            if (!kecm_network_reserve_standby(network, 1)) {
                return KECM_ERR_NOMEM;
            }
            kecm_network_stand_by(network, input->edges[i]);
        }
    }
    return KECM_OK;
}

static void report_discards(kecm_graph *graph, const kecm_input *input) {
    kecm_guard_enter(&graph->guard);
    for (size_t i = 0; graph->on_discard != NULL && i < input->edge_count; i++) {
        if (is_discarded(graph, input, i)) {
            graph->on_discard(graph->user, kecm_ordered(input->edges[i].u, input->edges[i].v));
        }
    }
    (void)kecm_guard_leave(&graph->guard, &graph->network.host, true);
}

static kecm_status create(kecm_graph **out, kecm_input *input, const kecm_options *options) {
    kecm_status status = kecm_input_check(input);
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
    kecm_release(&graph->network.host, input->is_repeat);
    if (status != KECM_OK) {
        kecm_destroy(graph);
    }
    return status;
}

kecm_status kecm_create(kecm_graph **out, uint32_t vertex_count, const kecm_edge *edges,
                        size_t edge_count, const kecm_options *options) {
    kecm_options settings;
    kecm_status status = read_options(options, &settings);
    kecm_input input = {.vertex_count = vertex_count,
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
