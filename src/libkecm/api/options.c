#include "api/options.h"

#include <string.h>

enum {
    LARGEST_STRUCT = 4096 /* anything larger is an unset size, not a later version */
};

bool kecm_read_struct(void *out, size_t known, const void *given, size_t least) {
    size_t size = 0;
    memcpy(&size, given, sizeof size);
    const bool splits_a_field = size < known && (size - least) % sizeof(void *) != 0;
    if (size < least || size > LARGEST_STRUCT || splits_a_field) {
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
