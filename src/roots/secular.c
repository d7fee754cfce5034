// After Bini and Robol, "Solving secular and polynomial equations: a multiprecision algorithm"
// (2014). With one node b[j] for each root, and weights w[j] = f(b[j])/slope[j], the roots of f are
// those of the secular equation
//
//     1 + sum of w[j]/(x - b[j]) = 0,
//
// which is well conditioned once the nodes are near them, however ill conditioned f is. So only
// f(b[j]) takes long floats. Aberth's iteration solves the equation in doubles, and the solutions
// become the next nodes. By Gerschgorin's theorem, if the discs of radius n*|w[j]| around the nodes
// are disjoint, then each holds one root.
#include "roots/secular.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"

enum { MOST_SWEEPS = 100, ROUGH_VALUE_BITS = 30, VALUE_BITS = 50, PARALLEL_DEGREE = 64 };

// A node's centre is high + low to twice the precision of doubles.
typedef struct {
    Rough high, low;
    Rough weight;
    Rough shift; // From the node to the present solution of the secular equation.
    size_t precision;
    bool moved, isolated, converged;
} Node;

typedef struct {
    const Evaluator *f;
    size_t n;
    Disc *discs;
    Node *nodes;
} Search;

// The vertices of the upper convex hull of the points (k, height[k]); gives their number.
static size_t upper_hull(size_t *hull, const double *height, size_t count) {
    size_t top = 0;
    for (size_t k = 0; k < count; k++) {
        if (isinf(height[k]))
            continue;
        for (; top >= 2; top--) {
            const size_t a = hull[top - 2], b = hull[top - 1];
            if ((height[b] - height[a]) * (double)(k - a) >
                (height[k] - height[a]) * (double)(b - a))
                break;
        }
        hull[top++] = k;
    }
    return top;
}

// Each edge of the Newton polygon stands for as many roots as it is long, near one circle.
static void place_first_nodes(const Search *s) {
    double *height = NEW(double, s->n + 1);
    for (size_t k = 0; k <= s->n; k++)
        height[k] = rough_log2(s->f->sizes[k]);
    size_t *hull = NEW(size_t, s->n + 1);
    const size_t vertices = upper_hull(hull, height, s->n + 1);
    for (size_t v = 1; v < vertices; v++) {
        const size_t first = hull[v - 1], count = hull[v] - first;
        const double size = (height[first] - height[hull[v]]) / (double)count;
        const double radius = exp2(size - floor(size));
        for (size_t j = 0; j < count; j++) {
            poll_interrupt();
            const double angle = 2 * M_PI * (double)j / (double)count + 0.7 + 2.4 * (double)v;
            s->discs[first + j].centre = point_new(0);
            s->nodes[first + j].shift =
                rough_scaled(radius * cos(angle), radius * sin(angle), (int64_t)floor(size));
        }
    }
}

// The jitter keeps nodes from meeting, and from staying on a line of symmetry that has no root.
static void move_node(const Search *s, size_t i, Random *random) {
    Node *node = &s->nodes[i];
    poll_interrupt();
    node->moved = !rough_is_zero(node->shift);
    if (!node->moved)
        return;
    const Rough jitter = {1 + (double)random_word(random) * 0x1p-112,
                          (double)random_word(random) * 0x1p-112, 0};
    point_move(&s->discs[i].centre, rough_mul(node->shift, jitter));
    node->shift = ROUGH_ZERO;
    node->high = point_rough(&s->discs[i].centre);
    Point high = point_new(0);
    point_move(&high, node->high);
    node->low = point_difference(&s->discs[i].centre, &high);
    point_clear(&high);
}

// Whether |a| is below |b| times a small ratio, roughly.
static inline bool is_below(Rough a, Rough b, double ratio) {
    if (a.scale != b.scale)
        return rough_log2(a) < rough_log2(b) + log2(ratio);
    return fabs(a.re) + fabs(a.im) < (fabs(b.re) + fabs(b.im)) * ratio;
}

static inline Rough gap_between(const Search *s, size_t i, size_t j) {
    const Node *a = &s->nodes[i], *b = &s->nodes[j];
    const Rough gap = rough_sub(a->high, b->high);
    if (is_below(gap, a->high, 0x1p-48))
        return point_difference(&s->discs[i].centre, &s->discs[j].centre);
    return rough_add(gap, rough_sub(a->low, b->low));
}

