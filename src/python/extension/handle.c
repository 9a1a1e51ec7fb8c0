/* Creating, locking and destroying a Handle. */
#include "handle.h"

#include "sites.h"

/* How long a thread waits for the lock before it looks for a Ctrl-C. */
#define MICROSECONDS_OF_WAITING 50000

static bool take_lock(handle *self) {
    const unsigned long thread = PyThread_get_thread_ident();
    if (self->owner == thread) {
        PyErr_SetString(PyExc_RuntimeError, "the network is used from inside one of its own calls");
        return false;
    }
    bool locked = PyThread_acquire_lock(self->lock, NOWAIT_LOCK) != 0;
    while (!locked) {
        PyThreadState *waiting = PyEval_SaveThread();
        locked =
            PyThread_acquire_lock_timed(self->lock, MICROSECONDS_OF_WAITING, 0) == PY_LOCK_ACQUIRED;
        PyEval_RestoreThread(waiting);
        if (!locked && PyErr_CheckSignals() < 0) {
            return false;
        }
    }
    self->owner = thread;
    return true;
}

static bool begin_method(handle *self, bool has_arity) {
    if (!has_arity) {
        PyErr_SetString(PyExc_TypeError, "wrong number of arguments");
    }
    return has_arity && take_lock(self);
}

static PyObject *end_method(handle *self, PyObject *result) {
    self->owner = 0;
    PyThread_release_lock(self->lock);
    return result;
}

/*
 * Appends (on, off, degraded) to `outbox`, and returns whether the call ran to its end. An improve
 * that Ctrl-C stopped has both events and an exception.
 */
static PyObject *report_update(handle *self, PyObject *outbox) {
    PyObject *type = NULL;
    PyObject *value = NULL;
    PyObject *traceback = NULL;
    PyErr_Fetch(&type, &value, &traceback);
    const bool ok =
        append_new(outbox, Py_BuildValue("NNN", take_events(&self->on, link_item, self),
                                         take_events(&self->off, link_item, self),
                                         PyBool_FromLong(kecm_is_degraded(self->graph))));
    if (type) {
        PyErr_Restore(type, value, traceback);
    }
    return ok && !type ? PyBool_FromLong(!self->call.stopped) : NULL;
}

#define DEFINE_UPDATE(name, arity)                                                                 \
    static PyObject *locked_##name(PyObject *object, arguments args, Py_ssize_t count) {           \
        handle *self = (handle *)object;                                                           \
        if (!begin_method(self, count == (arity) + 1)) {                                           \
            return NULL;                                                                           \
        }                                                                                          \
        return end_method(self,                                                                    \
                          handle_##name(self, args) ? report_update(self, args[arity]) : NULL);    \
    }
FOR_EACH_UPDATE(DEFINE_UPDATE)

#define DEFINE_METHOD(name, arity)                                                                 \
    static PyObject *locked_##name(PyObject *object, arguments args, Py_ssize_t count) {           \
        handle *self = (handle *)object;                                                           \
        return begin_method(self, count == (arity)) ? end_method(self, handle_##name(self, args))  \
                                                    : NULL;                                        \
    }
FOR_EACH_OTHER_METHOD(DEFINE_METHOD)

