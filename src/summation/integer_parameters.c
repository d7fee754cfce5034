// The algorithms give quotients of gammas such as gamma(n - m)/gamma(-m), which is infinity over
// infinity at an integer m. The reflection formula turns it into (-1)^n*m!/(m - n)!, which is not.
// A form without poles is right by continuity; otherwise the spellings are compared with direct
// sums.
#include "summation/integer_parameters.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"

// Each name takes the values below GRID_SIDE, at up to so many points in all.
enum { GRID_SIDE = 4, MOST_POINTS = 256, MOST_TERMS = 24, MOST_FLIPS = 3 };
// A wrong value is worse than any number of poles.
enum { POLE_COST = 1, ERROR_COST = MOST_POINTS + 1 };

typedef struct {
    const Sum *sum;
    Value parameters;       // A set.
    Value names;            // The list of n and those.
    ValueList points, sums; // Lists of values for the names, and the sum at each.
    Onset onset;            // Of the formula that was found.
    Value best;
    size_t least_cost;
} Search;

static void collect_parameters(Builder found, Value v) {
    check_stack();
    if (is_call_with(v, SYM(binomial), 2))
        builder_add(found, sequence_of(free_names(v)->count, free_names(v)->items));
    for (size_t i = 0; is_operation(v) && i < v->count; i++)
        collect_parameters(found, v->items[i]);
}

static Value parameters_in_binomials(const Sum *sum) {
    const Builder found = builder_new();
    collect_parameters(found, sum->term);
    return set_minus(set_of(builder_list(found)->count, builder_list(found)->items),
                     set_of(VALUES(sum->k, sum->n)));
}

static bool has_no_poles(const Search *s, Value closed) {
    const BoundName *outer = names_in_force;
    BoundName *naturals = NEW(BoundName, s->names->count);
    for (size_t i = 0; i < s->names->count; i++) {
        naturals[i] = (BoundName){NAME_NATURAL, s->names->items[i], small(0)};
        name_enter(&naturals[i]);
    }
    BoundName index = {NAME_INDEX, s->sum->k, bound_value(s->sum->lower, s->sum->n),
                       s->sum->endless ? NULL : bound_value(s->sum->upper, s->sum->n)};
    const bool regular = is_regular(closed, s->parameters);
    name_enter(&index);
    const bool continuous = is_continuous(s->sum->term, s->parameters);
    names_in_force = outer;
    return regular && continuous;
}

static Value put_in(Value v, void *names_and_point) {
    const Value *lists = names_and_point;
    return substitute_all(v, lists[0]->count, lists[0]->items, lists[1]->items);
}

static Value at_point(const Search *s, Value v, Value point) {
    return value_or_null(FAILURE_UNDEFINED, put_in, v, (Value[]){s->names, point});
}

// All the points of the grid, or a scattered choice of them, at which the sum is defined.
static void lay_grid(Search *s) {
    const DirectValues direct = direct_sums(s->sum);
    Value by_n[GRID_SIDE];
    for (int64_t i = 0; i < GRID_SIDE; i++)
        by_n[i] = direct.at(&direct, int_add(direct.first, int_of(i)));
    const bool is_whole = 2 * s->names->count <= word_bits(MOST_POINTS - 1);
    Random random = {0};
    for (uint64_t p = 0; p < (is_whole ? UINT64_C(1) << 2 * s->names->count : MOST_POINTS); p++) {
        uint64_t digits = is_whole ? p : random_word(&random);
        const Value sum = by_n[digits % GRID_SIDE],
                    point = object_new(KIND_LIST, s->names->count, 0);
        for (size_t i = 0; i < point->count; i++, digits /= GRID_SIDE)
            object_set(point, i,
                       add(small((int64_t)(digits % GRID_SIDE)),
                           i == 0 ? integer(direct.first) : small(0)));
        const Value value = sum == NULL ? NULL : at_point(s, sum, point);
        if (value != NULL) {
            ARRAY_PUSH(s->points, point);
            ARRAY_PUSH(s->sums, value);
        }
    }
}

// It stops counting once the best so far cannot be beaten.
static size_t cost_of(const Search *s, Value closed) {
    if (has_no_poles(s, closed))
        return 0;
    size_t cost = s->sum->endless ? POLE_COST : 0;
    for (size_t i = 0; i < s->points.count && cost < s->least_cost; i++) {
        const size_t mark = pool_mark();
        const Value claimed = at_point(s, closed, s->points.at[i]);
        if (claimed == NULL)
            cost += POLE_COST;
        else if (is_somewhere_nonzero(sub(claimed, s->sums.at[i])))
            cost += ERROR_COST;
        pool_drain(mark);
    }
    return cost;
}

static void consider(Search *s, Value closed) {
    const size_t cost = cost_of(s, closed);
    if (cost < s->least_cost) {
        s->best = closed;
        s->least_cost = cost;
    }
}

