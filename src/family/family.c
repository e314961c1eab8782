#include "family/family.h"

#include "base/memory.h"

#include <string.h>

const fl_family *const fl_families[] = {&fl_family_odd_cycle, &fl_family_cjpr, NULL};

void fl_family_names(fl_strings *names) {
    for (const fl_family *const *entry = fl_families; *entry != NULL; entry++) {
        fl_strings_add(names, (*entry)->name);
    }
}

fl_status fl_family_find(const fl_family **found, const char *name, fl_error *error) {
    for (const fl_family *const *entry = fl_families; *entry != NULL; entry++) {
        if (strcmp((*entry)->name, name) == 0) {
            *found = *entry;
            return FL_OK;
        }
    }
    FL_AUTO(fl_strings) names = {0};
    fl_family_names(&names);
    return fl_fail_unknown(error, "family", name, &names);
}

static fl_status check_applies(const fl_family *family, const fl_model *model, fl_error *error) {
    if (family->applies(model)) {
        return FL_OK;
    }
    FL_AUTO(fl_text) others = {0};
    for (const fl_family *const *entry = fl_families; *entry != NULL; entry++) {
        if ((*entry)->applies(model)) {
            fl_text_printf(&others, "%s%s", others.length > 0 ? ", " : "", (*entry)->name);
        }
    }
    return FL_FAIL(error, FL_BAD_INPUT, "the family %s does not apply to %s; %s%s", family->name,
                   model->name, others.length > 0 ? "these do: " : "none does",
                   fl_text_string(&others));
}

fl_status fl_family_members(fl_rows *members, const fl_family *family, const fl_polytope *polytope,
                            const fl_settings *settings, fl_error *error) {
    FL_TRY(check_applies(family, polytope->model, error));
    return family->members(members, polytope, settings, error);
}

static bool add_group(fl_rows *rows, const char *name, const fl_polytope *polytope) {
    bool is_group = false;
    for (size_t g = 0; g < polytope->optional_groups.count; g++) {
        is_group = is_group || strcmp(polytope->optional_groups.items[g], name) == 0;
    }
    for (size_t i = 0; is_group && i < polytope->optional_rows.count; i++) {
        if (fl_string_equal(polytope->optional_rows.items[i].label, name)) {
            fl_row copy = fl_row_copy(&polytope->optional_rows.items[i]);
            fl_rows_take(rows, &copy);
        }
    }
    return is_group;
}

fl_status fl_family_add_named(fl_rows *rows, const fl_strings *names, const fl_polytope *polytope,
                              const fl_settings *settings, fl_error *error) {
    for (size_t i = 0; i < names->count; i++) {
        const fl_family *family = NULL;
        if (add_group(rows, names->items[i], polytope)) {
            continue;
        }
        if (polytope->optional_groups.count > 0) {
            if (fl_family_find(&family, names->items[i], error) != FL_OK) {
                return fl_fail_unknown(error, "family", names->items[i], &polytope->optional_groups);
            }
        } else {
            FL_TRY(fl_family_find(&family, names->items[i], error));
        }
        FL_TRY(fl_family_members(rows, family, polytope, settings, error));
    }
    return FL_OK;
}

void fl_separation_clear(fl_separation *result) {
    fl_rows_clear(&result->violated);
    *result = (fl_separation){0};
}

fl_status fl_family_separate(fl_separation *result, const fl_family *family,
                             const fl_polytope *polytope, const fl_int *point,
                             const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_rows) members = {0};
    FL_TRY(fl_family_members(&members, family, polytope, settings, error));
    for (size_t i = 0; i < members.count; i++) {
        if (!fl_row_is_met(&members.items[i], point)) {
            fl_rows_take(&result->violated, &members.items[i]);
        }
    }
    result->exhaustive = true;
    return FL_OK;
}
