#ifndef CINQ_BASE_SORT_H
#define CINQ_BASE_SORT_H

#include <stddef.h>

typedef int Comparison(const void *a, const void *b, void *context);

// A stable merge sort, linear on sorted input. Unlike qsort's, its comparison may fail.
void sort_items(void *items, size_t count, size_t size, Comparison *compare, void *context);

#endif
