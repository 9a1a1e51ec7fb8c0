/*
 * The network of a study, in plain arrays that never change: a copy of the caller's input, with the
 * built links listed by site, and the risks listed both ways. Making it takes linear time.
 */
#ifndef KECM_STUDY_LAYOUT_H
#define KECM_STUDY_LAYOUT_H

#include <kecm/study.h>

#include "base/lists.h"
#include "base/numbers.h"
#include "study/weight.h"

/* A link, seen from one of its ends. */
typedef struct kecm_way {
    kecm_vertex to;
    uint32_t link;
} kecm_way;

/* Returns the items of a list, and writes their number. */
static inline const uint32_t *kecm_list_of(const kecm_id_table *table, uint32_t list,
                                           size_t *count) {
    *count = table->first[list + 1] - table->first[list];
    return &table->items[table->first[list]];
}

typedef struct kecm_layout {
    const kecm_host *host;   /* during a question, a scope that is closed when it ends */
    const kecm_host *keeper; /* for the arrays of its answer, which outlive that */
    uint32_t site_count;
    uint32_t built_count;
    uint32_t link_count; /* the built links, and then the offers */
    uint32_t risk_count;
    bool has_sources;
    double weight_unit;
    kecm_edge *links;    /* ends as given; there may be loops */
    double *costs;       /* by offer, so that of a link is costs[link - built_count] */
    double *lengths;     /* by built link; NULL if each is 1 */
    double *weights;     /* by site; NULL if each is 1 */
    bool *is_source;     /* by site */
    uint32_t *first_way; /* by site, and one more; as in a kecm_id_table */
    kecm_way *ways;      /* the built links but for loops, in rising order at each site */
    double *rates[KECM_FAIL_RISK + 1]; /* by kind of failure, and its index; NULL if each is 1 */
    kecm_id_table sites_of_risk;       /* without repeats, like the next three */
    kecm_id_table links_of_risk;       /* the links and offers at its sites are in it */
    kecm_id_table risks_of_site; /* these two are the same the other way round, in rising order */
    kecm_id_table risks_of_link;
} kecm_layout;

/* The input must be valid. */
bool kecm_layout_init(kecm_layout *graph, const kecm_host *host, const kecm_study_input *input);

/* Writes what the failure takes, as a risk would list it. The lists may point into `failure`. */
void kecm_list_members(const kecm_layout *graph, const kecm_failure *failure, kecm_risk *links,
                       kecm_risk_sites *sites);

/* Replaces the risks of a copy of a layout by these failures, so that one method serves all. */
bool kecm_view_as_risks(kecm_layout *view, const kecm_failure *failures, uint32_t count);

static inline kecm_vertex kecm_other_end(const kecm_layout *graph, uint32_t link, kecm_vertex end) {
    return graph->links[link].u ^ graph->links[link].v ^ end;
}

static inline kecm_weight kecm_weight_of(const kecm_layout *graph, kecm_vertex v) {
    return kecm_to_weight(graph->weights != NULL ? graph->weights[v] : 1.0, graph->weight_unit);
}

static inline double kecm_length_of(const kecm_layout *graph, uint32_t link) {
    return graph->lengths != NULL ? graph->lengths[link] : 1.0;
}

static inline double kecm_rate_of(const kecm_layout *graph, kecm_failure_kind kind,
                                  uint32_t index) {
    return graph->rates[kind] != NULL ? graph->rates[kind][index] : 1.0;
}

#endif
