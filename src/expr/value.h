// Values: immutable and reference-counted. A new value is held by the pool until the evaluator
// drains it, so symbolic code reads `add(mul(a, b), c)` and frees nothing, even when it fails.
// Values belong to the main thread.
#ifndef CINQ_EXPR_VALUE_H
#define CINQ_EXPR_VALUE_H

#include "arith/int.h"

// An odd word is a small integer. NULL is not a value: it stands for "none".
typedef struct Object *Value;
typedef ARRAY(Value) ValueList;

// In the order in which values of different kinds sort.
typedef enum {
    KIND_INTEGER,
    KIND_RATIONAL, // Items: numerator, denominator.
    KIND_FLOAT,
    KIND_COMPLEX, // Real part, imaginary part.
    KIND_STRING,
    KIND_SYMBOL,
    KIND_SUM,     // Terms, by falling degree.
    KIND_PRODUCT, // The number, unless it is 1; then the factors, by base.
    KIND_POWER,   // Base, exponent.
    KIND_CALL,    // Head, then arguments. Relations and ranges are calls of `_equal`, `_range`...
    KIND_SEQUENCE,
    KIND_LIST,
    KIND_SET, // Members, sorted.
    KIND_TABLE,
    KIND_CUSTOM, // See custom.h.
    KIND_RECORD, // The interpreter's own storage; its items may be NULL.
} Kind;

typedef enum {
    // These three are also true of whatever contains such a value.
    HAS_FLOAT = 1,
    HAS_HELD = 2,
    HAS_DRESSED = 4, // A custom value that stands for a plain one, such as a Factored.
    IS_HELD = 8,     // A call as it was typed, not yet evaluated.
} ValueFlag;

struct Object {
    uint32_t refs;
    uint32_t count; // Of items. Plain data may follow them.
    union {
        struct {
            uint32_t hash;    // Zero until it is asked for.
            uint32_t settled; // The evaluator's: when it last found nothing here to replace.
        };
        Value next_dead;
    };
    uint32_t words; // The size of the object.
    uint16_t kind;
    uint16_t flags;
    Value items[];
};

enum { MAX_OPERANDS = 1 << 30 };
// A sum, a product or a set is changed item by item if it is so many times as long as the change.
enum { IN_PLACE_RATIO = 8 };

static inline bool is_small(Value v) {
    return (uintptr_t)v & 1;
}

static inline int64_t small_of(Value v) {
    return (intptr_t)v >> 1;
}

static inline bool fits_small(int64_t n) {
    return n >= -INT_SMALL_MAX && n <= INT_SMALL_MAX;
}

// Requires `fits_small(n)`. Equal small integers are equal Values: `v == small(0)`.
static inline Value small(int64_t n) {
    return (Value)(n * 2 + 1);
}

static inline Kind kind_of(Value v) {
    return is_small(v) ? KIND_INTEGER : v->kind;
}

static inline bool is_small_between(Value v, int64_t least, int64_t most) {
    return is_small(v) && small_of(v) >= least && small_of(v) <= most;
}

// A sum, a product or a power.
static inline bool is_operation(Value v) {
    return kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_POWER;
}

static inline bool is_collection(Value v) {
    return kind_of(v) == KIND_LIST || kind_of(v) == KIND_SET;
}

static inline bool has_flag(Value v, unsigned flags) {
    return !is_small(v) && (v->flags & flags) != 0;
}

static inline void *payload_of(Value v) {
    return v->items + v->count;
}

// Owning a value beyond the pool's next drain. Both accept NULL.
static inline Value retain(Value v) {
    if (v != NULL && !is_small(v))
        v->refs++;
    return v;
}

void value_destroy(Value v);

static inline void release(Value v) {
    if (v != NULL && !is_small(v) && --v->refs == 0)
        value_destroy(v);
}

// Stores v in a place that owns its content.
static inline void store(Value *place, Value v) {
    const Value old = *place;
    *place = retain(v);
    release(old);
}

typedef struct {
    Value *at;
    size_t count, capacity; // There is always room for one more.
} Pool;

extern Pool pool;
void pool_grow(void);

// Makes the pool hold v too.
static inline Value pooled(Value v) {
    if (!is_small(v)) {
        pool.at[pool.count++] = retain(v);
        if (pool.count + 1 >= pool.capacity)
            pool_grow();
    }
    return v;
}

static inline size_t pool_mark(void) {
    return pool.count;
}

// Releases what the pool has taken since the mark.
static inline void pool_drain(size_t mark) {
    while (pool.count > mark)
        release(pool.at[--pool.count]);
}

// The same, but the result stays.
static inline Value pool_return(size_t mark, Value result) {
    retain(result);
    pool_drain(mark);
    if (!is_small(result))
        result->refs--;
    return pooled(result);
}

// An object with NULL items and `payload` bytes of plain data, for its maker to fill.
Value object_new(Kind kind, size_t count, size_t payload);
// Stores an item in an object that is new or has one owner.
void object_set(Value v, size_t index, Value item);
// An object of exactly these items, with no simplification.
Value compound(Kind kind, size_t count, const Value *items);

// The values, as the two arguments `count, array`: `list_of(VALUES(a, b))`.
#define VALUES(...) COUNT_OF(((Value[]){__VA_ARGS__})), ((Value[]){__VA_ARGS__})

// These flatten sequences among the items. A sequence of one item is that item.
Value sequence_of(size_t count, const Value *items);
Value list_of(size_t count, const Value *items);
Value null_value(void);
// Points to the members of *v if it is a sequence, or else to *v itself; gives their number.
size_t members_of(const Value *v, const Value **members);

// An inert call: nothing is evaluated. A held call is one that awaits evaluation.
Value call_of(Value head, size_t count, const Value *args);
Value held_call_of(Value head, size_t count, const Value *args);

static inline bool is_call_of(Value v, Value head) {
    return kind_of(v) == KIND_CALL && v->items[0] == head;
}

// Whether it is a call of that head with so many arguments, which are items 1 to `count`.
static inline bool is_call_with(Value v, Value head, size_t count) {
    return is_call_of(v, head) && v->count == count + 1;
}

// Makes *place the only owner of its object, copying it if need be, with room for `more` items.
// The object has no payload.
void make_own(Value *place, size_t more);
// Appends to the list that *place owns, in place if nothing else refers to it.
void list_push(Value *place, Value item);

// A change to a value: at a position, one item or none goes, and one or none (NULL) comes.
typedef struct {
    size_t position, removed;
    Value item;
} Splice;

// Makes them all or none, on the same terms. Their positions rise, and are those before any change.
void splice_items(Value *place, size_t count, const Splice *splices);

// Collects items in a loop that drains the pool. Sequences are flattened.
typedef struct {
    Value box;
} Builder;

Builder builder_new(void);
void builder_add(Builder builder, Value item);
// The items, as a list.
Value builder_list(Builder builder);

// A string whose bytes are yet to be written, at *chars.
Value string_new(size_t length, char **chars);
Value string_of(const char *chars);
Value string_of_bytes(const char *bytes, size_t length);
const char *string_chars(Value string);
size_t string_length(Value string);
// Its length in characters; and the offset of a character, or the length in bytes if there are not
// so many. A string remembers the last one asked for, so a walk takes constant time for each step.
size_t string_character_count(Value string);
size_t string_offset(Value string, size_t character);
// Appends to the string that *place owns, in place if nothing else refers to it.
void string_push(Value *place, Value more);

#endif
