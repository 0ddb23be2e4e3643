/* Nodes of at most 64 candidates, where nearly all the time goes. A set is one word, and the
 * excluded vertices are just a list of their rows. */
#include "list/sieve.h"

/* Copies the rows that hold all of `taken` and some of `some`. Writes up to FEW words too many. */
ALWAYS_INLINE size_t keep_rows(const word *rows, size_t count, word taken, word some, word *to) {
    size_t kept = 0;
#ifdef __AVX512F__
    __m512i all_of = _mm512_set1_epi64((long long)taken);
    __m512i any_of = _mm512_set1_epi64((long long)some);
    for (size_t i = 0; i < count; i += 8) {
        __mmask8 valid = (__mmask8)_bzhi_u32(0xff, count - i < 8 ? (unsigned)(count - i) : 8);
        __m512i eight = _mm512_maskz_loadu_epi64(valid, rows + i);
        __mmask8 keep = _mm512_mask_cmpeq_epi64_mask(_mm512_test_epi64_mask(eight, any_of),
                                                     eight & all_of, all_of);
        _mm512_storeu_si512(to + kept, _mm512_maskz_compress_epi64(keep, eight));
        kept += word_count(keep);
    }
#else
    for (size_t i = 0; i < count; i++) {
        word row = to[kept] = rows[i];
        kept += ((row & taken) == taken) & ((row & some) != 0);
    }
#endif
    return kept;
}

/* A subset is a clique if each candidate in it is joined to all the rest of it. It is a maximal one
 * if no other candidate is, nor any excluded vertex. */
ALWAYS_INLINE void keep_cliques(const walker *self, word candidates, const word *excluded,
                                size_t excluded_count, bool maximal, bool shuffles, family *found) {
    const subset_tables *tables = &self->plan->tables;
    const family *without = tables->without;
    sieve few = sieve_of(candidates, shuffles);
    for (size_t i = 0; i < excluded_count; i++)
        *found &= ~tables->within[sieve_pass(&few, excluded[i], shuffles)];
    for (word rest = candidates; rest; rest &= rest - 1, without++) {
        word closed = self->narrow_rows[word_first(rest)] | (rest & -rest);
        const family *within = &tables->within[sieve_pass(&few, closed, shuffles)];
        *found &= maximal ? *within ^ *without : *within | *without;
    }
}

ALWAYS_INLINE tricl_status finish_maximal(walker *self, word candidates, const word *excluded,
                                          size_t excluded_count, uint32_t depth) {
    const subset_tables *tables = &self->plan->tables;
    int32_t need = walker_need(self, depth);
    family found = tables->within[word_bit(word_count(candidates)) - 1];
    if (need > 0)
        found &= tables->at_least[need > FEW ? FEW + 1 : need];
    if (SIEVE_MAY_SHUFFLE && self->plan->avoids_pext)
        keep_cliques(self, candidates, excluded, excluded_count, true, true, &found);
    else
        keep_cliques(self, candidates, excluded, excluded_count, true, false, &found);
    if (self->plan->listing) {
        family stored = found; /* so that `found` itself can stay in a register */
        return ISA_NAME(list_family)(self, depth, candidates, &stored);
    }
    uint64_t *tallies = self->by_depth + depth;
#pragma GCC unroll 9
    for (unsigned size = 0; size <= FEW; size++)
        tallies[size] += family_count_of_size(&found, size);
    return TRICL_OK;
}

static tricl_status find_maximal(walker *self, word candidates, word *excluded,
                                 size_t excluded_count, uint32_t depth);

/* Goes on with `taken` chosen. The next level's list starts at `room`. */
ALWAYS_INLINE tricl_status descend(walker *self, word taken, word candidates, const word *excluded,
                                   size_t excluded_count, word *room, uint32_t depth) {
    size_t kept = keep_rows(excluded, excluded_count, taken, candidates ? candidates : taken, room);
    if (word_count(candidates) <= FEW)
        return finish_maximal(self, candidates, room, kept, depth);
    return find_maximal(self, candidates, room, kept, depth);
}

/* The candidates of which a clique of `need` must hold one, by colouring. */
ALWAYS_INLINE word beyond_colours(const walker *self, word candidates, int32_t need) {
    word open;
    remove_colours(self->narrow_rows, 1, need - 1, &candidates, &open);
    return candidates;
}

ALWAYS_INLINE word fewer(word a, word b) {
    return word_count(a) <= word_count(b) ? a : b;
}

