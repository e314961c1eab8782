/* Running out of memory inside the libraries that cannot report it. The remedies affect the whole
 * process, so they belong to the program and not to the library. */
#ifndef FL_CLI_EXHAUSTION_H
#define FL_CLI_EXHAUSTION_H

/* From now on, a failed allocation in Jansson, cddlib or nauty unwinds to the innermost guard. */
void fl_catch_exhaustion(void);

#endif
