#include "api/options.h"

#include <stdlib.h>
#include <string.h>

struct fl_options {
    fl_settings settings;
    uint64_t seconds;
};

const char *fl_version(void) {
    return FL_VERSION;
}

fl_status fl_options_new(fl_options **options, fl_error *error) {
    *options = malloc(sizeof **options);
    if (*options == NULL) {
        return FL_FAIL(error, FL_NO_MEMORY, "out of memory");
    }
    **options = (fl_options){.settings = fl_settings_default()};
    return FL_OK;
}

void fl_options_free(fl_options *options) {
    free(options);
}

fl_status fl_options_set(fl_options *options, const char *name, uint64_t value, fl_error *error) {
    fl_settings *settings = &options->settings;
    if (strcmp(name, "jobs") == 0 && value >= 1 && value <= FL_MOST_JOBS) {
        settings->jobs = value;
    } else if (strcmp(name, "seed") == 0 && value <= INT64_MAX) {
        settings->seed = value;
    } else if (strcmp(name, "max-points") == 0) {
        settings->max_points = value;
    } else if (strcmp(name, "max-rows") == 0) {
        settings->max_rows = value;
    } else if (strcmp(name, "time-limit") == 0) {
        options->seconds = value;
    } else if (strcmp(name, "shortcuts") == 0) {
        settings->shortcuts = value != 0;
    } else if (strcmp(name, "cdd") == 0) {
        settings->engine = value != 0 ? FL_ENGINE_CDD : FL_ENGINE_NATIVE;
    } else {
        return FL_FAIL(error, FL_BAD_INPUT, "there is no option '%.200s' that takes this value",
                       name);
    }
    return FL_OK;
}

fl_settings fl_settings_of(const fl_options *options) {
    if (options == NULL) {
        return fl_settings_default();
    }
    fl_settings settings = options->settings;
    settings.deadline = options->seconds > 0 ? fl_now() + (double)options->seconds : 0;
    return settings;
}
