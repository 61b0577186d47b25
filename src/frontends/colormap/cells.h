/* The cells of one PseudoColor colormap, by the rules of the X protocol. */
#pragma once

#include "util/macros.h"

#include <X11/Xlib.h>

struct colormap_cell {
    uint16_t rgb[3];
    /* For each component, the bits of the pixel in which other cells that share it differ. */
    uint16_t shared_across[3];
    bool is_writable;
    unsigned readers; /* allocations of a read-only cell */
};

struct colormap_cells {
    unsigned size;
    bool is_all_allocated; /* made with AllocAll, so no cell can be freed */
    struct colormap_cell *cells;
};

/* Those that return an int return an X error code. */
bool colormap_cells_init(struct colormap_cells *map, unsigned size, bool allocate_all);
void colormap_cells_finish(struct colormap_cells *map);

/* Finds or makes a read-only cell, and puts its pixel and true colour in `color`. */
bool colormap_cells_share(struct colormap_cells *map, XColor *color);

/* Finds writable cells: each of `pixels` with any subset of the bits of `*mask`, which gets
 * `planes` adjacent bits. */
bool colormap_cells_allocate(struct colormap_cells *map, unsigned planes, unsigned long *mask,
                             unsigned long *pixels, unsigned count);
/* Makes an allocated group act as XAllocColorPlanes says: each component depends only on the bits
 * of its own mask. */
void colormap_cells_decompose(struct colormap_cells *map, unsigned long pixel,
                              const unsigned long masks[3]);
int colormap_cells_free(struct colormap_cells *map, unsigned long pixel, unsigned long planes);

int colormap_cells_store(struct colormap_cells *map, const XColor *color);
int colormap_cells_query(const struct colormap_cells *map, XColor *color);

/* Moves every allocation to `target`, a new map of the same size. */
void colormap_cells_move(struct colormap_cells *target, struct colormap_cells *source);

/* B8G8R8A8. */
static inline uint32_t colormap_cells_color(const struct colormap_cells *map, unsigned long pixel)
{
    const uint16_t *rgb = map->cells[pixel & (map->size - 1)].rgb;
    return 0xFF000000 | (rgb[0] >> 8) << 16 | (rgb[1] >> 8) << 8 | rgb[2] >> 8;
}
