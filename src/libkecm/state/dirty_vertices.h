/*
 * What kecm_improve() has yet to do. It searches from each **dirty vertex**, one at which an edge
 * or a cost has changed, and then tests each **suspect**, a link that may be spare. Until it first
 * runs, every vertex counts as dirty, and nothing is allocated or recorded.
 */
#ifndef KECM_STATE_DIRTY_VERTICES_H
#define KECM_STATE_DIRTY_VERTICES_H

#include "base/lists.h"
#include "base/marks.h"

/* Starts zeroed. */
typedef struct kecm_dirty {
    bool is_recording;
    kecm_marks listed;
    kecm_id_list changed;
    bool has_suspects; /* `suspects` was made after the last search, and need not be made again */
    kecm_ranking suspects;
} kecm_dirty;

static inline bool kecm_dirty_fit(kecm_dirty *dirty, const kecm_host *host, uint32_t vertex_count) {
    return kecm_marks_fit(&dirty->listed, host, vertex_count) &&
           KECM_RESERVE(host, dirty->changed.items, vertex_count);
}

static inline void kecm_dirty_add(kecm_dirty *dirty, kecm_vertex v) {
    if (!kecm_marked(&dirty->listed, v)) {
        kecm_mark(&dirty->listed, v, 0);
        dirty->changed.items[dirty->changed.count++] = v;
    }
}

static inline void kecm_dirty_note(kecm_dirty *dirty, kecm_edge link) {
    if (dirty->is_recording) {
        kecm_dirty_add(dirty, link.u);
        kecm_dirty_add(dirty, link.v);
    }
}

/* Forgets all but the first `kept`. */
static inline void kecm_dirty_keep(kecm_dirty *dirty, size_t kept) {
    while (dirty->changed.count > kept) {
        kecm_unmark(&dirty->listed, dirty->changed.items[--dirty->changed.count]);
    }
}

#endif
