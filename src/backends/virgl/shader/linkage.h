/* Declares a shader's registers in TGSI, and says which of them holds each slot. */
#pragma once

#include "backends/virgl/shader/lower.h"

/* Slots travel in vectors of four, each of which has one kind of interpolation. */
enum virgl_vector {
    VIRGL_VECTOR_POSITION, /* then one for each four slots, up to IR_SLOT_COUNT */
    VIRGL_VECTOR_FOG = (IR_SLOT_COUNT + 3) / 4,
    VIRGL_VECTOR_POINT_SIZE,
    VIRGL_VECTOR_CLIP, /* two */
    VIRGL_VECTOR_FACE = VIRGL_VECTOR_CLIP + 2,
    VIRGL_VECTOR_SPRITE,
    VIRGL_VECTOR_SECOND_TARGET,
    VIRGL_VECTOR_COUNT,
};

struct virgl_lane {
    enum virgl_vector vector;
    unsigned component;
};

/* A bit for each enum virgl_vector. Registers are numbered in that order, without gaps. */
struct virgl_linkage {
    uint32_t inputs, outputs;
};

struct virgl_lane virgl_lane_of(const struct virgl_lowered *shader, unsigned slot);

static inline unsigned virgl_register_of(uint32_t vectors, enum virgl_vector vector)
{
    return __builtin_popcount(vectors & ((1U << vector) - 1));
}

/* Prints the header, and all declarations but those of temporaries and immediates. */
struct virgl_linkage virgl_declare(FILE *text, const struct virgl_lowered *shader, bool invariant);

/* TGSI's name for what a unit holds. */
const char *virgl_binding_name(struct virgl_binding binding);
