// Sums with constant bounds: numbers by binary splitting, and the rest term by term.
#ifndef CINQ_SUM_SPLITTING_H
#define CINQ_SUM_SPLITTING_H

#include "sum/partition.h"

// Whether the pieces have constant ends, at most so far apart, and no name in what varies with k.
bool is_numeric_partition(Partition partition, int64_t longest);
// Adds up a partition whose pieces have constant ends. Gives false at a pole.
bool partition_total(Terms *out, Partition partition);
// The value at one n. Gives false if it is undefined or too long.
bool sum_at(Terms *out, DefiniteSum sum, Int n);

#endif
