/* The record of the call in progress. state/journal.h makes, undoes and commits its steps. */
#ifndef KECM_STATE_STEPS_H
#define KECM_STATE_STEPS_H

#include "base/adjacency.h"
#include "state/offers.h"

typedef enum kecm_step_kind {
    KECM_SWITCHED_ON,   /* by the library: a proposal */
    KECM_SWITCHED_OFF,  /* by the library */
    KECM_LOST,          /* an edge that the caller took away */
    KECM_RETURNED,      /* an edge of the caller's own, which came back with a site */
    KECM_ENTRY_CHANGED, /* or added, among the offers, for the first time in this call */
    KECM_SITE_TOGGLED,
    KECM_VOID /* after the commit: a switch that another has undone */
} kecm_step_kind;

typedef struct kecm_old_entry {
    double cost;
    uint32_t id;
    kecm_link_state state;
} kecm_old_entry;

typedef struct kecm_step {
    kecm_step_kind kind;
    union {
        kecm_detached edge; /* only the ends, if it was attached */
        kecm_old_entry entry;
        kecm_vertex site;
    };
} kecm_step;

/* Starts zeroed. */
typedef struct kecm_journal {
    kecm_step *steps;
    size_t count;
} kecm_journal;

static inline kecm_edge kecm_step_link(const kecm_step *step) {
    return kecm_ordered(step->edge.ends[0], step->edge.ends[1]);
}

static inline bool kecm_attaches(const kecm_step *step) {
    return step->kind == KECM_SWITCHED_ON || step->kind == KECM_RETURNED;
}

static inline bool kecm_detaches(const kecm_step *step) {
    return step->kind == KECM_SWITCHED_OFF || step->kind == KECM_LOST;
}

static inline bool kecm_switches(const kecm_step *step) {
    return kecm_attaches(step) || kecm_detaches(step);
}

static inline bool kecm_changes_entry(const kecm_step *step) {
    return step->kind == KECM_ENTRY_CHANGED;
}

#endif
