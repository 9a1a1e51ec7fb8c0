/* Reading a struct that opens with its own size, and so may be older or newer than ours. */
#ifndef KECM_API_OPTIONS_H
#define KECM_API_OPTIONS_H

#include <kecm/kecm.h>
#include <string.h>

/* Anything larger is an unset size, not a later version. */
#define KECM_LARGEST_STRUCT 4096U

/*
 * Copies the fields that `given` has over the defaults in `out`, a struct of `known` bytes. The
 * caller's must have at least `least` bytes. Fields past those must be as wide as a pointer.
 * Returns false if its size is wrong, which copies nothing, or if a field that we lack is not zero.
 */
static inline bool kecm_read_struct(void *out, size_t known, const void *given, size_t least) {
    size_t size = 0;
    memcpy(&size, given, sizeof size);
    const bool splits_a_field = size < known && (size - least) % sizeof(void *) != 0;
    if (size < least || size > KECM_LARGEST_STRUCT || splits_a_field) {
        return false;
    }
    memcpy(out, given, size < known ? size : known);
    const unsigned char *bytes = given;
    for (size_t i = known; i < size; i++) {
        if (bytes[i] != 0) {
            return false;
        }
    }
    return true;
}

#endif
