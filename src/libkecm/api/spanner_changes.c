/* The calls that change a spanner. Each is a set of changes, and most are a set of one. */
#include "api/spanner_handle.h"
#include "spanner/edits.h"
#include "spanner/updates.h"

static void report_edits(kecm_spanner *spanner, uint32_t *added) {
    const kecm_edit *edits = spanner->topology.journal;
    const size_t count = spanner->topology.edit_count;
    for (size_t i = 0; added != NULL && i < count; i++) {
        if (edits[i].kind == KECM_EDIT_INDEX_TAKEN) {
            *added++ = edits[i].subject;
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            if (edits[i].kind == KECM_EDIT_STATE) {
                kecm_report_switch(spanner, edits[i].subject, pass == 0);
            }
        }
    }
}

kecm_status kecm_spanner_apply_changes(kecm_spanner *spanner, const kecm_spanner_change *changes,
                                       size_t count, uint32_t *added,
                                       kecm_spanner_refusal *refusal) {
    const kecm_status status = kecm_check_spanner(spanner);
    if (status != KECM_OK) {
        return kecm_refuse(refusal, status, "", SIZE_MAX);
    }
    if (changes == NULL && count > 0) {
        return kecm_refuse(refusal, KECM_ERR_ARGUMENT, "changes", SIZE_MAX);
    }
    kecm_topology *topology = &spanner->topology;
    kecm_guard_enter(&spanner->guard);
    for (size_t i = 0; i < count && !topology->has_failed; i++) {
        topology->refusal.index = i;
        kecm_change_topology(topology, &changes[i]);
    }
    if (!topology->has_failed) {
        kecm_repair_spanner(topology);
    }
    if (topology->has_failed) {
        kecm_undo_edits(topology, 0);
    } else {
        report_edits(spanner, added);
        kecm_commit_edits(topology);
    }
    return kecm_leave_spanner(spanner, refusal);
}

static kecm_status change_one(kecm_spanner *spanner, kecm_spanner_change_kind kind,
                              uint32_t index) {
    const kecm_spanner_change change = {.kind = kind, .index = index};
    return kecm_spanner_apply_changes(spanner, &change, 1, NULL, NULL);
}

kecm_status kecm_spanner_link_down(kecm_spanner *spanner, uint32_t link) {
    return change_one(spanner, KECM_SPANNER_LINK_DOWN, link);
}

kecm_status kecm_spanner_link_up(kecm_spanner *spanner, uint32_t link) {
    return change_one(spanner, KECM_SPANNER_LINK_UP, link);
}

kecm_status kecm_spanner_site_down(kecm_spanner *spanner, kecm_vertex site) {
    return change_one(spanner, KECM_SPANNER_SITE_DOWN, site);
}

kecm_status kecm_spanner_site_up(kecm_spanner *spanner, kecm_vertex site) {
    return change_one(spanner, KECM_SPANNER_SITE_UP, site);
}

kecm_status kecm_spanner_remove_link(kecm_spanner *spanner, uint32_t link) {
    return change_one(spanner, KECM_SPANNER_REMOVE_LINK, link);
}

kecm_status kecm_spanner_remove_site(kecm_spanner *spanner, kecm_vertex site) {
    return change_one(spanner, KECM_SPANNER_REMOVE_SITE, site);
}

kecm_status kecm_spanner_reprice_link(kecm_spanner *spanner, uint32_t link, double cost,
                                      double length) {
    const kecm_spanner_change change = {
        KECM_SPANNER_REPRICE_LINK, link, {.cost = cost, .length = length}};
    return kecm_spanner_apply_changes(spanner, &change, 1, NULL, NULL);
}

kecm_status kecm_spanner_add_link(kecm_spanner *spanner, const kecm_link *link, uint32_t *out) {
    if (link == NULL) {
        return KECM_ERR_ARGUMENT;
    }
    const kecm_spanner_change change = {KECM_SPANNER_ADD_LINK, 0, *link};
    return kecm_spanner_apply_changes(spanner, &change, 1, out, NULL);
}

kecm_status kecm_spanner_add_site(kecm_spanner *spanner, kecm_vertex *out) {
    const kecm_spanner_change change = {.kind = KECM_SPANNER_ADD_SITE};
    return kecm_spanner_apply_changes(spanner, &change, 1, out, NULL);
}
