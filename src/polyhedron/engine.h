/* The engines behind polyhedron/cone.h. Each appends to a cone whose matrices have no rows yet. */
#ifndef FL_POLYHEDRON_ENGINE_H
#define FL_POLYHEDRON_ENGINE_H

#include "polyhedron/cone.h"

/* cddlib on GMP rationals, within settings->cdd_budget. Calls from several threads take turns. */
fl_status fl_engine_cdd(fl_cone *cone, fl_cone_rows rows, const fl_settings *settings,
                        fl_error *error);

#endif
