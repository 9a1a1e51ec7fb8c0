/*
 * The pieces that each risk leaves, for all risks at once.
 *
 * The links that are in no risk are contracted first. Then the list of risks is halved again and
 * again, keeping this true: a link is joined unless a risk of the current range holds it. So at a
 * single risk the sets are its pieces. Going back up undoes the joins. Each link of a risk is
 * joined once a level, which makes O(r log² r) for r such links.
 */
#ifndef KECM_STUDY_RISKS_H
#define KECM_STUDY_RISKS_H

#include "base/lists.h"
#include "study/layout.h"

#define KECM_MAX_HALVINGS 34

/* Sites that no risk can separate, as a member of a union-find whose joins can be undone. */
typedef struct kecm_part {
    uint32_t parent; /* itself at a root */
    uint32_t size;
    uint32_t island;    /* 0 if there are sources, as they make one island of all that count */
    uint32_t last_risk; /* the latest for which it was listed as a piece, or failed */
    kecm_weight weight; /* of its sites that have supply today */
} kecm_part;

/* An offer, as the parts at its ends and the caller's number for it. */
typedef struct kecm_crossing {
    uint32_t parts[2];
    uint32_t id;
} kecm_crossing;

typedef struct kecm_halving {
    const kecm_layout *graph;
    kecm_part *parts;
    uint32_t part_count;
    uint32_t *part_of;           /* by site, and one more for the super-source */
    struct kecm_held_link *held; /* of one risk after another */
    uint32_t *first_held;        /* by risk, and one more */
    uint32_t *joined;            /* the parts that have stopped being roots, in that order */
    uint32_t joined_count;
    uint32_t top_level; /* at level l, a range is the 2^l risks that differ in their last l bits */
    uint32_t joined_at[KECM_MAX_HALVINGS]; /* by level: `joined_count` in the current range */
    /* The current risk's pieces, as root parts, but for failed sites and the piece with sources. */
    kecm_id_list pieces;
    kecm_crossing
        *crossing; /* the caller may list some, and count them for the level above the top */
    uint32_t crossing_count[KECM_MAX_HALVINGS]; /* by level: so many, at the front, join two sets */
} kecm_halving;

/* Of the audit so far, only the islands are read. */
bool kecm_halving_init(kecm_halving *h, const kecm_layout *graph, const kecm_audit *islands);

/* Finds the pieces of a risk. The risks must be taken in order, from 0 on. */
bool kecm_enter_risk(kecm_halving *h, uint32_t risk);

/* The root part of a site's piece. The super-source is the site after the last. */
uint32_t kecm_piece_of(const kecm_halving *h, kecm_vertex site);

#endif
