#include "analysis/chains.h"

kecm_edge bridge_ends(const study_input *input, const kecm_finding *bridge) {
    const kecm_edge ends = input->circuits[bridge->index].ends;
    return ends.v == bridge->behind ? ends : (kecm_edge){ends.v, ends.u};
}

const kecm_finding *spots_of(const kecm_audit *spots, kecm_failure_kind kind, size_t *count) {
    const kecm_finding *const lists[] = {spots->links, spots->sites, spots->risks};
    const size_t counts[] = {spots->link_count, spots->site_count, spots->risk_count};
    *count = counts[kind];
    return lists[kind];
}

chains find_chains(const study_input *input, const kecm_audit *spots) {
    joint *joints = allocate(network_size(input->net), sizeof *joints);
    for (uint32_t rank = (uint32_t)spots->link_count; rank > 0; rank--) {
        const kecm_edge ends = bridge_ends(input, &spots->links[rank - 1]);
        joints[ends.u].onward = joints[ends.v].inward = rank;
    }
    for (size_t i = 0; i < spots->site_count; i++) {
        joints[spots->sites[i].index].splits = true;
    }
    return (chains){input, spots, joints};
}

uint32_t chain_length(const chains *all, kecm_failure_kind kind, const kecm_finding *spot) {
    /* With rates, the worst of a chain need not be its first, so each stands for itself. */
    if (kind == KECM_FAIL_RISK || has_rates(all->input->known)) {
        return 1;
    }
    const kecm_finding *bridges = all->spots->links;
    const bool is_link = kind == KECM_FAIL_LINK;
    joint at = all->joints[is_link ? spot->behind : spot->index];
    if (at.inward > 0) {
        const joint before = all->joints[bridge_ends(all->input, &bridges[at.inward - 1]).u];
        if (before.onward == at.inward && (is_link ? before.inward > 0 : before.splits)) {
            return 0;
        }
    }
    uint32_t length = 1;
    while (at.onward > 0) {
        at = all->joints[bridges[at.onward - 1].behind];
        length += is_link || at.splits;
    }
    return length;
}
