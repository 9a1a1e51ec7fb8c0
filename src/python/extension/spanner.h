/*
 * kecm._core.SpannerHandle: a spanner, in numbers and indexes. kecm.Spanner checks the input, holds
 * the names, and lets only one call in at a time.
 */
#ifndef KECM_PYTHON_SPANNER_H
#define KECM_PYTHON_SPANNER_H

#include "calls.h"

extern PyTypeObject spanner_type;

#endif
