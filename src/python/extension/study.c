#include "study.h"

#include "arrays.h"

#include <kecm/study.h>

_Static_assert(sizeof(kecm_failure) == 2 * sizeof(uint32_t), "failures come packed as two numbers");

typedef struct packed_network {
    Py_ssize_t site_count;
    packed weights;
    packed links;
    packed lengths;
    packed offers;
    packed costs;
    packed sources;
    packed risk_link_counts;
    packed risk_links; /* Of one risk after another. */
    packed risk_site_counts;
    packed risk_sites; /* Likewise. */
    packed link_rates;
    packed site_rates;
    packed risk_rates;
} packed_network;

/* A converter for the format "O&". */
static int unpack_network(PyObject *tuple, void *out) {
    packed_network *network = out;
    return PyArg_ParseTuple(
        tuple, "nO&O&O&O&O&O&O&O&O&O&O&O&O&", &network->site_count, unpack, &network->weights,
        unpack, &network->links, unpack, &network->lengths, unpack, &network->offers, unpack,
        &network->costs, unpack, &network->sources, unpack, &network->risk_link_counts, unpack,
        &network->risk_links, unpack, &network->risk_site_counts, unpack, &network->risk_sites,
        unpack, &network->link_rates, unpack, &network->site_rates, unpack, &network->risk_rates);
}

static void list_risks(const packed_network *network, kecm_risk *risks, kecm_risk_sites *held) {
    const uint32_t *links = network->risk_links.items;
    const kecm_vertex *sites = network->risk_sites.items;
    for (size_t i = 0; i < COUNT_OF(network->risk_link_counts, uint32_t); i++) {
        if (links) {
            risks[i] = (kecm_risk){links, ((const uint32_t *)network->risk_link_counts.items)[i]};
            links += risks[i].link_count;
        }
        if (sites) {
            held[i] =
                (kecm_risk_sites){sites, ((const uint32_t *)network->risk_site_counts.items)[i]};
            sites += held[i].site_count;
        }
    }
}

static kecm_status create_study(const packed_network *network, kecm_study **out) {
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = (size_t)network->site_count;
    input.weights = network->weights.items;
    input.links = network->links.items;
    input.link_count = COUNT_OF(network->links, kecm_edge);
    input.lengths = network->lengths.items;
    input.offer_count = COUNT_OF(network->costs, double);
    input.sources = network->sources.items;
    input.source_count = COUNT_OF(network->sources, kecm_vertex);
    input.risk_count = COUNT_OF(network->risk_link_counts, uint32_t);
    input.link_rates = network->link_rates.items;
    input.site_rates = network->site_rates.items;
    input.risk_rates = network->risk_rates.items;

    kecm_offer *offers = PyMem_RawCalloc(input.offer_count, sizeof *offers);
    kecm_risk *risks = PyMem_RawCalloc(input.risk_count, sizeof *risks);
    kecm_risk_sites *held = PyMem_RawCalloc(input.risk_count, sizeof *held);
    kecm_status status = KECM_ERR_NOMEM;
    if (offers && risks && held) {
        for (size_t i = 0; i < input.offer_count; i++) {
            offers[i].edge = ((const kecm_edge *)network->offers.items)[i];
            offers[i].cost = ((const double *)network->costs.items)[i];
        }
        list_risks(network, risks, held);
        input.offers = offers;
        input.risks = risks;
        input.risk_sites = held;
        status = kecm_study_create(out, &input);
    }
    PyMem_RawFree(offers);
    PyMem_RawFree(risks);
    PyMem_RawFree(held);
    return status;
}

/* One question, of a study that is made for it. */
typedef struct question {
    packed_network network;
    kecm_study *study;
    long_call call;
    kecm_status status;
} question;

/* Releases the GIL, and makes the study. Call end_asking() whether or not that works. */
static bool begin_asking(question *ask) {
    begin_long_call(&ask->call, INFINITY);
    ask->status = create_study(&ask->network, &ask->study);
    if (ask->status >= 0) {
        ask->status = kecm_study_set_progress(ask->study, keep_going, &ask->call);
    }
    return ask->status >= 0;
}

