/*
 * The audit. One depth-first tree gives the islands, and what each link and site cuts off: the
 * subtrees that reach nothing above it. Pairs of links and risks have their own modules.
 */
#ifndef KECM_STUDY_AUDIT_H
#define KECM_STUDY_AUDIT_H

#include "study/link_groups.h"

typedef struct kecm_findings {
    kecm_finding *items;
    size_t count;
} kecm_findings;

/* What the caller is shown, and the lists behind it. */
typedef struct kecm_audit_answer {
    kecm_audit shown;
    kecm_findings found[KECM_FAIL_RISK + 1]; /* by kind of failure */
    kecm_link_groups groups;
} kecm_audit_answer;

bool kecm_find_audit(const kecm_layout *graph, kecm_audit *audit);

/*
 * The first part of that, into a zeroed answer. Of `shown` it fills only the islands, and it ranks
 * nothing: links and sites stay in depth-first order. It takes the progress up to `stage_end`.
 */
bool kecm_find_weak_spots(const kecm_layout *graph, double stage_end, kecm_audit_answer *answer);

#endif
