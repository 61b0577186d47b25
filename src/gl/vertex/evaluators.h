/* The maps of evaluators (section 5.1). */
#pragma once

#include "gl/context.h"

/* In the order of their enumerants. */
enum gl_evaluator_kind {
    GL_EVALUATE_COLOR,
    GL_EVALUATE_INDEX,
    GL_EVALUATE_NORMAL,
    GL_EVALUATE_TEXTURE_1,
    GL_EVALUATE_TEXTURE_4 = GL_EVALUATE_TEXTURE_1 + 3,
    GL_EVALUATE_VERTEX_3,
    GL_EVALUATE_VERTEX_4,
};

void gl_evaluators_init(struct gl_evaluators *evaluators);
void gl_evaluators_finish(struct gl_evaluators *evaluators);

unsigned gl_evaluator_size(enum gl_evaluator_kind kind);
/* Four floats for each control point, padded as an attribute is. */
const float *gl_evaluator_points(const struct gl_evaluator_map *map, enum gl_evaluator_kind kind);
