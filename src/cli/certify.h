/* The option --certificate: a proof is made, run through the checker, and saved. */
#ifndef FL_CLI_CERTIFY_H
#define FL_CLI_CERTIFY_H

#include "checker/checker.h"
#include "cli/inequality.h"

extern const fl_option fl_option_certificate;

/* Fails now if --certificate was given and could not be written. */
fl_status fl_certificate_check_path(const fl_invocation *invocation, fl_error *error);

/* Each does nothing without --certificate. The checker must accept the text before it is written.
 * The report then names the file. */
fl_status fl_certify_face(fl_invocation *invocation, const fl_question *question, const fl_row *row,
                          const fl_face *face, fl_error *error);
fl_status fl_certify_vertex(fl_invocation *invocation, const fl_instance *instance,
                            const fl_int *point, fl_error *error);

/* Checks the file at `path`, or the text if that is NULL. `words` is what the checker says, owned
 * by the caller. */
fl_check_verdict fl_run_checker(char **words, const fl_text *certificate, const char *path);

#endif
