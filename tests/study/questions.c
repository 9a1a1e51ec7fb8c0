/* Asks one study a series of questions, with an allocator that fails and a caller who stops it. */
#include "sample.h"

typedef struct interview {
    byte_stream stream;
    sample net;
    kecm_study *study;
    trouble *met;
    double fraction;
    uint64_t failures; /* of the allocator, that a call has reported */
    bool said_no;
} interview;

static bool on_progress(void *user, double fraction) {
    interview *talk = user;
    const kecm_audit *audit = NULL;
    REQUIRE(!talk->said_no && fraction >= talk->fraction && fraction <= 1);
    REQUIRE_EQUAL(kecm_study_audit(talk->study, &audit), KECM_ERR_BUSY);
    REQUIRE_EQUAL(kecm_study_set_progress(talk->study, NULL, NULL), KECM_ERR_BUSY);
    kecm_study_destroy(talk->study);
    talk->fraction = fraction;
    talk->said_no = ++talk->met->askings == talk->met->stop_at;
    return !talk->said_no;
}

/* A call must fail exactly when it meets trouble, and then leave its output alone. */
static bool must_retry(interview *talk, kecm_status status, const void *answer) {
    REQUIRE_EQUAL(status == KECM_ERR_STOPPED, talk->said_no);
    REQUIRE_EQUAL(status == KECM_ERR_NOMEM, talk->met->heap.failures > talk->failures);
    REQUIRE_EQUAL(status == KECM_ERR_STOPPED || status == KECM_ERR_NOMEM, answer == NULL);
    talk->failures = talk->met->heap.failures;
    talk->fraction = 0;
    talk->said_no = false;
    return status < 0;
}

#define INSIST(talk, status, call, answer)                                                         \
    do {                                                                                           \
        (status) = (call);                                                                         \
    } while (must_retry((talk), (status), (answer)))

static void ask_outage(interview *talk) {
    const kecm_study_input *input = &talk->net.input;
    const size_t counts[] = {[KECM_FAIL_LINK] = input->link_count,
                             [KECM_FAIL_SITE] = input->site_count,
                             [KECM_FAIL_RISK] = input->risk_count};
    kecm_failure failures[4];
    size_t count = 0;
    for (uint32_t left = draw(&talk->stream, COUNT_OF(failures) + 1); left > 0; left--) {
        const kecm_failure_kind kind = (kecm_failure_kind)draw(&talk->stream, COUNT_OF(counts));
        if (counts[kind] > 0)
            failures[count++] = (kecm_failure){kind, draw(&talk->stream, counts[kind])};
    }
    const kecm_outage *outage = NULL;
    kecm_status status = KECM_OK;
    INSIST(talk, status, kecm_study_outage(talk->study, failures, count, &outage), outage);
    REQUIRE_EQUAL(status, KECM_OK);
    judge_outage(&talk->net, failures, count, outage);
}

static void ask_routes(interview *talk) {
    const uint32_t n = (uint32_t)talk->net.input.site_count;
    const kecm_vertex from = draw(&talk->stream, n);
    const kecm_vertex to = (from + 1 + draw(&talk->stream, n - 1)) % n;
    const uint32_t k = draw(&talk->stream, 2) > 0 ? 1 + draw(&talk->stream, 4) : KECM_ALL_ROUTES;
    const uint32_t flags = draw(&talk->stream, 2) > 0 ? KECM_SITE_DISJOINT : 0;
    const kecm_routes *routes = NULL;
    kecm_status status = KECM_OK;
    INSIST(talk, status, kecm_study_routes(talk->study, from, to, k, flags, &routes), routes);
    REQUIRE_EQUAL(status, routes->route_count == k ? KECM_OK : KECM_DEGRADED);
    judge_routes(&talk->net, (kecm_edge){from, to}, k, flags != 0, routes);
    REQUIRE(routes->is_proved);

    routes = NULL;
    INSIST(talk, status,
           kecm_study_routes(talk->study, from, to, k, flags | KECM_RISK_DISJOINT, &routes),
           routes);
    talk->met->proofs += judge_risk_disjoint_routes(&talk->net, (kecm_edge){from, to}, k,
                                                    flags != 0, status == KECM_OK, routes);
}

