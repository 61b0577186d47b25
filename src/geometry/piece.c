/* Chooses which elements a piece shades, so that a vertex shared by its primitives is shaded once.
 */
#include "geometry/piece.h"

static uint32_t most_vertices(const struct geometry_stage *stage)
{
    uint32_t fitting =
        GEOMETRY_PIECE_BYTES / (IR_LANES * sizeof(union geometry_word)) / stage->stride * IR_LANES;
    return UTIL_MIN(fitting, GEOMETRY_PIECE_CORNERS);
}

static struct pipe_range readable_range(const struct geometry_stage *stage, uint32_t number)
{
    struct pipe_range range = stage->draw->ranges[number];
    uint32_t readable = stage->index_count - UTIL_MIN(range.start, stage->index_count);
    range.count = UTIL_MIN(range.count, readable);
    return range;
}

static void assemble_part(struct geometry_piece *piece, const struct geometry_stage *stage,
                          struct pipe_range range, uint32_t first, uint32_t count)
{
    const struct geometry_assembler *assembler = stage->assembler;
    unsigned size = geometry_corner_count(stage->shape);
    uint32_t *corners = &piece->corners[(size_t)piece->primitive_count * size];
    uint8_t *flags = &piece->flags[piece->primitive_count];
    bool in_order = range.primitive == PIPE_TRIANGLES && stage->draw->index_size;
    if (range.primitive == PIPE_QUADS)
        range.primitive = GEOMETRY_FANNED_QUADS;
    assembler->assemble(range, first, in_order ? 1 : count, corners, flags);
    if (in_order)
        memset(flags, flags[0], count);
    if (stage->draw->index_size)
        assembler->index(stage->indices, stage->draw->index_size, in_order, corners, count * size);
    piece->primitive_count += count;
}

UTIL_INLINE uint32_t walk(struct geometry_piece *piece, const struct geometry_stage *stage,
                          struct geometry_cursor *cursor)
{
    uint32_t most = UTIL_MIN(most_vertices(stage) / 3, GEOMETRY_PIECE_PRIMITIVES);
    uint32_t total = 0;
    while (total < most && cursor->range < stage->draw->range_count) {
        struct pipe_range range = readable_range(stage, cursor->range);
        uint32_t left = geometry_primitive_count(range.primitive, range.count) - cursor->primitive;
        uint32_t count = UTIL_MIN(left, most - total);
        /* The halves of a quad stay together. */
        if (range.primitive == PIPE_QUADS && count % 2) {
            count--;
            most--;
        }
        if (piece && count)
            assemble_part(piece, stage, range, cursor->primitive, count);
        total += count;
        cursor->primitive += count;
        if (count == left)
            *cursor = (struct geometry_cursor){.range = cursor->range + 1};
    }
    return total;
}

uint32_t geometry_skip_piece(const struct geometry_stage *stage, struct geometry_cursor *cursor)
{
    return walk(NULL, stage, cursor);
}

static uint32_t *element_of(struct geometry_piece *piece, uint32_t vertex)
{
    return &piece->blocks[vertex / IR_LANES].elements[vertex % IR_LANES];
}

/* Spare lanes repeat the last element, which is known to be readable. */
static void take_all_between(struct geometry_piece *piece, struct geometry_bounds bounds)
{
    piece->vertex_count = bounds.highest - bounds.lowest + 1;
    for (uint32_t first = 0; first < piece->vertex_count; first += IR_LANES) {
        uint32_t *elements = element_of(piece, first);
        for (uint32_t lane = 0; lane < IR_LANES; lane++)
            elements[lane] = UTIL_MIN(bounds.lowest + first + lane, bounds.highest);
    }
}

/* `seen` is only a hint, checked against the elements, so it never needs clearing. */
static void take_each_once(struct geometry_piece *piece, uint32_t corner_count)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < corner_count; i++) {
        uint32_t element = piece->corners[i];
        uint16_t *seen = &piece->seen[element % GEOMETRY_SEEN_SLOTS];
        uint32_t vertex = *seen;
        bool is_new = (vertex >= count) | (*element_of(piece, vertex) != element);
        *element_of(piece, count) = element;
        vertex = is_new ? count : vertex;
        count += is_new;
        *seen = vertex;
        piece->corners[i] = vertex;
    }
    piece->vertex_count = count;
    for (; count % IR_LANES; count++)
        *element_of(piece, count) = *element_of(piece, 0);
}

uint32_t geometry_piece_assemble(struct geometry_piece *piece, const struct geometry_stage *stage,
                                 struct geometry_cursor *cursor)
{
    piece->primitive_count = 0;
    if (!walk(piece, stage, cursor))
        return 0;

    const struct pipe_draw *draw = stage->draw;
    uint32_t corner_count = piece->primitive_count * geometry_corner_count(stage->shape);
    uint32_t base = draw->index_size ? (uint32_t)draw->base_vertex : 0;
    struct geometry_bounds bounds =
        stage->assembler->bound(piece->corners, corner_count, base, stage->last_element);
    /* Shading a few unused vertices is cheaper than finding out which they are. */
    if (bounds.highest - bounds.lowest < corner_count) {
        take_all_between(piece, bounds);
        stage->assembler->subtract(piece->corners, corner_count, bounds.lowest);
    } else {
        take_each_once(piece, corner_count);
    }
    return piece->primitive_count;
}

void geometry_piece_shade(struct geometry_piece *piece, const struct geometry_stage *stage,
                          union geometry_word *vertices, struct exec_scratch *scratch)
{
    struct exec_group group = {.item_count = (piece->vertex_count + IR_LANES - 1) / IR_LANES};
    for (uint32_t i = 0; i < group.item_count; i++)
        piece->blocks[i].number = i;
    struct exec_call call = {
        .arguments =
            {
                [GEOMETRY_ARGUMENT_CONSTANTS] = &stage->constants,
                [GEOMETRY_ARGUMENT_UNIFORMS] = stage->uniforms,
                [GEOMETRY_ARGUMENT_VERTICES] = vertices,
            },
        .groups = &group,
        .group_count = 1,
        .items = piece->blocks,
        .item_count = group.item_count,
    };
    exec_kernel_run(stage->kernel, &call, scratch);
    piece->vertices = vertices;
}
