/*
 * Marks on vertices that are cleared in O(1). A vertex is marked when its stamp is at least the
 * floor, and the amount above the floor is a small value that the mark carries. Clearing raises the
 * floor; the stamps themselves are wiped only when it nears the top of its range.
 */
#ifndef KECM_BASE_MARKS_H
#define KECM_BASE_MARKS_H

#include "base/host.h"
#include "base/numbers.h"

typedef struct kecm_marks {
    uint32_t *stamps;
    uint32_t count;
    uint32_t floor;
} kecm_marks;

/* Values must stay below this. */
#define KECM_MARK_VALUES (1U << 30U)

/* Covers at least `count` vertices; the new ones are unmarked. */
static inline bool kecm_marks_fit(kecm_marks *marks, const kecm_host *host, uint32_t count) {
    if (!KECM_RESERVE(host, marks->stamps, count)) {
        return false;
    }
    if (count > marks->count) {
        memset(marks->stamps + marks->count, 0, (count - marks->count) * sizeof *marks->stamps);
        marks->count = count;
    }
    marks->floor = kecm_max(marks->floor, 1);
    return true;
}

/* Unmarks everything, given that all values in use are below `span`. */
static inline void kecm_marks_clear(kecm_marks *marks, uint32_t span) {
    marks->floor += span;
    if (marks->floor > UINT32_MAX - KECM_MARK_VALUES) {
        memset(marks->stamps, 0, marks->count * sizeof *marks->stamps);
        marks->floor = 1;
    }
}

static inline bool kecm_marked(const kecm_marks *marks, kecm_vertex v) {
    return marks->stamps[v] >= marks->floor;
}

static inline void kecm_mark(kecm_marks *marks, kecm_vertex v, uint32_t value) {
    assert(v < marks->count && value < KECM_MARK_VALUES);
    marks->stamps[v] = marks->floor + value;
}

static inline void kecm_unmark(kecm_marks *marks, kecm_vertex v) {
    marks->stamps[v] = 0;
}

static inline uint32_t kecm_mark_value(const kecm_marks *marks, kecm_vertex v) {
    return marks->stamps[v] - marks->floor;
}

#endif