/* Tomita, Tanaka and Takahashi's pivot: the vertex that is joined to the most candidates. */
static tricl_status find_maximal(walker *self, word candidates, word *excluded,
                                 size_t excluded_count, uint32_t depth) {
    const word *rows = self->narrow_rows;
    uint32_t count = word_count(candidates);
    word branches = beyond_colours(self, candidates, walker_need(self, depth));
    TRY(walker_spend(self, 4 * (count + excluded_count)));
    uint64_t best = 0;
    for (size_t i = 0; i < excluded_count; i++) {
        uint64_t key = (uint64_t)word_count(excluded[i] & candidates) << 32 | i;
        best = key > best ? key : best;
    }
    if (best >> 32 == count || !branches)
        return TRICL_OK;

    word universal, *room = excluded + excluded_count + count;
    degree_scan scan = scan_degrees(rows, 1, &candidates, count, &universal);
    if (universal) {
        FOR_EACH_BIT (v, &universal, 1)
            self->chosen[depth++] = self->labels[v];
        return descend(self, universal, candidates ^ universal, excluded, excluded_count, room,
                       depth);
    }
    word pivot = best >> 32 > scan.degree ? excluded[(uint32_t)best] : rows[scan.vertex];
    branches = fewer(candidates & ~pivot, branches);

    open_node node = {self->open, &candidates, &branches, true, depth, 0};
    tricl_status status = TRICL_OK;
    for (self->open = &node; branches && status == TRICL_OK;) {
        unsigned v = word_first(branches);
        branches ^= word_bit(v);
        candidates ^= word_bit(v);
        self->chosen[depth] = self->labels[v];
        status = descend(self, word_bit(v), candidates & rows[v], excluded, excluded_count, room,
                         depth + 1);
        excluded[excluded_count++] = rows[v];
    }
    self->open = node.parent;
    return status;
}

static tricl_status finish_sized(walker *self, word candidates, uint32_t depth, uint32_t pivots) {
    const survey *plan = self->plan;
    const subset_tables *tables = &plan->tables;
    uint32_t need = (uint32_t)walker_need(self, depth);
    family found = tables->within[word_bit(word_count(candidates)) - 1];
    if (SIEVE_MAY_SHUFFLE && plan->avoids_pext)
        keep_cliques(self, candidates, NULL, 0, false, true, &found);
    else
        keep_cliques(self, candidates, NULL, 0, false, false, &found);
    if (plan->listing) {
        found &= tables->at_least[need] & ~tables->at_least[need + 1];
        return ISA_NAME(list_family)(self, depth, candidates, &found);
    }
    uint64_t total = 0;
#pragma GCC unroll 9
    for (unsigned size = 0; size <= FEW; size++)
        if (size <= need)
            total = count_sum(total, count_product(family_count_of_size(&found, size),
                                                   choose(plan->binomials, pivots, need - size)));
    walker_count(self, total);
    return TRICL_OK;
}

/* Counting follows Jain and Seshadhri: the cliques among a pivot's neighbours are each free to hold
 * the pivot, so a leaf stands for a binomial number of them. */
static tricl_status find_sized(walker *self, word candidates, uint32_t depth, uint32_t pivots) {
    const word *rows = self->narrow_rows;
    uint32_t count = word_count(candidates);
    int32_t need = walker_need(self, depth);
    if (need > (int32_t)(count + pivots))
        return TRICL_OK;
    TRY(walker_spend(self, 16 + 2 * count));
    if (need == 0 || count <= FEW)
        return finish_sized(self, need ? candidates : 0, depth, pivots);

    word branches = beyond_colours(self, candidates, need - (int32_t)pivots), around_pivot = 0;
    bool pivoting = false;
    if (branches && !self->plan->listing) {
        word universal;
        degree_scan scan = scan_degrees(rows, 1, &candidates, count, &universal);
        if (need <= 2) {
            walker_count(self, count_last(need, count, scan.edges, pivots));
            return TRICL_OK;
        }
        if (universal)
            return find_sized(self, candidates ^ universal, depth, pivots + word_count(universal));
        pivoting = count - scan.degree <= word_count(branches);
        around_pivot = candidates & rows[scan.vertex];
        if (pivoting)
            branches = candidates ^ around_pivot ^ word_bit(scan.vertex);
    }

    open_node node = {self->open, &candidates, &branches, true, depth, pivots};
    self->open = &node;
    tricl_status status = pivoting ? find_sized(self, around_pivot, depth, pivots + 1) : TRICL_OK;
    while (branches && status == TRICL_OK) {
        unsigned v = word_first(branches);
        branches ^= word_bit(v);
        candidates ^= word_bit(v);
        self->chosen[depth] = self->labels[v];
        status = find_sized(self, candidates & rows[v], depth + 1, pivots);
    }
    self->open = node.parent;
    return status;
}

tricl_status ISA_NAME(walk_narrow)(walker *self, word candidates, size_t excluded, uint32_t depth,
                                   uint32_t pivots) {
    if (!self->plan->maximal)
        return find_sized(self, candidates, depth, pivots);
    if (word_count(candidates) <= FEW)
        return finish_maximal(self, candidates, self->lists, excluded, depth);
    return find_maximal(self, candidates, self->lists, excluded, depth);
}
