/* Reading a struct that opens with its own size, and so may be older or newer than ours. */
#ifndef KECM_API_OPTIONS_H
#define KECM_API_OPTIONS_H

#include <kecm/kecm.h>

typedef enum kecm_struct_reading {
    KECM_STRUCT_READ,
    KECM_STRUCT_BAD_SIZE,     /* nothing was copied */
    KECM_STRUCT_UNKNOWN_FIELD /* the known fields were copied, but a later one is not zero */
} kecm_struct_reading;

/*
 * Copies the fields that `given` has over the defaults in `out`, a struct of `known` bytes. The
 * caller's must have at least `least` bytes. Fields past those must be as wide as a pointer.
 */
kecm_struct_reading kecm_read_struct(void *out, size_t known, const void *given, size_t least);

#endif
