/* Random settings of everything that changes how a primitive is drawn. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "invariance/random.h"

void state_choose(struct random *r);

/* Returns memory that the next call reuses. */
const void *state_random_bytes(struct random *r);
