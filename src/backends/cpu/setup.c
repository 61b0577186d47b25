/* Most triangles of a fine mesh face away or miss every pixel's centre, so all the sums are done in
 * vectors, and only the survivors are touched one by one. add_triangle() in shape.c is the scalar
 * form, and gives the same bits. */
#include "backends/cpu/setup.h"

#include "backends/cpu/shape.h"
#include "util/vector.h"

enum {
    WIDTH = 8
};

struct eight {
    util_int32x8 x[3], y[3];
    util_int32x8 box[4];
    util_int32x8 is_clockwise;
    util_int32x8 extent; /* in subpixels: at least the larger of its width and height */
    util_floatx8 gradients[4];
};

UTIL_INLINE int64_t place_of(const unsigned char *vertices, size_t stride, uint32_t number)
{
    int64_t place;
    memcpy(&place, vertices + number * stride, sizeof place);
    return place;
}

UTIL_INLINE void load(struct eight *t, const unsigned char *vertices, size_t stride,
                      const uint32_t *corners)
{
#pragma GCC unroll 3
    for (unsigned corner = 0; corner < 3; corner++) {
#define PLACE(lane) place_of(vertices, stride, corners[3 * (lane) + corner])
        util_int32x8 first = (util_int32x8)(util_int64x4){PLACE(0), PLACE(1), PLACE(4), PLACE(5)};
        util_int32x8 second = (util_int32x8)(util_int64x4){PLACE(2), PLACE(3), PLACE(6), PLACE(7)};
#undef PLACE
        t->x[corner] = __builtin_shufflevector(first, second, 0, 2, 8, 10, 4, 6, 12, 14);
        t->y[corner] = __builtin_shufflevector(first, second, 1, 3, 9, 11, 5, 7, 13, 15);
    }
}

/* Lanes that need clipping hold anything, so their sums must be free to wrap. */
UTIL_INLINE util_int32x8 difference(util_int32x8 x, util_int32x8 y)
{
    return (util_int32x8)((util_uint32x8)x - (util_uint32x8)y);
}

UTIL_INLINE util_int32x8 first_pixel(util_int32x8 place, int32_t margin)
{
    return difference(place, util_splat(1 - GEOMETRY_PIXEL / 2 - margin)) >> GEOMETRY_SUBPIXEL_BITS;
}

/* Returns the lanes whose boxes are not empty. */
UTIL_INLINE unsigned find_boxes(struct eight *t, struct util_rectangle scissor, int32_t margin)
{
    const util_int32x8 *places[2] = {t->x, t->y};
    const int32_t limits[4] = {scissor.x0, scissor.y0, scissor.x1, scissor.y1};
#pragma GCC unroll 2
    for (unsigned axis = 0; axis < 2; axis++) {
        const util_int32x8 *p = places[axis];
        util_int32x8 low = util_minimum(util_minimum(p[0], p[1]), p[2]);
        util_int32x8 high = util_maximum(util_maximum(p[0], p[1]), p[2]);
        t->extent = axis ? t->extent | difference(high, low) : difference(high, low);
        t->box[axis] = util_maximum(first_pixel(low, -margin), util_splat(limits[axis]));
        t->box[2 + axis] = util_minimum(first_pixel(high, margin), util_splat(limits[2 + axis]));
    }
    return util_signs((t->box[0] - t->box[2]) & (t->box[1] - t->box[3]));
}

#define AS(type, vector) __builtin_convertvector(vector, type)

/* Returns the lanes that have any area. Doubles hold the products exactly. */
UTIL_INLINE unsigned find_gradients(struct eight *t)
{
    util_int32x8 x[2] = {difference(t->x[1], t->x[0]), difference(t->x[2], t->x[0])};
    util_int32x8 y[2] = {difference(t->y[1], t->y[0]), difference(t->y[2], t->y[0])};
    util_doublex8 exact = AS(util_doublex8, x[0]) * AS(util_doublex8, y[1]) -
                          AS(util_doublex8, x[1]) * AS(util_doublex8, y[0]);
    util_int32x8 area = (util_int32x8)AS(util_floatx8, exact);
    util_int32x8 size = area & INT32_MAX;
    t->is_clockwise = area >> 31;

    util_floatx8 scale = (float)GEOMETRY_PIXEL / (util_floatx8)size;
    util_int32x8 zero = {0};
    t->gradients[0] = AS(util_floatx8, util_choose(t->is_clockwise, y[0], y[1])) * scale;
    t->gradients[1] =
        AS(util_floatx8, difference(zero, util_choose(t->is_clockwise, x[0], x[1]))) * scale;
    t->gradients[2] =
        AS(util_floatx8, difference(zero, util_choose(t->is_clockwise, y[1], y[0]))) * scale;
    t->gradients[3] = AS(util_floatx8, util_choose(t->is_clockwise, x[1], x[0])) * scale;
    return util_signs(-size);
}

