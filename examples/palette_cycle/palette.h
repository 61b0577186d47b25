/* The scene's 256 colours: three ramps, and the water's, which cycle. */
#pragma once

enum {
    LAND = 0,
    LAND_COUNT = 52,
    METAL = LAND + LAND_COUNT,
    METAL_COUNT = 28,
    SKY = METAL + METAL_COUNT,
    SKY_COUNT = 48,
    /* A water index is WATER + phase * WATER_LEVELS + level. */
    WATER = SKY + SKY_COUNT,
    WATER_LEVELS = 16,
    WATER_PHASES = 8,
};

void palette_load(float seconds);
