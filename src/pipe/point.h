/* How every back end rounds the size of a point that is neither smooth nor a sprite. */
#pragma once

/* The width is the floor of the size plus this. Section 3.3.1 leaves halves open: they go down, as
 * programs that were tried on Mesa expect. */
#define PIPE_POINT_ROUNDING (127.0F / 256)
