#include "base/decimal.h"

static size_t multiplicity(mpz_ptr number, unsigned long prime) {
    size_t count = 0;
    for (; mpz_divisible_ui_p(number, prime); count++) {
        mpz_divexact_ui(number, number, prime);
    }
    return count;
}

bool fl_rational_print_decimal(fl_text *text, mpq_srcptr value) {
    FL_RATIONAL(scaled);
    mpz_ptr whole = mpq_numref(scaled);
    mpz_set(whole, mpq_denref(value));
    const size_t twos = multiplicity(whole, 2);
    const size_t fives = multiplicity(whole, 5);
    if (mpz_cmp_ui(whole, 1) != 0) {
        return false;
    }
    const size_t places = twos > fives ? twos : fives;
    mpz_ui_pow_ui(whole, 10, places);
    mpq_mul(scaled, scaled, value);
    mpq_abs(scaled, scaled);
    fl_text digits = {0};
    fl_rational_print(&digits, scaled);
    fl_text_add(text, mpq_sgn(value) < 0 ? "-" : "");
    for (size_t k = digits.length > places ? digits.length : places + 1; k > 0; k--) {
        fl_text_add(text, k == places ? "." : "");
        fl_text_add_bytes(text, k > digits.length ? "0" : &digits.bytes[digits.length - k], 1);
    }
    fl_text_clear(&digits);
    return true;
}
