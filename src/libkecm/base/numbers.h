/* Small helpers on numbers and edges that every layer uses. */
#ifndef KECM_BASE_NUMBERS_H
#define KECM_BASE_NUMBERS_H

#include <kecm/kecm.h>

/* No index, label or slot. */
#define KECM_NONE UINT32_MAX

/* Costs times this can be summed without overflow. Scaling by a power of two is exact. */
#define KECM_SMALL_UNIT 0x1p-64

static inline uint32_t kecm_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t kecm_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static inline kecm_edge kecm_ordered(kecm_vertex u, kecm_vertex v) {
    return (kecm_edge){kecm_min(u, v), kecm_max(u, v)};
}

/* Whether the two have the same ends, in either order. */
static inline bool kecm_same_edge(kecm_edge a, kecm_edge b) {
    return (a.u == b.u && a.v == b.v) || (a.u == b.v && a.v == b.u);
}

/* Fibonacci hashing: the top bits are the well-mixed ones. */
static inline uint32_t kecm_hash(uint64_t key, uint32_t bits) {
    return (uint32_t)((key * UINT64_C(0x9E3779B97F4A7C15)) >> (64U - bits));
}

/* A bijection that leaves no pattern. */
static inline uint32_t kecm_scramble(uint32_t number) {
    number *= 0x9E3779B1U;
    return (number ^ number >> 15U) * 0x85EBCA6BU;
}

/*
 * A pseudo-random number below `bound`, from Knuth's 64-bit congruential generator. Every user
 * starts from a fixed state, so that results are the same on every run and platform.
 */
static inline uint32_t kecm_random_below(uint64_t *state, uint32_t bound) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((*state >> 32U) * bound) >> 32U);
}

/* The same from 0 up to 1. */
static inline double kecm_random_fraction(uint64_t *state) {
    return kecm_random_below(state, 1U << 30U) * 0x1p-30;
}

static inline void kecm_shuffle(uint32_t *items, uint32_t count, uint64_t state) {
    for (uint32_t left = count; left > 1; left--) {
        const uint32_t drawn = kecm_random_below(&state, left);
        const uint32_t item = items[drawn];
        items[drawn] = items[left - 1];
        items[left - 1] = item;
    }
}

#endif
