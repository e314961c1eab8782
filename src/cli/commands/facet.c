#include "cli/certify.h"

#include "base/memory.h"

#include <inttypes.h>

static void report_equations(fl_report *report, const fl_face *face, const fl_strings *names) {
    json_t *list = json_array();
    fl_json_set(report->json, "extra_equations", list);
    if (face->equations.count == 0) {
        return;
    }
    fl_table *table = fl_report_table(report, NULL, "On the face, also");
    for (size_t i = 0; i < face->equations.count; i++) {
        fl_json_add(list, fl_json_row(&face->equations.items[i], names));
        fl_table_row(table, &face->equations.items[i], names);
    }
}

static void report_empty_face(fl_report *report, fl_table *facts, const fl_question *question,
                              const fl_int *nearest) {
    FL_AUTO(fl_int) slack = {0};
    fl_row_slack(&slack, &question->row, nearest);
    FL_RATIONAL(least);
    fl_int_get_ratio(least, slack, nearest[0]);
    fl_json_set(report->json, "least_slack", fl_json_rational(least));
    fl_table_text(facts, "valid, and never tight: its face is empty");
    fl_table_text(facts, "Least slack");
    fl_table_rational(facts, least);
    fl_table_text(facts, "Reached at");
    fl_table_point(facts, nearest, &question->instance.polytope.program.names);
}

static void report_invalid(fl_report *report, fl_table *facts, const fl_question *question,
                           const fl_int *point) {
    const fl_strings *names = &question->instance.polytope.program.names;
    fl_json_set(report->json, "codimension", json_null());
    fl_json_set(report->json, "violating_point", fl_json_point(point, names));
    fl_table_text(facts, "invalid");
    fl_table_text(facts, "Violated at");
    fl_table_point(facts, point, names);
    fl_report_violation(report, facts, &question->row, point);
}

static void report_face(fl_report *report, const fl_question *question, const fl_face *face) {
    fl_json_set(report->json, "status", fl_json_text(fl_face_status_name(face->status)));
    fl_table *facts = fl_question_report(report, question);
    facts->is_main = true;
    fl_table_text(facts, "Answer");
    if (face->status == FL_FACE_INVALID) {
        report_invalid(report, facts, question, face->worst_point.entries);
        return;
    }
    fl_json_set(report->json, "codimension", fl_json_count(face->codimension));
    fl_json_set(report->json, "face_dimension", json_integer(face->dimension));
    if (face->status == FL_FACE_EQUATION) {
        fl_table_text(facts, "an equation: %s",
                      face->dimension < 0 ? "there is no integer point at all"
                                          : "every integer point is tight");
    } else if (face->status == FL_FACE_FACET) {
        fl_table_text(facts, "a facet");
    } else if (face->dimension < 0) {
        report_empty_face(report, facts, question, face->worst_point.entries);
    } else {
        fl_table_text(facts, "valid; a face of codimension %zu (dimension %" PRId64 ")",
                      face->codimension, face->dimension);
    }
    report_equations(report, face, &question->instance.polytope.program.names);
}

static fl_status run(fl_invocation *invocation, fl_error *error) {
    FL_AUTO(fl_question) question = {0};
    FL_TRY(fl_question_load(&question, invocation, error));
    FL_AUTO(fl_face) face = {0};
    FL_TRY(fl_face_of(&face, &question.hull, &question.row, &invocation->settings, error));
    report_face(&invocation->report, &question, &face);
    return fl_certify_face(invocation, &question, &question.row, &face, error);
}

const fl_command fl_command_facet = {
    .name = "facet",
    .topic = FL_TOPIC_INEQUALITIES,
    .operands = "POLYTOPE INSTANCE 'INEQUALITY'",
    .summary = "decide whether an inequality is valid, and whether it defines a facet",
    .details =
        "The answer is exact: invalid, with a violating integer point; an equation; a facet; "
        "or a face of a stated codimension, with the further equations that hold on it. The "
        "built-in polytopes are searched, and their points are not listed.\n\n"
        "Type the inequality as on paper, name a file that holds it, or choose it with --member. "
        "POLYTOPE may also be a file that holds an integer program.",
    .min_operands = 1,
    .max_operands = 2,
    .first_operand = fl_model_names,
    .options = FL_OPTIONS(FL_INSTANCE_OPTIONS, &fl_option_member, &fl_option_certificate),
    .examples = FL_EXAMPLES(
        "facetlab facet splp --size 3,3 'x[1,1] <= y[1]'",
        "facetlab facet splp --size 3,3 'x[1,1] + x[1,2] <= 2 y[1]' --certificate face.json",
        "facetlab facet splp --size 3,3 'x[1,1] + x[1,2] <= y[1] + 1/2'",
        "facetlab facet splp --size 10,5 --member amir:p=5,q=2"),
    .run = run};
