#include "solve/cutset.h"

fl_cutset_gadget fl_cutset_gadget_new(const fl_cutset_values *side) {
    fl_cutset_gadget gadget = {0};
    fl_int_add(&gadget.inner, side->both, side->neither);
    fl_int_subtract(&gadget.inner, gadget.inner, side->only_a);
    fl_int_subtract(&gadget.inner, gadget.inner, side->only_b);
    if (fl_int_sign(gadget.inner) > 0) {
        gadget.inner_nodes = 1;
        fl_int_subtract(&gadget.a, side->both, side->only_b);
        fl_int_subtract(&gadget.b, side->both, side->only_a);
    } else {
        gadget.inner_nodes = 2;
        fl_int_negate(&gadget.inner, gadget.inner);
        fl_int_subtract(&gadget.a, side->only_a, side->neither);
        fl_int_subtract(&gadget.b, side->only_b, side->neither);
    }
    fl_int_subtract(&gadget.constant, side->neither, gadget.inner);
    return gadget;
}

void fl_cutset_gadget_clear(fl_cutset_gadget *gadget) {
    fl_int_clear(&gadget->a);
    fl_int_clear(&gadget->b);
    fl_int_clear(&gadget->inner);
    fl_int_clear(&gadget->constant);
    gadget->inner_nodes = 0;
}
