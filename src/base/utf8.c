#include "base/utf8.h"

fl_utf8_character fl_utf8_read(const char *bytes, size_t available) {
    static const uint32_t least[FL_UTF8_LONGEST + 1] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = (unsigned char)bytes[0];
    const fl_utf8_character lone = {.code = lead, .length = 1, .is_valid = lead < 0x80};
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead >= 0xF8 || available < length) {
        return lone;
    }
    uint32_t code = lead & (0x7FU >> length);
    for (size_t k = 1; k < length; k++) {
        const unsigned next = (unsigned char)bytes[k];
        if ((next & 0xC0U) != 0x80U) {
            return lone;
        }
        code = code << 6 | (next & 0x3FU);
    }
    const bool is_surrogate = code >= 0xD800 && code < 0xE000;
    const bool is_valid = code >= least[length] && code <= 0x10FFFF && !is_surrogate;
    return (fl_utf8_character){code, length, is_valid};
}
