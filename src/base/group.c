#include "base/group.h"

void fl_group_clear(fl_group *group) {
    fl_indices_clear(&group->images);
    *group = (fl_group){0};
}

void fl_group_add(fl_group *group, const size_t *images) {
    size_t fixed = 0;
    while (fixed < group->degree && images[fixed] == fixed) {
        fixed++;
    }
    if (fixed == group->degree) {
        return;
    }
    for (size_t j = 0; j < group->degree; j++) {
        fl_indices_add(&group->images, images[j]);
    }
    group->count++;
}
