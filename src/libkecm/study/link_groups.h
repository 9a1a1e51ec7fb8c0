/*
 * The pairs of links that cut something off, in groups, from a depth-first tree.
 *
 * Two links of the tree cut off what lies between them exactly when the same chords span both. Give
 * each link to the chord whose top is nearest above it. Going up through the links of one chord, no
 * chord that spans a link can end before the next, so their set only grows: the groups are the runs
 * with an equal count. Where that count is 1, the chord is in the group too.
 *
 * Each link is given away once and then skipped, as in a union-find, so this is near-linear.
 */
#ifndef KECM_STUDY_LINK_GROUPS_H
#define KECM_STUDY_LINK_GROUPS_H

#include "study/depth_first.h"

/* Starts zeroed. */
typedef struct kecm_link_groups {
    kecm_link_group *items;
    size_t count;
    uint32_t *links; /* of one group after another */
    uint32_t link_count;
} kecm_link_groups;

/* `island_of` is by site, and `roots` has each island's first node. */
bool kecm_find_link_groups(const kecm_search_tree *tree, const uint32_t *island_of,
                           const uint32_t *roots, kecm_link_groups *groups);

#endif
