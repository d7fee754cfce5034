#include "base/sort.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/scratch.h"

typedef struct {
    size_t size;
    Comparison *compare;
    void *context;
    char *spare;
} Sorter;

static void merge(const Sorter *s, char *out, const char *right, const char *end) {
    const size_t left_bytes = (size_t)(right - out);
    const char *left = memcpy(s->spare, out, left_bytes), *left_end = left + left_bytes;
    for (; left < left_end; out += s->size) {
        poll_interrupt();
        const char **least =
            right < end && s->compare(left, right, s->context) > 0 ? &right : &left;
        memcpy(out, *least, s->size);
        *least += s->size;
    }
}

static void sort_range(const Sorter *s, char *items, size_t count) {
    if (count < 2)
        return;
    poll_interrupt();
    char *middle = items + count / 2 * s->size;
    sort_range(s, items, count / 2);
    sort_range(s, middle, count - count / 2);
    if (s->compare(middle - s->size, middle, s->context) > 0)
        merge(s, items, middle, items + count * s->size);
}

void sort_items(void *items, size_t count, size_t size, Comparison *compare, void *context) {
    const Sorter sorter = {size, compare, context, scratch_alloc(count / 2, size)};
    sort_range(&sorter, items, count);
    scratch_free(sorter.spare);
}
