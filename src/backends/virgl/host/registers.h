/* The host's bound state, mirrored so that only changes are sent.
 *
 * Every draw states all that it needs, through these. That costs little beside the host's own work
 * for a draw, and it lets contexts and the back end's own passes interleave with no bookkeeping. It
 * also means that every bound object has just been used, and so is never the one evicted. */
#pragma once

#include "backends/virgl/host/stream.h"
#include "util/cache.h"

enum virgl_register {
    VIRGL_REGISTER_FRAMEBUFFER,
    VIRGL_REGISTER_EMPTY_FRAMEBUFFER,
    VIRGL_REGISTER_VIEWPORT,
    VIRGL_REGISTER_SCISSOR,
    VIRGL_REGISTER_BLEND,
    VIRGL_REGISTER_BLEND_COLOR,
    VIRGL_REGISTER_SAMPLE_MASK,
    VIRGL_REGISTER_DEPTH_STENCIL,
    VIRGL_REGISTER_STENCIL_REFERENCE,
    VIRGL_REGISTER_RASTERIZER,
    VIRGL_REGISTER_VERTEX_ELEMENTS,
    VIRGL_REGISTER_VERTEX_BUFFERS,
    VIRGL_REGISTER_INDEX_BUFFER,
    VIRGL_REGISTER_VERTEX_SHADER,
    VIRGL_REGISTER_FRAGMENT_SHADER,
    VIRGL_REGISTER_VERTEX_CONSTANTS,
    VIRGL_REGISTER_FRAGMENT_CONSTANTS,
    VIRGL_REGISTER_VIEWS,
    VIRGL_REGISTER_SAMPLERS,
    VIRGL_REGISTER_COUNT,
};

enum {
    VIRGL_REGISTER_WORDS = 1024
};

struct virgl_registers {
    struct virgl_stream *stream;
    struct util_cache objects;
    struct virgl_register_value {
        uint32_t size, epoch;
        uint32_t words[VIRGL_REGISTER_WORDS];
    } values[VIRGL_REGISTER_COUNT];
};

/* `registers` is zeroed. */
void virgl_registers_init(struct virgl_registers *registers, struct virgl_stream *stream);
void virgl_registers_finish(struct virgl_registers *registers);

void virgl_set(struct virgl_registers *registers, enum virgl_register which, const void *packet,
               size_t size);

/* The handle of an object with these contents, made if need be. 0 means no memory. */
uint32_t virgl_find_object(struct virgl_registers *registers, enum virgl_object object,
                           const void *packet, size_t size);
/* Finds and binds an object, for a register that holds one. False means no memory. */
bool virgl_set_object(struct virgl_registers *registers, enum virgl_register which,
                      const void *packet, size_t size);
