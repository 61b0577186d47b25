/* indium-run --check. */
#pragma once

#include <stdbool.h>

/* Tries each way in, in a process that already has the launcher's environment, and prints a line
 * about each. False if any fails, other than for want of a display that was never named. */
bool launcher_check(void);