#define TABLE_ROW(name, arity)                                                                     \
    {#name, (PyCFunction)(void (*)(void))locked_##name, METH_FASTCALL, NULL},
static PyMethodDef methods[] = {FOR_EACH_UPDATE(TABLE_ROW)
                                    FOR_EACH_OTHER_METHOD(TABLE_ROW){NULL, NULL, 0, NULL}};

static void note_switched_on(void *user, kecm_edge link) {
    note_event(&((handle *)user)->on, link);
}

static void note_switched_off(void *user, kecm_edge link) {
    note_event(&((handle *)user)->off, link);
}

/* With `simplify`, loops are dropped and the cheapest of repeated offers stands. */
static kecm_status make_offers(kecm_graph *graph, packed links, packed costs, bool simplify,
                               kecm_edge *refused) {
    kecm_status status = KECM_OK;
    for (size_t i = 0; status >= 0 && i < COUNT_OF(costs, double); i++) {
        const kecm_edge link = ((const kecm_edge *)links.items)[i];
        const double cost = ((const double *)costs.items)[i];
        double earlier = 0;
        const bool repeated = kecm_has_offer(graph, link.u, link.v, &earlier);
        *refused = link;
        if (repeated && !simplify) {
            status = KECM_ERR_EXISTS;
        } else if (!simplify || (repeated ? cost < earlier : link.u != link.v)) {
            status = kecm_offer_edge(graph, link.u, link.v, cost);
        }
    }
    return status;
}

static bool create_graph(handle *self, kecm_options options, packed links, packed offers,
                         packed costs) {
    kecm_refusal refusal;
    options.on_augment = note_switched_on;
    options.on_discard = note_switched_off;
    options.user = self;
    options.refusal = &refusal;
    const uint32_t site_count = (uint32_t)PyList_GET_SIZE(self->sites);

    begin_long_call(&self->call, INFINITY);
    kecm_status status =
        kecm_create(&self->graph, site_count, links.items, COUNT_OF(links, kecm_edge), &options);
    if (status >= 0) {
        const bool simplify = (options.flags & KECM_SIMPLIFY) != 0;
        status = make_offers(self->graph, offers, costs, simplify, &refusal.pair);
    }
    end_long_call(&self->call);

    if (status == KECM_ERR_EXISTS || status == KECM_ERR_SELF_LOOP) {
        PyErr_Format(PyExc_ValueError, "the link (%R, %R) is %s; simplify=True drops such links",
                     site_of(self, refusal.pair.u), site_of(self, refusal.pair.v),
                     status == KECM_ERR_EXISTS ? "given twice" : "a loop");
    } else if (status < 0) {
        raise_status(status);
    }
    return status >= 0 && kecm_set_progress(self->graph, keep_going, &self->call) >= 0;
}

static PyObject *new_handle(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    (void)keywords;
    kecm_options options = KECM_OPTIONS_INIT;
    PyObject *sites = NULL;
    PyObject *numbers = NULL;
    packed links;
    packed offers;
    packed costs;
    if (!PyArg_ParseTuple(args, "O!O!O&O&O&II", &PyList_Type, &sites, &PyDict_Type, &numbers,
                          unpack, &links, unpack, &offers, unpack, &costs, &options.k,
                          &options.flags)) {
        return NULL;
    }
    handle *self = (handle *)type->tp_alloc(type, 0);
    if (!self) {
        return NULL;
    }
    self->numbers = Py_NewRef(numbers);
    self->sites = Py_NewRef(sites);
    self->lock = PyThread_allocate_lock();
    if (!self->lock || !create_graph(self, options, links, offers, costs)) {
        Py_DECREF(self);
        return raise_status(KECM_ERR_NOMEM);
    }
    return (PyObject *)self;
}

/* A site may refer to its network. Clearing the dict and the list is enough to end that cycle. */
static int traverse_handle(PyObject *self, visitproc visit, void *arg) {
    Py_VISIT(((handle *)self)->numbers);
    Py_VISIT(((handle *)self)->sites);
    return 0;
}

static void destroy_handle(PyObject *object) {
    handle *self = (handle *)object;
    PyObject_GC_UnTrack(object);
    kecm_destroy(self->graph);
    PyMem_RawFree(self->on.links);
    PyMem_RawFree(self->off.links);
    if (self->lock) {
        PyThread_free_lock(self->lock);
    }
    Py_XDECREF(self->numbers);
    Py_XDECREF(self->sites);
    Py_TYPE(object)->tp_free(object);
}

PyTypeObject handle_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "kecm._core.Handle",
    .tp_basicsize = sizeof(handle),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_new = new_handle,
    .tp_traverse = traverse_handle,
    .tp_dealloc = destroy_handle,
    .tp_methods = methods,
};
