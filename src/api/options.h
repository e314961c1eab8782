/* The public options, as the inner layers take them. */
#ifndef FL_API_OPTIONS_H
#define FL_API_OPTIONS_H

#include <facetlab/facetlab.h>

#include "base/settings.h"

/* For a call that starts now. `options` may be NULL. */
fl_settings fl_settings_of(const fl_options *options);

#endif
