/* Draws with the host's own vertex stage and rasteriser.
 *
 * A core-profile host has no quads or polygons, and one draw costs it far more than an index does.
 * So all but a single range of a kind that it knows becomes one list of points, lines or triangles.
 */
#include <stdlib.h>
#include <string.h>

#include "backends/virgl/draw/arrays.h"
#include "backends/virgl/draw/paths.h"
#include "backends/virgl/draw/quads.h"
#include "backends/virgl/resource/buffer.h"
#include "backends/virgl/resource/element.h"
#include "backends/virgl/state/bind.h"
#include "geometry/assemble.h"

enum {
    MOST_CORNERS = 6 << 18, /* in one of the host's draws: whole points, lines or triangles */
    /* Sending vertices that no index names is worth it only up to a point. */
    SPARSEST = 64,
    ALWAYS_WORTH_SENDING = 1 << 16,
};

struct native {
    struct pipe_context *pipe;
    struct virgl_device *device;
    const struct pipe_draw *draw;
    const struct geometry_assembler *assembler;
    struct virgl_pass pass;
    struct virgl_arrays arrays;
};

/* Sets the shape that is rasterised, if the host can draw it. */
static bool host_can_draw(struct native *n)
{
    const struct virgl_capabilities *host = &n->device->stream->capabilities;
    const struct pipe_state *state = n->pass.state;
    const struct pipe_rasterizer *rasterizer = &state->rasterizer;
    enum pipe_shape shape = pipe_primitive_shape(n->draw->ranges[0].primitive);

    if (shape == PIPE_SHAPE_POLYGON) {
        shape = rasterizer->polygon_mode[PIPE_FACE_FRONT];
        if (shape != rasterizer->polygon_mode[PIPE_FACE_BACK] ||
            state->vertex_program->interface.outputs >> IR_SLOT_EDGE_FLAG & 1)
            return false;
        /* Hosts disagree on the depth slope of a polygon that they do not fill. */
        if (shape != PIPE_SHAPE_POLYGON && rasterizer->offset[shape])
            return false;
        /* It would outline the triangles that quads and polygons are cut into. */
        for (uint32_t i = 0; shape != PIPE_SHAPE_POLYGON && i < n->draw->range_count; i++) {
            if (n->draw->ranges[i].primitive >= PIPE_QUADS)
                return false;
        }
    }
    n->pass.shape = shape;
    /* Wide lines are optional on a core profile, and few hosts give them the specified shape. */
    float widest = rasterizer->multisample ? 1 : 1.499f;
    if (shape == PIPE_SHAPE_LINE &&
        (rasterizer->line_stipple_factor || rasterizer->line_width > widest))
        return false;
    /* Its multisampled points are square, where section 3.3.3 has them round. */
    if (shape == PIPE_SHAPE_POINT && rasterizer->multisample && !rasterizer->point_sprite)
        return false;
    return !rasterizer->smooth[shape] && n->arrays.count <= host->vertex_elements;
}

static bool is_worth_streaming(const struct native *n, uint64_t vertices, uint64_t corners)
{
    uint64_t size = virgl_streamed_size(&n->arrays, vertices) + corners * sizeof(uint32_t);
    return size <= VIRGL_MAX_STREAMED_SIZE &&
           (size <= ALWAYS_WORTH_SENDING || !n->arrays.streamed_size ||
            vertices <= SPARSEST * corners);
}

/* Draws `packet`, whose vertices lie within `bounds`. Its indices, if it has any, are `corners` or
 * else those in `indices`. Vertex numbers in it are still the program's. */
static bool send_draw(struct native *n, struct virgl_draw_packet packet,
                      struct geometry_bounds bounds, const uint32_t *corners,
                      struct virgl_index_buffer_packet indices)
{
    struct virgl_stream *stream = n->device->stream;
    uint32_t first = n->arrays.streamed_size ? bounds.lowest : 0;
    uint32_t vertex_count = bounds.highest - first + 1;
    struct virgl_pattern shape = {.count = packet.count, bounds.lowest, bounds.highest};
    size_t index_bytes = corners ? virgl_measure_indices(&shape) : 0;

    uint32_t offset = 0;
    unsigned char *ring = NULL;
    if (corners || n->arrays.streamed_size) {
        size_t size = index_bytes + virgl_streamed_size(&n->arrays, vertex_count);
        ring = virgl_stream_vertices(stream, size, 16, &offset);
        if (!ring)
            return false;
    }
    if (corners) {
        virgl_pack_indices(ring, corners, &shape);
        ring += index_bytes;
        indices = (struct virgl_index_buffer_packet){stream->vertices.storage.id, shape.index_size,
                                                     offset};
        packet.base_vertex = (int32_t)bounds.lowest;
        stream->statistics.index_bytes += index_bytes;
    }
    if (!virgl_bind_arrays(n->device, &n->arrays, first, vertex_count, ring, offset + index_bytes))
        return false;

