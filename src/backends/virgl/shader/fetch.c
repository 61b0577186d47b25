/* Reads textures through the host's units: single texels, and samples that the host can filter. */
#include "backends/virgl/host/protocol.h"
#include "backends/virgl/shader/emit.h"

unsigned virgl_bind_unit(struct virgl_emitter *e, struct virgl_binding binding)
{
    struct virgl_lowered *result = &e->result;
    for (unsigned i = 0; i < result->binding_count; i++) {
        if (result->bindings[i].source == binding.source &&
            result->bindings[i].unit == binding.unit)
            return i;
    }
    result->bindings[result->binding_count] = binding;
    return result->binding_count++;
}

static struct ir_vector components(struct ir_builder *b, ir_value tuple, enum pipe_format format)
{
    bool is_index = pipe_format_is_index(format);
    struct ir_vector texel;
    for (unsigned c = 0; c < 4; c++)
        texel.at[c] = ir_extract(b, is_index ? IR_INT32 : IR_COLOR, tuple,
                                 is_index || format == PIPE_FORMAT_Z24S8 ? 0 : c);
    return texel;
}

static ir_value load(struct virgl_emitter *e, struct virgl_binding binding,
                     enum virgl_arrangement arrangement, const ir_value at[3])
{
    struct ir_builder *b = e->b;
    ir_value x = at[0];
    ir_value y = at[1];
    if (arrangement == VIRGL_ARRANGED_IN_ROWS) {
        y = ir_shift_right(b, x, VIRGL_FOLD_BITS);
        x = ir_and(b, x, ir_int32(b, (1 << VIRGL_FOLD_BITS) - 1));
    }
    binding.host_target =
        arrangement == VIRGL_ARRANGED_AS_ATLAS ? VIRGL_TARGET_2D_ARRAY : VIRGL_TARGET_2D;
    return IR_EMIT(b, FETCH_LAYER, IR_TUPLE, virgl_bind_unit(e, binding), x, y, at[2]);
}

struct ir_vector virgl_emit_load(struct virgl_emitter *e, unsigned unit, const ir_value at[3])
{
    const struct virgl_texture_key *key = &e->key->textures[unit];
    struct virgl_binding binding = {VIRGL_BINDS_TEXTURE, unit,
                                    .holds_integers = pipe_format_is_index(key->format)};
    return components(e->b, load(e, binding, key->arrangement, at), key->format);
}

struct ir_vector virgl_emit_palette_entry(struct virgl_emitter *e, unsigned unit, ir_value index)
{
    struct ir_builder *b = e->b;
    ir_value entry = ir_and(b, index, VIRGL_EXTRA(e, IR_INT32, textures[unit].palette_mask));
    ir_value zero = ir_int32(b, 0);
    ir_value tuple =
        load(e, (struct virgl_binding){VIRGL_BINDS_PALETTE, .unit = unit},
             e->key->textures[unit].palette_arrangement, (ir_value[]){entry, zero, zero});
    return components(b, tuple, PIPE_FORMAT_B8G8R8A8);
}

struct ir_vector virgl_emit_fetch(struct virgl_emitter *e, enum ir_type type, unsigned unit,
                                  ir_value x, ir_value y)
{
    struct ir_builder *b = e->b;
    ir_value at[3] = {x, y, ir_int32(b, 0)};
    for (unsigned axis = 0; axis < 2; axis++) {
        ir_value size = ir_round(b, VIRGL_EXTRA(e, IR_FLOAT, textures[unit].size[axis]));
        at[axis] = ir_clamp(b, at[axis], at[2], ir_subtract(b, size, ir_int32(b, 1)));
    }
    struct ir_vector texel = virgl_emit_load(e, unit, at);
    if (type == IR_INT32 && e->key->textures[unit].format == PIPE_FORMAT_Z24S8) {
        ir_value steps = ir_multiply(b, ir_from_color(b, texel.at[0]), ir_float(b, 0xFFFFFF));
        texel.at[0] = ir_round(b, steps);
    }
    return texel;
}

struct ir_vector virgl_emit_host_sample(struct virgl_emitter *e, unsigned unit,
                                        const ir_value at[3])
{
    const struct virgl_texture_key *key = &e->key->textures[unit];
    ir_value host[3] = {at[0], ir_float(e->b, 0.5f), at[2]};
    unsigned clamped_axes = 0;
    for (unsigned axis = 0; axis < virgl_axis_count(key->target); axis++) {
        host[axis] = at[axis];
        if (key->target == PIPE_TARGET_RECTANGLE)
            host[axis] =
                ir_divide(e->b, at[axis], VIRGL_EXTRA(e, IR_FLOAT, textures[unit].size[axis]));
        if (key->wrap[axis] == PIPE_WRAP_CLAMP && key->target != PIPE_TARGET_CUBE)
            clamped_axes |= 1U << axis;
    }

    struct virgl_binding binding = {
        .source = VIRGL_BINDS_TEXTURE,
        .unit = unit,
        .host_target = key->target == PIPE_TARGET_3D     ? VIRGL_TARGET_3D
                       : key->target == PIPE_TARGET_CUBE ? VIRGL_TARGET_CUBE
                                                         : VIRGL_TARGET_2D,
        .compares = key->compare,
        .filters = true,
        .clamped_axes = clamped_axes,
        .uses_scale = key->uses_scale,
    };
    ir_value tuple =
        IR_EMIT(e->b, SAMPLE, IR_TUPLE, virgl_bind_unit(e, binding), host[0], host[1], host[2]);
    return components(e->b, tuple, key->format);
}
