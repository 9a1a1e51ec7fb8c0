/* A set of undirected links in an array, with a hash index. Zeroed memory is an empty set. */
#ifndef KECM_CLI_LINKS_H
#define KECM_CLI_LINKS_H

#include "model/hash_index.h"

#include <kecm/kecm.h>

/* A link is a pair of vertices. It has one or more circuits, each in one of these states. */
typedef enum link_state {
    LINK_KEPT,      /* the user's, and in use */
    LINK_ADDED,     /* chosen by the library, and in use */
    LINK_DISCARDED, /* not needed */
    LINK_FAILED,
    LINK_STATE_COUNT
} link_state;

typedef struct link_entry {
    kecm_edge ends; /* u < v */
    union {
        uint32_t circuits[LINK_STATE_COUNT]; /* in a network: how many are in each state */
        uint32_t lines[2]; /* in a METIS file: where each end lists the other, or 0 */
        double cost;       /* in a list of offers */
    };
} link_entry;

typedef struct link_set {
    link_entry *items;
    size_t count;
    hash_index *index;
} link_set;

static inline kecm_edge ordered(kecm_edge ends) {
    return ends.u < ends.v ? ends : (kecm_edge){ends.v, ends.u};
}

/* These take the ends in either order. An entry is valid until the set next changes. */
link_entry *links_find(const link_set *links, kecm_edge ends);

/* Returns the link's entry. A new one comes last, and has no circuit yet. */
link_entry *links_add(link_set *links, kecm_edge ends);

/* Adds a link that the set is known to lack, without hashing it. */
link_entry *links_append(link_set *links, kecm_edge ends);

/* Moves the last link into the place of this one, if it is there. */
void links_remove(link_set *links, kecm_edge ends);

void links_free(link_set *links);

/* The number of the link's circuits that are kept or added. */
uint32_t link_in_use(const link_entry *entry);

#endif
