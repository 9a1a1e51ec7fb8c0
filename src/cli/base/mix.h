/* The output function of SplitMix64, for hashing and for random numbers. */
#ifndef KECM_CLI_MIX_H
#define KECM_CLI_MIX_H

#include <stdint.h>

static inline uint64_t mix_bits(uint64_t bits) {
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

static inline uint64_t hash_text(const char *text) {
    uint64_t hash = 0;
    for (; *text != '\0'; text++) {
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3); /* as in FNV-1a */
    }
    return mix_bits(hash);
}

#endif
