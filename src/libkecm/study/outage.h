/*
 * Who is cut off by failures that happen together. A union-find joins what survives, which gives
 * the pieces, and then the rest, which gives the islands. That is near-linear.
 */
#ifndef KECM_STUDY_OUTAGE_H
#define KECM_STUDY_OUTAGE_H

#include "study/layout.h"

/* The failures must be valid. */
bool kecm_find_outage(const kecm_layout *graph, const kecm_failure *failures, size_t count,
                      kecm_outage *answer);

#endif
