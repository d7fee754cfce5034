#include "expr/sparse.h"

#include "base/heap.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/walk.h"

enum { BYTES_PER_TERM = 64 };

static Value product_of_sums(Value a, Value b) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value *left = NULL, *right = NULL;
    const size_t rows = terms_of(&a, &left), columns = terms_of(&b, &right);
    heap_require((double)rows * (double)columns * BYTES_PER_TERM);
    Value *products = scratch_alloc(rows * columns, sizeof *products);
    for (size_t i = 0; i < rows * columns; i++) {
        poll_interrupt();
        // Two roots of a sum may multiply to that sum.
        products[i] = multiply_out(mul(left[i / columns], right[i % columns]));
    }
    const Value sum = pool_return(mark, add_all(rows * columns, products));
    scope_sweep(scope);
    return sum;
}

static bool is_power_of_sum(Value v) {
    return kind_of(base_of(v)) == KIND_SUM && is_small(exponent_of(v)) &&
           small_of(exponent_of(v)) > 0;
}

static Value product_multiplied_out(Value v) {
    ValueList plain = {0};
    Value sums = small(1);
    for (size_t i = 0; i < v->count; i++) {
        if (!is_power_of_sum(v->items[i]))
            ARRAY_PUSH(plain, v->items[i]);
        else
            sums = product_of_sums(sums, multiply_out(v->items[i]));
    }
    return plain.count == v->count ? v : product_of_sums(mul_all(plain.count, plain.at), sums);
}

Value multiply_out(Value v) {
    check_stack();
    if (kind_of(v) == KIND_SUM)
        return map_parts(v, MAPPING(multiply_out));
    if (kind_of(v) == KIND_PRODUCT)
        return product_multiplied_out(v);
    if (!is_power_of_sum(v))
        return v;
    const Value base = multiply_out(base_of(v));
    Value product = base;
    for (int64_t i = 1; i < small_of(exponent_of(v)); i++)
        product = product_of_sums(product, base);
    return product;
}