// f at a node, at whatever precision makes its leading digits right.
static Rough value_at_node(const Search *s, size_t i) {
    Node *node = &s->nodes[i];
    const double noise = evaluator_noise(s->f, node->high);
    if (node->precision == 0) {
        const Rough value = evaluate_roughly(s->f, node->high);
        if (noise - 52 + ROUGH_VALUE_BITS < rough_log2(value))
            return value;
        node->precision = 127;
    }
    for (;; node->precision += node->precision / 2) {
        bool exact = false;
        Point precise = evaluate_at(s->f, &s->discs[i].centre, node->precision, &exact);
        const Rough value = point_rough(&precise);
        point_clear(&precise);
        if (exact || noise - (double)node->precision + VALUE_BITS < rough_log2(value))
            return value;
    }
}

// The radius is doubled, which more than covers the rounding errors.
static void weigh_node(void *context, size_t i) {
    const Search *s = context;
    Node *node = &s->nodes[i];
    Disc *disc = &s->discs[i];
    poll_interrupt();
    if (node->moved)
        disc->value = value_at_node(s, i);
    disc->slope = s->f->rough[s->n];
    Rough nearest = node->high;
    for (size_t j = 0; j < s->n; j++) {
        if (j == i)
            continue;
        const Rough gap = gap_between(s, i, j);
        disc->slope = rough_mul(disc->slope, gap);
        nearest = is_below(gap, nearest, 1) ? gap : nearest;
    }
    node->weight = rough_mul(disc->value, rough_invert(disc->slope));
    disc->radius = rough_log2(node->weight) + log2(2 * (double)s->n);
    node->converged = node->isolated = disc->radius + log2(24 * (double)s->n) < rough_log2(nearest);
    if (rough_is_zero(nearest))
        node->shift = rough_mul(rough_is_zero(node->high) ? ROUGH_ONE : node->high,
                                rough_scaled(1, (double)i, -40));
}

// Gives the number of nodes that are not isolated.
static size_t weigh_nodes(Search *s) {
    (s->n >= PARALLEL_DEGREE ? parallel_for : serial_for)(s->n, weigh_node, s);
    size_t unsettled = 0;
    for (size_t i = 0; i < s->n; i++)
        unsettled += !s->nodes[i].isolated;
    return unsettled;
}

// One step of Aberth's iteration. The equation is multiplied by the shift, which removes its pole
// at the node: w[i] + shift*rest = 0. Gives whether doubles can do no more.
static bool improve(const Search *s, size_t i) {
    Node *node = &s->nodes[i];
    Rough rest = ROUGH_ONE, size = ROUGH_ONE, fall = ROUGH_ZERO, repulsion = ROUGH_ZERO;
    for (size_t j = 0; j < s->n; j++) {
        if (j == i)
            continue;
        const Node *other = &s->nodes[j];
        const Rough gap = rough_add(gap_between(s, i, j), node->shift), near = rough_invert(gap);
        const Rough term = rough_mul(other->weight, near);
        rest = rough_add(rest, term);
        size = rough_add(size, (Rough){fabs(term.re) + fabs(term.im), 0, term.scale});
        fall = rough_add(fall, rough_mul(term, near));
        if (!rough_is_zero(other->shift))
            repulsion =
                rough_add(repulsion, rough_sub(near, rough_invert(rough_sub(gap, other->shift))));
    }
    const Rough value = rough_add(node->weight, rough_mul(node->shift, rest));
    if (rough_is_zero(value) || is_below(value, rough_mul(node->shift, size), 0x1p-49))
        return true;
    const Rough slope = rough_sub(rest, rough_mul(node->shift, fall));
    const Rough step =
        rough_mul(value, rough_invert(rough_add(slope, rough_mul(value, repulsion))));
    node->shift = rough_sub(node->shift, step);
    return is_below(step, node->shift, 0x1p-36);
}

static void solve_secular_equation(const Search *s) {
    bool converged = false;
    for (size_t sweep = 0; sweep < MOST_SWEEPS && !converged; sweep++) {
        converged = true;
        for (size_t i = 0; i < s->n; i++) {
            poll_interrupt();
            s->nodes[i].converged = s->nodes[i].converged || improve(s, i);
            converged &= s->nodes[i].converged;
        }
    }
}

Disc *isolate_complex_roots(const Evaluator *f) {
    Search s = {f, f->degree, NEW(Disc, f->degree), NEW(Node, f->degree)};
    Random random = {0};
    place_first_nodes(&s);
    for (;;) {
        for (size_t i = 0; i < s.n; i++)
            move_node(&s, i, &random);
        const size_t unsettled = weigh_nodes(&s);
        if (unsettled == 0)
            return s.discs;
        progress("roots: %zu of %zu isolated", s.n - unsettled, s.n);
        solve_secular_equation(&s);
    }
}
