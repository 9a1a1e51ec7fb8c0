/*
 * The invariants of a network between calls, in code. The build with small thresholds asserts them
 * after every call. They cost passes over the whole graph, so no other build has them. What the
 * public calls show, such as the status and the cost, is left to the tests' referee.
 */
#ifndef KECM_STATE_VALIDATOR_H
#define KECM_STATE_VALIDATOR_H

#include "state/network.h"

#ifdef KECM_SMALL_THRESHOLDS

/* NULL, or the name of the first structure that is broken.  */
const char *kecm_find_fault(const kecm_network *network);

/* Aborts with that name. */
void kecm_validate(const kecm_network *network);

#define KECM_VALIDATE(network) kecm_validate(network)

#else

#define KECM_VALIDATE(network) ((void)(network))

#endif

#endif
