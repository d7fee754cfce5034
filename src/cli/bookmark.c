// A bookmark is a record: the results, newest first, and then each assigned name with its value.
#include "cli/bookmark.h"

#include "eval/variable.h"

Value bookmark_take(void) {
    const ValueList names = symbols_all();
    ValueList items = {0};
    for (size_t age = 1; age <= RESULTS_KEPT; age++)
        ARRAY_PUSH(items, results_get(age));
    for (size_t i = 0; i < names.count; i++) {
        if (symbol_of(names.at[i])->value != NULL) {
            ARRAY_PUSH(items, names.at[i]);
            ARRAY_PUSH(items, symbol_of(names.at[i])->value);
        }
    }
    const Value bookmark = object_new(KIND_RECORD, items.count, 0);
    for (size_t i = 0; i < items.count; i++)
        store(&bookmark->items[i], items.at[i]);
    return bookmark;
}

static Value value_at(Value bookmark, Value name) {
    for (size_t i = RESULTS_KEPT; i < bookmark->count; i += 2) {
        if (bookmark->items[i] == name)
            return bookmark->items[i + 1];
    }
    return NULL;
}

ValueList bookmark_restore(Value bookmark, const Outline *lecture) {
    const ValueList names = symbols_all();
    ValueList changed = {0};
    for (size_t i = 0; i < names.count; i++) {
        const Value name = names.at[i], old = value_at(bookmark, name);
        if (symbol_of(name)->value != old &&
            (name == symbol("SEED") || outline_uses(lecture, symbol_name(name)))) {
            global_set(name, old);
            ARRAY_PUSH(changed, name);
        }
    }
    results_clear();
    for (size_t i = RESULTS_KEPT; i-- > 0;) {
        if (bookmark->items[i] != NULL)
            results_add(bookmark->items[i]);
    }
    return changed;
}