/* Takes the GIL back, turns the answer into Python's, and frees the study. */
static PyObject *end_asking(question *ask, const void *answer, item_fn make) {
    end_long_call(&ask->call);
    const bool ok = answer && !ask->call.stopped; /* A failed call gives no answer. */
    PyObject *result = ok ? make(answer, ask) : raise_status(ask->status);
    kecm_study_destroy(ask->study);
    return result;
}

static size_t site_count_of(const question *ask) {
    return (size_t)ask->network.site_count;
}

static PyObject *met_its_goal(const question *ask) {
    return PyBool_FromLong(ask->status == KECM_OK);
}

static PyObject *finding_item(const void *item, const void *context) {
    (void)context;
    const kecm_finding *finding = item;
    return Py_BuildValue("Id", finding->index, finding->cut_off);
}

static PyObject *group_item(const void *item, const void *context) {
    const kecm_link_group *group = item;
    return Py_BuildValue("NIId", LIST_OF(group->links, group->link_count, number_item, context),
                         group->worst[0], group->worst[1], group->cut_off);
}

static PyObject *audit_answer(const void *answer, const void *context) {
    const kecm_audit *audit = answer;
    const size_t site_count = site_count_of(context);
    return Py_BuildValue("NNNNNn(ddd)",
                         LIST_OF(audit->links, audit->link_count, finding_item, NULL),
                         LIST_OF(audit->sites, audit->site_count, finding_item, NULL),
                         LIST_OF(audit->risks, audit->risk_count, finding_item, NULL),
                         LIST_OF(audit->groups, audit->group_count, group_item, NULL),
                         LIST_OF(audit->island_of, site_count, number_item, NULL),
                         (Py_ssize_t)audit->supplied_island_count, audit->link_loss,
                         audit->site_loss, audit->risk_loss);
}

static PyObject *ask_audit(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    const kecm_audit *audit = NULL;
    if (!PyArg_ParseTuple(args, "O&", unpack_network, &ask.network)) {
        return NULL;
    }
    if (begin_asking(&ask)) {
        ask.status = kecm_study_audit(ask.study, &audit);
    }
    return end_asking(&ask, audit, audit_answer);
}

static PyObject *fate_item(const void *item, const void *context) {
    (void)context;
    return PyLong_FromLong(*(const kecm_fate *)item);
}

static PyObject *outage_answer(const void *answer, const void *context) {
    const kecm_outage *outage = answer;
    const size_t site_count = site_count_of(context);
    return Py_BuildValue("Nd", LIST_OF(outage->fates, site_count, fate_item, NULL),
                         outage->cut_off);
}

static PyObject *ask_outage(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    packed failures;
    const kecm_outage *outage = NULL;
    if (!PyArg_ParseTuple(args, "O&O&", unpack_network, &ask.network, unpack, &failures)) {
        return NULL;
    }
    if (begin_asking(&ask)) {
        ask.status =
            kecm_study_outage(ask.study, failures.items, COUNT_OF(failures, kecm_failure), &outage);
    }
    return end_asking(&ask, outage, outage_answer);
}

static PyObject *route_item(const void *item, const void *context) {
    const kecm_route *route = item;
    return Py_BuildValue("NNd", LIST_OF(route->sites, route->link_count + 1, number_item, context),
                         LIST_OF(route->links, route->link_count, number_item, context),
                         route->length);
}

static PyObject *failure_item(const void *item, const void *context) {
    (void)context;
    const kecm_failure *failure = item;
    return Py_BuildValue("iI", (int)failure->kind, failure->index);
}

static PyObject *routes_answer(const void *answer, const void *context) {
    const kecm_routes *routes = answer;
    return Py_BuildValue(
        "NdNNNN", LIST_OF(routes->routes, routes->route_count, route_item, context), routes->length,
        LIST_OF(routes->shared, routes->shared_count, failure_item, context),
        LIST_OF(routes->cut, routes->cut_count, failure_item, context), met_its_goal(context),
        PyBool_FromLong(routes->is_proved));
}

