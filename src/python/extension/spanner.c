#include "spanner.h"

#include "events.h"

#include <kecm/spanner.h>

typedef struct spanner_handle {
    PyObject ob_base;
    kecm_spanner *spanner;
    event_list on;
    event_list off;
    long_call call;
} spanner_handle;

static kecm_spanner *spanner_of(PyObject *object) {
    return ((spanner_handle *)object)->spanner;
}

static void note_switch(void *user, uint32_t link, bool on) {
    spanner_handle *self = user;
    note_event(on ? &self->on : &self->off, (kecm_edge){link, 0});
}

static bool keep_planning(void *user, double fraction) {
    return keep_going(&((spanner_handle *)user)->call, fraction);
}

/* Takes the GIL back. As for a Handle, the events go into a list: here as (on, off). */
static bool end_update(spanner_handle *self, kecm_status status, PyObject *outbox) {
    end_long_call(&self->call);
    if (status < 0) {
        raise_status(status);
        return false;
    }
    return append_new(outbox, Py_BuildValue("NN", take_events(&self->on, number_item, NULL),
                                            take_events(&self->off, number_item, NULL)));
}

static PyObject *new_spanner(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    (void)keywords;
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    packed site_flags;
    packed links;
    PyObject *outbox = NULL;
    if (!PyArg_ParseTuple(args, "O&O&IdO", unpack, &site_flags, unpack, &links, &options.k,
                          &options.stretch, &outbox)) {
        return NULL;
    }
    spanner_handle *self = (spanner_handle *)type->tp_alloc(type, 0);
    if (!self) {
        return NULL;
    }
    options.on_switch = note_switch;
    options.progress = keep_planning;
    options.user = self;
    options.site_flags = site_flags.items;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status =
        kecm_spanner_create(&self->spanner, (uint32_t)COUNT_OF(site_flags, uint32_t), links.items,
                            COUNT_OF(links, kecm_link), &options);
    if (!end_update(self, status, outbox)) {
        Py_CLEAR(self);
    }
    return (PyObject *)self;
}

static void destroy_spanner(PyObject *object) {
    spanner_handle *self = (spanner_handle *)object;
    kecm_spanner_destroy(self->spanner);
    PyMem_RawFree(self->on.links);
    PyMem_RawFree(self->off.links);
    Py_TYPE(object)->tp_free(object);
}

static PyObject *apply(PyObject *object, PyObject *args) {
    spanner_handle *self = (spanner_handle *)object;
    packed changes;
    PyObject *outbox = NULL;
    if (!PyArg_ParseTuple(args, "O&O", unpack, &changes, &outbox)) {
        return NULL;
    }
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_spanner_apply_changes(
        self->spanner, changes.items, COUNT_OF(changes, kecm_spanner_change), NULL, NULL);
    return end_update(self, status, outbox) ? Py_NewRef(Py_None) : NULL;
}

static PyObject *replan(PyObject *object, PyObject *outbox) {
    spanner_handle *self = (spanner_handle *)object;
    begin_long_call(&self->call, INFINITY);
    return end_update(self, kecm_spanner_replan(self->spanner), outbox) ? Py_NewRef(Py_None) : NULL;
}

static PyObject *measure_stretch(PyObject *object, PyObject *unused) {
    (void)unused;
    spanner_handle *self = (spanner_handle *)object;
    double stretch = 0;
    begin_long_call(&self->call, INFINITY);
    const kecm_status status = kecm_spanner_measure_stretch(self->spanner, &stretch);
    end_long_call(&self->call);
    return status < 0 ? raise_status(status) : PyFloat_FromDouble(stretch);
}

static PyObject *totals(PyObject *object, PyObject *unused) {
    (void)unused;
    const kecm_spanner *spanner = spanner_of(object);
    return Py_BuildValue("Id", kecm_spanner_on_count(spanner), kecm_spanner_cost(spanner));
}

static PyObject *read_site_flags(PyObject *object, PyObject *number) {
    const kecm_vertex site = (kecm_vertex)PyLong_AsUnsignedLong(number);
    const uint32_t flags = kecm_spanner_site_flags(spanner_of(object), site);
    return PyErr_Occurred() ? NULL : PyLong_FromUnsignedLong(flags);
}

static PyObject *read_link(PyObject *object, PyObject *index) {
    const kecm_link link =
        kecm_spanner_link(spanner_of(object), (uint32_t)PyLong_AsUnsignedLong(index));
    return PyErr_Occurred() ? NULL
                            : Py_BuildValue("IIddI", link.ends.u, link.ends.v, link.cost,
                                            link.length, link.flags);
}

static PyObject *is_on(PyObject *object, PyObject *index) {
    const bool on = kecm_spanner_is_on(spanner_of(object), (uint32_t)PyLong_AsUnsignedLong(index));
    return PyErr_Occurred() ? NULL : PyBool_FromLong(on);
}

static PyMethodDef methods[] = {
    {"apply", apply, METH_VARARGS, NULL},
    {"replan", replan, METH_O, NULL},
    {"measure_stretch", measure_stretch, METH_NOARGS, NULL},
    {"totals", totals, METH_NOARGS, NULL},
    {"site_flags", read_site_flags, METH_O, NULL},
    {"link", read_link, METH_O, NULL},
    {"is_on", is_on, METH_O, NULL},
    {NULL, NULL, 0, NULL},
};

PyTypeObject spanner_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "kecm._core.SpannerHandle",
    .tp_basicsize = sizeof(spanner_handle),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = new_spanner,
    .tp_dealloc = destroy_spanner,
    .tp_methods = methods,
};
