/* The invariants of a spanner between calls. Alone among the judges, it looks inside the handle. */
#include "api/spanner_handle.h"
#include "model.h"
#include "spanner/search.h"

/* Each arc agrees with its link, the chosen ones come first, and the degrees are true. */
static bool arcs_are_valid(const kecm_topology *topology, kecm_vertex v) {
    const kecm_site_record *site = &topology->sites[v];
    uint32_t degree[2] = {0, 0};
    bool valid = true;
    for (uint32_t slot = 0; slot < site->arc_count; slot++) {
        const kecm_site_arc arc = topology->sites[v].arcs[slot];
        const kecm_link_record *link = &topology->links[arc.link];
        const bool is_planned = kecm_is_in_use(link, KECM_IN_PLAN);
        const bool is_on = kecm_is_in_use(link, KECM_IN_SERVICE);
        degree[KECM_IN_PLAN] += is_planned;
        degree[KECM_IN_SERVICE] += is_on;
        valid &= arc.head == kecm_far_end(link, v);
        valid &= arc.length == link->length;
        valid &= arc.levels == is_planned + 2U * is_on;
        valid &= link->slots[arc.head < v] == slot;
        valid &= ((link->state & KECM_SELECTED) != 0) == (slot < site->selected_count);
    }
    return valid & (memcmp(degree, site->degree, sizeof degree) == 0);
}

/* Its detours join the owner's ends over chosen links, are short enough, and are counted. */
static bool witness_is_valid(const kecm_topology *topology, uint32_t owner, uint32_t block,
                             uint32_t allowed) {
    const kecm_witness *witness = kecm_witness_at(topology, block);
    const kecm_vertex *ends = topology->links[owner].ends;
    kecm_vertex site = ends[0];
    double length = 0.0;
    uint32_t detour_count = 0;
    uint32_t broken = 0;
    bool valid = witness->owner == owner;
    for (uint32_t cell = block + 1; cell <= block + witness->use_count; cell++) {
        const kecm_use use = *kecm_use_at(topology, cell);
        const kecm_link_record *link = &topology->links[use.link];
        valid &= (link->state & allowed) != 0;
        valid &= (link->ends[0] == site) != (link->ends[1] == site);
        valid &= use.witness == block;
        valid &= cell == (use.previous == KECM_NONE ? link->first_use
                                                    : kecm_use_at(topology, use.previous)->next);
        broken += (link->state & KECM_AVAILABLE) == 0;
        length += link->length;
        site = kecm_far_end(link, site);
        if (site == ends[1]) {
            valid &= length <= kecm_detour_limit(topology, owner) * KECM_ROUNDING;
            detour_count++;
            site = ends[0];
            length = 0.0;
        }
    }
    return valid & (site == ends[0]) & (detour_count >= topology->k) & (broken == witness->broken);
}

/* Only the newest witness may be whole, and it is unless the link is needed or not available. */
static bool stack_is_valid(const kecm_topology *topology, uint32_t id) {
    const kecm_link_record *link = &topology->links[id];
    const uint32_t oldest = link->witness[KECM_IN_PLAN];
    const uint32_t newest = link->witness[KECM_IN_SERVICE];
    if ((link->state & (KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED)) != 0 || oldest == KECM_NONE) {
        return (oldest == KECM_NONE) & (newest == KECM_NONE) &
               ((link->state & (KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED)) != 0);
    }
    bool valid = witness_is_valid(topology, id, oldest, KECM_SPANNER_PLANNED);
    uint32_t whole_count = kecm_witness_at(topology, oldest)->broken == 0;
    for (uint32_t cell = newest; cell != KECM_NONE; cell = kecm_witness_at(topology, cell)->older) {
        valid &= witness_is_valid(topology, id, cell, KECM_SELECTED);
        whole_count += kecm_witness_at(topology, cell)->broken == 0;
    }
    const bool is_whole =
        kecm_witness_at(topology, newest != KECM_NONE ? newest : oldest)->broken == 0;
    const bool is_needed = (link->state & KECM_NEEDED) != 0;
    const bool is_available = (link->state & KECM_AVAILABLE) != 0;
    return valid & (whole_count == is_whole) & !(is_whole & is_needed) &
           (is_whole | is_needed | !is_available);
}

/* A link outside the plan is a backup exactly if it has a reason to be, and the caller knows. */
static bool state_is_valid(const kecm_topology *topology, const kecm_link_record *link) {
    const uint32_t state = link->state;
    const bool is_planned = (state & KECM_SPANNER_PLANNED) != 0;
    const bool has_reason =
        ((state & (KECM_NEEDED | KECM_INHERITED)) != 0) | (link->first_use != KECM_NONE);
    bool valid = ((state & KECM_SPANNER_BACKUP) != 0) == (has_reason & !is_planned);
    valid &= is_planned | ((state & KECM_SPANNER_ALWAYS_ON) == 0);
    valid &= kecm_state_is_on(state) == ((state & KECM_REPORTED) != 0);
    const uint32_t flags =
        state | kecm_read_site(topology, link->ends[0]) | kecm_read_site(topology, link->ends[1]);
    valid &= ((state & KECM_AVAILABLE) != 0) ==
             ((flags & (KECM_SPANNER_DOWN | KECM_SPANNER_REMOVED)) == 0);
    return valid & !link->is_listed;
}

void judge_invariants(const kecm_spanner *spanner) {
    const kecm_topology *topology = &spanner->topology;
    uint32_t outages = 0;
    uint32_t free_sites = 0;
    uint32_t free_links = 0;
    for (kecm_vertex v = 0; v < topology->site_indexes.count; v++) {
        outages += topology->sites[v].flags == KECM_SPANNER_DOWN;
        free_sites += topology->sites[v].flags == KECM_SPANNER_REMOVED;
        REQUIRE(arcs_are_valid(topology, v));
    }
    for (uint32_t id = 0; id < topology->link_indexes.count; id++) {
        outages += kecm_link_has(topology, id, KECM_SPANNER_DOWN);
        free_links += kecm_link_has(topology, id, KECM_SPANNER_REMOVED);
        REQUIRE(state_is_valid(topology, &topology->links[id]));
        REQUIRE(stack_is_valid(topology, id));
    }
    REQUIRE_EQUAL(topology->outages, outages);
    REQUIRE_EQUAL(topology->site_indexes.free.count, free_sites);
    REQUIRE_EQUAL(topology->link_indexes.free.count, free_links);
    REQUIRE_EQUAL(topology->edit_count, 0);
}
