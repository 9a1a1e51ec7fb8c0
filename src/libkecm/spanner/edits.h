/*
 * Every change to a topology, with a journal to undo it.
 *
 * An edit happens whole or not at all. Undoing never allocates, and restores even the order of
 * every list, so a call that failed has no effect on later events. The journal also tells the
 * repair what a call has changed, and the caller's events are read from it.
 */
#ifndef KECM_SPANNER_EDITS_H
#define KECM_SPANNER_EDITS_H

#include "spanner/topology.h"

typedef enum kecm_edit_kind {
    KECM_EDIT_STATE, /* of a link */
    KECM_EDIT_PRICE,
    KECM_EDIT_SITE_FLAGS,
    KECM_EDIT_WITNESS_ADDED,
    KECM_EDIT_WITNESS_DROPPED,
    KECM_EDIT_INDEX_TAKEN,
    KECM_EDIT_INDEX_RETIRED
} kecm_edit_kind;

typedef struct kecm_edit {
    kecm_edit_kind kind;
    uint32_t subject; /* the link, site or witness */
    union {
        struct {
            uint32_t state; /* or a site's flags */
            uint32_t slots[2];
        } old;
        struct {
            double cost;
            double length;
        } old_price;
        struct {
            kecm_level level;
            uint32_t newer; /* the witness above it, or KECM_NONE */
        } stack;
        struct {
            bool is_site;
            bool is_new;
        } index;
    };
} kecm_edit;

/* Sets and clears bits of a link's state. A link that is not available is not KECM_REPORTED. */
void kecm_edit_state(kecm_topology *topology, uint32_t link, uint32_t set, uint32_t clear);

void kecm_edit_price(kecm_topology *topology, uint32_t link, double cost, double length);
void kecm_edit_site_flags(kecm_topology *topology, kecm_vertex site, uint32_t flags);

/* Makes scratch.detours the newest witness of `owner` at this level. */
void kecm_add_witness(kecm_topology *topology, uint32_t owner, kecm_level level);

/* Its cells can still be read until the edits are committed. */
void kecm_drop_witness(kecm_topology *topology, uint32_t witness);

/* Drops the witnesses of `owner` at this level that are newer than `kept`, or all for KECM_NONE. */
void kecm_drop_witnesses(kecm_topology *topology, uint32_t owner, kecm_level level, uint32_t kept);

/* Takes the lowest free index. A site is then up, and a link KECM_SPANNER_REMOVED until edited. */
uint32_t kecm_take_index(kecm_topology *topology, bool is_site);

/* The index is free once the edits are committed. Until then its record can be read. */
void kecm_retire_index(kecm_topology *topology, bool is_site, uint32_t index);

/* Undoes the edits since `edit_count` was `savepoint`. */
void kecm_undo_edits(kecm_topology *topology, size_t savepoint);

/* Empties the journal, and frees what the edits gave up. */
void kecm_commit_edits(kecm_topology *topology);

#endif
