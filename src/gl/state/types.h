/* OpenGL's own types and constants, and the limits that do not depend on the back end. */
#pragma once

#include "util/macros.h"

#include <GL/gl.h>
#include <GL/glext.h>

struct gl_context;

enum {
    GL_UNIT_COUNT = 8,
    GL_LIGHT_COUNT = 8,
    GL_CLIP_PLANE_COUNT = 6,
    GL_MATRIX_STACK_SIZE = 64,
    GL_ATTRIB_STACK_SIZE = 64,
    GL_NAME_STACK_SIZE = 256,
    GL_LIST_NESTING_LIMIT = 64,
    GL_EVALUATOR_ORDER_LIMIT = 30,
};
