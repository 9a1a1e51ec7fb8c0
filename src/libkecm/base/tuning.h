/* Thresholds that decide which of two correct methods runs, and hints to the compiler and the
 * cache. */
#ifndef KECM_BASE_TUNING_H
#define KECM_BASE_TUNING_H

/* One test build takes the small values, so that small graphs reach the paths meant for large. */
#ifdef KECM_SMALL_THRESHOLDS
#define KECM_THRESHOLD(usual, small) (small)
#else
#define KECM_THRESHOLD(usual, small) (usual)
#endif

#ifdef __GNUC__
#define KECM_PREFETCH(address) __builtin_prefetch(address)
/* For a hot function that is worth a copy for each constant argument. */
#define KECM_SPECIALISED static inline __attribute__((always_inline))
#else
#define KECM_PREFETCH(address) ((void)(address))
#define KECM_SPECIALISED static inline
#endif

#endif