    if (packet.indexed) {
        virgl_set(&n->device->registers, VIRGL_REGISTER_INDEX_BUFFER, &indices, sizeof indices);
        packet.lowest_index = bounds.lowest - packet.base_vertex;
        packet.highest_index = bounds.highest - packet.base_vertex;
        packet.base_vertex -= (int32_t)first;
    } else {
        packet.start -= first;
    }
    if (!virgl_bind(n->device, &n->pass))
        return false;
    virgl_emit_draw(stream, packet);
    return true;
}

/* The processor reads only the vertices that are named, and a piece at a time. */
static bool draw_corners_as_figures(struct native *n, enum pipe_primitive primitive, uint32_t count)
{
    struct pipe_draw draw = {
        .ranges = &(struct pipe_range){primitive, 0, count},
        .range_count = 1,
        .index_size = sizeof(uint32_t),
        .indices.offset = (uintptr_t)n->device->corners,
    };
    return virgl_draw_figures(n->pipe, n->pass.state, &draw);
}

/* The device's corners are positions in the draw's indices, or vertices if it has none. With
 * `in_order` they follow on from the first, so the host may be able to read the indices in place.
 */
static bool draw_corners(struct native *n, enum pipe_primitive primitive, uint32_t count,
                         bool in_order)
{
    const struct pipe_draw *draw = n->draw;
    uint32_t *corners = n->device->corners;
    struct virgl_index_buffer_packet indices = {
        .index_size = draw->index_size,
        .offset = draw->indices.offset + (size_t)corners[0] * draw->index_size,
    };
    if (draw->index_size)
        n->assembler->index(virgl_address_of(draw->indices), draw->index_size, in_order, corners,
                            count);
    int32_t base = draw->index_size ? draw->base_vertex : 0;
    struct geometry_bounds bounds = n->assembler->bound(corners, count, base, UINT32_MAX);
    bool overruns = bounds.highest > n->arrays.last_vertex;
    if (overruns)
        bounds = n->assembler->bound(corners, count, 0, n->arrays.last_vertex);
    if (!is_worth_streaming(n, (uint64_t)bounds.highest - bounds.lowest + 1, count))
        return draw_corners_as_figures(n, primitive, count);

    struct virgl_draw_packet packet = {.count = count, .primitive = primitive, .indexed = true};
    bool is_on_host =
        draw->index_size && draw->indices.buffer && indices.offset % draw->index_size == 0;
    if (!in_order || overruns || !is_on_host)
        return send_draw(n, packet, bounds, corners, indices);
    packet.base_vertex = base;
    indices.resource = virgl_buffer_on_host(virgl_buffer_of(draw->indices.buffer));
    return indices.resource && send_draw(n, packet, bounds, NULL, indices);
}

static bool reserve_corners(struct virgl_device *device, size_t count)
{
    if (count <= device->corner_capacity)
        return true;
    count = UTIL_MAX(count, UTIL_MIN(2 * count, MOST_CORNERS));
    uint32_t *corners = realloc(device->corners, count * sizeof *corners);
    if (!corners)
        return false;
    device->corners = corners;
    device->corner_capacity = count;
    return true;
}

/* Leaves out what lies beyond the end of the indices. */
static struct pipe_range readable_range(const struct pipe_draw *draw, uint32_t which)
{
    struct pipe_range range = draw->ranges[which];
    size_t limit = draw->index_size ? virgl_size_of(draw->indices) / draw->index_size : UINT32_MAX;
    range.count = UTIL_MIN(range.count, limit - UTIL_MIN(range.start, limit));
    return range;
}

static enum pipe_primitive list_for(const struct pipe_draw *draw)
{
    static const uint8_t lists[] = {PIPE_POINTS, PIPE_LINES, PIPE_TRIANGLES};
    return lists[pipe_primitive_shape(draw->ranges[0].primitive)];
}

static bool draw_pattern(struct native *n, const struct virgl_pattern *pattern)
{
    struct virgl_draw_packet packet = {.count = pattern->count,
                                       .primitive = list_for(n->draw),
                                       .indexed = true,
                                       .base_vertex = (int32_t)pattern->lowest};
    struct virgl_index_buffer_packet indices = {n->device->patterns.storage.id, pattern->index_size,
                                                pattern->offset};
    return send_draw(n, packet, (struct geometry_bounds){pattern->lowest, pattern->highest}, NULL,
                     indices);
}

