/* The commands that draw from arrays. Each is a case of one request, to be compiled or executed. */
#include "gl/commands.h"
#include "gl/vertex/arrays.h"
#include "gl/vertex/element.h"
#include "gl/vertex/kept_values.h"
#include "gl/vertex/nodes.h"
#include "gl/vertex/submit.h"

struct request {
    GLenum mode;
    GLsizei primitive_count; /* the length of each array below */
    const GLsizei *counts;
    const GLint *firsts; /* NULL if there are indices */
    GLenum type;
    const void *const *indices;
    const GLint *base_vertices; /* may be NULL */
    bool has_bad_range;
};

/* 0 if the type is not valid. */
static unsigned index_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE    ? 1
           : type == GL_UNSIGNED_SHORT ? 2
           : type == GL_UNSIGNED_INT   ? 4
                                       : 0;
}

static GLenum find_error(const struct gl_arrays *arrays, const struct request *request)
{
    if (request->mode > GL_POLYGON)
        return GL_INVALID_ENUM;
    if (request->primitive_count < 0 || request->has_bad_range)
        return GL_INVALID_VALUE;
    for (GLsizei i = 0; i < request->primitive_count; i++) {
        if (request->counts[i] < 0 || (request->firsts && request->firsts[i] < 0))
            return GL_INVALID_VALUE;
    }
    if (!index_size(request->type))
        return GL_INVALID_ENUM;
    bool is_mapped =
        gl_arrays_are_mapped(arrays) || (!request->firsts && gl_buffer_is_mapped(arrays->elements));
    return is_mapped ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

/* How many of `count` items start within the buffer, so that a wild count takes no time. */
static uint32_t count_within(const struct gl_buffer *buffer, uint64_t offset, uint32_t step,
                             uint32_t count)
{
    if (!buffer)
        return count;
    uint64_t left = offset < buffer->size ? buffer->size - offset : 0;
    return (uint64_t)count * step <= left ? count : (uint32_t)((left + step - 1) / step);
}

/* One of the request's primitives as a draw, whose only range is `range`. */
static struct pipe_draw describe_primitive(const struct gl_arrays *arrays,
                                           const struct request *request, GLsizei i,
                                           struct pipe_range *range)
{
    struct pipe_draw draw = {.ranges = range, .range_count = 1};
    uint32_t count = (uint32_t)request->counts[i];
    uint32_t start = 0;
    if (request->firsts) {
        const struct gl_array *position = &arrays->arrays[GL_ATTRIBUTE_POSITION];
        start = (uint32_t)request->firsts[i];
        count = count_within(position->buffer,
                             (uintptr_t)position->pointer + (uint64_t)start * position->step,
                             position->step, count);
    } else {
        draw.index_size = index_size(request->type);
        draw.base_vertex = request->base_vertices ? request->base_vertices[i] : 0;
        draw.indices.offset = (uintptr_t)request->indices[i];
        count = count_within(arrays->elements, draw.indices.offset, draw.index_size, count);
        if (arrays->elements) {
            /* Primitives in one buffer differ only in their ranges, so they can share a draw. */
            draw.indices.buffer = arrays->elements->resource;
            start = (uint32_t)(draw.indices.offset >> (draw.index_size / 2));
            draw.indices.offset &= draw.index_size - 1;
        } else if (!request->indices[i]) {
            count = 0;
        }
    }
    *range = (struct pipe_range){request->mode, start, gl_complete_count(request->mode, count)};
    return draw;
}

/* An enabled array with nothing to read counts as disabled. False if the position's is. */
static bool resolve_arrays(const struct gl_arrays *arrays, struct gl_vertex_inputs *inputs)
{
    inputs->varying = 0;
    for (uint64_t enabled = arrays->enabled; enabled;) {
        unsigned attribute = util_take_bit(&enabled);
        const struct gl_array *array = &arrays->arrays[attribute];
        if (!array->has_address || (array->buffer && !array->buffer->resource))
            continue;
        inputs->varying |= 1U << attribute;
        inputs->elements[attribute] = array->element;
        inputs->buffers[attribute] = (struct pipe_vertex_buffer){
            {array->buffer ? array->buffer->resource : NULL, (uintptr_t)array->pointer},
            array->step,
        };
    }
    return inputs->varying & 1U << GL_ATTRIBUTE_POSITION;
}

static void execute(struct gl_context *context, const struct request *request,
                    const struct gl_vertex_inputs *inputs)
{
    struct pipe_range ranges[128];
    struct pipe_draw draw = {0};
    unsigned count = 0;
    for (GLsizei i = 0; i < request->primitive_count; i++) {
        struct pipe_range range;
        struct pipe_draw next = describe_primitive(&context->array.bound, request, i, &range);
        if (!range.count)
            continue;
        if (count && (count == UTIL_COUNT(ranges) || next.base_vertex != draw.base_vertex ||
                      next.indices.offset != draw.indices.offset)) {
            gl_submit(context, inputs, &draw);
            count = 0;
        }
        draw = next;
        draw.ranges = ranges;
        draw.range_count = count = gl_append_range(ranges, count, range);
    }
    if (count)
        gl_submit(context, inputs, &draw);
}

static int64_t vertex_at(struct gl_context *context, const struct pipe_draw *draw, uint32_t at)
{
    union {
        GLubyte ub;
        GLushort us;
        GLuint ui;
    } index;
    if (!draw->index_size)
        return at;
    gl_read_array_bytes(context, context->array.bound.elements,
                        draw->indices.offset + (uint64_t)at * draw->index_size, draw->index_size,
                        &index);
    return (int64_t)draw->base_vertex + (draw->index_size == 1   ? index.ub
                                         : draw->index_size == 2 ? index.us
                                                                 : index.ui);
}

static void compile(struct gl_context *context, const struct request *request)
{
    for (GLsizei i = 0; i < request->primitive_count; i++) {
        struct pipe_range range;
        struct pipe_draw draw = describe_primitive(&context->array.bound, request, i, &range);
        gl_record_begin(context, request->mode);
        for (uint32_t n = 0; n < range.count && !context->list.recording.failed; n++) {
            int64_t vertex = vertex_at(context, &draw, range.start + n);
            gl_send_element(context, gl_record_attribute, (uint32_t)UTIL_MAX(vertex, 0));
        }
        gl_record_end(context);
    }
}

static void draw(struct gl_context *context, const struct request *request)
{
    GLenum error = find_error(&context->array.bound, request);
    struct gl_vertex_inputs inputs;
    bool has_vertices = !error && resolve_arrays(&context->array.bound, &inputs);

    if (UTIL_UNLIKELY(context->phase & GL_PHASE_COMPILING)) {
        if (error) {
            gl_record_error(context, error);
        } else if (has_vertices) {
            uint32_t attributes = inputs.varying & ~(1U << GL_ATTRIBUTE_POSITION);
            gl_record_keeping(context, attributes);
            compile(context, request);
            gl_record_restoring(context, attributes);
        } else {
            /* Even this is an error between glBegin and glEnd. */
            gl_record_begin(context, request->mode);
            gl_record_end(context);
        }
    }
    if (gl_is_executing(context) && gl_require(context, !error, error) && has_vertices) {
        gl_flush_vertices(context);
        execute(context, request, &inputs);
    }
}

void gl_multi_draw_arrays(struct gl_context *context, GLenum mode, const GLint *first,
                          const GLsizei *count, GLsizei drawcount)
{
    static const GLint none;
    draw(context,
         &(struct request){mode, drawcount, count, first ? first : &none, .type = GL_UNSIGNED_INT});
}

void gl_draw_arrays(struct gl_context *context, GLenum mode, GLint first, GLsizei count)
{
    gl_multi_draw_arrays(context, mode, &first, &count, 1);
}

void gl_multi_draw_elements_base_vertex(struct gl_context *context, GLenum mode,
                                        const GLsizei *count, GLenum type,
                                        const void *const *indices, GLsizei drawcount,
                                        const GLint *basevertex)
{
    draw(context,
         &(struct request){mode, drawcount, count, NULL, type, indices, basevertex, false});
}

void gl_multi_draw_elements(struct gl_context *context, GLenum mode, const GLsizei *count,
                            GLenum type, const void *const *indices, GLsizei drawcount)
{
    gl_multi_draw_elements_base_vertex(context, mode, count, type, indices, drawcount, NULL);
}

/* Programs often get the range wrong, so it is not relied on. */
void gl_draw_range_elements_base_vertex(struct gl_context *context, GLenum mode, GLuint start,
                                        GLuint end, GLsizei count, GLenum type, const void *indices,
                                        GLint basevertex)
{
    draw(context,
         &(struct request){mode, 1, &count, NULL, type, &indices, &basevertex, end < start});
}

void gl_draw_range_elements(struct gl_context *context, GLenum mode, GLuint start, GLuint end,
                            GLsizei count, GLenum type, const void *indices)
{
    gl_draw_range_elements_base_vertex(context, mode, start, end, count, type, indices, 0);
}

void gl_draw_elements_base_vertex(struct gl_context *context, GLenum mode, GLsizei count,
                                  GLenum type, const void *indices, GLint basevertex)
{
    gl_draw_range_elements_base_vertex(context, mode, 0, 0, count, type, indices, basevertex);
}

void gl_draw_elements(struct gl_context *context, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    gl_draw_elements_base_vertex(context, mode, count, type, indices, 0);
}

/* Without shaders or divisors, every instance is the same. */
void gl_draw_elements_instanced_base_vertex(struct gl_context *context, GLenum mode, GLsizei count,
                                            GLenum type, const void *indices, GLsizei instancecount,
                                            GLint basevertex)
{
    enum {
        INSTANCE_LIMIT = 1 << 16
    };
    if (!gl_require(context, !(context->phase & GL_PHASE_COMPILING), GL_INVALID_OPERATION) ||
        !gl_require(context, instancecount >= 0, GL_INVALID_VALUE) ||
        !gl_require(context, instancecount <= INSTANCE_LIMIT, GL_OUT_OF_MEMORY))
        return;
    for (GLsizei i = 0; i < instancecount; i++)
        gl_draw_elements_base_vertex(context, mode, count, type, indices, basevertex);
}
