/* Draws one tile of a scene. */
#pragma once

#include "backends/cpu/scene.h"
#include "util/simd.h"

/* The task of a scene's job. */
typedef void cpu_tile_renderer(struct cpu_job *job, unsigned task, struct cpu_worker *worker);
UTIL_SIMD_DECLARE(cpu_tile_renderer, cpu_render_tile);
