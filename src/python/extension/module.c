/* kecm._core: all that the package needs of the library. It is private to the package. */
#include "handle.h"
#include "spanner.h"
#include "study.h"

#include <kecm/spanner.h>
#include <kecm/study.h>

#define CONSTANT(name)                                                                             \
    { #name, KECM_##name }

static const struct {
    const char *name;
    long value;
} constants[] = {
    CONSTANT(MAX_K),
    CONSTANT(ALLOW_DEGRADED),
    CONSTANT(SIMPLIFY),
    CONSTANT(OFFERS_ONLY),
    CONSTANT(KEEP_STANDBY),
    CONSTANT(FAIL_LINK),
    CONSTANT(FAIL_SITE),
    CONSTANT(FAIL_RISK),
    CONSTANT(FATE_CUT_OFF),
    CONSTANT(FATE_UNSUPPLIED),
    CONSTANT(MAX_EDGES),
    CONSTANT(SITE_DISJOINT),
    CONSTANT(RISK_DISJOINT),
    CONSTANT(SPANNER_ALWAYS_ON),
    CONSTANT(SPANNER_PLANNED),
    CONSTANT(SPANNER_DOWN),
    CONSTANT(SPANNER_REMOVED),
    CONSTANT(SPANNER_LINK_UP),
    CONSTANT(SPANNER_LINK_DOWN),
    CONSTANT(SPANNER_SITE_UP),
    CONSTANT(SPANNER_SITE_DOWN),
    CONSTANT(SPANNER_REPRICE_LINK),
    CONSTANT(SPANNER_ADD_LINK),
    CONSTANT(SPANNER_REMOVE_LINK),
    CONSTANT(SPANNER_ADD_SITE),
    CONSTANT(SPANNER_REMOVE_SITE),
};

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "kecm._core",
    .m_size = -1,
    .m_methods = study_functions,
};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyModule_Create(&definition);
    PyObject *max_amount = PyFloat_FromDouble(KECM_MAX_AMOUNT);
    PyObject *max_rate = PyFloat_FromDouble(KECM_MAX_RATE);
    bool ok = module && PyModule_AddObjectRef(module, "MAX_RATE", max_rate) == 0 &&
              PyModule_AddObjectRef(module, "MAX_AMOUNT", max_amount) == 0 &&
              PyModule_AddStringConstant(module, "VERSION", kecm_version_string()) == 0 &&
              PyModule_AddType(module, &handle_type) == 0 &&
              PyModule_AddType(module, &spanner_type) == 0;
    for (size_t i = 0; ok && i < sizeof constants / sizeof *constants; i++) {
        ok = PyModule_AddIntConstant(module, constants[i].name, constants[i].value) == 0;
    }
    Py_XDECREF(max_amount);
    Py_XDECREF(max_rate);
    if (!ok) {
        Py_CLEAR(module);
    }
    return module;
}
