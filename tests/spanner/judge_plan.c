#include <stdlib.h>

#include "model.h"
#include "rng.h"

static bool are_identical(const kecm_link *a, const kecm_link *b) {
    return a->ends.u == b->ends.u && a->ends.v == b->ends.v && a->cost == b->cost &&
           a->length == b->length && a->flags == b->flags;
}

void judge_fresh_plan(const model *net, uint64_t seed) {
    rng random = {seed};
    uint32_t *order = rng_permutation(&random, MOST_LINKS);
    const uint64_t available = available_links(net);
    kecm_link links[MOST_LINKS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < MOST_LINKS; i++) {
        if ((available & bit(order[i])) != 0) {
            order[count] = order[i];
            links[count] = net->links[order[i]];
            if (rng_chance(&random, 50))
                links[count].ends = (kecm_edge){links[count].ends.v, links[count].ends.u};
            count++;
        }
    }
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = net->k;
    options.stretch = net->stretch;
    kecm_spanner *fresh = NULL;
    REQUIRE_EQUAL(kecm_spanner_create(&fresh, net->site_count, links, count, &options), KECM_OK);
    for (uint32_t i = 0; i < count; i++) {
        int balance = 0; /* among the links that are identical to this one */
        for (uint32_t j = 0; j < count; j++)
            if (are_identical(&net->links[order[i]], &net->links[order[j]]))
                balance += kecm_spanner_is_on(fresh, j) - ((net->on & bit(order[j])) != 0);
        REQUIRE_EQUAL(balance, 0);
    }
    kecm_spanner_destroy(fresh);
    free(order);
}
