#include "base/rational.h"

#include "base/memory.h"

void fl_rational_print(fl_text *text, mpq_srcptr value) {
    const size_t room =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    FL_AUTO_FREE char *digits = FL_NEW(char, room);
    fl_text_add(text, mpq_get_str(digits, 10, value));
}

void fl_rationals_clear(fl_rationals *list) {
    for (size_t i = 0; i < list->count; i++) {
        mpq_clear(list->items[i]);
    }
    fl_free(list->items);
    *list = (fl_rationals){0};
}

void fl_rationals_extend(fl_rationals *list, size_t count) {
    FL_RESERVE(list->items, list->capacity, count);
    for (; list->count < count; list->count++) {
        mpq_init(list->items[list->count]);
    }
}
