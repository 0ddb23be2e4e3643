/* Vector work on the 64 cells that go with one word of a bit row. `mask` picks the cells that
 * count; the others hold anything. Only for files that are compiled for each vector path. */
#ifndef PEEL_CELLS_H
#define PEEL_CELLS_H

#include "peel/layout.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

/* Each path has these:
 *   cells_lower    takes 2 from each cell, and brings `least` down to the least of them.
 *   cells_screen   returns the cells that are at most `cut`, and brings `least` down to the least
 *                  of the rest. It sees each cell XORed with `flip`, so -1 reverses their order.
 *   least_so_far   the number in a running minimum, which begins as least_of_none(). */

#if defined(__AVX512BW__)

typedef __m512i running_least;

ALWAYS_INLINE running_least least_of_none(void) {
    return _mm512_set1_epi16(INT16_MAX);
}

ALWAYS_INLINE void cells_lower(cell *cells, word mask, running_least *least) {
    for (int half = 0; half < 2; half++) {
        __m512i *part = (__m512i *)cells + half;
        __mmask32 lanes = (__mmask32)(mask >> 32 * half);
        *part = _mm512_mask_sub_epi16(*part, lanes, *part, _mm512_set1_epi16(2));
        *least = _mm512_mask_min_epi16(*least, lanes, *least, *part);
    }
}

ALWAYS_INLINE word cells_screen(const cell *cells, word mask, cell cut, cell flip,
                                running_least *least) {
    word low = 0;
    for (int half = 0; half < 2; half++) {
        __m512i part = ((const __m512i *)cells)[half] ^ _mm512_set1_epi16(flip);
        __mmask32 high = _mm512_mask_cmpgt_epi16_mask((__mmask32)(mask >> 32 * half), part,
                                                      _mm512_set1_epi16(cut));
        *least = _mm512_mask_min_epi16(*least, high, *least, part);
        low |= (word)high << 32 * half;
    }
    return mask & ~low;
}

ALWAYS_INLINE __m256i least_in_256_bits(running_least least) {
    return _mm256_min_epi16(_mm512_castsi512_si256(least), _mm512_extracti64x4_epi64(least, 1));
}

#elif defined(__AVX2__)

typedef __m256i running_least;

ALWAYS_INLINE running_least least_of_none(void) {
    return _mm256_set1_epi16(INT16_MAX);
}

/* -1 in each lane whose bit is set. */
ALWAYS_INLINE __m256i lanes_of(word mask, int quarter) {
    const __m256i bits = _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096,
                                           8192, 16384, INT16_MIN);
    return _mm256_cmpeq_epi16(_mm256_set1_epi16((cell)(mask >> 16 * quarter)) & bits, bits);
}

/* The reverse, for two vectors. PEXT would be shorter, but is very slow on AMD before Zen 3. */
ALWAYS_INLINE word bits_of(__m256i low, __m256i high) {
    __m256i bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(low, high), 0xd8);
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

ALWAYS_INLINE void cells_lower(cell *cells, word mask, running_least *least) {
    for (int quarter = 0; quarter < 4; quarter++) {
        __m256i *part = (__m256i *)cells + quarter, lanes = lanes_of(mask, quarter);
        *part = _mm256_add_epi16(*part, _mm256_add_epi16(lanes, lanes));
        *least = _mm256_min_epi16(*least, _mm256_blendv_epi8(least_of_none(), *part, lanes));
    }
}

ALWAYS_INLINE word cells_screen(const cell *cells, word mask, cell cut, cell flip,
                                running_least *least) {
    __m256i above[4];
    for (int quarter = 0; quarter < 4; quarter++) {
        __m256i part = ((const __m256i *)cells)[quarter] ^ _mm256_set1_epi16(flip);
        above[quarter] = _mm256_cmpgt_epi16(part, _mm256_set1_epi16(cut)) & lanes_of(mask, quarter);
        *least =
            _mm256_min_epi16(*least, _mm256_blendv_epi8(least_of_none(), part, above[quarter]));
    }
    return mask & ~(bits_of(above[0], above[1]) | bits_of(above[2], above[3]) << 32);
}

ALWAYS_INLINE __m256i least_in_256_bits(running_least least) {
    return least;
}

#else

typedef cell running_least;

ALWAYS_INLINE running_least least_of_none(void) {
    return INT16_MAX;
}

ALWAYS_INLINE void cells_lower(cell *cells, word mask, running_least *least) {
    for (; mask; mask &= mask - 1) {
        cell value = cells[word_first(mask)] -= 2;
        *least = (cell)(value < *least ? value : *least);
    }
}

ALWAYS_INLINE word cells_screen(const cell *cells, word mask, cell cut, cell flip,
                                running_least *least) {
    word low = 0;
    for (; mask; mask &= mask - 1) {
        cell value = (cell)(cells[word_first(mask)] ^ flip);
        if (value <= cut)
            low |= mask & -mask;
        else if (value < *least)
            *least = value;
    }
    return low;
}

#endif

ALWAYS_INLINE int32_t least_so_far(running_least least) {
#ifdef __AVX2__
    __m256i wide = least_in_256_bits(least);
    __m128i narrow = _mm_min_epi16(_mm256_castsi256_si128(wide), _mm256_extracti128_si256(wide, 1));
    __m128i as_unsigned = narrow ^ _mm_set1_epi16(INT16_MIN);
    return _mm_extract_epi16(_mm_minpos_epu16(as_unsigned), 0) + INT16_MIN;
#else
    return least;
#endif
}

#endif
