// Canonical products: a number, then the factors sorted by base, with like bases merged.
#include "base/failure.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/radical.h"

typedef struct {
    Value coefficient;
    ValueList factors;
    ValueList radicals;
} Product;

static void gather(Product *product, Value operand) {
    const Value *parts = NULL;
    for (size_t i = 0, n = factors_of(&operand, &parts); i < n; i++) {
        if (is_number(parts[i]))
            product->coefficient = number_mul(product->coefficient, parts[i]);
        else if (is_radical(parts[i]))
            ARRAY_PUSH(product->radicals, parts[i]);
        else
            ARRAY_PUSH(product->factors, parts[i]);
    }
}

static int compare_powers(const void *left, const void *right, void *unused) {
    (void)unused;
    const Value a = *(const Value *)left, b = *(const Value *)right;
    const int order = value_compare(base_of(a), base_of(b));
    return order != 0 ? order : value_compare(exponent_of(a), exponent_of(b));
}

static void sort_factors(ValueList *factors) {
    sort_items(factors->at, factors->count, sizeof(Value), compare_powers, NULL);
}

static Value merge_run(const Value *run, size_t count) {
    Value *exponents = scratch_alloc(count, sizeof *exponents);
    for (size_t i = 0; i < count; i++)
        exponents[i] = exponent_of(run[i]);
    return power(base_of(run[0]), add_all(count, exponents));
}

// Merges the powers of each base. The result may be a number or a product, as for sqrt(2*x)^2, so
// it is gathered afresh. Gives whether anything merged.
static bool merge_bases(Product *product) {
    ValueList factors = product->factors;
    sort_factors(&factors);
    product->factors = (ValueList){0};
    bool merged = false;
    for (size_t i = 0, end = 0; i < factors.count; i = end) {
        const Value base = base_of(factors.at[i]);
        for (end = i + 1; end < factors.count && value_equal(base, base_of(factors.at[end]));)
            end++;
        merged |= end > i + 1;
        gather(product, end > i + 1 ? merge_run(factors.at + i, end - i) : factors.at[i]);
    }
    return merged;
}

static Value distribute(Value coefficient, Value sum) {
    Value *terms = scratch_alloc(sum->count, sizeof *terms);
    for (size_t i = 0; i < sum->count; i++)
        terms[i] = mul(coefficient, sum->items[i]);
    return add_all(sum->count, terms);
}

// A real multiple of infinity keeps only its sign.
static Value coefficient_beside_infinity(Value coefficient) {
    if (is_zero(coefficient))
        fail_undefined("0*infinity is undefined");
    return is_real(coefficient) ? small(real_sign(coefficient)) : coefficient;
}

static Value assemble(Value coefficient, ValueList factors) {
    for (size_t i = 0; i < factors.count; i++) {
        if (factors.at[i] == SYM(infinity))
            coefficient = coefficient_beside_infinity(coefficient);
    }
    if (factors.count == 0 || is_zero(coefficient))
        return coefficient;
    if (factors.count == 1 && coefficient == small(1))
        return factors.at[0];
    if (factors.count == 1 && kind_of(factors.at[0]) == KIND_SUM)
        return distribute(coefficient, factors.at[0]);
    if (coefficient != small(1))
        ARRAY_PUSH(factors, coefficient);
    const size_t shift = coefficient != small(1);
    const Value product = object_new(KIND_PRODUCT, factors.count, 0);
    for (size_t i = 0; i < factors.count; i++)
        object_set(product, (i + shift) % factors.count, factors.at[i]);
    return product;
}

static Value mul_scalars(size_t count, const Value *operands) {
    check_stack();
    const Scope scope = scope_open();
    Product product = {.coefficient = small(1)};
    for (size_t i = 0; i < count; i++)
        gather(&product, operands[i]);
    for (bool changed = true; changed && product.factors.count > 1;)
        changed = merge_bases(&product);
    if (product.radicals.count > 1)
        product.coefficient = number_mul(product.coefficient, radicals_reduce(&product.radicals));
    for (size_t i = 0; i < product.radicals.count; i++)
        ARRAY_PUSH(product.factors, product.radicals.at[i]);
    if (product.radicals.count > 0)
        sort_factors(&product.factors);
    const Value result = assemble(product.coefficient, product.factors);
    scope_sweep(scope);
    return result;
}

