/* Checking a study's input, and making and freeing the study. */
#include <float.h>

#include "api/options.h"
#include "api/study_handle.h"

/* Keeps the first fault, after which no array may be read. */
typedef struct verdict {
    kecm_status status;
    kecm_study_refusal refusal;
} verdict;

static void require(verdict *found, bool holds, kecm_status fault, const char *field,
                    size_t index) {
    if (!holds && found->status == KECM_OK) {
        *found = (verdict){fault, {field, index}};
    }
}

static void check_array(verdict *found, const void *items, size_t count, size_t limit,
                        const char *field, size_t index) {
    require(found, items != NULL || count == 0, KECM_ERR_ARGUMENT, field, index);
    require(found, count <= limit, KECM_ERR_LIMIT, field, index);
}

static void check_sizes(verdict *found, const kecm_study_input *input) {
    require(found, input->site_count <= KECM_MAX_VERTICES, KECM_ERR_LIMIT, "site_count", SIZE_MAX);
    check_array(found, input->links, input->link_count, KECM_MAX_EDGES, "links", SIZE_MAX);
    check_array(found, input->offers, input->offer_count, KECM_MAX_EDGES - input->link_count,
                "offers", SIZE_MAX);
    check_array(found, input->sources, input->source_count, KECM_MAX_EDGES, "sources", SIZE_MAX);
    check_array(found, input->risks, input->risk_count, KECM_MAX_EDGES, "risks", SIZE_MAX);
}

/* Written so that NaN fails too. */
static bool is_within(double amount, double limit) {
    return amount >= 0.0 && amount <= limit;
}

static void check_amounts(verdict *found, const double *amounts, size_t count, double limit,
                          const char *field) {
    for (size_t i = 0; found->status == KECM_OK && amounts != NULL && i < count; i++) {
        require(found, is_within(amounts[i], limit), KECM_ERR_ARGUMENT, field, i);
    }
}

static void check_sites(verdict *found, const kecm_study_input *input) {
    for (size_t i = 0; found->status == KECM_OK && i < input->link_count; i++) {
        const kecm_edge ends = input->links[i];
        require(found, kecm_max(ends.u, ends.v) < input->site_count, KECM_ERR_VERTEX, "links", i);
    }
    for (size_t i = 0; found->status == KECM_OK && i < input->offer_count; i++) {
        const kecm_edge ends = input->offers[i].edge;
        require(found, kecm_max(ends.u, ends.v) < input->site_count, KECM_ERR_VERTEX, "offers", i);
        require(found, is_within(input->offers[i].cost, DBL_MAX), KECM_ERR_ARGUMENT, "offers", i);
    }
    for (size_t i = 0; found->status == KECM_OK && i < input->source_count; i++) {
        require(found, input->sources[i] < input->site_count, KECM_ERR_VERTEX, "sources", i);
    }
}

static void check_risks(verdict *found, const kecm_study_input *input) {
    const size_t link_count = input->link_count + input->offer_count;
    size_t room = KECM_MAX_EDGES;
    for (size_t i = 0; found->status == KECM_OK && i < input->risk_count; i++) {
        const kecm_risk risk = input->risks[i];
        check_array(found, risk.links, risk.link_count, room, "risks", i);
        room -= risk.link_count;
        for (size_t j = 0; found->status == KECM_OK && j < risk.link_count; j++) {
            require(found, risk.links[j] < link_count, KECM_ERR_ARGUMENT, "risks", i);
        }
        const bool has_sites = found->status == KECM_OK && input->risk_sites != NULL;
        const kecm_risk_sites held = has_sites ? input->risk_sites[i] : (kecm_risk_sites){0};
        check_array(found, held.sites, held.site_count, room, "risk_sites", i);
        room -= held.site_count;
        for (size_t j = 0; found->status == KECM_OK && j < held.site_count; j++) {
            require(found, held.sites[j] < input->site_count, KECM_ERR_VERTEX, "risk_sites", i);
        }
    }
}

static kecm_status make_study(kecm_study **out, const kecm_study_input *input) {
    kecm_host host = {.alloc = input->alloc, .user = input->alloc_user};
    kecm_study *study = kecm_open_handle(&host, sizeof *study);
    if (study == NULL) {
        return KECM_ERR_NOMEM;
    }
    *study = (kecm_study){.host = host};
    for (size_t i = 0; i <= KECM_SCRATCH; i++) {
        study->scopes[i] = (kecm_host){host.alloc, host.user, NULL, &study->anchors[i]};
    }
    if (!kecm_layout_init(&study->graph, &study->host, input)) {
        kecm_study_destroy(study);
        return KECM_ERR_NOMEM;
    }
    *out = study;
    return KECM_OK;
}

kecm_status kecm_study_create(kecm_study **out, const kecm_study_input *input) {
    if (out == NULL) {
        return KECM_ERR_ARGUMENT;
    }
    *out = NULL;
    if (input == NULL) {
        return KECM_ERR_ARGUMENT;
    }
    kecm_study_input known = KECM_STUDY_INPUT_INIT;
    const size_t first_size = offsetof(kecm_study_input, refusal) + sizeof(void *);
    const bool is_read = kecm_read_struct(&known, sizeof known, input, first_size);
    verdict found = {KECM_OK, {"", SIZE_MAX}};
    require(&found, is_read, KECM_ERR_ARGUMENT, "size", SIZE_MAX);
    check_sizes(&found, &known);
    check_amounts(&found, known.weights, known.site_count, KECM_MAX_AMOUNT, "weights");
    check_amounts(&found, known.lengths, known.link_count, KECM_MAX_AMOUNT, "lengths");
    check_amounts(&found, known.link_rates, known.link_count, KECM_MAX_RATE, "link_rates");
    check_amounts(&found, known.site_rates, known.site_count, KECM_MAX_RATE, "site_rates");
    check_amounts(&found, known.risk_rates, known.risk_count, KECM_MAX_RATE, "risk_rates");
    check_sites(&found, &known);
    check_risks(&found, &known);
    if (known.refusal != NULL) {
        *known.refusal = found.refusal;
    }
    return found.status == KECM_OK ? make_study(out, &known) : found.status;
}

void kecm_study_destroy(kecm_study *study) {
    if (kecm_check_study(study, study) != KECM_OK) {
        return;
    }
    for (size_t i = 0; i < KECM_DRAFT; i++) {
        (void)kecm_close_scope(&study->scopes[i], true);
    }
    kecm_close_handle(study->host);
}

kecm_status kecm_study_set_progress(kecm_study *study, kecm_progress_fn progress, void *user) {
    const kecm_status status = kecm_check_study(study, study);
    if (status == KECM_OK) {
        kecm_guard_set_progress(&study->guard, progress, user);
    }
    return status;
}
