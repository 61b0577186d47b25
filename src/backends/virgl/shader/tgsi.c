/* Writes instructions as TGSI. Value n lives in TEMP[n].x, and the host's compiler does the rest.
 *
 * Colours become floats, and booleans all zeros or all ones. TEMP[0] is scratch. Outputs gather in
 * the temporaries after the last value's, since the host wants each written whole. */
#include "backends/virgl/shader/tgsi.h"

#include <float.h>
#include <stdlib.h>

#include "backends/virgl/shader/linkage.h"

struct writer {
    FILE *text;
    const struct virgl_lowered *shader;
    const struct ir_instruction *instructions;
    struct virgl_linkage linkage;
};

struct operand {
    char text[32];
};

/* The first two immediates hold what the writer itself needs. */
#define ZERO "IMM[0].xxxx"
#define ONE "IMM[0].yyyy"
#define BYTE_STEPS "IMM[0].zzzz"
#define TINY "IMM[0].wwww"
#define NEARLY_ONE "IMM[1].xxxx"
#define SCRATCH "TEMP[0].xxxx"

static struct operand lane(const char *file, unsigned number, unsigned component)
{
    struct operand operand;
    char c = "xyzw"[component];
    snprintf(operand.text, sizeof operand.text, "%s[%u].%c%c%c%c", file, number, c, c, c, c);
    return operand;
}

static struct operand input(const struct writer *w, struct virgl_lane from)
{
    return lane("IN", virgl_register_of(w->linkage.inputs, from.vector), from.component);
}

static unsigned immediate_number(const struct writer *w, ir_value value)
{
    unsigned number = 2;
    for (unsigned earlier = 1; earlier < value; earlier++)
        number += w->instructions[earlier].opcode == IR_OP_CONSTANT;
    return number;
}

/* Values that only name something take no instruction. */
static struct operand operand_of(const struct writer *w, ir_value value)
{
    const struct ir_instruction *instruction = &w->instructions[value];
    uint32_t immediate = instruction->immediate;
    switch (instruction->opcode) {
    case IR_OP_CONSTANT:
        return lane("IMM", immediate_number(w, value), 0);
    case IR_OP_UNIFORM:
        return lane("CONST", immediate / 4, immediate % 4);
    case IR_OP_ATTRIBUTE:
        return lane("IN", immediate / 4, immediate % 4);
    case IR_OP_SYSTEM:
        if (immediate >= IR_SYSTEM_POINT_S)
            return input(w,
                         (struct virgl_lane){VIRGL_VECTOR_SPRITE, immediate - IR_SYSTEM_POINT_S});
        return input(w, (struct virgl_lane){VIRGL_VECTOR_POSITION, (immediate - IR_SYSTEM_X) % 2});
    case IR_OP_EXTRACT:
        return lane("TEMP", instruction->sources[0], immediate);
    case IR_OP_BITCAST:
    case IR_OP_FROM_COLOR:
        return operand_of(w, instruction->sources[0]);
    default:
        return lane("TEMP", value, 0);
    }
}

/* One instruction that writes TEMP[to].x. Operands that it lacks are NULL. */
static void put(const struct writer *w, const char *name, unsigned to, const char *x, const char *y,
                const char *z)
{
    fprintf(w->text, "%s TEMP[%u].x, %s%s%s%s%s\n", name, to, x, y ? ", " : "", y ? y : "",
            z ? ", " : "", z ? z : "");
}

/* Opcodes that are one TGSI instruction with the same operands, by the type of the first. */
static const struct {
    const char *real, *integer;
} simple[] = {
    [IR_OP_ADD] = {"ADD", "UADD"},
    [IR_OP_MULTIPLY] = {"MUL", "UMUL"},
    [IR_OP_DIVIDE] = {"DIV", NULL},
    [IR_OP_MINIMUM] = {"MIN", "IMIN"},
    [IR_OP_MAXIMUM] = {"MAX", "IMAX"},
    [IR_OP_SQUARE_ROOT] = {"SQRT", NULL},
    [IR_OP_FLOOR] = {"FLR", NULL},
    [IR_OP_AND] = {NULL, "AND"},
    [IR_OP_OR] = {NULL, "OR"},
    [IR_OP_XOR] = {NULL, "XOR"},
    [IR_OP_SHIFT_LEFT] = {NULL, "SHL"},
    [IR_OP_SHIFT_RIGHT] = {NULL, "USHR"},
    [IR_OP_EQUAL] = {"FSEQ", "USEQ"},
    [IR_OP_LESS] = {"FSLT", "ISLT"},
    [IR_OP_SELECT] = {NULL, "UCMP"},
    [IR_OP_MERGE] = {NULL, "UCMP"},
    [IR_OP_TO_FLOAT] = {NULL, "I2F"},
    [IR_OP_EXP2] = {"EX2", NULL},
    [IR_OP_TO_COLOR] = {"MOV_SAT", NULL},
};

