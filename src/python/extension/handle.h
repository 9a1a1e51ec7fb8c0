/*
 * kecm._core.Handle: a live graph whose vertices are Python objects. kecm.Network wraps it.
 *
 * A method holds the handle's lock from reading its arguments to building its result. So it may
 * release the GIL, or run Python code such as a site's __hash__, and still be one step to others.
 */
#ifndef KECM_PYTHON_HANDLE_H
#define KECM_PYTHON_HANDLE_H

#include "events.h"

typedef struct handle {
    PyObject ob_base;
    kecm_graph *graph;
    PyObject *numbers;  /* A dict from each site, up or down, to its vertex. */
    PyObject *sites;    /* A list by vertex, with None for a removed one. */
    double switch_cost; /* The library does not read it back. */
    event_list on;
    event_list off;
    long_call call;
    PyThread_type_lock lock;
    unsigned long owner; /* The thread that holds the lock, or 0. Changed only under the GIL. */
} handle;

extern PyTypeObject handle_type;

typedef PyObject *const *arguments;

/*
 * The methods of updates.c and questions.c, each with its number of arguments. See _core.pyi.
 *
 * An update takes one argument more, a list, and appends its events to that. A returned value
 * would be lost if a Ctrl-C were raised before the caller had stored it.
 */
/* clang-format off */
#define FOR_EACH_UPDATE(X)                                                                         \
    X(first_events, 0) X(add_link, 2) X(add_links, 1) X(remove_link, 2) X(add_site, 1)             \
    X(remove_sites, 1) X(repair, 0) X(prune, 0) X(link_up, 3) X(link_down, 2) X(site_up, 1)        \
    X(site_down, 1) X(apply, 1) X(improve, 1)
#define FOR_EACH_OTHER_METHOD(X)                                                                   \
    X(offer, 3) X(withdraw, 2) X(set_switch_cost, 1) X(state, 0)                                   \
    X(totals, 0) X(sites, 0) X(down_sites, 0) X(links, 0) X(offers, 0) X(neighbors, 1)             \
    X(has_site, 1) X(has_link, 2) X(connectivity, 0) X(pair_connectivity, 2) X(disjoint_paths, 2)  \
    X(weakest_cut, 0) X(classes, 0) X(cut_tree, 0) X(preview_removal, 2)
/* clang-format on */

/* An update returns whether it took effect. If not, an exception is set. */
#define DECLARE_UPDATE(name, arity) bool handle_##name(handle *self, arguments args);
FOR_EACH_UPDATE(DECLARE_UPDATE)
#undef DECLARE_UPDATE

#define DECLARE_METHOD(name, arity) PyObject *handle_##name(handle *self, arguments args);
FOR_EACH_OTHER_METHOD(DECLARE_METHOD)
#undef DECLARE_METHOD

#endif
