// If 4*n = t^2 + |D|*v^2, the curves with complex multiplication by D have n + 1 +- t points. As
// in Morain, "Implementing the asymptotically fast version of the elliptic curve primality proving
// algorithm" (2007), square roots of D are put together from those of its primes, and the small
// factors of many orders are found at once. The table of D grows rather than run out.
#include "integer/descent.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "arith/montgomery.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/sort.h"
#include "integer/certificate.h"
#include "integer/power.h"
#include "integer/prime.h"
#include "poly/text.h"

enum { GREATEST_TABLE = 100000000, MOST_SMOOTH_BITS = 24 };

typedef struct {
    Discriminants table;
    uint32_t limit, greatest_degree, greatest_prime;
    Int primorials[MOST_SMOOTH_BITS + 1]; // Up to each power of two, once it is needed.
} Tables;

typedef struct {
    int8_t symbol; // 0 until it is known.
    Int root;      // Likewise.
} Residue;

typedef struct {
    Int n;
    const Discriminant *next, *end;
    Residue *residues; // Indexed by the factors of the discriminants, of either sign.
    SqrtModulus modulus;
} Search;

typedef struct {
    const Discriminant *d;
    Int t, s, q;
    double merit;
} Order;

typedef ARRAY(Order) Orders;

void fail_on_pseudoprime(Int n) {
    fail_unable(
        "no proof was found for %s, which passes the Baillie-PSW test but does not behave as a "
        "prime does",
        int_text(n));
}

// Otherwise n is not in the principal genus, and the equation has no solution.
static bool has_square_factors(Search *search, const Discriminant *d) {
    for (const int32_t *factor = d->factors; factor < d->factors + d->count; factor++) {
        int8_t *symbol = &search->residues[*factor].symbol;
        if (*symbol == 0)
            *symbol = (int8_t)mpz_si_kronecker(*factor, MPZ(search->n));
        if (*symbol != 1)
            return false;
    }
    return true;
}

// Takes as many of the roots that will be needed next as cost the same as one.
static void find_more_roots(Search *search) {
    Int squares[MAX_LANES], roots[MAX_LANES];
    const size_t width = int_powmod_width(search->n);
    size_t count = 0;
    for (const Discriminant *d = search->next; d < search->end && count < width; d++) {
        for (size_t i = 0; i < d->count && count < width && has_square_factors(search, d); i++) {
            Int *root = &search->residues[d->factors[i]].root;
            if (int_is_zero(*root))
                *root = squares[count++] = int_of(d->factors[i]);
        }
    }
    if (!int_sqrt_many(roots, squares, count, &search->modulus))
        fail_on_pseudoprime(search->n);
    for (size_t i = 0; i < count; i++)
        search->residues[int_small(squares[i])].root = roots[i];
}

static void add_orders(Orders *orders, Search *search) {
    const Discriminant *d = search->next;
    Int root = int_of(1), u, v;
    for (size_t i = 0; i < d->count; i++) {
        if (int_is_zero(search->residues[d->factors[i]].root))
            find_more_roots(search);
        root = int_mulmod(root, search->residues[d->factors[i]].root, search->n);
    }
    if (!cornacchia(&u, &v, d->value, root, search->n))
        return;
    // The fields with four and six units have more twists.
    const Int other = int_shift_right(int_add(u, int_mul(v, int_of(3))), 1);
    const Int traces[] = {u, d->value == -4 ? int_add(v, v) : other, int_sub(other, u)};
    for (size_t i = 0; i < (d->value == -3 ? 6U : d->value == -4 ? 4U : 2U); i++) {
        const Int t = i % 2 == 0 ? traces[i / 2] : int_neg(traces[i / 2]);
        ARRAY_PUSH(*orders, (Order){d, t, int_of(1), int_sub(int_add(search->n, int_of(1)), t), 0});
    }
}

static Int product_of(const Order *orders, size_t count) {
    if (count == 1)
        return orders->q;
    return int_mul(product_of(orders, count / 2),
                   product_of(orders + count / 2, count - count / 2));
}

// Moves the primes that each q shares with the primorial into its s, by a tree of remainders.
static void take_small_primes(Order *orders, size_t count, Int primorial) {
    poll_interrupt();
    primorial = int_mod(primorial, product_of(orders, count));
    if (count > 1) {
        take_small_primes(orders, count / 2, primorial);
        take_small_primes(orders + count / 2, count - count / 2, primorial);
        return;
    }
    for (Int common = primorial; !int_is(common = int_gcd(common, orders->q), 1);) {
        orders->q = int_divexact(orders->q, common);
        orders->s = int_mul(orders->s, common);
    }
}

