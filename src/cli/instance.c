#include "cli/instance.h"

#include "base/memory.h"
#include "graph/json.h"

#include <string.h>

const fl_option fl_option_graph = {
    "graph", "GRAPH", "a named graph, a file, - for standard input, or 'u1 -> v1, v2; u2 -> v2'",
    .words = fl_named_graph_names};
const fl_option fl_option_size = {"size", "A,B[,C]",
                                  .help = "the complete graph with levels of these sizes"};
const fl_option fl_option_p = {"p", "N", .help = "the number of open facilities"};
const fl_option fl_option_customers = {"customers", "N",
                                       .help = "in graph6, the first N nodes are the customers"};

void fl_loaded_model_clear(fl_loaded_model *loaded) {
    *loaded = (fl_loaded_model){0};
}

fl_status fl_model_load(fl_loaded_model *loaded, const char *name_or_path, fl_error *error) {
    return fl_model_find(&loaded->model, name_or_path, error);
}

void fl_instance_clear(fl_instance *instance) {
    fl_polytope_clear(&instance->polytope);
    fl_loaded_model_clear(&instance->source);
    fl_free(instance->title);
    *instance = (fl_instance){0};
}

/* Also says which graph it is, as the end of a title. */
static fl_status load_graph(fl_graph *graph, fl_text *title, const fl_model *model,
                            const fl_invocation *invocation, fl_error *error) {
    const char *source = fl_given_text(invocation, &fl_option_graph);
    if ((source != NULL) == fl_given(invocation, &fl_option_size)) {
        return FL_FAIL(error, FL_BAD_INPUT, "%s needs either --graph NAME|FILE or --size %s",
                       model->name, model->size_help);
    }
    if (source != NULL) {
        fl_graph_request request = {.kind = model->graph_kind};
        FL_TRY(fl_given_count(&request.customers, invocation, &fl_option_customers, error));
        fl_text_printf(title, " on %s", strcmp(source, "-") == 0 ? "standard input" : source);
        return fl_graph_load(graph, NULL, source, &request, error);
    }
    FL_AUTO(fl_indices) size = {0};
    FL_TRY(fl_given_counts(&size, invocation, &fl_option_size, error));
    for (size_t k = 0; k < size.count; k++) {
        fl_text_printf(title, "%s%zu", k == 0 ? " of size " : ",", size.items[k]);
    }
    return fl_model_graph_of_size(graph, model, (fl_span){size.items, size.count}, error);
}

static fl_status build_instance(fl_instance *instance, const fl_invocation *invocation,
                                bool drops_p, fl_error *error) {
    const fl_model *model = instance->source.model;
    size_t p = FL_NONE;
    FL_TRY(fl_given_count(&p, invocation, &fl_option_p, error));
    if (drops_p && model->without_p != NULL) {
        model = model->without_p;
        p = FL_NONE;
    }
    FL_AUTO(fl_text) title = {0};
    fl_text_add(&title, model->symbol);
    FL_AUTO(fl_graph) graph = {0};
    FL_TRY(load_graph(&graph, &title, model, invocation, error));
    if (p != FL_NONE) {
        fl_text_printf(&title, " with p = %zu", p);
    }
    instance->title = fl_text_take(&title);
    return fl_polytope_build(&instance->polytope, model, &graph, p, error);
}

static fl_status load(fl_instance *instance, const fl_invocation *invocation, bool drops_p,
                      fl_error *error) {
    FL_TRY(fl_model_load(&instance->source, invocation->operands.items[0], error));
    return build_instance(instance, invocation, drops_p, error);
}

fl_status fl_instance_load(fl_instance *instance, const fl_invocation *invocation,
                           fl_error *error) {
    return load(instance, invocation, false, error);
}

fl_status fl_instance_load_without_p(fl_instance *instance, const fl_invocation *invocation,
                                     fl_error *error) {
    return load(instance, invocation, true, error);
}

void fl_instance_to_json(json_t *result, const fl_instance *instance) {
    const fl_polytope *polytope = &instance->polytope;
    fl_json_set(result, "polytope", fl_json_text(polytope->model->name));
    if (instance->source.model != NULL) {
        fl_json_set(result, "graph", fl_graph_to_json(&polytope->graph));
    }
    if (polytope->p != FL_NONE) {
        fl_json_set(result, "p", fl_json_count(polytope->p));
    }
    fl_json_set(result, "variables", fl_json_strings(&polytope->program.names));
}