// By halves, which keeps the sizes of numbers balanced and the factors in order.
static Value mul_halves(size_t count, const Value *factors) {
    if (count == 1)
        return factors[0];
    const size_t mark = pool_mark();
    const Value left = mul_halves(count / 2, factors);
    return pool_return(mark, mul(left, mul_halves(count - count / 2, factors + count / 2)));
}

Value mul_all(size_t count, const Value *factors) {
    size_t scalars = 0, numbers = 0;
    for (size_t i = 0; i < count; i++) {
        scalars += is_scalar(factors[i]);
        numbers += is_number(factors[i]);
    }
    if (count > 0 && (numbers == count || scalars < count))
        return mul_halves(count, factors);
    return mul_scalars(count, factors);
}

Value mul(Value a, Value b) {
    if (is_number(a) && is_number(b))
        return number_mul(a, b);
    if (!is_scalar(a) || !is_scalar(b))
        return operate_mixed(OPERATION_MUL, a, b);
    return mul_scalars(VALUES(a, b));
}

Value product_of_factors(size_t count, const Value *factors) {
    ValueList others = {0};
    Value c = small(1);
    for (size_t i = 0; i < count; i++) {
        c = number_mul(c, coefficient_of(factors[i]));
        ARRAY_PUSH(others, without_coefficient(factors[i]));
    }
    const Value rest = mul_all(others.count, others.at);
    return kind_of(rest) == KIND_SUM && c != small(1) && !is_zero(c)
               ? compound(KIND_PRODUCT, VALUES(c, rest))
               : mul(c, rest);
}

// The position of the first factor whose base does not come before this one.
static size_t place_of_base(Value product, Value base) {
    size_t low = is_number(product->items[0]);
    for (size_t high = product->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (value_compare(base_of(product->items[middle]), base) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_base_at(Value product, size_t position, Value base) {
    return position < product->count && value_equal(base_of(product->items[position]), base);
}

// Radicals are gathered, and like bases may merge into anything: only a number, or what stays a
// plain power of its base, is put in place.
static bool find_splice(Splice *out, Value product, Value factor) {
    if (is_number(factor)) {
        const Value c = number_mul(coefficient_of(product), factor);
        *out = (Splice){0, is_number(product->items[0]), c == small(1) ? NULL : c};
        return !is_zero(c) &&
               !has_base_at(product, place_of_base(product, SYM(infinity)), SYM(infinity));
    }
    const Value base = base_of(factor);
    *out = (Splice){place_of_base(product, base), 0, factor};
    if (is_number(base) || base == SYM(infinity))
        return false;
    if (!has_base_at(product, out->position, base))
        return true;
    const Value merged =
        power(base, add(exponent_of(product->items[out->position]), exponent_of(factor)));
    *out = (Splice){out->position, 1, merged == small(1) ? NULL : merged};
    return merged == small(1) ||
           (kind_of(merged) != KIND_PRODUCT && value_equal(base_of(merged), base));
}

bool may_mul_in_place(Value product, Value operand) {
    const Value *factors = NULL;
    const size_t count = factors_of(&operand, &factors);
    bool suits = kind_of(product) == KIND_PRODUCT && is_expression(operand) &&
                 !has_flag(operand, HAS_HELD | HAS_DRESSED) &&
                 product->count >= IN_PLACE_RATIO * count;
    for (size_t i = 0; suits && i < count; i++)
        suits = find_splice(&(Splice){0}, product, factors[i]);
    return suits;
}

void mul_in_place(Value *place, Value operand) {
    const Value *factors = NULL;
    const size_t count = factors_of(&operand, &factors);
    Splice *splices = scratch_alloc(count, sizeof *splices);
    for (size_t i = 0; i < count; i++)
        find_splice(&splices[i], *place, factors[i]);
    splice_items(place, count, splices);
    scratch_free(splices);
}

Value quotient(Value a, Value b) {
    if (class_of(a) != NULL || class_of(b) != NULL)
        return operate_mixed(OPERATION_DIV, a, b);
    return mul(a, power(b, small(-1)));
}

Value progression_product(Value a, Value step, size_t count) {
    poll_interrupt();
    if (count <= 1)
        return count == 0 ? small(1) : a;
    const size_t mark = pool_mark(), half = count / 2;
    const Value middle = add(a, mul(step, small((int64_t)half)));
    return pool_return(mark, mul(progression_product(a, step, half),
                                 progression_product(middle, step, count - half)));
}
