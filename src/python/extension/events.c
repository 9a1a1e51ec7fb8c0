#include "events.h"

void note_event(event_list *events, kecm_edge link) {
    if (events->count == events->capacity) {
        const size_t capacity = 2 * events->capacity + 16;
        kecm_edge *links = PyMem_RawRealloc(events->links, capacity * sizeof *links);
        if (!links) {
            events->overflowed = true;
            return;
        }
        events->links = links;
        events->capacity = capacity;
    }
    events->links[events->count++] = link;
}

PyObject *take_events(event_list *events, item_fn make, const void *context) {
    PyObject *list = events->overflowed ? PyErr_NoMemory()
                                        : LIST_OF(events->links, events->count, make, context);
    events->count = 0;
    events->overflowed = false;
    return list;
}
