/*
 * The cut tree of the built links, and what can be read from it: the classes, the paths between
 * the ends of each link, and a weakest cut. The lowest source stands for all the sources.
 */
#ifndef KECM_STUDY_CUTS_H
#define KECM_STUDY_CUTS_H

#include "study/layout.h"

bool kecm_find_cuts(const kecm_layout *graph, uint32_t k, kecm_cuts *shown);

#endif
