/*
 * The methods that change a Handle. Even one link's failure may call for a plan of the whole
 * network, and nothing tells so beforehand. So all that can switch a link release the GIL.
 */
#include "handle.h"

#include "sites.h"

static bool end_change(handle *self, kecm_status status, kecm_edge subject) {
    end_long_call(&self->call);
    if (status < 0) {
        raise_about(self, status, subject);
    }
    return status >= 0;
}

static bool end_update(handle *self, kecm_status status) {
    end_long_call(&self->call);
    if (status < 0) {
        raise_status(status);
    }
    return status >= 0;
}

static bool change_link(handle *self, arguments args,
                        kecm_status (*change)(kecm_graph *, kecm_vertex, kecm_vertex)) {
    kecm_edge link;
    if (!find_link(self, args[0], args[1], &link)) {
        return false;
    }
    begin_long_call(&self->call, INFINITY);
    return end_change(self, change(self->graph, link.u, link.v), link);
}

static bool change_site(handle *self, arguments args,
                        kecm_status (*change)(kecm_graph *, kecm_vertex)) {
    kecm_vertex v = 0;
    if (!find_site(self, args[0], &v)) {
        return false;
    }
    begin_long_call(&self->call, INFINITY);
    return end_change(self, change(self->graph, v), (kecm_edge){v, v});
}

static bool read_cost(PyObject *number, double *cost) {
    *cost = PyFloat_AsDouble(number);
    const bool ok = *cost >= 0 && isfinite(*cost);
    if (!ok && PyErr_ExceptionMatches(PyExc_OverflowError)) {
        PyErr_Clear(); /* An integer that no float holds is one more cost that is not finite. */
    }
    if (!ok && !PyErr_Occurred()) {
        PyErr_Format(PyExc_ValueError, "a cost must be finite and at least 0, not %R", number);
    }
    return ok;
}

/* From the three arguments u, v and cost. */
static bool read_offer(const handle *self, arguments args, kecm_offer *offer) {
    return find_link(self, args[0], args[1], &offer->edge) && read_cost(args[2], &offer->cost);
}

/* The events of the handle's creation are noted already. */
bool handle_first_events(handle *self, arguments args) {
    (void)self;
    (void)args;
    return true;
}

bool handle_add_link(handle *self, arguments args) {
    return change_link(self, args, kecm_insert_edge);
}

/* For a copy that is being filled, which is thrown away if this fails half way. */
bool handle_add_links(handle *self, arguments args) {
    packed links;
    if (!unpack(args[0], &links)) {
        return false;
    }
    const kecm_edge *items = links.items;
    kecm_status status = KECM_OK;
    begin_long_call(&self->call, INFINITY);
    for (size_t i = 0; status >= 0 && i < COUNT_OF(links, kecm_edge); i++) {
        status = kecm_insert_edge(self->graph, items[i].u, items[i].v);
    }
    return end_update(self, status);
}

bool handle_remove_link(handle *self, arguments args) {
    return change_link(self, args, kecm_delete_edge);
}

static bool name_vertex(handle *self, kecm_vertex v, PyObject *site) {
    while (PyList_GET_SIZE(self->sites) <= (Py_ssize_t)v) {
        if (PyList_Append(self->sites, Py_None) < 0) {
            return false;
        }
    }
    PyObject *number = PyLong_FromUnsignedLong(v);
    const bool ok = number && PyDict_SetItem(self->numbers, site, number) == 0;
    Py_XDECREF(number);
    return ok && PyList_SetItem(self->sites, (Py_ssize_t)v, Py_NewRef(site)) == 0;
}

bool handle_add_site(handle *self, arguments args) {
    PyObject *site = args[0];
    const int known = PyDict_Contains(self->numbers, site);
    if (known > 0) {
        PyErr_Format(PyExc_ValueError, "there is a site %R already", site);
    }
    kecm_vertex v = 0;
    if (known != 0 || !end_update(self, kecm_add_vertex(self->graph, &v))) {
        return false;
    }
    const bool named = name_vertex(self, v, site);
    if (!named) {
        (void)kecm_remove_vertex(self->graph, v);
    }
    return named;
}

/* Several sites or changes come as a tuple, which a site's __hash__ cannot alter. */
static void *allocate_for(PyObject *tuple, size_t item_size, size_t *count) {
    if (!PyTuple_Check(tuple)) {
        PyErr_SetString(PyExc_TypeError, "a tuple is needed");
        return NULL;
    }
    *count = (size_t)PyTuple_GET_SIZE(tuple);
    void *items = PyMem_Calloc(*count, item_size);
    if (!items) {
        PyErr_NoMemory();
    }
    return items;
}

static bool find_site_that_is_up(const handle *self, PyObject *site, kecm_vertex *v) {
    if (!find_site(self, site, v)) {
        return false;
    }
    const bool up = kecm_has_vertex(self->graph, *v);
    if (!up) {
        raise_about(self, KECM_ERR_VERTEX, (kecm_edge){*v, *v});
    }
    return up;
}

/* Gives the names back after a failure, whose exception stays. */
static void restore_names(handle *self, const kecm_vertex *vertices, size_t count) {
    PyObject *type = NULL;
    PyObject *value = NULL;
    PyObject *traceback = NULL;
    PyErr_Fetch(&type, &value, &traceback);
    for (size_t i = 0; i < count; i++) {
        if (!name_vertex(self, vertices[i], site_of(self, vertices[i]))) {
            PyErr_Clear();
        }
    }
    PyErr_Restore(type, value, traceback);
}

