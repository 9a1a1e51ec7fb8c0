/*
 * The state of a live spanner.
 *
 * Short paths survive if each available link that is off keeps a short detour whatever k-1 links or
 * sites fail, since a shortest path can then be followed link by link. A **witness** is a set of
 * detours that proves this for one link, its owner. There are two levels:
 *
 * - **The plan** is a spanner of the network with everything up. Each link outside it has one
 *   witness over planned links. Outages do not touch this level.
 * - **The service** is what is on now. A link whose witness an outage breaks stacks another on it,
 *   over the links that are on. If there is none, the link is **needed** as a backup. A witness is
 *   **whole** while all its links are available. When an older one is whole again, all that is
 *   above it goes. A backup stays while it is needed or in any witness. So the end of an outage
 *   restores what was there before, and takes no search unless another outage is near.
 *
 * Take k = 1 and the triangle a, b, c, with a-b and b-c planned. The witness of a-c is a-b-c. When
 * a-b fails, a-c finds no other and is needed. When a-b returns, that witness is whole again.
 *
 * All changes go through edits.h. Bad input, a lack of memory and a stop all set `has_failed`.
 * Edits then do nothing and searches find nothing, so the call runs out and is undone.
 */
#ifndef KECM_SPANNER_TOPOLOGY_H
#define KECM_SPANNER_TOPOLOGY_H

#include <kecm/spanner.h>

#include "base/exact_sum.h"
#include "base/lists.h"
#include "base/numbers.h"
#include "spanner/pool.h"

typedef enum kecm_level {
    KECM_IN_PLAN,
    KECM_IN_SERVICE
} kecm_level;

/* The state of a link has these bits beside those of kecm_spanner_flag. */
enum {
    KECM_PUBLIC_FLAGS = 31,
    KECM_AVAILABLE = 32,
    KECM_NEEDED = 64,     /* a backup with no whole witness */
    KECM_INHERITED = 128, /* a backup from a takeover, whose reason is not known */
    KECM_REPORTED = 256,  /* the caller knows it to be on */
    KECM_SELECTED = KECM_SPANNER_PLANNED | KECM_SPANNER_BACKUP
};

typedef struct kecm_link_record {
    kecm_vertex ends[2]; /* the lower first */
    double length;
    uint32_t first_use;
    uint16_t state;
    bool is_listed;      /* scratch for finding repeats */
    uint32_t witness[2]; /* by level: the newest, or KECM_NONE */
    double cost;
    uint32_t slots[2]; /* by end: its position among that site's arcs */
} kecm_link_record;

/* A link as one of its ends sees it. A search reads nothing else of the link. */
typedef struct kecm_site_arc {
    double length;
    uint32_t link;
    unsigned head : 30;
    unsigned levels : 2; /* bit i: the link is in use at level i */
} kecm_site_arc;

/* What a search from one end knows of a site, if the stamp is that search's. */
typedef struct kecm_label {
    double distance;
    uint32_t via;
    uint32_t stamp;
} kecm_label;

/* It fills one cache line, labels included, as a search is bound by misses. */
typedef struct kecm_site_record {
    kecm_label labels[2];
    kecm_site_arc *arcs;
    uint32_t arc_count;
    uint32_t selected_count; /* the arcs of planned links and backups, which come first */
    uint32_t marked;         /* a stamp, as in the labels */
    uint32_t degree[2];      /* by level: the links in use */
    uint32_t flags;
} kecm_site_record;

/* The indexes below `count` have been given out, and those in the heap have come back. */
typedef struct kecm_indexes {
    uint32_t count;
    kecm_ranking free;
} kecm_indexes;

/* Lists that are not kept from one call to the next, each with the file that it is mainly for. */
typedef struct kecm_spanner_scratch {
    kecm_ranking heaps[2]; /* search.c: by end */
    kecm_id_list detours;  /* detours.c: the links of the witness that is being found */
    kecm_id_list avoided;  /* detours.c: sites */
    kecm_ranking added;    /* greedy.c: what the last greedy pass put in use */
    kecm_ranking users;    /* greedy.c: the links that rely on one */
    kecm_ranking rivals;   /* greedy.c: what an exchange may replace */
    kecm_ranking partners; /* greedy.c: what may join an exchange */
    kecm_ranking pending;  /* plan.c and repair.c: the links to test next */
} kecm_spanner_scratch;

typedef struct kecm_topology {
    const kecm_host *host;

    uint32_t k;
    double stretch;
    kecm_site_record *sites;
    kecm_link_record *links;
    kecm_indexes site_indexes;
    kecm_indexes link_indexes;
    kecm_pool pool;
    kecm_exact_sum cost; /* of the links that are on */
    uint32_t on_count;
    uint32_t outages;           /* the links and sites that are down */
    uint32_t inherited_outages; /* those at a takeover, while its backups are kept; otherwise 0 */
    struct kecm_edit *journal;
    size_t edit_count;
    bool has_failed;
    kecm_status refused;          /* KECM_OK, unless bad input is what failed */
    kecm_spanner_refusal refusal; /* then its field; the index is that of the item in hand */
    uint32_t stamp;               /* the latest on any site */
    uint64_t work;                /* the steps of all searches, for budgets */
    kecm_spanner_scratch scratch;
} kecm_topology;

static inline bool kecm_state_is_on(uint32_t state) {
    return (state & KECM_AVAILABLE) != 0 && (state & KECM_SELECTED) != 0;
}

static inline bool kecm_is_in_use(const kecm_link_record *link, kecm_level level) {
    return level == KECM_IN_PLAN ? (link->state & KECM_SPANNER_PLANNED) != 0
                                 : kecm_state_is_on(link->state);
}

/* The number of links in use at the end of `link` that has fewer. */
static inline uint32_t kecm_least_degree(const kecm_topology *topology, uint32_t link,
                                         kecm_level level) {
    const kecm_vertex *ends = topology->links[link].ends;
    return kecm_min(topology->sites[ends[0]].degree[level], topology->sites[ends[1]].degree[level]);
}

/* Whether the link has any of the bits. */
static inline bool kecm_link_has(const kecm_topology *topology, uint32_t link, uint32_t bits) {
    return (topology->links[link].state & bits) != 0;
}

static inline kecm_vertex kecm_far_end(const kecm_link_record *link, kecm_vertex near) {
    return link->ends[0] ^ link->ends[1] ^ near;
}

static inline kecm_witness *kecm_witness_at(const kecm_topology *topology, uint32_t cell) {
    return &topology->pool.cells[cell].witness;
}

static inline kecm_use *kecm_use_at(const kecm_topology *topology, uint32_t cell) {
    return &topology->pool.cells[cell].use;
}

/* Notes the result of something that can fail. Returns whether the call is still sound. */
static inline bool kecm_goes_on(kecm_topology *topology, bool ok) {
    topology->has_failed |= !ok;
    return !topology->has_failed;
}

/* The same for a check of the input, which is refused with this status and field unless it holds.
 */
bool kecm_require(kecm_topology *topology, bool holds, kecm_status status, const char *field);

/* What is out of range reads as removed. */
kecm_link kecm_read_link(const kecm_topology *topology, uint32_t link);
uint32_t kecm_read_site(const kecm_topology *topology, kecm_vertex site);

/* Frees the scratch lists and the journal, which a plan leaves far longer than events need. */
void kecm_release_spanner_scratch(kecm_topology *topology);

/* For a topology that another has replaced, or that failed to. */
void kecm_topology_free(kecm_topology *topology);

#endif
