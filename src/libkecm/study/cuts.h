/*
 * The cut tree of the built links, and what can be read from it: the classes, the paths between
 * the ends of each link, and a weakest cut. The lowest source stands for all the sources.
 */
#ifndef KECM_STUDY_CUTS_H
#define KECM_STUDY_CUTS_H

#include "study/layout.h"

/* What the caller is shown, and the arrays behind it. */
typedef struct kecm_cuts_answer {
    kecm_cuts shown;
    kecm_vertex *parents;
    uint32_t *paths;
    uint32_t *link_paths;
    uint32_t *class_of;
    bool *side;
} kecm_cuts_answer;

/* Fills a zeroed answer. Free it even if this fails. */
bool kecm_find_cuts(const kecm_layout *graph, uint32_t k, kecm_cuts_answer *answer);

void kecm_cuts_answer_free(kecm_cuts_answer *answer, const kecm_host *host);

#endif
