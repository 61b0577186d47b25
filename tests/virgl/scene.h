/* Random scenes that any two correct drivers draw alike, but for rounding and edges. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    SCENE_WIDTH = 131,
    SCENE_HEIGHT = 100,
};

enum scene_plane {
    SCENE_RED, /* or the index */
    SCENE_GREEN,
    SCENE_BLUE,
    SCENE_ALPHA,
    SCENE_DEPTH,
    SCENE_STENCIL,
    SCENE_PLANES,
};

/* Every plane runs from 0 to 255. */
struct scene_picture {
    uint8_t planes[SCENE_PLANES][SCENE_HEIGHT][SCENE_WIDTH];
    uint32_t samples_passed;
    bool is_index;
};

/* Draws scene number `seed` in a context of its own. */
void scene_take_picture(uint32_t seed, struct scene_picture *picture);
