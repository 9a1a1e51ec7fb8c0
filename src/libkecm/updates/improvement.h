/*
 * kecm_improve(): a thorough search from each dirty vertex (state/dirty_vertices.h), and
 * then a test of every link that may be spare, since one may lie far from any change, as on a ring.
 * It can stop after any vertex or test, and commits what it has.
 */
#ifndef KECM_UPDATES_IMPROVEMENT_H
#define KECM_UPDATES_IMPROVEMENT_H

#include "exchanges/workspace.h"

bool kecm_run_improvement(kecm_workspace *workspace);

#endif
