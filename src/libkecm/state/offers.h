/*
 * The links that have a cost. An entry keeps its id until it is released, stands in a doubly
 * linked list at each of its ends, and is found by a chained hash table. Nothing is allocated
 * before the first reservation.
 *
 * An **offer** is an entry that is available. The others only remember a link: it waits for a site
 * to return, or it has failed and the working topology wants it back (state/working_topology.h).
 * The functions named for offers pass over those, so planning never sees them.
 */
#ifndef KECM_STATE_OFFERS_H
#define KECM_STATE_OFFERS_H

#include "base/exact_sum.h"
#include "base/host.h"
#include "base/numbers.h"

typedef struct kecm_link_state {
    bool is_up : 1;        /* the link itself, whatever its sites are */
    bool is_own : 1;       /* the caller's own edge, waiting for a site */
    bool is_available : 1; /* up, with both sites up, and not own */
    bool is_in_use : 1;    /* available, and on as of the last commit */
    bool is_changed : 1;   /* by the call in progress, whose journal has the old state */
    uint16_t old_forest;   /* of an own edge, where it is likeliest to fit again */
} kecm_link_state;

typedef struct kecm_offer_entry {
    double cost;
    kecm_vertex ends[2]; /* rising; KECM_NO_VERTEX first in a free entry */
    uint32_t next[2];    /* in the list of each end */
    uint32_t previous[2];
    uint32_t chain; /* the next in the same bucket, or the next free entry */
    kecm_link_state state;
    bool is_refused : 1; /* by the filter; set only while a local repair runs */

    /* The rest belong to state/working_topology.h. */
    uint32_t next_in_group;  /* or KECM_NONE if the link is in no group */
    bool is_working : 1;     /* the working topology has the link; otherwise it is a backup link */
    bool is_in_baseline : 1; /* listed there */
    bool was_on : 1;         /* in the baseline */
    bool is_gathered : 1;    /* set only while the groups are being listed */
} kecm_offer_entry;

typedef struct kecm_entry_list {
    uint32_t first;
    uint32_t count;
} kecm_entry_list;

/* Starts zeroed but for `host`, and `first_free`, which is KECM_NONE. */
typedef struct kecm_offers {
    const kecm_host *host;
    kecm_offer_entry *entries;
    uint32_t id_limit; /* every id is below this */
    uint32_t first_free;
    uint32_t entry_count;
    uint32_t up_count;
    uint32_t count; /* of offers */

    kecm_entry_list *lists; /* for each vertex below `vertex_count` */
    uint32_t vertex_count;
    uint32_t *buckets;
    uint32_t bucket_bits;
    kecm_exact_sum cost_in_use;
} kecm_offers;

/* Makes room for `extra` more entries among `vertex_count` vertices. */
bool kecm_offers_reserve(kecm_offers *offers, uint32_t vertex_count, size_t extra);

/* The id of the link's entry, or KECM_NONE. */
uint32_t kecm_entry_find(const kecm_offers *offers, kecm_edge link);

/* Adds an entry, which is down, for a link that has none. Room must have been reserved. */
uint32_t kecm_entry_add(kecm_offers *offers, kecm_edge link);

/* Keeps the counts and the cost in use in step. */
void kecm_entry_set(kecm_offers *offers, uint32_t id, double cost, kecm_link_state state);

/* Frees the entry if it is down and the working topology has no use for it. It may be free already.
 */
void kecm_entry_release_if_idle(kecm_offers *offers, uint32_t id);

/* The entries at v run from this id, through kecm_entry_next(), to KECM_NONE. */
static inline uint32_t kecm_entry_first(const kecm_offers *offers, kecm_vertex v) {
    return v < offers->vertex_count ? offers->lists[v].first : KECM_NONE;
}

static inline uint32_t kecm_entry_next(const kecm_offers *offers, uint32_t id, kecm_vertex v) {
    return offers->entries[id].next[offers->entries[id].ends[1] == v];
}

/* For any id below the limit. */
static inline bool kecm_is_offer(const kecm_offers *offers, uint32_t id) {
    return offers->entries[id].state.is_available;
}

/* The offer's id, or KECM_NONE. */
static inline uint32_t kecm_offers_find(const kecm_offers *offers, kecm_vertex u, kecm_vertex v) {
    const uint32_t id = offers->count > 0 ? kecm_entry_find(offers, (kecm_edge){u, v}) : KECM_NONE;
    return id != KECM_NONE && kecm_is_offer(offers, id) ? id : KECM_NONE;
}

static inline uint32_t kecm_offers_from(const kecm_offers *offers, uint32_t id, kecm_vertex v) {
    while (id != KECM_NONE && !kecm_is_offer(offers, id)) {
        id = kecm_entry_next(offers, id, v);
    }
    return id;
}

/* The offers at v run from this id, through kecm_offers_next(), to KECM_NONE. */
static inline uint32_t kecm_offers_first(const kecm_offers *offers, kecm_vertex v) {
    return kecm_offers_from(offers, kecm_entry_first(offers, v), v);
}

static inline uint32_t kecm_offers_next(const kecm_offers *offers, uint32_t id, kecm_vertex v) {
    return kecm_offers_from(offers, kecm_entry_next(offers, id, v), v);
}

static inline kecm_edge kecm_offer_link(const kecm_offers *offers, uint32_t id) {
    return (kecm_edge){offers->entries[id].ends[0], offers->entries[id].ends[1]};
}

static inline kecm_vertex kecm_offer_partner(const kecm_offers *offers, uint32_t id,
                                             kecm_vertex v) {
    return offers->entries[id].ends[offers->entries[id].ends[0] == v];
}

/* Takes the link down at once, with no journal. */
static inline void kecm_offers_withdraw(kecm_offers *offers, uint32_t id) {
    kecm_entry_set(offers, id, offers->entries[id].cost, (kecm_link_state){0});
    kecm_entry_release_if_idle(offers, id);
}

#endif