static int compare_merits(const void *a, const void *b, void *unused) {
    (void)unused;
    const double first = ((const Order *)a)->merit, second = ((const Order *)b)->merit;
    return (first < second) - (first > second);
}

// The merit of an order is the bits that it gains, less the work that its degree will cost.
static Orders worth_testing(Orders orders, Int n) {
    size_t count = 0;
    for (Order *order = orders.at; order < orders.at + orders.count; order++) {
        const double degree = order->d->degree;
        order->merit = (double)int_bits(order->s) - (degree > 2 ? degree * degree : 0);
        if (!int_is(order->s, 1) && exceeds_hasse_bound(order->q, n))
            orders.at[count++] = *order;
    }
    orders.count = count;
    sort_items(orders.at, count, sizeof *orders.at, compare_merits, NULL);
    return orders;
}

// Fermat's test on several at once comes first.
static const Order *first_prime(Orders orders, Int n) {
    const size_t width = int_powmod_width(n);
    for (const Order *batch = orders.at; batch < orders.at + orders.count; batch += width) {
        const size_t count = size_min(width, (size_t)(orders.at + orders.count - batch));
        Int moduli[MAX_LANES], twos[MAX_LANES], powers[MAX_LANES];
        for (size_t i = 0; i < count; i++)
            moduli[i] = batch[i].q, twos[i] = int_of(2);
        int_powmod_many(powers, twos, moduli, moduli, count);
        for (size_t i = 0; i < count; i++) {
            if (int_is(powers[i], 2) && int_is_prime(moduli[i]))
                return &batch[i];
        }
    }
    return NULL;
}

static Descent descent_by(const Order *order, const Search *search) {
    Descent descent = {search->n, order->t, order->s, order->q, *order->d, {{0}}};
    for (size_t i = 0; i < descent.d.count; i++)
        descent.roots[i] = search->residues[descent.d.factors[i]].root;
    return descent;
}

static bool try_table(Descent *descent, Int n, const Tables *tables, Int primorial) {
    Search search = {n, tables->table.at, tables->table.at + tables->table.count,
                     NEW(Residue, 2 * (size_t)tables->greatest_prime + 1) + tables->greatest_prime,
                     sqrt_modulus(n)};
    while (search.next < search.end) {
        Orders orders = {0};
        for (; search.next < search.end && orders.count < 8 + int_bits(n) / ECPP_BITS_PER_ORDER;
             search.next++) {
            poll_interrupt();
            if (has_square_factors(&search, search.next))
                add_orders(&orders, &search);
        }
        if (orders.count > 0)
            take_small_primes(orders.at, orders.count, primorial);
        const Order *order = first_prime(worth_testing(orders, n), n);
        if (order != NULL) {
            *descent = descent_by(order, &search);
            return true;
        }
    }
    return false;
}

// Its bound grows as the cost of a test does.
static Int primorial_for(Tables *tables, Int n) {
    const size_t bits =
        (size_t)fmin(2.5 * log2((double)int_bits(n)) - ECPP_SMOOTH_OFFSET, MOST_SMOOTH_BITS);
    if (int_is_zero(tables->primorials[bits])) {
        mpz_t product;
        mpz_init(product);
        mpz_primorial_ui(product, 1UL << bits);
        tables->primorials[bits] = int_take_mpz(product);
    }
    return tables->primorials[bits];
}

static void grow(Tables *tables, Int n) {
    if (tables->limit == GREATEST_TABLE)
        fail_unable("no curve was found for the proof of %s", int_text(n));
    tables->limit = (uint32_t)size_min(3 * (size_t)tables->limit, GREATEST_TABLE);
    tables->greatest_degree *= 2;
    tables->greatest_prime *= 2;
    tables->table =
        discriminants_new(tables->limit, tables->greatest_degree, tables->greatest_prime);
}

Descents descend(Int n) {
    const uint32_t bits = (uint32_t)size_min(int_bits(n), 1 << 14);
    Tables tables = {.limit = bits * bits / 48 + 300,
                     .greatest_degree = 3 + bits / 300,
                     .greatest_prime = bits + 100};
    grow(&tables, n);
    Descents descents = {0};
    while (!int_fits_word(n)) {
        progress("ECPP: step %zu, down to %zu digits", descents.count + 1, int_digits(n));
        const Int primorial = primorial_for(&tables, n);
        const Scope scope = scope_open();
        Descent descent;
        if (!try_table(&descent, n, &tables, primorial)) {
            scope_sweep(scope);
            grow(&tables, n);
            continue;
        }
        for (size_t i = 0; i < descent.d.count; i++)
            int_keep(scope, descent.roots[i]);
        int_keep(scope, descent.t);
        int_keep(scope, descent.s);
        n = int_return(scope, descent.q);
        ARRAY_PUSH(descents, descent);
    }
    return descents;
}
