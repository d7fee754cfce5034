// Where the algorithms in several variables change method. `make bench FAMILY=mv` measures them.
#ifndef CINQ_MPOLY_CUTOFFS_H
#define CINQ_MPOLY_CUTOFFS_H

// Products, in pairs of terms, or in pairs for each cell of the product's box.
enum {
    MPOLY_ARRAY_PAIRS = 200,          // Fewer do not repay the slicing.
    MPOLY_ARRAY_CELLS = 1 << 14,      // Of accumulators, so that they stay in the cache.
    MPOLY_ARRAY_SHARING = 4,          // Pairs of terms for each pair of slices, at the least.
    MPOLY_ARRAY_MOST_PAIRS = 1 << 25, // Of slices, which are listed.
    MPOLY_ARRAY_SCAN = 256,           // Cells that may be scanned for each pair of terms.
    MPOLY_KRONECKER_OVER_ARRAY = 200,
    MPOLY_KRONECKER_OVER_HEAP = 4,
    MPOLY_PARALLEL_PAIRS = 1 << 21,
    MPOLY_DENSE_DIVISOR = 16, // Terms of a divisor in one variable, and its cells for each term.
};

#endif