// binomial(a, b) and binomial(a, a - b) differ where a is a negative integer. Tries both, for the
// factors from `first` on.
static void consider_with_flips(Search *s, Value closed, Value factors, size_t first,
                                size_t flips) {
    consider(s, closed);
    for (size_t i = first; i < factors->count && flips < MOST_FLIPS && s->least_cost > 0; i++) {
        const Value call = base_of(factors->items[i]);
        if (!is_call_with(call, SYM(binomial), 2))
            continue;
        const Value flipped = binomial_of(call->items[1], sub(call->items[1], call->items[2]));
        consider_with_flips(s, substitute(closed, call, flipped), factors, i + 1, flips + 1);
    }
}

static size_t exception_count(Value closed) {
    return is_call_of(closed, SYM(piecewise)) ? closed->count - 2 : 0;
}

// A new spelling may have more exceptions at small n, and is then of no use.
static void consider_term(Search *s, const TermFrame *frame, Term t) {
    TermWriter writer = writer_new(frame);
    writer.onset = s->onset;
    const Value general = term_value(&writer, t);
    Claim claim = claim_of_value(general);
    claim.onset = writer.onset;
    const DirectValues direct = direct_sums(s->sum);
    const Value closed = claim_settle(claim, &direct);
    if (closed != NULL && exception_count(closed) <= exception_count(s->best))
        consider_with_flips(
            s, closed, kind_of(general) == KIND_PRODUCT ? general : list_of(1, &general), 0, 0);
}

static Argument mirrored(Argument a) {
    return argument_plus(argument_scale(a, -1), 1);
}

// t times gamma(u)*gamma(1 - u)/(gamma(v)*gamma(1 - v)) and a sign, which is 1 if u - v is whole.
static Term reflected(Term t, Argument u, Argument v) {
    Atom gammas[] = {gamma_atom(u, 1), gamma_atom(mirrored(u), 1), gamma_atom(v, -1),
                     gamma_atom(mirrored(v), -1)};
    const Term one =
        term_with_atoms(term_from_frac(frac_small(term_vars(t), 1)), (AtomList){gammas, 4, 4});
    return term_normalise(term_with_sign(term_mul(t, one), argument_sub(u, v), 1));
}

static void add_spelling(Terms *known, Term t) {
    for (size_t i = 0; i < known->count; i++) {
        if (terms_spelt_alike(known->at[i], t))
            return;
    }
    if (known->count < MOST_TERMS)
        ARRAY_PUSH(*known, t);
}

// A gamma below the bar is reflected together with one above it, or against its own mirror image.
static void add_reflections(Terms *known, Term t) {
    const Argument n = {.slopes = {[VAR_N] = 1}, .generic = frac_small(term_vars(t), 0)};
    for (size_t i = 0; i < t.count; i++) {
        const Atom below = t.atoms[i];
        for (size_t j = 0; j < t.count && below.exponent < 0 && !frac_is_zero(below.a.generic);
             j++) {
            const Atom other = t.atoms[j];
            const Argument total = argument_add(below.a, other.a);
            if (other.exponent > 0 && argument_is_integer(argument_sub(below.a, other.a)))
                add_spelling(known, reflected(t, below.a, other.a));
            if (other.exponent < 0 && argument_is_integer(total) && argument_is_fixed(total))
                add_spelling(known, reflected(t, below.a, argument_add(below.a, n)));
        }
    }
}

static void search_spellings(Search *s, Value closed) {
    TermFrame frame = term_frame_new(NULL, s->sum->n, READ_EXACT);
    Terms read;
    if (!read_terms(&read, &frame, 1, &closed))
        return;
    frame.style = (Style){.binomials = true};
    Terms known = formal_terms(read);
    const bool is_one_term = known.count == 1;
    for (size_t i = 0; is_one_term && i < known.count && s->least_cost > 0; i++) {
        consider_term(s, &frame, known.at[i]);
        add_reflections(&known, known.at[i]);
    }
}

Value spelt_for_integers(Value closed, Claim claim, const Sum *sum) {
    Search s = {sum, parameters_in_binomials(sum), .onset = claim.onset, .least_cost = SIZE_MAX};
    s.names = list_of(VALUES(sum->n, sequence_of(s.parameters->count, s.parameters->items)));
    if (s.parameters->count == 0 || has_flag(closed, HAS_FLOAT) || has_no_poles(&s, closed))
        return closed;
    const unsigned topics = steps_mute();
    if (!sum->endless)
        lay_grid(&s);
    consider(&s, closed);
    const Value general = claim_value(claim, sum->n, (ValueList){0});
    if (s.least_cost > 0 && !is_call_of(general, SYM(piecewise)))
        search_spellings(&s, general);
    steps_unmute(topics);
    if (s.least_cost >= ERROR_COST)
        warn(
            "this closed form holds for generic parameters, but not at all integer values of them");
    return s.best;
}
