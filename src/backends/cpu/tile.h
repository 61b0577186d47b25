/* Moves pixels into and out of one tile. Areas are in the surface's coordinates, and only their
 * parts within the tile count. Masks select bits of a pixel, with B5G6R5 widened to B8G8R8A8. */
#pragma once

#include "backends/cpu/surface.h"
#include "pipe/command.h"
#include "util/simd.h"

static inline uint32_t cpu_swap_red_blue(uint32_t pixel)
{
    return (pixel & 0xff00ff00) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);
}

struct cpu_tile_functions {
    /* Carries out any pending clear of these planes. */
    void (*store)(const struct cpu_tile *tile, uint32_t planes);
    /* `pixel` is in the surface's format. */
    void (*clear)(const struct cpu_tile *tile, struct util_rectangle area, uint32_t pixel,
                  uint32_t mask);
    void (*write)(const struct cpu_tile *tile, const struct pipe_transfer *transfer, uint32_t mask);
    void (*read)(const struct cpu_tile *tile, const struct pipe_transfer *transfer);
};

UTIL_SIMD_DECLARE(const struct cpu_tile_functions, cpu_tiles);
