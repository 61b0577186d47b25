/* Most triangles of a fine mesh face away or miss every pixel's centre, so all the sums are done in
 * vectors, and only the survivors are touched one by one. Whatever needs more goes to shape.c. */
#include "backends/cpu/setup.h"

#include "backends/cpu/measure.h"
#include "backends/cpu/shape.h"
#include "geometry/primitive.h"

#define SET_UP_ONE UTIL_SIMD_NAME(cpu_set_up_one)

enum {
    LANES = CPU_SETUP_LANES
};

/* Eight primitives' vertices, by number, with those of a primitive together. */
struct source {
    const unsigned char *vertices;
    size_t stride;
    const uint32_t *corners;
    const uint8_t *flags;      /* enum geometry_flags; only triangles need them */
    const uint32_t *provokers; /* or NULL, if that is the last corner */
};

static struct source source_of(const struct cpu_writer *writer, const struct geometry_piece *piece)
{
    return (struct source){.vertices = (const unsigned char *)piece->vertices,
                           .stride = writer->stage->stride * sizeof(union geometry_word)};
}

UTIL_INLINE const union geometry_word *vertex_at(const struct source *source, uint32_t number)
{
    return (const union geometry_word *)(source->vertices + number * source->stride);
}

UTIL_INLINE int64_t place_of(const struct source *source, size_t corner)
{
    int64_t place;
    memcpy(&place, vertex_at(source, source->corners[corner]), sizeof place);
    return place;
}

/* Returns the lanes that need clipping. Their places may be anything, and are made zero. */
UTIL_INLINE unsigned load(struct cpu_eight *t, const struct source *source, size_t size)
{
    util_int32x8 least = util_splat(0);
#pragma GCC unroll 3
    for (size_t corner = 0; corner < size; corner++) {
#define PLACE(lane) place_of(source, size *(lane) + corner)
        util_int32x8 first = (util_int32x8)(util_int64x4){PLACE(0), PLACE(1), PLACE(4), PLACE(5)};
        util_int32x8 second = (util_int32x8)(util_int64x4){PLACE(2), PLACE(3), PLACE(6), PLACE(7)};
#undef PLACE
        t->places[corner][0] = __builtin_shufflevector(first, second, 0, 2, 8, 10, 4, 6, 12, 14);
        t->places[corner][1] = __builtin_shufflevector(first, second, 1, 3, 9, 11, 5, 7, 13, 15);
        least = util_minimum(least, t->places[corner][0]);
    }
    util_int32x8 is_outside = least == GEOMETRY_OUTSIDE;
    unsigned outside = util_signs(is_outside);
    if (UTIL_UNLIKELY(outside)) {
#pragma GCC unroll 6
        for (size_t i = 0; i < 2 * size; i++)
            t->places[i / 2][i % 2] &= ~is_outside;
    }
    return outside;
}

/* Whether the lanes lie in one tile, as those of a fine mesh mostly do. */
UTIL_INLINE bool share_a_tile(const struct cpu_eight *t, unsigned lanes, int32_t x, int32_t y)
{
    util_int32x8 differences =
        (t->box[0] ^ x) | ((t->box[2] - 1) ^ x) | (t->box[1] ^ y) | ((t->box[3] - 1) ^ y);
    return !(util_signs(differences >= CPU_TILE_SIZE) & lanes);
}

UTIL_INLINE void record(struct cpu_writer *writer, const struct cpu_eight *t, unsigned lanes,
                        enum pipe_shape shape, const struct source *source)
{
    unsigned count = __builtin_popcount(lanes);
    struct cpu_batch *batch = cpu_writer_reserve(writer, count);
    if (!batch)
        return;
    writer->primitive_count += count;

    /* The second half of each primitive, from its gradients on. */
    enum {
        TAIL = offsetof(struct cpu_primitive, gradients)
    };
    _Static_assert(offsetof(struct cpu_primitive, flags) == TAIL + 31, "eight words");
    util_int32x8 tails[LANES] = {
        (util_int32x8)t->gradients[0],
        (util_int32x8)t->gradients[1],
        (util_int32x8)t->gradients[2],
        (util_int32x8)t->gradients[3],
        (util_int32x8)((util_uint32x8)t->box[0] | (util_uint32x8)t->box[1] << 16),
        (util_int32x8)((util_uint32x8)t->box[2] | (util_uint32x8)t->box[3] << 16),
        {0},
        t->flags << 24 | (int32_t)(shape << 16 | writer->states[shape]),
    };
    util_transpose_quarters(tails);

