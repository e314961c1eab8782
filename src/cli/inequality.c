#include "cli/inequality.h"

#include "base/file.h"
#include "base/guard.h"
#include "base/memory.h"
#include "family/named.h"
#include "io/certificate.h"
#include "io/expression.h"
#include "io/input.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

const fl_option fl_option_member = {
    .name = "member",
    .value = "SPEC",
    .help = "take a family's member as the inequality: amir:p=5,q=2 or cjpr:3",
    .words = fl_family_member_examples};

const fl_option fl_option_certificate = {
    .name = "certificate", .value = "FILE", .help = "write a proof that `facetlab check` verifies"};

char *fl_expression_source(const char *text) {
    const bool is_typed = text[0] == '@' || strpbrk(text, "<=>") != NULL || strcmp(text, "0") == 0;
    return fl_string_printf("%s%s", !is_typed && fl_input_exists(text) ? "@" : "", text);
}

void fl_question_clear(fl_question *question) {
    fl_integer_hull_clear(&question->hull);
    fl_row_clear(&question->row);
    fl_instance_clear(&question->instance);
}

fl_status fl_question_load(fl_question *question, const fl_invocation *invocation,
                           fl_error *error) {
    const char *member = fl_given_text(invocation, &fl_option_member);
    if ((member != NULL) == (invocation->operands.count > 1)) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "give one inequality: in quotes, in a file, or with --member");
    }
    FL_TRY(fl_certificate_check_path(invocation, error));
    FL_TRY(fl_instance_load(&question->instance, invocation, error));
    const fl_polytope *polytope = &question->instance.polytope;
    FL_AUTO_FREE char *source =
        member != NULL ? NULL : fl_expression_source(invocation->operands.items[1]);
    FL_TRY(member != NULL ? fl_family_member_named(&question->row, member, polytope,
                                                   &invocation->settings, error)
                          : fl_row_load(&question->row, source, &polytope->program.names, error));
    return fl_integer_hull_of(&question->hull, polytope, &invocation->settings, error);
}

fl_table *fl_question_report(fl_report *report, const fl_question *question) {
    const fl_strings *names = &question->instance.polytope.program.names;
    fl_instance_to_json(report->json, &question->instance);
    fl_json_set(report->json, "dimension", json_integer(question->hull.dimension));
    fl_json_set(report->json, "inequality", fl_json_row(&question->row, names));
    fl_table *facts = fl_report_facts(report, NULL);
    fl_table_text(facts, "Polytope");
    fl_table_text(facts, "%s, of dimension %" PRId64, question->instance.title,
                  question->hull.dimension);
    fl_table_text(facts, "Inequality");
    fl_table_row(facts, &question->row, names);
    if (question->row.label != NULL) {
        fl_table_text(facts, "Member");
        fl_table_text(facts, "%s", question->row.label);
    }
    return facts;
}

void fl_report_violation(fl_report *report, fl_table *facts, const fl_row *row,
                         const fl_int *point) {
    FL_AUTO(fl_int) excess = {0};
    fl_row_slack(&excess, row, point);
    fl_int_abs(&excess, excess);
    FL_RATIONAL(violation);
    fl_int_get_ratio(violation, excess, point[0]);
    fl_json_set(report->json, "violation", fl_json_rational(violation));
    fl_table_text(facts, "Violation");
    fl_table_rational(facts, violation);
}

fl_status fl_certificate_check_path(const fl_invocation *invocation, fl_error *error) {
    const char *path = fl_given_text(invocation, &fl_option_certificate);
    if (path == NULL) {
        return FL_OK;
    }
    if (strcmp(path, "-") == 0 ||
        fl_string_equal(path, fl_given_text(invocation, &fl_option_output))) {
        return FL_FAIL(error, FL_BAD_INPUT, "--certificate needs a file of its own");
    }
    return fl_file_check_writable(path, error);
}

static fl_status save(fl_invocation *invocation, const fl_text *certificate, fl_error *error) {
    if (certificate->length > FL_CHECK_MAX_BYTES) {
        return FL_FAIL(error, FL_LIMIT, "the certificate has more than the checker's %d bytes",
                       FL_CHECK_MAX_BYTES);
    }
    FL_AUTO_FREE char *words = NULL;
    if (fl_run_checker(&words, certificate, NULL) != FL_CHECK_ACCEPTED) {
        return FL_FAIL(error, FL_INTERNAL, "the checker refuses our own proof. %s", words);
    }
    const char *path = fl_given_text(invocation, &fl_option_certificate);
    FL_TRY(fl_file_replace(path, certificate, error));
    fl_json_set(invocation->report.json, "certificate", fl_json_text(path));
    fl_table *facts = fl_report_facts(&invocation->report, NULL);
    fl_table_text(facts, "Certificate");
    fl_table_code(facts, path);
    return FL_OK;
}

static fl_status allow_variables(const fl_instance *instance, fl_error *error) {
    if (fl_polytope_variables(&instance->polytope) > FL_CHECK_MAX_VARIABLES) {
        return FL_FAIL(error, FL_LIMIT, "a certificate can have at most %d variables",
                       FL_CHECK_MAX_VARIABLES);
    }
    return FL_OK;
}

static fl_status prove_and_save(fl_invocation *invocation, const fl_question *question,
                                const fl_row *row, const fl_face *face, fl_error *error) {
    FL_TRY(allow_variables(&question->instance, error));
    const fl_certificate_origin origin = {question->instance.title, invocation->command_line};
    FL_AUTO(fl_text) text = {0};
    FL_TRY(fl_certificate_of_face(&text, origin, &question->hull, row, face, &invocation->settings,
                                  error));
    return save(invocation, &text, error);
}

fl_status fl_certify_face(fl_invocation *invocation, const fl_question *question, const fl_row *row,
                          const fl_face *face, fl_error *error) {
    if (!fl_given(invocation, &fl_option_certificate)) {
        return FL_OK;
    }
    const fl_status status = prove_and_save(invocation, question, row, face, error);
    return status == FL_LIMIT
               ? fl_error_prefix(error, "the answer is '%s', but it has no certificate: ",
                                 fl_face_status_name(face->status))
               : status;
}

fl_status fl_certify_vertex(fl_invocation *invocation, const fl_instance *instance,
                            const fl_int *point, fl_error *error) {
    if (!fl_given(invocation, &fl_option_certificate)) {
        return FL_OK;
    }
    FL_TRY(allow_variables(instance, error));
    FL_AUTO(fl_text) text = {0};
    fl_certificate_of_vertex(&text,
                             (fl_certificate_origin){instance->title, invocation->command_line},
                             &instance->polytope.program, point);
    return save(invocation, &text, error);
}

fl_check_verdict fl_run_checker(char **words, const fl_text *certificate, const char *path) {
    size_t length = 0;
    FILE *out = open_memstream(words, &length);
    if (out == NULL) {
        fl_out_of_memory();
    }
    const fl_check_verdict verdict =
        path != NULL ? fl_check_file(out, path)
                     : fl_check_bytes(out, certificate->bytes, certificate->length);
    const int cause = errno;
    const bool is_cut_short = ferror(out) != 0;
    if (fclose(out) != 0 || is_cut_short) {
        fl_out_of_memory();
    }
    errno = cause;
    return verdict;
}
