#include "io/report/formats.h"

fl_status fl_report_render(fl_text *output, const fl_report *report, fl_format format,
                           fl_error *error) {
    switch (format) {
    case FL_FORMAT_TEXT:
        fl_report_as_text(output, report);
        return FL_OK;
    case FL_FORMAT_JSON:
        fl_json_print(output, report->json, JSON_INDENT(2));
        fl_text_add_char(output, '\n');
        return FL_OK;
    default:
        return FL_FAIL(error, FL_BAD_INPUT, "this format is not available");
    }
}
