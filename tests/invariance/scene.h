/* Draws random geometry in random states. */
#pragma once

#include <stdint.h>

/* Draws scene number `seed` in a context of its own, and returns a hash of all its buffers. */
uint64_t scene_draw(uint32_t seed);
