#include "spanner/search.h"

#include <float.h>

#include "base/heap.h"
#include "base/progress.h"
#include "base/tuning.h"

#define LAST_STAMP KECM_THRESHOLD(UINT32_MAX, 1000U)

typedef struct search {
    kecm_topology *topology;
    const kecm_vertex *ends;
    unsigned level_bit;
    uint32_t stamp;
    double limit;
    uint64_t steps;
    kecm_vertex meeting[2]; /* by end: where its half of the path stops */
    uint32_t middle;        /* the link between those two, or KECM_NONE before they meet */
} search;

uint32_t kecm_new_stamp(kecm_topology *topology) {
    if (topology->stamp == LAST_STAMP) {
        for (kecm_vertex v = 0; v < topology->site_indexes.count; v++) {
            kecm_site_record *site = &topology->sites[v];
            site->labels[0].stamp = site->labels[1].stamp = site->marked = 0;
        }
        topology->stamp = 0;
    }
    return ++topology->stamp;
}

/* Whether the arc joins the two ends by itself, and is a detour already. */
static bool is_taken(const search *run, size_t side, kecm_vertex tail, kecm_site_arc arc) {
    if (tail != run->ends[side] || arc.head != run->ends[1 - side]) {
        return false;
    }
    const kecm_id_list *detours = &run->topology->scratch.detours;
    size_t i = 0;
    while (i < detours->count && detours->items[i] != arc.link) {
        i++;
    }
    return i < detours->count;
}

/* Settles the nearest site of one side, and follows its arcs until one meets the other side. */
static void advance(search *run, size_t side) {
    kecm_topology *topology = run->topology;
    kecm_site_record *sites = topology->sites;
    kecm_ranking *heap = &topology->scratch.heaps[side];
    const kecm_ranked nearest = kecm_heap_pop(heap);
    const kecm_site_record *tail = &sites[nearest.id];
    if (nearest.key > tail->labels[side].distance ||
        !kecm_goes_on(topology, KECM_RESERVE(topology->host, heap->items,
                                             heap->count + tail->selected_count))) {
        return;
    }
    /* A site that the other side has not settled is at least this far from the other end. */
    const double rest = topology->scratch.heaps[1 - side].items[0].key;
    const double limit = run->limit;
    const uint32_t stamp = run->stamp;
    run->steps += tail->selected_count + 1;
    for (const kecm_site_arc *at = tail->arcs, *end = at + tail->selected_count; at < end; at++) {
        const kecm_site_arc arc = *at;
        kecm_site_record *head = &sites[arc.head];
        if ((arc.levels & run->level_bit) == 0 || head->marked == stamp) {
            continue;
        }
        const double distance = nearest.key + arc.length;
        const kecm_label *theirs = &head->labels[1 - side];
        kecm_label *ours = &head->labels[side];
        if (theirs->stamp == stamp && distance + theirs->distance <= limit) {
            if (!is_taken(run, side, nearest.id, arc)) {
                run->meeting[side] = nearest.id;
                run->meeting[1 - side] = arc.head;
                run->middle = arc.link;
                return;
            }
        } else if (distance + rest <= limit &&
                   (ours->stamp != stamp || distance < ours->distance)) {
            *ours = (kecm_label){distance, arc.link, stamp};
            kecm_heap_lift(heap->items, heap->count++, (kecm_ranked){distance, .id = arc.head});
            KECM_PREFETCH(head->arcs);
        }
    }
}

static void append_link(kecm_topology *topology, uint32_t link) {
    (void)kecm_goes_on(topology, kecm_push_id(topology->host, &topology->scratch.detours, link));
}

/* Appends the links from the meeting back to one end. */
static void append_half(const search *run, size_t side) {
    kecm_topology *topology = run->topology;
    for (kecm_vertex site = run->meeting[side]; site != run->ends[side];) {
        const uint32_t via = topology->sites[site].labels[side].via;
        append_link(topology, via);
        site = kecm_far_end(&topology->links[via], site);
    }
}

static void append_path(const search *run) {
    kecm_id_list *detours = &run->topology->scratch.detours;
    size_t low = detours->count;
    append_half(run, 0);
    for (size_t high = detours->count; low + 1 < high; low++, high--) {
        const uint32_t link = detours->items[low];
        detours->items[low] = detours->items[high - 1];
        detours->items[high - 1] = link;
    }
    append_link(run->topology, run->middle);
    append_half(run, 1);
}

bool kecm_find_detour(kecm_topology *topology, uint32_t link, kecm_level level, double limit,
                      size_t avoided_count) {
    search run = {topology, topology->links[link].ends, 1U << level, kecm_new_stamp(topology),
                  limit,    .middle = KECM_NONE};
    kecm_site_record *sites = topology->sites;
    kecm_ranking *heaps = topology->scratch.heaps;
    for (size_t i = 0; i < avoided_count; i++) {
        sites[topology->scratch.avoided.items[i]].marked = run.stamp;
    }
    for (size_t side = 0; side < 2; side++) {
        if (!kecm_goes_on(topology, KECM_RESERVE(topology->host, heaps[side].items, 1))) {
            return false;
        }
        sites[run.ends[side]].labels[side] = (kecm_label){0.0, KECM_NONE, run.stamp};
        heaps[side].items[0] = (kecm_ranked){0.0, .id = run.ends[side]};
        heaps[side].count = 1;
    }
    while (run.middle == KECM_NONE && heaps[0].count > 0 && heaps[1].count > 0 &&
           heaps[0].items[0].key + heaps[1].items[0].key <= limit) {
        /* The side with less to do goes next, so a hub is scanned only if there is no way round. */
        advance(&run, heaps[0].count + sites[heaps[0].items[0].id].selected_count >
                          heaps[1].count + sites[heaps[1].items[0].id].selected_count);
    }
    if (run.middle != KECM_NONE) {
        append_path(&run);
    }
    topology->work += run.steps;
    return kecm_goes_on(topology, kecm_count_work(topology->host, run.steps)) &&
           run.middle != KECM_NONE;
}

double kecm_measure_stretch(kecm_topology *topology) {
    kecm_id_list *detour = &topology->scratch.detours;
    double most = 1.0;
    for (uint32_t link = 0; link < topology->link_indexes.count; link++) {
        const double length = topology->links[link].length;
        const uint32_t state = topology->links[link].state;
        /* Asks for ever shorter detours, until there is none or the link can set no record. */
        double shortest = 0.0;
        double limit = kecm_detour_limit(topology, link) * KECM_ROUNDING;
        detour->count = 0;
        while ((state & (KECM_AVAILABLE | KECM_SELECTED)) == KECM_AVAILABLE &&
               limit >= most * length &&
               kecm_find_detour(topology, link, KECM_IN_SERVICE, limit, 0)) {
            for (shortest = 0.0; detour->count > 0;) {
                shortest += topology->links[detour->items[--detour->count]].length;
            }
            limit = shortest / KECM_ROUNDING - DBL_TRUE_MIN;
        }
        most = shortest > most * length ? shortest / length : most;
    }
    return most;
}
