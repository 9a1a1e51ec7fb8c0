/* The calls that read a spanner. */
#include "api/spanner_handle.h"
#include "spanner/search.h"

static const kecm_topology *topology_of(const kecm_spanner *spanner) {
    static const kecm_topology empty;
    return spanner != NULL ? &spanner->topology : &empty;
}

bool kecm_spanner_is_on(const kecm_spanner *spanner, uint32_t link) {
    const kecm_topology *topology = topology_of(spanner);
    return link < topology->link_indexes.count && kecm_state_is_on(topology->links[link].state);
}

uint32_t kecm_spanner_on_count(const kecm_spanner *spanner) {
    return topology_of(spanner)->on_count;
}

double kecm_spanner_cost(const kecm_spanner *spanner) {
    return kecm_sum_excess(&topology_of(spanner)->cost);
}

uint32_t kecm_spanner_k(const kecm_spanner *spanner) {
    return topology_of(spanner)->k;
}

double kecm_spanner_stretch(const kecm_spanner *spanner) {
    return topology_of(spanner)->stretch;
}

uint32_t kecm_spanner_site_count(const kecm_spanner *spanner) {
    return topology_of(spanner)->site_indexes.count;
}

uint32_t kecm_spanner_link_count(const kecm_spanner *spanner) {
    return topology_of(spanner)->link_indexes.count;
}

uint32_t kecm_spanner_site_flags(const kecm_spanner *spanner, kecm_vertex site) {
    return kecm_read_site(topology_of(spanner), site);
}

kecm_link kecm_spanner_link(const kecm_spanner *spanner, uint32_t link) {
    return kecm_read_link(topology_of(spanner), link);
}

kecm_status kecm_spanner_measure_stretch(kecm_spanner *spanner, double *out) {
    const kecm_status status = out != NULL ? kecm_check_spanner(spanner) : KECM_ERR_ARGUMENT;
    if (status != KECM_OK) {
        return status;
    }
    kecm_guard_enter(&spanner->guard);
    const double stretch = kecm_measure_stretch(&spanner->topology);
    if (!spanner->topology.has_failed) {
        *out = stretch;
    }
    return kecm_leave_spanner(spanner, NULL);
}
