/* Events: noted while the library runs without the GIL, and made into Python objects afterwards. */
#ifndef KECM_PYTHON_EVENTS_H
#define KECM_PYTHON_EVENTS_H

#include "arrays.h"

typedef struct event_list {
    kecm_edge *links; /* A spanner's link is known by its index, which is held in `u`. */
    size_t count;
    size_t capacity;
    bool overflowed; /* Memory ran out. */
} event_list;

/* Needs no GIL. */
void note_event(event_list *events, kecm_edge link);

/* Returns the events as a list, or NULL with an exception. Either way they are forgotten. */
PyObject *take_events(event_list *events, item_fn make, const void *context);

#endif
