/* Declares a shader's inputs, outputs, constants and samplers in TGSI. */
#include "backends/virgl/shader/linkage.h"

#include "backends/virgl/host/protocol.h"

struct virgl_lane virgl_lane_of(const struct virgl_lowered *shader, unsigned slot)
{
    if (slot == IR_SLOT_FOG)
        return (struct virgl_lane){VIRGL_VECTOR_FOG, 0};
    if (slot == IR_SLOT_POINT_SIZE)
        return (struct virgl_lane){VIRGL_VECTOR_POINT_SIZE, 0};
    if (slot < IR_SLOT_CLIP_DISTANCE || shader->varyings >> slot & 1)
        return (struct virgl_lane){slot / 4, slot % 4};
    unsigned plane = slot - IR_SLOT_CLIP_DISTANCE;
    return (struct virgl_lane){VIRGL_VECTOR_CLIP + plane / 4, plane % 4};
}

static uint32_t vectors_of(const struct virgl_lowered *shader, uint64_t slots)
{
    uint32_t vectors = 0;
    while (slots)
        vectors |= 1U << virgl_lane_of(shader, util_take_bit(&slots)).vector;
    return vectors;
}

static void declare_vertex_output(FILE *text, enum virgl_vector vector, bool invariant)
{
    if (vector == VIRGL_VECTOR_POSITION)
        fprintf(text, "POSITION%s\n", invariant ? ", INVARIANT" : "");
    else if (vector == VIRGL_VECTOR_POINT_SIZE)
        fprintf(text, "PSIZE\n");
    else if (vector >= VIRGL_VECTOR_CLIP)
        fprintf(text, "CLIPDIST[%d]\n", vector - VIRGL_VECTOR_CLIP);
    else
        fprintf(text, "GENERIC[%d]\n", vector);
}

static struct virgl_linkage declare_vertex(FILE *text, const struct virgl_lowered *shader,
                                           bool invariant)
{
    const struct ir_interface *interface = &shader->program->interface;
    uint32_t outputs = vectors_of(shader, interface->outputs | shader->varyings);
    if (outputs & 2U << VIRGL_VECTOR_CLIP)
        outputs |= 1U << VIRGL_VECTOR_CLIP;

    fprintf(text, "VERT\n");
    for (unsigned i = 0; interface->attributes >> i; i++)
        fprintf(text, "DCL IN[%u]\n", i);
    for (uint64_t left = outputs; left;) {
        enum virgl_vector vector = util_take_bit(&left);
        fprintf(text, "DCL OUT[%u], ", virgl_register_of(outputs, vector));
        declare_vertex_output(text, vector, invariant);
    }
    return (struct virgl_linkage){.outputs = outputs};
}

/* Returns the vectors that a fragment shader reads, and sets those that are flat. */
static uint32_t survey_inputs(const struct virgl_lowered *shader, uint32_t *flat)
{
    const struct ir_program *program = shader->program;
    uint32_t inputs = vectors_of(shader, program->interface.inputs);
    if (program->interface.system_values &
        (1U << IR_SYSTEM_X | 1U << IR_SYSTEM_Y | 1U << IR_SYSTEM_PHASE_X | 1U << IR_SYSTEM_PHASE_Y))
        inputs |= 1U << VIRGL_VECTOR_POSITION;
    if (program->interface.system_values & (1U << IR_SYSTEM_POINT_S | 1U << IR_SYSTEM_POINT_T))
        inputs |= 1U << VIRGL_VECTOR_SPRITE;

    uint64_t flat_slots = virgl_inputs_with(program, IR_INPUT_FLAT);
    uint64_t two_sided = virgl_inputs_with(program, IR_INPUT_TWO_SIDED);
    *flat = vectors_of(shader, flat_slots | (flat_slots & two_sided) << IR_SLOT_BACK_DISTANCE);
    if (two_sided)
        inputs |= 1U << VIRGL_VECTOR_FACE;
    return inputs;
}

static void declare_fragment_input(FILE *text, enum virgl_vector vector, bool flat)
{
    if (vector == VIRGL_VECTOR_POSITION)
        fprintf(text, "POSITION, LINEAR\n");
    else if (vector == VIRGL_VECTOR_FACE)
        fprintf(text, "FACE, CONSTANT\n");
    else if (vector == VIRGL_VECTOR_SPRITE)
        fprintf(text, "PCOORD, LINEAR\n");
    else
        fprintf(text, "GENERIC[%d], %s\n", vector, flat ? "CONSTANT" : "PERSPECTIVE");
}

static struct virgl_linkage declare_fragment(FILE *text, const struct virgl_lowered *shader)
{
    uint32_t flat = 0;
    struct virgl_linkage linkage = {
        .inputs = survey_inputs(shader, &flat),
        .outputs = vectors_of(shader, shader->program->interface.outputs) |
                   (uint32_t)shader->two_targets << VIRGL_VECTOR_SECOND_TARGET,
    };
    fprintf(text, "FRAG\n");
    for (uint64_t left = linkage.inputs; left;) {
        enum virgl_vector vector = util_take_bit(&left);
        fprintf(text, "DCL IN[%u], ", virgl_register_of(linkage.inputs, vector));
        declare_fragment_input(text, vector, flat >> vector & 1);
    }
    for (uint64_t left = linkage.outputs; left;) {
        enum virgl_vector vector = util_take_bit(&left);
        const char *color = vector == VIRGL_VECTOR_SECOND_TARGET ? "COLOR[1]" : "COLOR";
        fprintf(text, "DCL OUT[%u], %s\n", virgl_register_of(linkage.outputs, vector),
                vector == VIRGL_VECTOR_POSITION ? "POSITION" : color);
    }
    return linkage;
}

const char *virgl_binding_name(struct virgl_binding binding)
{
    switch (binding.host_target) {
    case VIRGL_TARGET_3D:
        return "3D";
    case VIRGL_TARGET_CUBE:
        return "CUBE";
    case VIRGL_TARGET_2D_ARRAY:
        return "2D_ARRAY";
    default:
        return binding.compares ? "SHADOW2D" : "2D";
    }
}

struct virgl_linkage virgl_declare(FILE *text, const struct virgl_lowered *shader, bool invariant)
{
    struct virgl_linkage linkage = shader->is_fragment ? declare_fragment(text, shader)
                                                       : declare_vertex(text, shader, invariant);
    for (unsigned i = 0; i < shader->binding_count; i++) {
        struct virgl_binding binding = shader->bindings[i];
        fprintf(text, "DCL SAMP[%u]\nDCL SVIEW[%u], %s, %s\n", i, i, virgl_binding_name(binding),
                binding.holds_integers ? "UINT" : "FLOAT");
    }
    unsigned uniform_count = shader->program->interface.uniform_count;
    if (uniform_count)
        fprintf(text, "DCL CONST[0..%u]\n", (uniform_count - 1) / 4);
    return linkage;
}