static void write_arithmetic(const struct writer *w, ir_value to, const char *const from[3])
{
    const struct ir_instruction *instruction = &w->instructions[to];
    enum ir_type type = w->instructions[instruction->sources[0]].type;
    bool is_real = type == IR_FLOAT || type == IR_COLOR;
    switch (instruction->opcode) {
    case IR_OP_SUBTRACT:
        if (!is_real)
            put(w, "INEG", 0, from[1], NULL, NULL);
        put(w, is_real ? "SUB" : "UADD", to, from[0], is_real ? from[1] : SCRATCH, NULL);
        break;
    case IR_OP_ABSOLUTE:
        fprintf(w->text, "MAX TEMP[%u].x, %s, -%s\n", to, from[0], from[0]);
        break;
    case IR_OP_LESS_EQUAL:
        put(w, is_real ? "FSGE" : "ISGE", to, from[1], from[0], NULL);
        break;
    case IR_OP_ROUND:
        put(w, "ROUND", 0, from[0], NULL, NULL);
        put(w, "F2I", to, SCRATCH, NULL, NULL);
        break;
    case IR_OP_LOG2:
        put(w, "MAX", 0, from[0], TINY, NULL);
        put(w, "LG2", to, SCRATCH, NULL, NULL);
        break;
    case IR_OP_TO_BYTE:
        put(w, "MUL", 0, from[0], BYTE_STEPS, NULL);
        put(w, "ROUND", 0, SCRATCH, NULL, NULL);
        put(w, "DIV", to, SCRATCH, BYTE_STEPS, NULL);
        break;
    case IR_OP_DERIVATIVE:
        put(w, instruction->immediate ? "DDY" : "DDX", to, from[0], NULL, NULL);
        break;
    default:
        put(w, is_real ? simple[instruction->opcode].real : simple[instruction->opcode].integer, to,
            from[0], from[1], from[2]);
    }

    /* Colours saturate. */
    struct operand result = lane("TEMP", to, 0);
    bool sums = instruction->opcode == IR_OP_ADD || instruction->opcode == IR_OP_SUBTRACT;
    if (sums && type == IR_COLOR) {
        put(w, "MIN", to, result.text, ONE, NULL);
        put(w, "MAX", to, result.text, "-" ONE, NULL);
    }
}

static void write_input(const struct writer *w, ir_value to, uint32_t immediate)
{
    unsigned slot = immediate & IR_INPUT_SLOT_MASK;
    struct operand front = input(w, virgl_lane_of(w->shader, slot));
    if (!(immediate & IR_INPUT_TWO_SIDED)) {
        put(w, "MOV", to, front.text, NULL, NULL);
        return;
    }
    struct operand back = input(w, virgl_lane_of(w->shader, slot + IR_SLOT_BACK_DISTANCE));
    /* The host makes the face a scalar, which only a move to a whole register copes with. */
    struct operand face = input(w, (struct virgl_lane){VIRGL_VECTOR_FACE, 0});
    fprintf(w->text, "MOV TEMP[0], %s\n", face.text);
    put(w, "CMP", to, SCRATCH, back.text, front.text);
}

/* Stopping just short of 1 keeps a nearest filter on the last texel. */
static void clamp_coordinates(const struct writer *w, uint64_t axes)
{
    while (axes) {
        char c = "xyz"[util_take_bit(&axes)];
        fprintf(w->text, "MAX TEMP[0].%c, TEMP[0], " ZERO "\n", c);
        fprintf(w->text, "MIN TEMP[0].%c, TEMP[0], " NEARLY_ONE "\n", c);
    }
}

/* A level of detail is in w, and a comparison's reference in z. Slopes are taken before clamping,
 * which would flatten them. */
static void write_texture_read(const struct writer *w, ir_value to, const char *const at[3])
{
    const struct ir_instruction *instruction = &w->instructions[to];
    struct virgl_binding binding = w->shader->bindings[instruction->immediate];
    for (unsigned c = 0; c < 4; c++)
        fprintf(w->text, "MOV TEMP[0].%c, %s\n", "xyzw"[c], c < 3 ? at[c] : ZERO);

    const char *name = w->shader->has_unit_scale ? "TXL" : "TEX";
    char slopes[32] = "";
    if (instruction->opcode != IR_OP_SAMPLE) {
        name = "TXF";
    } else if (binding.clamped_axes && binding.uses_scale && !w->shader->has_unit_scale) {
        unsigned spare = w->shader->program->count + VIRGL_VECTOR_COUNT;
        fprintf(w->text, "DDX TEMP[%u], TEMP[0]\nDDY TEMP[%u], TEMP[0]\n", to, spare);
        snprintf(slopes, sizeof slopes, "TEMP[%u], TEMP[%u], ", to, spare);
        name = "TXD";
    }
    clamp_coordinates(w, binding.clamped_axes);
    fprintf(w->text, "%s TEMP[%u], TEMP[0], %sSAMP[%u], %s\n", name, to, slopes,
            instruction->immediate, virgl_binding_name(binding));
}

