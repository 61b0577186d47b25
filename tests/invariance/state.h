/* Random settings of everything that changes how a primitive is drawn. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "invariance/random.h"

void state_choose(struct random *r);

/* Returns memory that the next call reuses. */
const void *state_random_bytes(struct random *r);

/* Enables or disables the feature, and says which. */
static inline bool sometimes(struct random *r, GLenum feature, uint32_t one_in)
{
    bool is_on = random_one_in(r, one_in);
    (is_on ? glEnable : glDisable)(feature);
    return is_on;
}
