#include "graph/ends.h"

#ifdef __AVX512F__
#include <immintrin.h>
#endif

static void bound(const uint32_t *numbers, size_t count, uint32_t *least, uint32_t *most) {
    uint32_t low = *least, high = *most;
    for (size_t i = 0; i < count; i++) {
        low = numbers[i] < low ? numbers[i] : low;
        high = numbers[i] > high ? numbers[i] : high;
    }
    *least = low;
    *most = high;
}

static void mark(const number_set *set, const uint32_t *numbers, size_t count) {
    word *bits = set->bits;
    uint32_t least = set->least;
    for (size_t i = 0; i < count; i++)
        bits_add(bits, numbers[i] - least);
}

static void rank(const number_set *set, uint32_t *numbers, size_t count) {
    number_set own = *set;
    for (size_t i = 0; i < count; i++)
        numbers[i] -= own.least;
    for (size_t i = 0; !own.gapless && i < count; i++) {
        uint32_t index = numbers[i] / WORD_BITS;
        numbers[i] = own.before[index] + word_count(own.bits[index] & (word_bit(numbers[i]) - 1));
    }
}

/* Edges that follow each other in a sorted file fall in the same word, and each would wait for the
 * last one's store. Two halves taken in turn wait half as long. */
static void join(bit_matrix rows, const uint32_t *ends, size_t edges) {
    const uint32_t *later = ends + 2 * (edges / 2);
    for (size_t i = 0; i < edges / 2; i++) {
        bits_add(matrix_row(&rows, ends[2 * i]), ends[2 * i + 1]);
        bits_add(matrix_row(&rows, later[2 * i]), later[2 * i + 1]);
    }
    if (edges % 2)
        bits_add(matrix_row(&rows, ends[2 * edges - 2]), ends[2 * edges - 1]);
}

static uint32_t list(const word *set, size_t words, uint32_t *members) {
#ifdef __AVX512F__
    uint32_t count = 0;
    __m512i numbers = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    for (size_t i = 0; i < 4 * words; i++) {
        __mmask16 bits = (__mmask16)(set[i / 4] >> i % 4 * 16);
        unsigned more = word_count(bits);
        _mm512_mask_storeu_epi32(members + count, (__mmask16)((1U << more) - 1),
                                 _mm512_maskz_compress_epi32(bits, numbers));
        count += more;
        numbers = _mm512_add_epi32(numbers, _mm512_set1_epi32(16));
    }
    return count;
#else
    return bits_list(set, words, members);
#endif
}

const ends_loops ISA_NAME(loops_over_ends) = {bound, mark, rank, join, list};