static unsigned gathering_register(const struct writer *w, enum virgl_vector vector)
{
    bool repeats_color = vector == VIRGL_VECTOR_SECOND_TARGET;
    return w->shader->program->count + (repeats_color ? IR_SLOT_COLOR / 4 : vector);
}

static void write_instruction(const struct writer *w, ir_value value)
{
    const struct ir_instruction *instruction = &w->instructions[value];
    struct operand operands[3];
    const char *from[3] = {NULL};
    for (unsigned i = 0; i < ir_opcodes[instruction->opcode].source_count; i++) {
        operands[i] = operand_of(w, instruction->sources[i]);
        from[i] = operands[i].text;
    }

    struct virgl_lane output;
    switch (instruction->opcode) {
    case IR_OP_CONSTANT:
    case IR_OP_UNIFORM:
    case IR_OP_ATTRIBUTE:
    case IR_OP_SYSTEM:
    case IR_OP_EXTRACT:
    case IR_OP_BITCAST:
    case IR_OP_FROM_COLOR:
        break;
    case IR_OP_INPUT:
        write_input(w, value, instruction->immediate);
        break;
    case IR_OP_OUTPUT:
        output = virgl_lane_of(w->shader, instruction->immediate);
        fprintf(w->text, "MOV TEMP[%u].%c, %s\n", gathering_register(w, output.vector),
                "xyzw"[output.component], operands[0].text);
        break;
    case IR_OP_DISCARD:
        fprintf(w->text, "UIF %s\nKILL\nENDIF\n", operands[0].text);
        break;
    case IR_OP_BEGIN_IF:
        fprintf(w->text, "UIF %s\n", operands[0].text);
        break;
    case IR_OP_END_IF:
        fprintf(w->text, "ENDIF\n");
        break;
    case IR_OP_SAMPLE:
    case IR_OP_FETCH_LAYER:
        write_texture_read(w, value, from);
        break;
    default:
        write_arithmetic(w, value, from);
    }
}

static uint32_t constant_bits(const struct ir_instruction *constant)
{
    if (constant->type == IR_COLOR)
        return ir_float_to_bits((float)(int16_t)constant->immediate / IR_COLOR_ONE);
    return constant->type == IR_BOOL ? -constant->immediate : constant->immediate;
}

static void declare_values(const struct writer *w)
{
    unsigned count = w->shader->program->count;
    fprintf(w->text, "DCL TEMP[0..%u]\nIMM[0] UINT32 {0, %u, %u, %u}\n", count + VIRGL_VECTOR_COUNT,
            ir_float_to_bits(1), ir_float_to_bits(255), ir_float_to_bits(FLT_MIN));
    fprintf(w->text, "IMM[1] UINT32 {%u, 0, 0, 0}\n", ir_float_to_bits(1 - FLT_EPSILON));
    for (unsigned value = 1; value < count; value++) {
        if (w->instructions[value].opcode == IR_OP_CONSTANT)
            fprintf(w->text, "IMM[%u] UINT32 {%u, 0, 0, 0}\n", immediate_number(w, value),
                    constant_bits(&w->instructions[value]));
    }
}

static void write_body(const struct writer *w)
{
    for (uint64_t left = w->linkage.outputs; left;)
        fprintf(w->text, "MOV TEMP[%u], " ZERO "\n", gathering_register(w, util_take_bit(&left)));
    for (unsigned value = 1; value < w->shader->program->count; value++)
        write_instruction(w, value);

    for (uint64_t left = w->linkage.outputs; left;) {
        enum virgl_vector vector = util_take_bit(&left);
        bool is_depth = w->shader->is_fragment && vector == VIRGL_VECTOR_POSITION;
        const char *mask = is_depth ? ".z" : vector == VIRGL_VECTOR_POINT_SIZE ? ".x" : "";
        fprintf(w->text, "MOV OUT[%u]%s, TEMP[%u]\n", virgl_register_of(w->linkage.outputs, vector),
                mask, gathering_register(w, vector));
    }
    fprintf(w->text, "END\n");
}

char *virgl_write_tgsi(const struct virgl_lowered *shader, bool invariant)
{
    char *text = NULL;
    size_t size;
    struct writer w = {open_memstream(&text, &size), shader, shader->program->instructions, {0}};
    if (!w.text)
        return NULL;
    w.linkage = virgl_declare(w.text, shader, invariant);
    declare_values(&w);
    write_body(&w);

    bool failed = ferror(w.text);
    if (fclose(w.text) == 0 && !failed)
        return text;
    free(text);
    return NULL;
}
