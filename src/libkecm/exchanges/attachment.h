/*
 * Finishing a local repair with any absent pairs, when the status tracker has little left to check.
 * Each unchecked pair gets k paths, and each unverified vertex gets k paths to the verified set.
 */
#ifndef KECM_EXCHANGES_ATTACHMENT_H
#define KECM_EXCHANGES_ATTACHMENT_H

#include "exchanges/augmenting_links.h"

/* Whether the tracker has so little left to check that this is the way to go. */
bool kecm_few_are_unverified(const kecm_network *network);

/* Proposes the links, of which some may be spare. Writes whether the filter let them reach k. */
bool kecm_attach_unverified(kecm_workspace *workspace, bool *reached);

/* Brings each vertex up to k edges as far as it can, by links to random partners with few. */
bool kecm_fill_degrees(kecm_network *network, const kecm_id_list *vertices, bool only_verified);

#endif
