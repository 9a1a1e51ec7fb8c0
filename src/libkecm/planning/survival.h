/*
 * Making sure that a terminal reaches a higher rank after each single failure.
 *
 * The terminal first finds one path to a sink. Its nodes have the positions 0, 1, 2 and so on. Only
 * a failure that would break that path can cut the terminal off, and is a suspect. The suspects are
 * taken in their order along the path. For each, a search starts just before its first link, and
 * looks for a detour to a position past its last link, or to any higher rank.
 *
 * A detour also clears each later suspect that it passes and does not depend on. Say the path is
 * t-a-b-c-s, on a ring. The detour round a leads from t the other way to s, which clears b and c
 * too. So a ring takes one search, and not one for each of its nodes.
 *
 * A search that closes is mended, unless all columns together could not help. The search for the
 * next suspect then starts with that side as reached. So a line of cut nodes gives one nest of
 * rows, in linear time. A suspect that would break the side itself is left for another sweep along
 * the path.
 */
#ifndef KECM_PLANNING_SURVIVAL_H
#define KECM_PLANNING_SURVIVAL_H

#include "planning/search.h"

typedef struct kecm_survival {
    kecm_cut_search *search;
    struct kecm_suspect *suspects; /* for each failure */
    kecm_link_arc *path;           /* by position: the node, and the link that leads to it */
    uint32_t last_position;

    /* The serial numbers of the last detour and of the kept side. Each stamps its threats. */
    uint64_t detour;
    uint64_t side;
    uint32_t detour_end; /* the position at which the last detour came back; 0 if there is none */

} kecm_survival;

bool kecm_survival_open(kecm_survival *survival, kecm_cut_search *search);

/* Buys what the terminal lacks, and notes in the problem if some failure cannot be survived. */
bool kecm_survive_failures(kecm_survival *survival, uint32_t terminal);

#endif
