/* Allocates, frees, stores and queries cells. */
#include "frontends/colormap/cells.h"

#include <stdlib.h>
#include <string.h>

/* X leaves the colours of a new map undefined. Programs from SGI's machines use these unset. */
static const uint32_t first_colors[] = {
    0x000000, 0xFF0000, 0x00FF00, 0xFFFF00, 0x0000FF, 0xFF00FF, 0x00FFFF, 0xFFFFFF,
    0x555555, 0xC67171, 0x71C671, 0x8E8E38, 0x7171C6, 0x8E388E, 0x388E8E, 0xAAAAAA,
};

bool colormap_cells_init(struct colormap_cells *map, unsigned size, bool allocate_all)
{
    *map = (struct colormap_cells){size, allocate_all, calloc(size, sizeof *map->cells)};
    for (unsigned i = 0; map->cells && i < size; i++) {
        map->cells[i].is_writable = allocate_all;
        for (unsigned c = 0; c < 3 && i < UTIL_COUNT(first_colors); c++)
            map->cells[i].rgb[c] = (first_colors[i] >> (16 - 8 * c) & 0xFF) * 0x101;
    }
    return map->cells;
}

void colormap_cells_finish(struct colormap_cells *map)
{
    free(map->cells);
}

static bool is_free(const struct colormap_cell *cell)
{
    return !cell->is_writable && !cell->readers;
}

/* The visual has 8 bits for each component. */
static uint16_t resolve(uint16_t component)
{
    return (component >> 8) * 0x101;
}

bool colormap_cells_share(struct colormap_cells *map, XColor *color)
{
    const uint16_t rgb[] = {resolve(color->red), resolve(color->green), resolve(color->blue)};
    struct colormap_cell *found = NULL;
    for (struct colormap_cell *cell = map->cells; cell < map->cells + map->size; cell++) {
        if (cell->readers && memcmp(cell->rgb, rgb, sizeof rgb) == 0) {
            found = cell;
            break;
        }
        if (!found && is_free(cell))
            found = cell;
    }
    if (!found)
        return false;
    memcpy(found->rgb, rgb, sizeof rgb);
    found->readers++;
    color->pixel = found - map->cells;
    return colormap_cells_query(map, color) == Success;
}

/* Steps through the subsets of a mask, from 0 and back to it. */
static unsigned long next_subset(unsigned long subset, unsigned long mask)
{
    return (subset - mask) & mask;
}

static unsigned find_groups(const struct colormap_cells *map, unsigned long mask,
                            unsigned long *pixels, unsigned count)
{
    unsigned found = 0;
    for (unsigned long pixel = 0; pixel < map->size && found < count; pixel++) {
        unsigned long subset = 0;
        bool fits = !(pixel & mask);
        do
            fits = fits && is_free(&map->cells[pixel | subset]);
        while (fits && (subset = next_subset(subset, mask)));
        if (fits)
            pixels[found++] = pixel;
    }
    return found;
}

bool colormap_cells_allocate(struct colormap_cells *map, unsigned planes, unsigned long *mask,
                             unsigned long *pixels, unsigned count)
{
    if (planes > (unsigned)__builtin_ctz(map->size))
        return false;
    *mask = (1UL << planes) - 1;
    while (find_groups(map, *mask, pixels, count) < count) {
        *mask <<= 1;
        if (!*mask || *mask >= map->size)
            return false;
    }
    for (unsigned i = 0; i < count; i++) {
        unsigned long subset = 0;
        do {
            struct colormap_cell *cell = &map->cells[pixels[i] | subset];
            cell->is_writable = true;
            memset(cell->shared_across, 0, sizeof cell->shared_across);
        } while ((subset = next_subset(subset, *mask)));
    }
    return true;
}

void colormap_cells_decompose(struct colormap_cells *map, unsigned long pixel,
                              const unsigned long masks[3])
{
    unsigned long all = masks[0] | masks[1] | masks[2], subset = 0;
    do {
        for (unsigned c = 0; c < 3; c++)
            map->cells[pixel | subset].shared_across[c] = all & ~masks[c];
    } while ((subset = next_subset(subset, all)));
}

int colormap_cells_free(struct colormap_cells *map, unsigned long pixel, unsigned long planes)
{
    if ((pixel | planes) >= map->size)
        return BadValue;
    if (map->is_all_allocated)
        return BadAccess;
    int error = Success;
    unsigned long subset = 0;
    do {
        struct colormap_cell *cell = &map->cells[pixel | subset];
        if (is_free(cell))
            error = BadAccess;
        else if (cell->readers)
            cell->readers--;
        cell->is_writable = false;
    } while ((subset = next_subset(subset, planes)));
    return error;
}

int colormap_cells_store(struct colormap_cells *map, const XColor *color)
{
    if (color->pixel >= map->size)
        return BadValue;
    struct colormap_cell *cell = &map->cells[color->pixel];
    if (!cell->is_writable)
        return BadAccess;
    const uint16_t rgb[] = {color->red, color->green, color->blue};
    for (unsigned c = 0; c < 3; c++) {
        unsigned long across = cell->shared_across[c], subset = 0;
        if (!(color->flags & DoRed << c))
            continue;
        do
            map->cells[(color->pixel & ~across) | subset].rgb[c] = resolve(rgb[c]);
        while ((subset = next_subset(subset, across)));
    }
    return Success;
}

int colormap_cells_query(const struct colormap_cells *map, XColor *color)
{
    if (color->pixel >= map->size)
        return BadValue;
    const uint16_t *rgb = map->cells[color->pixel].rgb;
    color->red = rgb[0];
    color->green = rgb[1];
    color->blue = rgb[2];
    color->flags = DoRed | DoGreen | DoBlue;
    return Success;
}

void colormap_cells_move(struct colormap_cells *target, struct colormap_cells *source)
{
    memcpy(target->cells, source->cells, source->size * sizeof *source->cells);
    target->is_all_allocated = source->is_all_allocated;
    source->is_all_allocated = false;
    for (unsigned i = 0; i < source->size; i++) {
        source->cells[i].is_writable = false;
        source->cells[i].readers = 0;
    }
}