UTIL_INLINE void record(struct cpu_writer *writer, const struct eight *t, unsigned lanes,
                        unsigned back_lanes, const unsigned char *vertices, size_t stride,
                        const uint32_t *corners, const uint8_t *flags)
{
    unsigned count = __builtin_popcount(lanes);
    struct cpu_batch *batch = cpu_writer_reserve(writer, count);
    if (!batch)
        return;
    writer->primitive_count += count;
    uint16_t state = writer->states[PIPE_SHAPE_POLYGON];
    for (; lanes; lanes &= lanes - 1) {
        size_t lane = __builtin_ctz(lanes);
        const uint32_t *own = &corners[3 * lane];
        ptrdiff_t turn = t->is_clockwise[lane];
        struct util_rectangle box = {t->box[0][lane], t->box[1][lane], t->box[2][lane],
                                     t->box[3][lane]};
        batch->primitives[batch->count] = (struct cpu_primitive){
            .vertices = {(const void *)(vertices + own[0] * stride),
                         (const void *)(vertices + own[1 - turn] * stride)},
            .third = (const void *)(vertices + own[2 + turn] * stride),
            .provoking =
                (const void *)(vertices + own[geometry_provoking_corner(3, flags[lane])] * stride),
            .gradients = {t->gradients[0][lane], t->gradients[1][lane], t->gradients[2][lane],
                          t->gradients[3][lane]},
            .box = {(int16_t)box.x0, (int16_t)box.y0, (int16_t)box.x1, (int16_t)box.y1},
            .state = state,
            .shape = PIPE_SHAPE_POLYGON,
            .flags = (back_lanes >> lane & 1) * CPU_BACK_FACE |
                     (t->extent[lane] < CPU_COMPACT_SIZE * GEOMETRY_PIXEL) * CPU_COMPACT,
        };
        cpu_batch_commit(batch, box);
    }
}

void UTIL_SIMD_NAME(cpu_set_up_triangles)(struct cpu_writer *writer, struct geometry_piece *piece)
{
    const struct pipe_rasterizer *rasterizer = writer->stage->rasterizer;
    const unsigned char *vertices = (const unsigned char *)piece->vertices;
    size_t stride = writer->stage->stride * sizeof(union geometry_word);
    int32_t margin = rasterizer->multisample ? GEOMETRY_PIXEL / 2 : 0;
    unsigned flip = rasterizer->front_is_clockwise ? ~0U : 0;
    unsigned keep_front = rasterizer->cull[PIPE_FACE_FRONT] ? 0 : ~0U;
    unsigned keep_back = rasterizer->cull[PIPE_FACE_BACK] ? 0 : ~0U;
    uint32_t count = piece->primitive_count;
    memset(&piece->corners[(size_t)3 * count], 0, sizeof(uint32_t[3 * WIDTH]));

    for (uint32_t first = 0; first < count; first += WIDTH) {
        const uint32_t *corners = &piece->corners[(size_t)3 * first];
        unsigned present = (1U << UTIL_MIN(count - first, WIDTH)) - 1;
        struct eight t;
        load(&t, vertices, stride, corners);
        util_int32x8 least_x = util_minimum(util_minimum(t.x[0], t.x[1]), t.x[2]);
        unsigned outside = util_signs(least_x == GEOMETRY_OUTSIDE) & present;
        unsigned visible =
            find_boxes(&t, writer->scissor, margin) & find_gradients(&t) & present & ~outside;
        unsigned back = util_signs(t.is_clockwise) ^ flip;
        visible &= (back & keep_back) | (~back & keep_front);

        /* Order matters, so the lanes before each one to be clipped go first. */
        while (visible | outside) {
            unsigned before = (outside & -outside) - 1;
            if (visible & before)
                record(writer, &t, visible & before, back, vertices, stride, corners,
                       &piece->flags[first]);
            visible &= ~before;
            if (outside)
                cpu_set_up_one(writer, piece, first + __builtin_ctz(outside));
            outside &= outside - 1;
        }
    }
}
