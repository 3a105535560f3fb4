/* Portable vector loops. */
#ifndef GP_BASE_SIMD_H
#define GP_BASE_SIMD_H

#include <stdint.h> /* defines __GLIBC__ */

/* Marks a static function whose `#pragma omp simd` loops should use the widest vectors of the
 * processor it runs on. Where the loader cannot choose, the baseline vectors are used. Only the
 * pragma comes from OpenMP (-fopenmp-simd); its runtime is not linked. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(GP_NO_CLONES) &&                         \
    __has_attribute(target_clones)
#define GP_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define GP_VECTORISED
#endif

/* Marks a function that becomes a part of such functions, and gets their vectors. */
#define GP_INLINE static inline __attribute__((always_inline))

#endif
