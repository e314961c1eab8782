#include "graph/name.h"

#include "base/interner.h"
#include "base/memory.h"

#include <string.h>

size_t fl_node_name_length(const char *text, size_t length) {
    size_t depth = 0, first_comma = length, k = 0;
    for (; k < length && strchr(" \t\n;=\"", text[k]) == NULL; k++) {
        if ((text[k] == ',' && depth == 0) ||
            (text[k] == '-' && k + 1 < length && (text[k + 1] == '>' || text[k + 1] == '-'))) {
            break;
        }
        first_comma = text[k] == ',' ? fl_min(first_comma, k) : first_comma;
        depth += text[k] == '[';
        depth -= text[k] == ']' && depth > 0;
    }
    return depth > 0 ? fl_min(first_comma, k) : k;
}

void fl_node_name_print(fl_text *text, const char *name) {
    const size_t length = strlen(name);
    const bool is_bare = length > 0 && fl_node_name_length(name, length) == length &&
                         strchr("#'-&>", name[0]) == NULL && strchr(name, ':') == NULL &&
                         (strchr(name, '[') == NULL || name[length - 1] == ']');
    fl_text_add(text, is_bare ? "" : "\"");
    for (const char *at = name; *at != '\0'; at++) {
        fl_text_add_bytes(text, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    fl_text_add(text, is_bare ? "" : "\"");
}

size_t fl_node_name_level(const char *name) {
    const bool is_numbered = name[0] >= 'u' && name[0] <= 'w' && name[1] != '\0' &&
                             name[1 + strspn(name + 1, "0123456789")] == '\0';
    return is_numbered ? (size_t)(name[0] - 'u') : FL_NONE;
}

bool fl_graph_repeats_names(const fl_graph *graph) {
    FL_AUTO(fl_interner) names = {0};
    for (size_t v = 0; v < graph->nodes.count; v++) {
        fl_interner_add(&names, graph->nodes.items[v].name, strlen(graph->nodes.items[v].name));
    }
    return names.count < graph->nodes.count;
}
