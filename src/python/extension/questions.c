/* The methods that read a Handle, or ask about its connectivity. */
#include "handle.h"

#include "sites.h"

/* `chosen` is indexed by vertex. */
static PyObject *select_sites(const handle *self, const bool *chosen) {
    PyObject *sites = PyList_New(0);
    for (kecm_vertex v = 0; sites && v < kecm_vertex_count(self->graph); v++) {
        if (chosen[v] && PyList_Append(sites, site_of(self, v)) < 0) {
            Py_CLEAR(sites);
        }
    }
    return sites;
}

PyObject *handle_totals(handle *self, arguments args) {
    (void)args;
    return Py_BuildValue("nndN", PyDict_Size(self->numbers),
                         (Py_ssize_t)kecm_edge_count(self->graph), kecm_cost(self->graph),
                         PyBool_FromLong(kecm_is_degraded(self->graph)));
}

PyObject *handle_sites(handle *self, arguments args) {
    (void)args;
    return PyDict_Keys(self->numbers);
}

PyObject *handle_down_sites(handle *self, arguments args) {
    (void)args;
    PyObject *sites = PyList_New(0);
    PyObject *site = NULL;
    PyObject *number = NULL;
    for (Py_ssize_t at = 0; sites && PyDict_Next(self->numbers, &at, &site, &number);) {
        const bool up = kecm_has_vertex(self->graph, (kecm_vertex)PyLong_AsUnsignedLong(number));
        if (!up && PyList_Append(sites, site) < 0) {
            Py_CLEAR(sites);
        }
    }
    return sites;
}

PyObject *handle_links(handle *self, arguments args) {
    (void)args;
    const size_t count = kecm_edge_count(self->graph);
    kecm_edge *links = PyMem_Calloc(count, sizeof *links);
    if (!links) {
        return PyErr_NoMemory();
    }
    PyObject *result = LIST_OF(links, kecm_copy_edges(self->graph, links, count), link_item, self);
    PyMem_Free(links);
    return result;
}

static PyObject *offer_item(const void *item, const void *self) {
    const kecm_offer *offer = item;
    return Py_BuildValue("Nd", link_item(&offer->edge, self), offer->cost);
}

PyObject *handle_offers(handle *self, arguments args) {
    (void)args;
    const size_t count = kecm_offer_count(self->graph);
    kecm_offer *offers = PyMem_Calloc(count, sizeof *offers);
    if (!offers) {
        return PyErr_NoMemory();
    }
    PyObject *result =
        LIST_OF(offers, kecm_copy_offers(self->graph, offers, count), offer_item, self);
    PyMem_Free(offers);
    return result;
}

static PyObject *numbered_link_item(const void *item, const void *context) {
    (void)context;
    const kecm_offer *link = item;
    return Py_BuildValue("IId", link->edge.u, link->edge.v, link->cost);
}

/* All that a copy needs, read in one step. */
PyObject *handle_state(handle *self, arguments args) {
    begin_long_call(&self->call, INFINITY);
    const size_t count = kecm_copy_links(self->graph, NULL, 0);
    kecm_offer *links = PyMem_RawCalloc(count, sizeof *links);
    (void)kecm_copy_links(self->graph, links, count);
    end_long_call(&self->call);
    if (!links) {
        return PyErr_NoMemory();
    }
    PyObject *result =
        Py_BuildValue("NNNnd", PyDict_Copy(self->numbers), handle_down_sites(self, args),
                      LIST_OF(links, count, numbered_link_item, NULL),
                      (Py_ssize_t)kecm_edge_count(self->graph), self->switch_cost);
    PyMem_RawFree(links);
    return result;
}

PyObject *handle_neighbors(handle *self, arguments args) {
    kecm_vertex v = 0;
    if (!find_site(self, args[0], &v)) {
        return NULL;
    }
    const size_t count = kecm_degree(self->graph, v);
    kecm_vertex *others = PyMem_Calloc(count, sizeof *others);
    if (!others) {
        return PyErr_NoMemory();
    }
    PyObject *result =
        LIST_OF(others, kecm_copy_neighbors(self->graph, v, others, count), site_item, self);
    PyMem_Free(others);
    return result;
}

PyObject *handle_has_site(handle *self, arguments args) {
    PyObject *site = args[0];
    const int known = PyDict_Contains(self->numbers, site);
    return known < 0 ? NULL : PyBool_FromLong(known);
}

PyObject *handle_has_link(handle *self, arguments args) {
    kecm_edge link;
    if (find_site(self, args[0], &link.u) && find_site(self, args[1], &link.v)) {
        return PyBool_FromLong(kecm_has_edge(self->graph, link.u, link.v));
    }
    if (!PyErr_ExceptionMatches(PyExc_KeyError)) {
        return NULL;
    }
    PyErr_Clear();
    Py_RETURN_FALSE;
}

PyObject *handle_connectivity(handle *self, arguments args) {
    (void)args;
    uint32_t paths = 0;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_connectivity(self->graph, &paths);
    end_long_call(&self->call);
    return status < 0 ? raise_status(status) : PyLong_FromUnsignedLong(paths);
}

