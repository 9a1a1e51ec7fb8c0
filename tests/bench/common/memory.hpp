// An allocator for kecm's hook. Its user is a size_t, which counts the bytes in use.
#pragma once

#include <cstdlib>

namespace bench {

inline void *counting_alloc(void *user, void *block, size_t old_size, size_t new_size) {
    void *resized = nullptr;
    if (new_size == 0) {
        std::free(block);
    } else {
        resized = std::realloc(block, new_size);
    }
    if (new_size == 0 || resized != nullptr) {
        *static_cast<size_t *>(user) += new_size - old_size;
    }
    return resized;
}

} // namespace bench
