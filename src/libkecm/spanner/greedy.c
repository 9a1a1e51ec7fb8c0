#include "spanner/greedy.h"

#include "base/progress.h"
#include "spanner/detours.h"
#include "spanner/edits.h"
#include "spanner/link_lists.h"
#include "spanner/search.h"

static void put_in_use(kecm_topology *topology, uint32_t link, kecm_level level) {
    if (level == KECM_IN_SERVICE) {
        kecm_edit_state(topology, link, KECM_SPANNER_BACKUP | KECM_NEEDED, 0);
        return;
    }
    kecm_drop_witnesses(topology, link, KECM_IN_PLAN, KECM_NONE);
    kecm_drop_witnesses(topology, link, KECM_IN_SERVICE, KECM_NONE);
    kecm_edit_state(topology, link, KECM_SPANNER_PLANNED,
                    KECM_SPANNER_BACKUP | KECM_NEEDED | KECM_INHERITED);
}

/* Tests the link, and keeps the witness if it passes, either above its newest or in place of it. */
static bool pass_test(kecm_topology *topology, uint32_t link, kecm_level level, bool replaces) {
    if (!kecm_find_witness(topology, link, level)) {
        return false;
    }
    const uint32_t newest = topology->links[link].witness[level];
    if (replaces && newest != KECM_NONE) {
        kecm_drop_witness(topology, newest);
    }
    kecm_add_witness(topology, link, level);
    return true;
}

static void add_if_needed(kecm_topology *topology, uint32_t link, kecm_level level) {
    if (kecm_is_in_use(&topology->links[link], level)) {
        put_in_use(topology, link, level); /* a backup for others is now needed for itself too */
    } else if (!pass_test(topology, link, level, level == KECM_IN_PLAN)) {
        put_in_use(topology, link, level);
        kecm_list_link(topology, &topology->scratch.added, link);
    }
}

/*
 * Takes links of one cost and length, first those whose ends have the fewest links in use. Degrees
 * only rise, so each round takes those within a bound and leaves the rest. The bound rises by a
 * 64th at least, or a star of d links would take d rounds.
 */
static void add_equals(kecm_topology *topology, kecm_ranked *items, size_t count,
                       kecm_level level) {
    for (uint32_t bound = count > 1 ? 0 : UINT32_MAX; count > 0 && !topology->has_failed;) {
        uint32_t least = UINT32_MAX;
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            const kecm_vertex *ends = topology->links[items[i].id].ends;
            const uint32_t degrees =
                topology->sites[ends[0]].degree[level] + topology->sites[ends[1]].degree[level];
            if (degrees <= bound) {
                add_if_needed(topology, items[i].id, level);
            } else {
                least = kecm_min(least, degrees);
                items[left++] = items[i];
            }
        }
        (void)kecm_goes_on(topology, kecm_count_work(topology->host, count));
        count = left;
        bound = kecm_max(least, bound + bound / 64);
    }
}

void kecm_add_greedily(kecm_topology *topology, kecm_ranking *list, kecm_level level) {
    kecm_sort_links(topology, list);
    topology->scratch.added.count = 0;
    kecm_ranked *items = list->items;
    for (size_t first = 0, end = 0; first < list->count && !topology->has_failed; first = end) {
        const double length = topology->links[items[first].id].length;
        while (end < list->count && items[end].key == items[first].key &&
               topology->links[items[end].id].length == length) {
            end++;
        }
        add_equals(topology, items + first, end - first, level);
        kecm_advance_stage(topology->host, (double)end / (double)list->count);
    }
    list->count = 0;
}

/* Whether trying the link off is worth a search: it would leave both its ends with k links. */
static bool may_go(const kecm_topology *topology, uint32_t link, kecm_level level) {
    return kecm_is_in_use(&topology->links[link], level) &&
           !kecm_link_has(topology, link, KECM_SPANNER_ALWAYS_ON) &&
           kecm_least_degree(topology, link, level) > topology->k;
}

bool kecm_try_off(kecm_topology *topology, uint32_t link, kecm_level level) {
    if (!may_go(topology, link, level)) {
        return false;
    }
    const size_t savepoint = topology->edit_count;
    /* A link that leaves the plan stays as a backup while witnesses in service use it. */
    kecm_edit_state(topology, link, level == KECM_IN_PLAN ? KECM_SPANNER_BACKUP : 0,
                    KECM_SELECTED | KECM_NEEDED);
    kecm_ranking *users = &topology->scratch.users;
    users->count = 0;
    bool can_go = pass_test(topology, link, level, false);
    if (can_go) {
        /* The cheapest are mostly the shortest, whose tests are the likeliest to fail. */
        kecm_list_users(topology, users, link, level);
        kecm_sort_links(topology, users);
    }
    for (size_t i = 0; can_go && i < users->count; i++) {
        can_go = pass_test(topology, users->items[i].id, level, true);
    }
    if (!can_go) {
        kecm_undo_edits(topology, savepoint);
    } else if (topology->links[link].first_use == KECM_NONE) {
        kecm_edit_state(topology, link, 0, KECM_SPANNER_BACKUP);
    }
    return can_go;
}

/*
 * Puts the link into the plan, and tries the links near it off, dearest first. Returns what that
 * saves. The link is charged a little too much, so that rounding cannot pass for a saving.
 */
static double swap_in(kecm_topology *topology, uint32_t link) {
    kecm_ranking *rivals = &topology->scratch.rivals;
    rivals->count = 0;
    kecm_list_detours(topology, rivals, topology->links[link].witness[KECM_IN_PLAN]);
    kecm_list_neighbours(topology, rivals, link, true);
    kecm_sort_links(topology, rivals);
    put_in_use(topology, link, KECM_IN_PLAN);
    double saved = -topology->links[link].cost * KECM_ROUNDING;
    for (size_t i = rivals->count; i-- > 0;) {
        const kecm_ranked rival = rivals->items[i];
        if (rival.id != link && kecm_try_off(topology, rival.id, KECM_IN_PLAN)) {
            saved += rival.key;
        }
    }
    return saved;
}

/* After an exchange that freed links but not enough, tries each link near them as a second. */
static bool find_partner(kecm_topology *topology, double saved) {
    const kecm_ranking *rivals = &topology->scratch.rivals;
    kecm_ranking *partners = &topology->scratch.partners;
    partners->count = 0;
    for (size_t i = 0; i < rivals->count; i++) {
        kecm_list_neighbours(topology, partners, rivals->items[i].id, false);
    }
    kecm_sort_links(topology, partners);
    const size_t savepoint = topology->edit_count;
    for (size_t i = 0; i < partners->count; i++) {
        if (saved + swap_in(topology, partners->items[i].id) > 0.0) {
            return true;
        }
        kecm_undo_edits(topology, savepoint);
    }
    return false;
}

bool kecm_try_exchange(kecm_topology *topology, uint32_t link, bool with_partner) {
    if (kecm_link_has(topology, link, KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED)) {
        return false;
    }
    const size_t savepoint = topology->edit_count;
    const double saved = swap_in(topology, link);
    const bool freed_any = saved > -topology->links[link].cost;
    if (saved > 0.0 || (with_partner && freed_any && find_partner(topology, saved))) {
        return true;
    }
    kecm_undo_edits(topology, savepoint);
    return false;
}
