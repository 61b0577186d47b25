/* Writes a lowered program as TGSI text, which is how virgl carries shaders. */
#pragma once

#include "backends/virgl/shader/lower.h"

/* Returns text for the caller to free, or NULL when out of memory. With `invariant`, the host is
 * asked to compute equal positions equally in all shaders. */
char *virgl_write_tgsi(const struct virgl_lowered *shader, bool invariant);
