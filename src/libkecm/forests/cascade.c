#include "forests/cascade.h"

uint32_t kecm_try_add(kecm_forests *forests, uint32_t first, uint32_t live_count, kecm_edge edge) {
    for (uint32_t forest = first; forest < forests->count; forest++) {
        if ((forest - first) % KECM_WARM_FORESTS == 0) {
            kecm_forests_warm(forests, forest, kecm_min(forests->count - forest, KECM_WARM_FORESTS),
                              edge);
        }
        const bool spans = forests->edge_counts[forest] + 1 == live_count;
        if (!spans && kecm_forests_try_link(forests, forest, edge.u, edge.v)) {
            return forest;
        }
    }
    return KECM_NONE;
}

/*
 * The paper swaps in every forest that the edge passes. A swap never changes what a forest
 * connects, so one is enough: it turns the new edge, which must stay, into an old one, which may
 * go.
 */
kecm_cascade kecm_handle_addition(kecm_forests *forests, uint32_t live_count, kecm_edge edge) {
    const uint32_t forest = kecm_try_add(forests, 0, live_count, edge);
    if (forest != KECM_NONE) {
        return (kecm_cascade){.forest = forest};
    }
    const kecm_edge old_edge = kecm_forests_swap(forests, 0, edge.u, edge.v);
    return (kecm_cascade){0, true, old_edge, kecm_try_add(forests, 1, live_count, old_edge)};
}
