#include "support/support.h"

#include "base/utf8.h"

/* Jansson validates by code of its own. The later bytes lie on each side of every boundary. */
START_TEST(validity_agrees_with_jansson) {
    static const unsigned char later[] = {0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0};
    for (unsigned lead = 1; lead <= 0xFF; lead++) {
        for (size_t k = 0; k < 512; k++) {
            const char bytes[] = {(char)lead, (char)later[k % 8], (char)later[k / 8 % 8],
                                  (char)later[k / 64]};
            size_t valid_length = 0;
            for (size_t length = sizeof bytes; length > 0; length--) {
                json_auto_t *string = json_stringn(bytes, length);
                valid_length = string != NULL ? length : valid_length;
            }
            const fl_utf8_character read = fl_utf8_read(bytes, sizeof bytes);
            if ((read.is_valid ? read.length : 0) != valid_length) {
                ck_abort_msg("they differ at the lead byte %02X, case %zu", lead, k);
            }
        }
    }
}
END_TEST

START_TEST(a_sequence_cut_short_is_one_bad_byte) {
    const fl_utf8_character whole = fl_utf8_read("\xE2\x89\xA4", 3);
    ck_assert(whole.is_valid && whole.length == 3 && whole.code == 0x2264);
    const fl_utf8_character cut[] = {fl_utf8_read("\xE2\x89\xA4", 2),
                                     fl_utf8_read("\xF0\x9F", FL_UTF8_LONGEST)};
    for (size_t k = 0; k < FL_COUNT(cut); k++) {
        ck_assert(!cut[k].is_valid && cut[k].length == 1);
    }
}
END_TEST

FL_SUITE(base_utf8) {
    tcase_add_test(tests, validity_agrees_with_jansson);
    tcase_add_test(tests, a_sequence_cut_short_is_one_bad_byte);
}
