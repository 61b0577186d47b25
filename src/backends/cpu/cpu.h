/* The back end that renders on the processor. */
#pragma once

#include "pipe/screen.h"

/* Returns NULL when out of memory. */
struct pipe_screen *cpu_screen_create(void);