    size_t size = geometry_corner_count(shape);
    struct cpu_primitive *first = &batch->primitives[batch->count];
    struct cpu_primitive *primitive = first;
    for (unsigned left = lanes; left; left &= left - 1, primitive++) {
        /* Another core last read this memory, and takes long to give it up. */
        __builtin_prefetch((const void *)((uintptr_t)primitive + 32 * sizeof *primitive), 1);
        size_t lane = __builtin_ctz(left);
        const uint32_t *own = &source->corners[size * lane];
        ptrdiff_t turn = shape == PIPE_SHAPE_POLYGON ? t->is_clockwise[lane] : 0;
        primitive->vertices[0] = vertex_at(source, own[0]);
        if (shape != PIPE_SHAPE_POINT)
            primitive->vertices[1] = vertex_at(source, own[1 - turn]);
        primitive->third = shape == PIPE_SHAPE_POLYGON ? vertex_at(source, own[2 + turn]) : NULL;
        unsigned flags = shape == PIPE_SHAPE_POLYGON ? source->flags[lane] : 0;
        primitive->provoking =
            vertex_at(source, source->provokers ? source->provokers[lane]
                                                : own[geometry_provoking_corner(size, flags)]);
        const char *half = (const char *)&tails[lane % 4] + lane / 4 * 16;
        memcpy(primitive->gradients, half, 16);
        memcpy((char *)primitive + TAIL + 16, half + 4 * sizeof *tails, 16);
    }

    if (share_a_tile(t, lanes, first->box[0], first->box[1]))
        cpu_batch_commit_together(batch, first->box[0], first->box[1], count);
    else
        for (primitive = first; primitive < first + count; primitive++)
            cpu_batch_commit(batch, (struct util_rectangle){primitive->box[0], primitive->box[1],
                                                            primitive->box[2], primitive->box[3]});
}

UTIL_INLINE util_floatx8 point_sizes(const struct geometry_stage *stage,
                                     const struct source *source)
{
    util_floatx8 sizes = (util_floatx8){0} + stage->rasterizer->point_size;
    if (geometry_has_slot(stage->layout, IR_SLOT_POINT_SIZE))
        for (unsigned lane = 0; lane < LANES; lane++)
            sizes[lane] = vertex_at(source, source->corners[lane])[stage->point_size_word].real;
    return sizes;
}

UTIL_INLINE unsigned measure(struct cpu_eight *t, const struct cpu_writer *writer,
                             enum pipe_shape shape, const struct source *source)
{
    struct geometry_line_spans spans;
    if (shape == PIPE_SHAPE_POINT)
        return cpu_measure_points(t, writer, point_sizes(writer->stage, source));
    return shape == PIPE_SHAPE_LINE ? cpu_measure_lines(t, writer, &spans)
                                    : cpu_measure_triangles(t, writer);
}

UTIL_INLINE unsigned first_lanes(uint32_t count)
{
    return (1U << UTIL_MIN(count, LANES)) - 1;
}

UTIL_INLINE void set_up_all(struct cpu_writer *writer, struct geometry_piece *piece,
                            enum pipe_shape shape)
{
    size_t size = geometry_corner_count(shape);
    uint32_t count = piece->primitive_count;
    memset(&piece->corners[size * count], 0, sizeof(uint32_t[3 * LANES]));
    struct source source = source_of(writer, piece);
    for (uint32_t first = 0; first < count; first += LANES) {
        source.corners = &piece->corners[size * first];
        source.flags = &piece->flags[first];
        struct cpu_eight t;
        unsigned outside = load(&t, &source, size) & first_lanes(count - first);
        unsigned visible =
            measure(&t, writer, shape, &source) & first_lanes(count - first) & ~outside;
        /* A point is never cut. */
        outside = shape == PIPE_SHAPE_POINT ? 0 : outside;

        /* Order matters, so the lanes before each one to be clipped go first. */
        while (visible | outside) {
            unsigned before = (outside & -outside) - 1;
            if (visible & before)
                record(writer, &t, visible & before, shape, &source);
            visible &= ~before;
            if (outside && !geometry_is_out_of_view(piece, size, first + __builtin_ctz(outside)))
                SET_UP_ONE(writer, piece, first + __builtin_ctz(outside));
            outside &= outside - 1;
        }
    }
}

