/*
 * The links that a local search may switch at each vertex: those that are on, and the cheapest few
 * that are off. They are listed when the search first comes to the vertex, which saves it passing
 * over all the offers there again and again.
 */
#ifndef KECM_EXCHANGES_CHOICES_H
#define KECM_EXCHANGES_CHOICES_H

#include "state/journal.h"

typedef struct kecm_choice {
    double net_cost;
    kecm_vertex partner; /* KECM_NO_VERTEX ends a vertex's choices */
} kecm_choice;

/* What a search may switch off. */
typedef enum kecm_scope {
    KECM_PROPOSALS, /* as in a repair, which discards nothing and pays no switch cost */
    KECM_ALL_OFFERS
} kecm_scope;

/* Starts zeroed but for `network`. */
typedef struct kecm_choices {
    kecm_network *network;
    kecm_scope scope;
    double switch_cost; /* the network's, or 0 for KECM_PROPOSALS */
    kecm_marks starts;  /* for each vertex that has been listed: its first item */
    kecm_choice *items;
    uint32_t count;
} kecm_choices;

/* Forgets all the lists, for a new search. */
bool kecm_choices_reset(kecm_choices *choices, kecm_scope scope);

/* Writes where v's choices start. The array may move. */
bool kecm_choices_at(kecm_choices *choices, kecm_vertex v, uint32_t *first);

#endif
