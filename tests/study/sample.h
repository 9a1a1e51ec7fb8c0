/* A small network for a study, made from any bytes, and the judges of the answers about it. */
#ifndef KECM_TESTS_SAMPLE_H
#define KECM_TESTS_SAMPLE_H

#include <kecm/study.h>

#include "require.h"
#include "test_heap.h"

enum {
    MOST_SITES = 32,
    MOST_LINKS = 64,
    MOST_OFFERS = 8,
    MOST_RISKS = 20,
    MOST_IN_A_RISK = 6,
    MOST_PLANNED_K = 4,
    FEW_SITES = 8 /* for trying every set of them */
};

/* Sums of its weights and losses are exact in a double. Its lengths are whole numbers of
 * `length_unit`. */
typedef struct sample {
    kecm_study_input input;
    kecm_edge links[MOST_LINKS];
    double weights[MOST_SITES];
    int32_t whole_lengths[MOST_LINKS];
    double length_unit;
    double lengths[MOST_LINKS];
    kecm_offer offers[MOST_OFFERS];
    kecm_vertex sources[4];
    kecm_risk risks[MOST_RISKS];
    uint32_t risk_links[MOST_RISKS][MOST_IN_A_RISK];
    kecm_risk_sites risk_sites[MOST_RISKS];
    kecm_vertex held_sites[MOST_RISKS][2];
    double rates[KECM_FAIL_RISK + 1][MOST_LINKS]; /* by kind of failure, and its index */
} sample;

/* Once the bytes run out, every draw gives 0. */
typedef struct byte_stream {
    const uint8_t *bytes;
    size_t size;
} byte_stream;

uint32_t draw(byte_stream *stream, size_t bound);
void draw_sample(byte_stream *stream, sample *made);

/* Sets of links and of sites are masks of bits. */
static inline uint64_t bit(size_t index) {
    return (uint64_t)1 << index;
}

static inline uint64_t lowest_of(uint64_t set) {
    return set & (0 - set);
}

double weigh(const sample *net, uint64_t sites);
size_t size_of(uint64_t set);
uint64_t sources_of(const sample *net);
uint64_t links_leaving(const sample *net, uint64_t sites);

/* The sites, and the built links, that go with a failure. */
uint64_t sites_lost(const sample *net, kecm_failure failure);
uint64_t links_lost(const sample *net, kecm_failure failure);

/* The sites that can be reached from those given. */
uint64_t flood(const sample *net, uint64_t sites, uint64_t lost_links);

/* Each fails the test if the answer is not what the header promises. */
void judge_audit(const sample *net, const kecm_audit *audit);
void judge_outage(const sample *net, const kecm_failure *failures, size_t count,
                  const kecm_outage *outage);
void judge_cuts(const sample *net, uint32_t k, const kecm_cuts *cuts);
void judge_routes(const sample *net, kecm_edge ends, uint32_t k, bool site_disjoint,
                  const kecm_routes *routes);

/* Returns whether there were risks to avoid, and every other choice of routes could be tried. */
bool judge_risk_disjoint_routes(const sample *net, kecm_edge ends, uint32_t k, bool site_disjoint,
                                bool found, const kecm_routes *routes);

/* The same for a sample of few sites. Returns whether the goal can be met. */
bool judge_plan(const sample *net, uint32_t k, bool survives_sites, const kecm_plan *plan);

/*
 * Judges the losses, benefits and order of purchases, for a sample with room among its links for
 * its offers. Returns the offers bought.
 */
uint64_t judge_purchases(const sample *net, bool sites_fail, const kecm_budget *budget);

/* Judges the purchases too. For few sites, returns false if another choice leaves less loss. */
bool judge_budget(const sample *net, double money, bool sites_fail, const kecm_budget *budget);

/* What goes wrong while a sample is studied. The call that meets it is made again. */
typedef struct trouble {
    test_heap heap;
    uint32_t stop_at; /* the asking, counted from 1, at which progress says no; 0 for none */
    uint32_t askings;
    uint32_t purchases;    /* that budgets made */
    uint32_t poor_budgets; /* that another choice of offers would beat */
    uint32_t proofs;       /* about risk-disjoint routes, that were checked in full */
} trouble;

/* Makes a sample and questions from the bytes, and judges every answer. */
void study_bytes(byte_stream stream, trouble *met);

#endif
