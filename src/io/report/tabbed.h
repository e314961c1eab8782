/* A table from tab-separated text. */
#ifndef FL_IO_REPORT_TABBED_H
#define FL_IO_REPORT_TABBED_H

#include "io/input.h"
#include "io/report/report.h"

/* The first line has the titles, and each other as many cells; empty lines are skipped. Adds the
 * table, and the JSON fields "columns" and "rows". `caption` may be NULL. */
fl_status fl_report_tabbed(fl_report *report, const fl_input *input, const char *caption,
                           fl_error *error);

#endif