static PyObject *ask_routes(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    kecm_edge ends;
    uint32_t k = 0;
    uint32_t flags = 0;
    const kecm_routes *routes = NULL;
    if (!PyArg_ParseTuple(args, "O&IIII", unpack_network, &ask.network, &ends.u, &ends.v, &k,
                          &flags)) {
        return NULL;
    }
    if (begin_asking(&ask)) {
        ask.status = kecm_study_routes(ask.study, ends.u, ends.v, k, flags, &routes);
    }
    return end_asking(&ask, routes, routes_answer);
}

static PyObject *plan_answer(const void *answer, const void *context) {
    const kecm_plan *plan = answer;
    return Py_BuildValue("NddN", LIST_OF(plan->offers, plan->offer_count, number_item, NULL),
                         plan->cost, plan->lower_bound, met_its_goal(context));
}

static PyObject *ask_plan(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    uint32_t k = 0;
    int survive_sites = 0;
    const kecm_plan *plan = NULL;
    if (!PyArg_ParseTuple(args, "O&Ip", unpack_network, &ask.network, &k, &survive_sites)) {
        return NULL;
    }
    if (begin_asking(&ask)) {
        ask.status = kecm_study_plan(ask.study, k, survive_sites ? KECM_SURVIVE_SITES : 0, &plan);
    }
    return end_asking(&ask, plan, plan_answer);
}

static PyObject *purchase_item(const void *item, const void *context) {
    (void)context;
    const kecm_purchase *purchase = item;
    return Py_BuildValue("Idd", purchase->offer, purchase->benefit, purchase->loss);
}

static PyObject *budget_answer(const void *answer, const void *context) {
    const kecm_budget *budget = answer;
    return Py_BuildValue("Nddd",
                         LIST_OF(budget->purchases, budget->purchase_count, purchase_item, context),
                         budget->cost, budget->loss_before, budget->loss);
}

/* With a negative sum of money, it ranks the whole plan for two paths. */
static PyObject *ask_budget(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    double money = 0;
    int survive_sites = 0;
    const kecm_plan *plan = NULL;
    const kecm_budget *budget = NULL;
    if (!PyArg_ParseTuple(args, "O&dp", unpack_network, &ask.network, &money, &survive_sites)) {
        return NULL;
    }
    const uint32_t flags = survive_sites ? KECM_SURVIVE_SITES : 0;
    if (begin_asking(&ask)) {
        ask.status = money < 0 ? kecm_study_plan(ask.study, 2, flags, &plan)
                               : kecm_study_budget(ask.study, money, flags, &budget);
    }
    if (plan && !ask.call.stopped) {
        ask.status = kecm_study_rank(ask.study, plan->offers, plan->offer_count, flags, &budget);
    }
    return end_asking(&ask, budget, budget_answer);
}

static PyObject *truth_item(const void *item, const void *context) {
    (void)context;
    return PyBool_FromLong(*(const bool *)item);
}

static PyObject *cuts_answer(const void *answer, const void *context) {
    const kecm_cuts *cuts = answer;
    const size_t site_count = site_count_of(context);
    return Py_BuildValue(
        "NNNIN", LIST_OF(cuts->parents, site_count, number_item, NULL),
        LIST_OF(cuts->paths, site_count, number_item, NULL),
        LIST_OF(cuts->class_of, site_count, number_item, NULL), cuts->connectivity,
        LIST_OF(cuts->side, cuts->side_count > 0 ? site_count : 0, truth_item, NULL));
}

static PyObject *ask_cut_tree(PyObject *module, PyObject *args) {
    (void)module;
    question ask = {0};
    uint32_t k = 0;
    const kecm_cuts *cuts = NULL;
    if (!PyArg_ParseTuple(args, "O&I", unpack_network, &ask.network, &k)) {
        return NULL;
    }
    if (begin_asking(&ask)) {
        ask.status = kecm_study_cut_tree(ask.study, k, &cuts);
    }
    return end_asking(&ask, cuts, cuts_answer);
}

PyMethodDef study_functions[] = {
    {"audit", ask_audit, METH_VARARGS, NULL},
    {"outage", ask_outage, METH_VARARGS, NULL},
    {"routes", ask_routes, METH_VARARGS, NULL},
    {"plan", ask_plan, METH_VARARGS, NULL},
    {"budget", ask_budget, METH_VARARGS, NULL},
    {"cut_tree", ask_cut_tree, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
