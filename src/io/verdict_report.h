/* The result of a sweep, set out for a reader. */
#ifndef FL_IO_VERDICT_REPORT_H
#define FL_IO_VERDICT_REPORT_H

#include "io/report/report.h"
#include "sweep/result.h"

/* Fills in both the JSON and the blocks. */
void fl_report_results(fl_report *report, const fl_results *results);

#endif