/* The names go first, since a __hash__ may raise, and a removal cannot be undone. */
static bool remove_vertices(handle *self, const kecm_vertex *vertices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (PyDict_DelItem(self->numbers, site_of(self, vertices[i])) < 0) {
            restore_names(self, vertices, i);
            return false;
        }
    }
    begin_long_call(&self->call, INFINITY);
    if (!end_update(self, kecm_remove_vertices(self->graph, vertices, count))) {
        restore_names(self, vertices, count);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        (void)PyList_SetItem(self->sites, (Py_ssize_t)vertices[i], Py_NewRef(Py_None));
    }
    return true;
}

/* No site may be given twice. */
bool handle_remove_sites(handle *self, arguments args) {
    size_t count = 0;
    kecm_vertex *vertices = allocate_for(args[0], sizeof *vertices, &count);
    bool ok = vertices != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = find_site_that_is_up(self, PyTuple_GET_ITEM(args[0], (Py_ssize_t)i), &vertices[i]);
    }
    if (ok) {
        ok = remove_vertices(self, vertices, count);
    }
    PyMem_Free(vertices);
    return ok;
}

bool handle_repair(handle *self, arguments args) {
    (void)args;
    begin_long_call(&self->call, INFINITY);
    return end_update(self, kecm_repair(self->graph));
}

bool handle_prune(handle *self, arguments args) {
    (void)args;
    begin_long_call(&self->call, INFINITY);
    return end_update(self, kecm_prune(self->graph));
}

PyObject *handle_offer(handle *self, arguments args) {
    kecm_offer offer;
    if (!read_offer(self, args, &offer)) {
        return NULL;
    }
    const kecm_status status = kecm_offer_edge(self->graph, offer.edge.u, offer.edge.v, offer.cost);
    return status < 0 ? raise_about(self, status, offer.edge) : Py_NewRef(Py_None);
}

PyObject *handle_withdraw(handle *self, arguments args) {
    kecm_edge link;
    if (!find_link(self, args[0], args[1], &link)) {
        return NULL;
    }
    const kecm_status status = kecm_withdraw_offer(self->graph, link.u, link.v);
    if (status == KECM_ERR_NOT_FOUND) {
        return PyErr_Format(PyExc_KeyError, "there is no offer (%R, %R)", args[0], args[1]);
    }
    return status < 0 ? raise_about(self, status, link) : Py_NewRef(Py_None);
}

bool handle_link_up(handle *self, arguments args) {
    kecm_offer offer;
    if (!read_offer(self, args, &offer)) {
        return false;
    }
    const kecm_edge link = offer.edge;
    begin_long_call(&self->call, INFINITY);
    return end_change(self, kecm_link_up(self->graph, link.u, link.v, offer.cost), link);
}

bool handle_link_down(handle *self, arguments args) {
    return change_link(self, args, kecm_link_down);
}

bool handle_site_up(handle *self, arguments args) {
    return change_site(self, args, kecm_site_up);
}

bool handle_site_down(handle *self, arguments args) {
    return change_site(self, args, kecm_site_down);
}

static bool has_form(PyObject *row, const char *name, Py_ssize_t size) {
    return PyTuple_Check(row) && PyTuple_GET_SIZE(row) == size &&
           PyUnicode_Check(PyTuple_GET_ITEM(row, 0)) &&
           PyUnicode_CompareWithASCIIString(PyTuple_GET_ITEM(row, 0), name) == 0;
}

static bool read_change(const handle *self, PyObject *row, kecm_change *change) {
    const bool link_up = has_form(row, "link_up", 4);
    if (link_up || has_form(row, "link_down", 3)) {
        change->kind = link_up ? KECM_LINK_UP : KECM_LINK_DOWN;
        return find_link(self, PyTuple_GET_ITEM(row, 1), PyTuple_GET_ITEM(row, 2), &change->edge) &&
               (!link_up || read_cost(PyTuple_GET_ITEM(row, 3), &change->cost));
    }
    const bool site_up = has_form(row, "site_up", 2);
    if (site_up || has_form(row, "site_down", 2)) {
        change->kind = site_up ? KECM_SITE_UP : KECM_SITE_DOWN;
        return find_site(self, PyTuple_GET_ITEM(row, 1), &change->edge.u);
    }
    PyErr_Format(PyExc_ValueError,
                 "a change is ('link_up', u, v, cost), ('link_down', u, v), ('site_up', site) or "
                 "('site_down', site), not %R",
                 row);
    return false;
}

bool handle_apply(handle *self, arguments args) {
    size_t count = 0;
    kecm_change *changes = allocate_for(args[0], sizeof *changes, &count);
    bool ok = changes != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = read_change(self, PyTuple_GET_ITEM(args[0], (Py_ssize_t)i), &changes[i]);
    }
    if (ok) {
        begin_long_call(&self->call, INFINITY);
        ok = end_update(self, kecm_apply_changes(self->graph, changes, count));
    }
    PyMem_Free(changes);
    return ok;
}

bool handle_improve(handle *self, arguments args) {
    const double seconds = PyFloat_AsDouble(args[0]);
    if (PyErr_Occurred()) {
        return false;
    }
    begin_long_call(&self->call, seconds);
    return end_update(self, kecm_improve(self->graph));
}

PyObject *handle_set_switch_cost(handle *self, arguments args) {
    double cost = 0;
    if (!read_cost(args[0], &cost)) {
        return NULL;
    }
    const kecm_status status = kecm_set_switch_cost(self->graph, cost);
    if (status < 0) {
        return raise_status(status);
    }
    self->switch_cost = cost;
    Py_RETURN_NONE;
}
