// Compiles all the kernels for the level that lanes.h was set up for.
#ifndef CINQ_ARITH_KERNEL_TABLE_H
#define CINQ_ARITH_KERNEL_TABLE_H

#include "arith/garner_lanes.h"
#include "arith/ntt_lanes.h"
#include "arith/rns_lanes.h"
#include "arith/scatter_lanes.h"
#include "arith/words_lanes.h"

const Kernels KERNELS = {
    .load = load_coefficients,
    .forward = forward,
    .inverse = inverse,
    .add_values = add_values,
    .multiply_values = multiply_values,
    .to_digits = to_digits,
    .to_words = to_words,
    .from_big = from_big,
    .to_big = to_big,
    .matrix_mul_values = matrix_mul_values,
    .add = add_words,
    .sub = sub_words,
    .scale = scale_words,
    .combine = combine_words,
    .matrix_mul = matrix_mul_words,
    .add_bits = add_bits,
    .pack_bits = pack_bits,
    .unpack_bits = unpack_bits,
    .scatter_small = scatter_small,
    .scatter_medium = scatter_medium,
    .lanes = LANES,
};

#endif