static void ask_cut_tree(interview *talk) {
    static const uint32_t CAPS[] = {KECM_LEAST_DEGREE, 1, 2, 3, 4, 6, UINT32_MAX};
    const uint32_t k = CAPS[draw(&talk->stream, COUNT_OF(CAPS))];
    const kecm_cuts *cuts = NULL;
    kecm_status status = KECM_OK;
    INSIST(talk, status, kecm_study_cut_tree(talk->study, k, &cuts), cuts);
    REQUIRE_EQUAL(status, KECM_OK);
    judge_cuts(&talk->net, k, cuts);
}

static void ask_plan(interview *talk) {
    const uint32_t k = 1 + draw(&talk->stream, MOST_PLANNED_K);
    const uint32_t flags = draw(&talk->stream, 2) > 0 ? KECM_SURVIVE_SITES : 0;
    const kecm_plan *plan = NULL;
    kecm_status status = KECM_OK;
    INSIST(talk, status, kecm_study_plan(talk->study, k, flags, &plan), plan);
    REQUIRE_EQUAL(status, judge_plan(&talk->net, k, flags != 0, plan) ? KECM_OK : KECM_DEGRADED);
}

static void ask_budget(interview *talk) {
    const double money = draw(&talk->stream, 25);
    const uint32_t flags = draw(&talk->stream, 2) > 0 ? KECM_SURVIVE_SITES : 0;
    const kecm_budget *budget = NULL;
    kecm_status status = KECM_OK;
    INSIST(talk, status, kecm_study_budget(talk->study, money, flags, &budget), budget);
    REQUIRE_EQUAL(status, KECM_OK);

    uint32_t offers[MOST_OFFERS];
    uint64_t given = 0;
    const size_t count = draw(&talk->stream, talk->net.input.offer_count + 1);
    for (size_t i = 0; i < count; i++) {
        offers[i] = draw(&talk->stream, talk->net.input.offer_count);
        given |= bit(offers[i]);
    }
    const kecm_budget *ranking = NULL;
    INSIST(talk, status, kecm_study_rank(talk->study, offers, count, flags, &ranking), ranking);
    REQUIRE(status == KECM_OK && judge_purchases(&talk->net, flags != 0, ranking) == given);

    const bool is_best = judge_budget(&talk->net, money, flags != 0, budget);
    talk->met->poor_budgets += !is_best;
    talk->met->purchases += (uint32_t)budget->purchase_count;
}

void study_bytes(byte_stream stream, trouble *met) {
    interview talk = {.stream = stream, .met = met};
    draw_sample(&talk.stream, &talk.net);
    talk.net.input.alloc = test_heap_alloc;
    talk.net.input.alloc_user = &met->heap;
    kecm_status status = KECM_OK;
    INSIST(&talk, status, kecm_study_create(&talk.study, &talk.net.input), talk.study);
    REQUIRE_EQUAL(kecm_study_set_progress(talk.study, on_progress, &talk), KECM_OK);

    const kecm_audit *audit = NULL;
    INSIST(&talk, status, kecm_study_audit(talk.study, &audit), audit);
    for (int round = 0; round < 4; round++) {
        ask_outage(&talk);
        ask_routes(&talk);
    }
    ask_cut_tree(&talk);
    if (talk.net.input.link_count + talk.net.input.offer_count <= MOST_LINKS)
        ask_budget(&talk);
    if (talk.net.input.site_count <= FEW_SITES)
        ask_plan(&talk);
    judge_audit(&talk.net, audit); /* which must have outlived the other answers */
    kecm_study_destroy(talk.study);
    REQUIRE_EQUAL(met->heap.bytes, 0);
}