PyObject *handle_pair_connectivity(handle *self, arguments args) {
    kecm_edge pair;
    uint32_t paths = 0;
    if (!find_link(self, args[0], args[1], &pair)) {
        return NULL;
    }
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_pair_connectivity(self->graph, pair.u, pair.v, &paths);
    end_long_call(&self->call);
    return status < 0 ? raise_about(self, status, pair) : PyLong_FromUnsignedLong(paths);
}

typedef struct path_collector {
    handle *owner;
    PyObject *paths; /* NULL after an exception. */
} path_collector;

/* The search is over by the first path, so the GIL is taken back for good. */
static void collect_path(void *user, const kecm_vertex *vertices, size_t count) {
    path_collector *collector = user;
    end_long_call(&collector->owner->call);
    if (collector->paths &&
        !append_new(collector->paths, LIST_OF(vertices, count, site_item, collector->owner))) {
        Py_CLEAR(collector->paths);
    }
}

PyObject *handle_disjoint_paths(handle *self, arguments args) {
    kecm_edge pair;
    if (!find_link(self, args[0], args[1], &pair)) {
        return NULL;
    }
    path_collector collector = {self, PyList_New(0)};
    begin_long_call(&self->call, INFINITY);
    const kecm_status status =
        kecm_disjoint_paths(self->graph, pair.u, pair.v, collect_path, &collector);
    end_long_call(&self->call);
    if (status < 0) {
        Py_XDECREF(collector.paths);
        return raise_about(self, status, pair);
    }
    return collector.paths;
}

/* Returns the sites of the smaller side and the links that cross, or None. */
PyObject *handle_weakest_cut(handle *self, arguments args) {
    (void)args;
    const size_t site_count = kecm_vertex_count(self->graph);
    const size_t most_links = 2 * (size_t)kecm_k(self->graph);
    bool *side = PyMem_Calloc(site_count, sizeof *side);
    kecm_edge *links = PyMem_Calloc(most_links, sizeof *links);
    size_t count = 0;
    kecm_status status = KECM_ERR_NOMEM;
    if (side && links) {
        begin_long_call(&self->call, INFINITY);
        status = kecm_weakest_cut(self->graph, side, site_count, links, most_links, &count);
        end_long_call(&self->call);
    }
    PyObject *result = NULL;
    if (status >= 0) {
        result =
            Py_BuildValue("NN", select_sites(self, side), LIST_OF(links, count, link_item, self));
    } else {
        result = status == KECM_ERR_NOT_FOUND ? Py_NewRef(Py_None) : raise_status(status);
    }
    PyMem_Free(side);
    PyMem_Free(links);
    return result;
}

/* Returns (site, class) for each site that is up. */
PyObject *handle_classes(handle *self, arguments args) {
    (void)args;
    const uint32_t site_count = kecm_vertex_count(self->graph);
    uint32_t *classes = PyMem_Calloc(site_count, sizeof *classes);
    if (!classes) {
        return PyErr_NoMemory();
    }
    uint32_t class_count = 0;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_classes(self->graph, classes, site_count, &class_count);
    end_long_call(&self->call);
    PyObject *rows = status < 0 ? raise_status(status) : PyList_New(0);
    for (kecm_vertex v = 0; rows && v < site_count; v++) {
        if (classes[v] != UINT32_MAX &&
            !append_new(rows, Py_BuildValue("OI", site_of(self, v), classes[v]))) {
            Py_CLEAR(rows);
        }
    }
    PyMem_Free(classes);
    return rows;
}

/* Returns (site, parent, paths) for each site that has a parent. */
PyObject *handle_cut_tree(handle *self, arguments args) {
    (void)args;
    const uint32_t site_count = kecm_vertex_count(self->graph);
    kecm_vertex *parents = PyMem_Calloc(site_count, 2 * sizeof *parents);
    if (!parents) {
        return PyErr_NoMemory();
    }
    uint32_t *paths = parents + site_count;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_cut_tree(self->graph, parents, paths, site_count);
    end_long_call(&self->call);
    PyObject *rows = status < 0 ? raise_status(status) : PyList_New(0);
    for (kecm_vertex v = 0; rows && v < site_count; v++) {
        if (parents[v] != KECM_NO_VERTEX &&
            !append_new(rows, Py_BuildValue("OOI", site_of(self, v), site_of(self, parents[v]),
                                            paths[v]))) {
            Py_CLEAR(rows);
        }
    }
    PyMem_Free(parents);
    return rows;
}

/* Returns the links of the repair, or None. It is one path, so they are fewer than the sites. */
PyObject *handle_preview_removal(handle *self, arguments args) {
    kecm_edge link;
    if (!find_link(self, args[0], args[1], &link)) {
        return NULL;
    }
    const size_t most_links = kecm_vertex_count(self->graph);
    kecm_edge *links = PyMem_Malloc(most_links * sizeof *links);
    if (!links) {
        return PyErr_NoMemory();
    }
    size_t count = 0;
    bool repairable = false;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status =
        kecm_preview_delete(self->graph, link.u, link.v, links, most_links, &count, &repairable);
    end_long_call(&self->call);
    PyObject *result = NULL;
    if (status < 0) {
        raise_about(self, status, link);
    } else {
        result = repairable ? LIST_OF(links, count, link_item, self) : Py_NewRef(Py_None);
    }
    PyMem_Free(links);
    return result;
}
