#include "cli/command.h"

/* FL_EACH_COMMAND comes from the build: one X(name) for each file in commands/. */
#include "command_list.h"

#define DECLARE(name) extern const fl_command fl_command_##name;
FL_EACH_COMMAND(DECLARE)

#define ADDRESS(name) &fl_command_##name,
const fl_command *const fl_commands[] = {FL_EACH_COMMAND(ADDRESS) NULL};
