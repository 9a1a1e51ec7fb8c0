/* Reads any bytes as a network and a history of calls on its spanner, and judges every call. */
#ifndef KECM_TESTS_SPANNER_HISTORY_H
#define KECM_TESTS_SPANNER_HISTORY_H

#include "test_heap.h"

/* What goes wrong during a history. The call that meets it is made again. */
typedef struct trouble {
    test_heap heap;
    uint32_t stop_at; /* the asking, counted from 1, at which progress says no; 0 for none */
    uint32_t askings;
    bool rehearses; /* each set of changes is first made with a bad one at its end */
} trouble;

/* What a history has seen, so that a test can tell that its promises were put to the proof. */
typedef struct tally {
    uint64_t digest; /* of all events, in their order */
    uint32_t backups;
    uint32_t outages_ended;
    uint32_t takeovers_of_backups;
} tally;

tally play_history(const uint8_t *bytes, size_t size, trouble *met);

#endif
