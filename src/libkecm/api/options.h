/* Reading a struct that opens with its own size, and so may be older or newer than ours. */
#ifndef KECM_API_OPTIONS_H
#define KECM_API_OPTIONS_H

#include <kecm/kecm.h>

/*
 * Copies the fields that `given` has over the defaults in `out`, a struct of `known` bytes. The
 * caller's must have at least `least` bytes. Fields past those must be as wide as a pointer.
 * Returns false if its size is wrong, which copies nothing, or if a field that we lack is not zero.
 */
bool kecm_read_struct(void *out, size_t known, const void *given, size_t least);

#endif