/* The edges of triangles that are drawn as lines, all with one face, and none to be clipped. */
struct outlines {
    uint32_t count;
    enum pipe_face face;
    uint32_t corners[2 * 6 * LANES], provokers[6 * LANES];
};

static void draw_outlines(struct cpu_writer *writer, const struct geometry_piece *piece,
                          struct outlines *outlines)
{
    struct source source = source_of(writer, piece);
    for (uint32_t first = 0; first < outlines->count; first += LANES) {
        source.corners = &outlines->corners[(size_t)2 * first];
        source.provokers = &outlines->provokers[first];
        struct cpu_eight t;
        load(&t, &source, 2);
        unsigned visible =
            measure(&t, writer, PIPE_SHAPE_LINE, &source) & first_lanes(outlines->count - first);
        t.flags |= outlines->face == PIPE_FACE_BACK ? CPU_BACK_FACE : 0;
        if (visible)
            record(writer, &t, visible, PIPE_SHAPE_LINE, &source);
    }
    outlines->count = 0;
}

UTIL_INLINE void add_outline(struct outlines *outlines, const uint32_t *corners, unsigned flags)
{
    size_t from = flags & GEOMETRY_STARTS_AT_LAST ? 2 : 0;
    for (unsigned i = 0; i < 3; i++) {
        size_t to = from == 2 ? 0 : from + 1;
        size_t count = outlines->count;
        outlines->corners[2 * count] = corners[from];
        outlines->corners[2 * count + 1] = corners[to];
        outlines->provokers[count] = corners[geometry_provoking_corner(3, flags)];
        outlines->count += flags >> from & 1;
        from = to;
    }
}

static void set_up_outlines(struct cpu_writer *writer, const struct geometry_piece *piece)
{
    const struct geometry_stage *stage = writer->stage;
    const struct pipe_rasterizer *rasterizer = stage->rasterizer;
    bool needs_face = geometry_outlines_depend_on_face(stage);
    struct outlines outlines = {0};
    for (uint32_t i = 0; i < piece->primitive_count; i++) {
        const uint32_t *corners = &piece->corners[(size_t)3 * i];
        enum pipe_face face = needs_face ? geometry_face_of(stage, piece, i) : PIPE_FACE_FRONT;
        if (rasterizer->cull[face])
            continue;
        bool is_plain = rasterizer->polygon_mode[face] == PIPE_SHAPE_LINE;
        for (unsigned corner = 0; corner < 3; corner++)
            is_plain &= geometry_code_of(piece, corners[corner]) == 0;
        if (!is_plain || face != outlines.face ||
            outlines.count + 3 > UTIL_COUNT(outlines.provokers))
            draw_outlines(writer, piece, &outlines);
        outlines.face = face;
        if (is_plain)
            add_outline(&outlines, corners, piece->flags[i]);
        else
            SET_UP_ONE(writer, piece, i);
    }
    draw_outlines(writer, piece, &outlines);
}

void UTIL_SIMD_NAME(cpu_set_up)(struct cpu_writer *writer, struct geometry_piece *piece)
{
    const struct geometry_stage *stage = writer->stage;
    const struct pipe_rasterizer *rasterizer = stage->rasterizer;
    bool is_solid = !rasterizer->line_stipple_factor;
    if (stage->has_guard_band)
        set_up_all(writer, piece, PIPE_SHAPE_POLYGON);
    else if (stage->shape == PIPE_SHAPE_POINT)
        set_up_all(writer, piece, PIPE_SHAPE_POINT);
    else if (stage->shape == PIPE_SHAPE_LINE && is_solid)
        set_up_all(writer, piece, PIPE_SHAPE_LINE);
    else if (stage->shape == PIPE_SHAPE_POLYGON && is_solid &&
             !rasterizer->offset[PIPE_SHAPE_LINE] &&
             !geometry_has_slot(stage->layout, IR_SLOT_EDGE_FLAG))
        set_up_outlines(writer, piece);
    else
        for (uint32_t i = 0; i < piece->primitive_count; i++)
            SET_UP_ONE(writer, piece, i);
}
