/* What facet, lift, point and check share: the inequality of a command line, and certificates. */
#ifndef FL_CLI_INEQUALITY_H
#define FL_CLI_INEQUALITY_H

#include "checker/checker.h"
#include "cli/instance.h"
#include "proof/face.h"

extern const fl_option fl_option_member, fl_option_certificate;

/* The argument for fl_row_load or fl_point_load, owned by the caller: "@TEXT" if the text names a
 * file and has no relation in it, and otherwise the text. */
char *fl_expression_source(const char *text);

/* The hull borrows the instance's polytope, so a question must not be moved. */
typedef struct {
    fl_instance instance;
    fl_row row; /* the second operand, or --member */
    fl_integer_hull hull;
} fl_question;

void fl_question_clear(fl_question *question);
fl_status fl_question_load(fl_question *question, const fl_invocation *invocation, fl_error *error);

/* Begins the report with the polytope and the inequality, as facts and in JSON. */
fl_table *fl_question_report(fl_report *report, const fl_question *question);

/* Adds by how much the point violates the row. */
void fl_report_violation(fl_report *report, fl_table *facts, const fl_row *row,
                         const fl_int *point);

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
