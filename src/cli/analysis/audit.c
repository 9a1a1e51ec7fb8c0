#include "analysis/audit.h"

#include "model/library.h"

#include <stdlib.h>

/* Numbers the study's sets anew, from the largest. Ties go by the sets' first sites. */
static site_sets rank_sets(const study_input *input, const uint32_t *unranked) {
    const uint32_t n = network_size(input->net);
    uint32_t *firsts = allocate(n, sizeof *firsts);       /* by set: its first site plus one */
    uint32_t *outsiders = allocate(n, sizeof *outsiders); /* by first site: those not in its set */
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        uint32_t *first = &firsts[unranked[v]];
        outsiders[v] = n;
        if (is_present(input, v)) {
            count += *first == 0;
            *first = *first == 0 ? v + 1 : *first;
            outsiders[*first - 1]--;
        }
    }
    buckets ranked = sort_into_buckets(outsiders, n, n);
    uint32_t *ranks = outsiders; /* likewise by first site */
    for (uint32_t rank = 0; rank < count; rank++) {
        ranks[ranked.items[rank]] = rank;
    }
    uint32_t *set_of = allocate(n, sizeof *set_of);
    for (kecm_vertex v = 0; v < n; v++) {
        set_of[v] = is_present(input, v) ? ranks[firsts[unranked[v]] - 1] : NO_SET;
    }
    buckets_free(&ranked);
    free(firsts);
    free(outsiders);
    return (site_sets){set_of, sort_into_buckets(set_of, n, count)};
}

/* The site to which the others need their paths: one in the class of the sources or, with no
 * sources, in the heaviest class. KECM_NO_VERTEX if all such sites are absent. */
static kecm_vertex find_anchor(const audit *found) {
    const requirements *known = found->input->known;
    const buckets *classes = &found->classes.members;
    kecm_vertex anchor = KECM_NO_VERTEX;
    double heaviest = 0;
    for (uint32_t set = 0; set < classes->count; set++) {
        double weight = 0;
        for (uint32_t i = classes->starts[set]; i < classes->starts[set + 1]; i++) {
            const kecm_vertex v = classes->items[i];
            weight += known->supplies != NULL ? known->supplies[v] : weight_of(known, v);
        }
        if (weight > heaviest) {
            heaviest = weight;
            anchor = classes->items[classes->starts[set]];
        }
    }
    return anchor;
}

static void judge_sites(audit *found) {
    const study_input *input = found->input;
    const uint32_t *island_of = found->spots->island_of;
    const kecm_vertex anchor = find_anchor(found);
    found->standings = allocate(network_size(input->net), sizeof *found->standings);
    for (kecm_vertex v = 0; v < network_size(input->net); v++) {
        if (!is_present(input, v) || !(weight_of(input->known, v) > 0)) {
            continue;
        }
        if (input->known->supplies != NULL ? island_of[v] >= found->spots->supplied_island_count
                                           : island_of[v] != island_of[anchor]) {
            found->standings[v] = SITE_UNREACHED;
        } else if (found->classes.set_of[v] != found->classes.set_of[anchor]) {
            found->standings[v] = SITE_SHORT;
        }
        found->degraded |= found->standings[v] != SITE_SOUND;
        found->total_weight += weight_of(input->known, v);
    }
}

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

static joint *find_joints(const study_input *input, const kecm_audit *spots) {
    joint *joints = allocate(network_size(input->net), sizeof *joints);
    for (uint32_t rank = (uint32_t)spots->link_count; rank > 0; rank--) {
        const kecm_edge ends = bridge_ends(input, &spots->links[rank - 1]);
        joints[ends.u].onward = joints[ends.v].inward = rank;
    }
    for (size_t i = 0; i < spots->site_count; i++) {
        joints[spots->sites[i].index].splits = true;
    }
    return joints;
}

uint32_t chain_length(const audit *found, kecm_failure_kind kind, const kecm_finding *spot) {
    /* With rates, the worst of a chain need not be its first, so each stands for itself. */
    if (kind == KECM_FAIL_RISK || has_rates(found->input->known)) {
        return 1;
    }
    const kecm_finding *bridges = found->spots->links;
    const bool is_link = kind == KECM_FAIL_LINK;
    joint at = found->joints[is_link ? spot->behind : spot->index];
    if (at.inward > 0) {
        const joint before = found->joints[bridge_ends(found->input, &bridges[at.inward - 1]).u];
        if (before.onward == at.inward && (is_link ? before.inward > 0 : before.splits)) {
            return 0;
        }
    }
    uint32_t length = 1;
    while (at.onward > 0) {
        at = found->joints[bridges[at.onward - 1].behind];
        length += is_link || at.splits;
    }
    return length;
}

static link_rating *rate_links(const audit *found) {
    const kecm_audit *spots = found->spots;
    link_rating *ratings = allocate(found->input->circuit_count, sizeof *ratings);
    for (size_t i = 0; i < spots->link_count; i++) {
        ratings[spots->links[i].index].cut_off = spots->links[i].cut_off;
    }
    for (uint32_t i = 0; i < found->group_count; i++) {
        for (size_t j = 0; j < spots->groups[i].link_count; j++) {
            ratings[spots->groups[i].links[j]] = (link_rating){spots->groups[i].cut_off, i + 1};
        }
    }
    return ratings;
}

audit audit_study(const study_input *input, uint32_t k) {
    audit found = {.input = input, .k = k, .spots = find_weak_spots(input)};
    found.group_count = k >= 3 ? found.spots->group_count : 0;
    found.islands = rank_sets(input, found.spots->island_of);
    const kecm_cuts *cuts = NULL;
    must(kecm_study_cut_tree(input->study, k, &cuts));
    found.classes = rank_sets(input, cuts->class_of);
    found.paths = cuts->link_paths;
    found.weak_links = sort_into_buckets(found.paths, input->circuit_count, k);
    found.joints = find_joints(input, found.spots);
    found.ratings = rate_links(&found);
    judge_sites(&found);
    return found;
}

void audit_free(audit *found) {
    free(found->islands.set_of);
    buckets_free(&found->islands.members);
    free(found->classes.set_of);
    buckets_free(&found->classes.members);
    buckets_free(&found->weak_links);
    free(found->standings);
    free(found->joints);
    free(found->ratings);
}
