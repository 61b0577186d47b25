/* The pipe context of a virgl screen. */
#pragma once

#include "pipe/screen.h"

struct pipe_context *virgl_context_create(struct pipe_screen *screen);
