/* What GL_TEXTURE_BIT saves beyond plain values: the bindings, and their objects' parameters. */
#pragma once

#include "gl/context.h"

struct gl_texture_snapshot;

/* NULL means no memory. */
struct gl_texture_snapshot *gl_texture_snapshot_create(const struct gl_context *context);
/* Into any context. A texture that its share group no longer has gives way to the default. */
void gl_texture_snapshot_restore(struct gl_context *context,
                                 const struct gl_texture_snapshot *snapshot);
/* Accepts NULL. */
void gl_texture_snapshot_destroy(struct gl_texture_snapshot *snapshot);
