/*
 * Repair from any allowed pairs, with few edges.
 *
 * Splitting off (splitting_off.h) does nearly all of it, and gives the lower bound. Whatever it
 * leaves weak is mended a path at a time, as after a deletion.
 */
#ifndef KECM_UPDATES_UNWEIGHTED_AUGMENTATION_H
#define KECM_UPDATES_UNWEIGHTED_AUGMENTATION_H

#include "exchanges/augmenting_links.h"

/*
 * Leaves out just the allowed pairs that are spare in the end. Earlier proposals
 * count as edges. No complete repair has fewer pairs than `lower_bound`.
 */
bool kecm_augment_from_pairs(kecm_workspace *workspace, size_t *lower_bound);

#endif
