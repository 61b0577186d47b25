/* Turns a key into a vertex program that writes the slots that the key wants, and no others. */
#include "tracker/vertex/program.h"

#include <stdlib.h>

#include "tracker/vertex/emit.h"
#include "tracker/vertex/index_mask.h"

static bool wants(const struct tracker_vertex_emitter *e, unsigned slot, unsigned count)
{
    return e->key->outputs & tracker_slots(slot, count);
}

/* Section 2.14.6. */
static void output_color(struct tracker_vertex_emitter *e, unsigned slot, unsigned count,
                         struct ir_vector color)
{
    struct ir_builder *b = e->b;
    for (unsigned c = 0; c < count; c++) {
        if (!wants(e, slot + c, 1))
            continue;
        ir_value value = color.at[c];
        ir_output(b, slot + c,
                  e->key->float_colors ? ir_saturate(b, value) : ir_to_color(b, value));
    }
}

static void output_colors(struct tracker_vertex_emitter *e, enum pipe_face face)
{
    bool back = face == PIPE_FACE_BACK;
    unsigned primary = back ? IR_SLOT_BACK_COLOR : IR_SLOT_COLOR;
    unsigned secondary = back ? IR_SLOT_BACK_SECONDARY_COLOR : IR_SLOT_SECONDARY_COLOR;
    struct tracker_colors colors = {0};

    if (!e->key->lighting.enabled) {
        if (wants(e, primary, 4))
            colors.primary = tracker_emit_attribute(e, GL_ATTRIBUTE_COLOR);
        if (wants(e, secondary, 3))
            colors.secondary = tracker_emit_attribute(e, GL_ATTRIBUTE_SECONDARY_COLOR);
    } else if (wants(e, primary, 4) || wants(e, secondary, 3)) {
        colors = tracker_emit_lighting(e, face);
    }
    output_color(e, primary, 4, colors.primary);
    output_color(e, secondary, 3, colors.secondary);
}

static void output_index(struct tracker_vertex_emitter *e, enum pipe_face face)
{
    unsigned slot = face == PIPE_FACE_BACK ? IR_SLOT_BACK_COLOR : IR_SLOT_COLOR;
    if (!wants(e, slot, 1))
        return;
    ir_value index = e->key->lighting.enabled ? tracker_emit_index_lighting(e, face)
                                              : tracker_emit_attribute(e, GL_ATTRIBUTE_INDEX).at[0];
    ir_output(e->b, slot, tracker_emit_mask_index(e->b, index, e->key->index_bits));
}

static void output_texture_coordinates(struct tracker_vertex_emitter *e, unsigned unit)
{
    unsigned slot = IR_SLOT_TEXTURE + 4 * unit;
    if (!wants(e, slot, 4))
        return;
    struct ir_vector coordinates = tracker_emit_texture_coordinates(e, unit);
    for (unsigned c = 0; c < 4; c++) {
        if (wants(e, slot + c, 1))
            ir_output(e->b, slot + c, coordinates.at[c]);
    }
}

static void output_all(struct tracker_vertex_emitter *e)
{
    struct ir_builder *b = e->b;
    struct ir_vector position = tracker_emit_clip_position(e);
    for (unsigned c = 0; c < 4; c++)
        ir_output(b, IR_SLOT_POSITION + c, position.at[c]);

    for (enum pipe_face face = PIPE_FACE_FRONT; face <= PIPE_FACE_BACK; face++) {
        if (e->key->index_bits)
            output_index(e, face);
        else
            output_colors(e, face);
    }
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++)
        output_texture_coordinates(e, unit);

    if (wants(e, IR_SLOT_FOG, 1))
        ir_output(b, IR_SLOT_FOG,
                  e->key->fog_coordinate ? tracker_emit_attribute(e, GL_ATTRIBUTE_FOG).at[0]
                                         : tracker_emit_eye_position(e).at[2]);
    if (wants(e, IR_SLOT_POINT_SIZE, 1))
        tracker_emit_point_size(e);
    if (wants(e, IR_SLOT_EDGE_FLAG, 1))
        ir_output(b, IR_SLOT_EDGE_FLAG, tracker_emit_attribute(e, GL_ATTRIBUTE_EDGE_FLAG).at[0]);
    for (unsigned plane = 0; plane < GL_CLIP_PLANE_COUNT; plane++) {
        if (wants(e, IR_SLOT_CLIP_DISTANCE + plane, 1))
            ir_output(b, IR_SLOT_CLIP_DISTANCE + plane, tracker_emit_clip_distance(e, plane));
    }
}

struct tracker_vertex_program *tracker_vertex_program_create(const struct tracker_vertex_key *key)
{
    struct ir_builder b;
    ir_builder_init(&b);
    struct tracker_vertex_emitter emitter = {.b = &b, .key = key};
    output_all(&emitter);
    struct ir_program *ir = ir_builder_finish(&b, key->lighting.enabled ? "lit vertex" : "vertex");
    if (!ir)
        return NULL;

    struct tracker_vertex_program *program = malloc(sizeof *program);
    if (!program) {
        ir_program_release(ir);
        return NULL;
    }
    util_reference_init(&program->reference);
    program->ir = ir;
    program->layout = emitter.layout;
    return program;
}

void tracker_vertex_program_release(struct tracker_vertex_program *program)
{
    if (!program || !util_reference_drop(&program->reference))
        return;
    ir_program_release(program->ir);
    free(program);
}
