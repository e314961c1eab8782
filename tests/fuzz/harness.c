#include "fuzz/harness.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void require(bool holds, const char *property, const char *detail) {
    if (!holds) {
        fprintf(stderr, "this does not hold: %s\n%s\n", property, detail);
        abort();
    }
}

bool is_accepted(fl_status status, const fl_error *error) {
    require(status == FL_OK || ((status == FL_BAD_INPUT || status == FL_LIMIT) &&
                                error->status == status && error->message[0] != '\0'),
            "a refusal blames the input", error->message);
    return status == FL_OK;
}

fl_input input_of(const char *name, const fl_text *text) {
    fl_input input = {0};
    fl_error error = {0};
    require(fl_input_decode(&input, name, fl_text_string(text), text->length, &error) == FL_OK,
            "what is written is text", error.message);
    return input;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    FL_AUTO(fl_input) input = {0};
    fl_error error = {0};
    if (is_accepted(fl_input_decode(&input, "input", (const char *)bytes, length, &error),
                    &error)) {
        fuzz_input(&input);
    }
    return 0;
}
