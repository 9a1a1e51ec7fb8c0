/* The answer to "which links would carry one more path?", from the searches that find them. */
#ifndef KECM_FLOWS_PATH_PLAN_H
#define KECM_FLOWS_PATH_PLAN_H

#include "base/lists.h"

typedef struct kecm_path_plan {
    kecm_edge_list links; /* empty if there is no way */
    bool is_guess;        /* see kecm_cheapest_links() */
    /* If there is no way: one side of a minimum cut that no usable link crosses.
     * An end of the flow comes first. */
    kecm_id_list cut_side;
} kecm_path_plan;

#endif