/* NULL if the device's corners cannot be kept, or run off an array. */
static const struct virgl_pattern *keep_pattern(struct native *n, const struct util_digest *key,
                                                uint32_t count)
{
    struct virgl_device *device = n->device;
    struct geometry_bounds bounds = n->assembler->bound(device->corners, count, 0, UINT32_MAX);
    if (bounds.highest > n->arrays.last_vertex)
        return NULL;
    return virgl_keep_pattern(
        &device->patterns, device->stream, key, device->corners,
        (struct virgl_pattern){.count = count, bounds.lowest, bounds.highest});
}

static bool has_quads(const struct pipe_draw *draw)
{
    for (uint32_t i = 0; i < draw->range_count; i++) {
        if (draw->ranges[i].primitive == PIPE_QUADS)
            return true;
    }
    return false;
}

static bool draw_as_list(struct native *n)
{
    bool fans_quads = has_quads(n->draw) && virgl_fans_quads(&n->pass);
    /* Ranges of vertices that stay on the host are likely to be drawn again. */
    bool repeats = !n->draw->index_size && !n->arrays.streamed_size;
    struct util_digest key = {0};
    if (repeats) {
        key = util_digest(n->draw->ranges, n->draw->range_count * sizeof *n->draw->ranges);
        key.low ^= fans_quads;
        const struct virgl_pattern *pattern = virgl_find_pattern(&n->device->patterns, &key);
        if (pattern && pattern->highest <= n->arrays.last_vertex)
            return draw_pattern(n, pattern);
        repeats = !pattern;
    }

    uint32_t each = geometry_corner_count(pipe_primitive_shape(n->draw->ranges[0].primitive));
    uint32_t used = 0;
    for (uint32_t i = 0; i < n->draw->range_count; i++) {
        struct pipe_range range = readable_range(n->draw, i);
        uint32_t total = geometry_primitive_count(range.primitive, range.count);
        if (range.primitive == PIPE_QUADS && fans_quads)
            range.primitive = GEOMETRY_FANNED_QUADS;
        for (uint32_t done = 0, count; done < total; done += count) {
            count = UTIL_MIN(total - done, (MOST_CORNERS - used) / each);
            if (!reserve_corners(n->device, used + (count + GEOMETRY_ASSEMBLY_SLACK) * each))
                return false;
            n->assembler->assemble(range, done, count, &n->device->corners[used], NULL);
            used = (used + count * each) % MOST_CORNERS;
            repeats &= used != 0;
            if (!used && !draw_corners(n, list_for(n->draw), MOST_CORNERS, false))
                return false;
        }
    }
    if (!used)
        return true;
    const struct virgl_pattern *pattern = repeats ? keep_pattern(n, &key, used) : NULL;
    return pattern ? draw_pattern(n, pattern) : draw_corners(n, list_for(n->draw), used, false);
}

static bool draw_single_range(struct native *n)
{
    struct pipe_range range = readable_range(n->draw, 0);
    if (!geometry_primitive_count(range.primitive, range.count))
        return true;
    if (n->draw->index_size) {
        if (range.count > MOST_CORNERS)
            return draw_as_list(n);
        if (!reserve_corners(n->device, range.count))
            return false;
        n->device->corners[0] = range.start;
        return draw_corners(n, range.primitive, range.count, true);
    }

    struct geometry_bounds bounds = {range.start, range.start + range.count - 1};
    if (bounds.highest > n->arrays.last_vertex || !is_worth_streaming(n, range.count, range.count))
        return draw_as_list(n);
    struct virgl_draw_packet packet = {range.start, range.count, .primitive = range.primitive};
    return send_draw(n, packet, bounds, NULL, (struct virgl_index_buffer_packet){0});
}

bool virgl_draw(struct pipe_context *pipe, const struct pipe_state *state,
                const struct pipe_draw *draw)
{
    struct native n;
    n.pipe = pipe;
    n.device = virgl_device_of(pipe->screen);
    n.draw = draw;
    n.assembler = UTIL_SIMD_CHOOSE(geometry_assembler);
    n.pass = (struct virgl_pass){state, .viewport = state->viewport, .elements = n.arrays.elements};
    virgl_plan_arrays(&n.arrays, n.device, state);
    if (!draw->range_count || n.arrays.is_empty)
        return true;
    if (!host_can_draw(&n))
        return virgl_draw_figures(pipe, state, draw);
    bool is_single = draw->range_count == 1 && draw->ranges[0].primitive < PIPE_QUADS;
    return is_single ? draw_single_range(&n) : draw_as_list(&n);
}
