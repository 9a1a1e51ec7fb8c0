/*
 * The cheapest offers that add a path to a maximum flow, and of those the fewest.
 *
 * That is a shortest path from source to sink in which residual arcs are free and offers have their
 * cost. Dijkstra's algorithm runs from both ends, and breadth first among equal distances, so it
 * stays local even when one side can reach nearly everything for free.
 */
#ifndef KECM_EXCHANGES_CHEAPEST_LINKS_H
#define KECM_EXCHANGES_CHEAPEST_LINKS_H

#include "base/marks.h"
#include "flows/dinic.h"
#include "flows/link_rules.h"
#include "state/offers.h"

/* Scratch space. Starts zeroed, and allocates on first use. */
typedef struct kecm_cheapest {
    struct kecm_label *labels;
    uint32_t label_count;
    kecm_marks best[2]; /* for each side: every vertex's best label */
    kecm_ranking heaps[2];
    kecm_id_list settled[2]; /* final labels, nearest first; a free arc skips the heap */
} kecm_cheapest;

/*
 * Fills an empty plan for a maximum flow.
 *
 * After `budget` arcs, it stops as soon as both sides are spreading over free arcs, as they would
 * all the way round a ring. The plan then holds only a guess: the links that have led the two sides
 * to where they are. No repair is cheaper, so if they are one, they are the best.
 */
bool kecm_cheapest_links(kecm_cheapest *cheapest, kecm_flow *flow, const kecm_offers *offers,
                         const kecm_rules *rules, uint64_t budget, kecm_path_plan *plan);

#endif
