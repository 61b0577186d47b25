/* Makes surfaces and finds their tiles. */
#include "backends/cpu/surface.h"

struct cpu_surface *cpu_surface_create(enum pipe_format format, uint32_t width, uint32_t height,
                                       uint32_t samples)
{
    size_t tiles = (size_t)cpu_tiles_for(width) * cpu_tiles_for(height);
    size_t header_size = sizeof(struct cpu_surface) + tiles * sizeof(struct cpu_tile_state);
    struct cpu_surface *surface = (struct cpu_surface *)cpu_storage_create(
        header_size, tiles * samples * cpu_sample_size(format), NULL);
    if (!surface)
        return NULL;
    surface->format = format;
    surface->width = width;
    surface->height = height;
    surface->samples = samples;
    surface->columns = cpu_tiles_for(width);
    return surface;
}

struct cpu_surface *cpu_surface_retain(struct cpu_surface *surface)
{
    return (struct cpu_surface *)cpu_storage_retain((struct cpu_storage *)surface);
}

void cpu_surface_release(struct cpu_surface *surface)
{
    cpu_storage_release((struct cpu_storage *)surface);
}

struct cpu_tile cpu_surface_tile(struct cpu_surface *surface, int32_t column, int32_t row)
{
    size_t number = (size_t)row * surface->columns + column;
    int32_t x = column * CPU_TILE_SIZE;
    int32_t y = row * CPU_TILE_SIZE;
    return (struct cpu_tile){
        .bytes =
            surface->storage.bytes + number * surface->samples * cpu_sample_size(surface->format),
        .state = &surface->tiles[number],
        .format = surface->format,
        .samples = surface->samples,
        .area = {x, y, UTIL_MIN(x + CPU_TILE_SIZE, (int32_t)surface->width),
                 UTIL_MIN(y + CPU_TILE_SIZE, (int32_t)surface->height)},
    };
}
