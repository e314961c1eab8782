/* The result of an optimisation, for people and for programs. */
#ifndef FL_IO_SOLVE_REPORT_H
#define FL_IO_SOLVE_REPORT_H

#include "io/report/report.h"
#include "solve/solve.h"

/* `source` names the instance, and `format` the kind of file that it came from. */
void fl_report_solve(fl_report *report, const fl_solve_result *result, const fl_problem *problem,
                     const char *source, const char *format);

#endif
