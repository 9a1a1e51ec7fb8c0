/* Checking a spanner's input, and making, planning afresh and freeing the spanner. */
#include <float.h>

#include "api/options.h"
#include "api/spanner_handle.h"
#include "spanner/updates.h"

static bool check_settings(kecm_topology *topology, uint32_t site_count, const kecm_link *links,
                           size_t link_count) {
    const bool has_good_stretch = topology->stretch >= 1.0 && topology->stretch <= DBL_MAX;
    topology->refusal.index = SIZE_MAX;
    return kecm_require(topology, topology->k > 0, KECM_ERR_ARGUMENT, "k") &&
           kecm_require(topology, topology->k <= KECM_MAX_K, KECM_ERR_LIMIT, "k") &&
           kecm_require(topology, has_good_stretch, KECM_ERR_ARGUMENT, "stretch") &&
           kecm_require(topology, site_count <= KECM_MAX_VERTICES, KECM_ERR_LIMIT, "site_count") &&
           kecm_require(topology, link_count <= KECM_MAX_EDGES, KECM_ERR_LIMIT, "link_count") &&
           kecm_require(topology, links != NULL || link_count == 0, KECM_ERR_ARGUMENT, "links");
}

static void report_plan(kecm_spanner *spanner) {
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t link = 0; link < spanner->topology.link_indexes.count; link++) {
            kecm_report_switch(spanner, link, pass == 0);
        }
    }
}

kecm_status kecm_spanner_create(kecm_spanner **out, uint32_t site_count, const kecm_link *links,
                                size_t link_count, const kecm_spanner_options *options) {
    kecm_spanner_options known = KECM_SPANNER_OPTIONS_INIT;
    const size_t first_size = offsetof(kecm_spanner_options, site_flags) + sizeof(void *);
    const bool is_read =
        options == NULL || kecm_read_struct(&known, sizeof known, options, first_size);
    if (out == NULL) {
        return kecm_refuse(known.refusal, KECM_ERR_ARGUMENT, "out", SIZE_MAX);
    }
    *out = NULL;
    if (!is_read) {
        return kecm_refuse(known.refusal, KECM_ERR_ARGUMENT, "size", SIZE_MAX);
    }
    kecm_host host = {.alloc = known.alloc, .user = known.alloc_user};
    kecm_spanner *spanner = kecm_open_handle(&host, sizeof *spanner);
    if (spanner == NULL) {
        return kecm_refuse(known.refusal, KECM_ERR_NOMEM, "", SIZE_MAX);
    }
    *spanner = (kecm_spanner){
        .host = host,
        .on_switch = known.on_switch,
        .user = known.user,
        .topology = {.host = &spanner->host, .k = known.k, .stretch = known.stretch}};
    kecm_guard_set_progress(&spanner->guard, known.progress, known.user);
    kecm_guard_enter_long(&spanner->guard, &spanner->host, true);
    const kecm_spanner_input input = {site_count, known.site_flags, links, (uint32_t)link_count};
    if (check_settings(&spanner->topology, site_count, links, link_count) &&
        kecm_plan_spanner(&spanner->topology, &input)) {
        *out = spanner;
        report_plan(spanner);
    }
    const kecm_status status = kecm_leave_spanner(spanner, known.refusal);
    if (status != KECM_OK) {
        kecm_spanner_destroy(spanner);
    }
    return status;
}

kecm_status kecm_spanner_replan(kecm_spanner *spanner) {
    const kecm_status status = kecm_check_spanner(spanner);
    if (status != KECM_OK) {
        return status;
    }
    kecm_topology *old = &spanner->topology;
    kecm_topology fresh = {.host = old->host, .k = old->k, .stretch = old->stretch};
    kecm_guard_enter_long(&spanner->guard, &spanner->host, true);
    const bool ok = kecm_replan_spanner(&fresh, old);
    kecm_topology_free(ok ? old : &fresh);
    if (ok) {
        spanner->topology = fresh;
        report_plan(spanner);
    }
    return kecm_guard_leave(&spanner->guard, &spanner->host, ok);
}

void kecm_spanner_destroy(kecm_spanner *spanner) {
    if (kecm_check_spanner(spanner) == KECM_OK) {
        kecm_guard_enter(&spanner->guard);
        kecm_close_handle(spanner->host);
    }
}
