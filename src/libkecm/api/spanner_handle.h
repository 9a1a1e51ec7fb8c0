/* The spanner behind the public calls, and what its calls share. */
#ifndef KECM_API_SPANNER_HANDLE_H
#define KECM_API_SPANNER_HANDLE_H

#include "api/guard.h"
#include "spanner/topology.h"

struct kecm_spanner {
    kecm_host host;
    kecm_guard guard;
    kecm_switch_fn on_switch;
    void *user;
    kecm_topology topology;
};

static inline kecm_status kecm_check_spanner(const kecm_spanner *spanner) {
    return spanner == NULL ? KECM_ERR_ARGUMENT : kecm_guard_check(&spanner->guard);
}

/* Writes the refusal, unless it is NULL, and returns the status. */
static inline kecm_status kecm_refuse(kecm_spanner_refusal *refusal, kecm_status status,
                                      const char *field, size_t index) {
    if (refusal != NULL) {
        *refusal = (kecm_spanner_refusal){field, index};
    }
    return status;
}

/* Leaves the guard, and turns the topology's failure, if any, into a status and a refusal. */
static inline kecm_status kecm_leave_spanner(kecm_spanner *spanner, kecm_spanner_refusal *refusal) {
    kecm_topology *topology = &spanner->topology;
    const kecm_status refused = topology->refused;
    const kecm_status status =
        kecm_guard_leave(&spanner->guard, &spanner->host, !topology->has_failed);
    topology->has_failed = false;
    topology->refused = KECM_OK;
    return refused != KECM_OK
               ? kecm_refuse(refusal, refused, topology->refusal.field, topology->refusal.index)
               : kecm_refuse(refusal, status, "", SIZE_MAX);
}

/* Tells the caller of the link if it has gone on, or off, since the caller was last told. */
static inline void kecm_report_switch(kecm_spanner *spanner, uint32_t link, bool on) {
    uint16_t *state = &spanner->topology.links[link].state;
    if (kecm_state_is_on(*state) == on && ((*state & KECM_REPORTED) != 0) != on) {
        *state ^= KECM_REPORTED;
        if (spanner->on_switch != NULL) {
            spanner->on_switch(spanner->user, link, on);
        }
    }
}

#endif
