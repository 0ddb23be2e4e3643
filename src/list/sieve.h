/* Squeezes many words by one mask of at most eight bits. Where PEXT is slow, a shuffle of bytes
 * does it. `shuffles` should be a constant, so that each way gets a loop of its own. */
#ifndef LIST_SIEVE_H
#define LIST_SIEVE_H

#include "list/rows.h"

typedef struct {
    word mask;
#if defined(__AVX2__) && !defined(__AVX512F__)
    __m128i bytes, bits; /* lane i has the byte of the mask's i-th bit, and its value in that */
#endif
} sieve;

#if defined(__AVX2__) && !defined(__AVX512F__)
enum { SIEVE_MAY_SHUFFLE = true };

ALWAYS_INLINE sieve sieve_of(word mask, bool shuffles) {
    sieve made = {.mask = mask};
    if (!shuffles)
        return made;
    word places = 0; /* 64 where the bits have run out, which picks a byte of zeros */
#pragma GCC unroll 8
    for (unsigned i = 0; i < 8; i++, mask = _blsr_u64(mask))
        places |= _tzcnt_u64(mask) << 8 * i;
    __m128i lanes = _mm_set_epi64x(0x4040404040404040, (long long)places);
    made.bytes = _mm_srli_epi16(lanes, 3) & _mm_set1_epi8(15);
    made.bits = _mm_shuffle_epi8(_mm_set1_epi64x((long long)0x8040201008040201), lanes);
    return made;
}

ALWAYS_INLINE word sieve_pass(const sieve *with, word bits, bool shuffles) {
    if (!shuffles)
        return word_squeeze(bits, with->mask);
    __m128i picked = _mm_shuffle_epi8(_mm_cvtsi64_si128((long long)bits), with->bytes);
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(picked & with->bits, with->bits));
}
#else
enum { SIEVE_MAY_SHUFFLE = false };

ALWAYS_INLINE sieve sieve_of(word mask, bool shuffles) {
    (void)shuffles;
    return (sieve){mask};
}

ALWAYS_INLINE word sieve_pass(const sieve *with, word bits, bool shuffles) {
    (void)shuffles;
    return word_squeeze(bits, with->mask);
}
#endif

#endif
