/* One translator for each enum tracker_part, which update.c runs. False means no memory.
 * A translator may mark later parts as pending. */
#pragma once

#include "tracker/state/context.h"

bool tracker_update_samplers(struct tracker *tracker);
bool tracker_update_framebuffer(struct tracker *tracker);
bool tracker_update_viewport(struct tracker *tracker);
bool tracker_update_scissor(struct tracker *tracker);
bool tracker_update_rasterizer(struct tracker *tracker);
bool tracker_update_depth_stencil(struct tracker *tracker);
bool tracker_update_blend(struct tracker *tracker);
bool tracker_update_environments(struct tracker *tracker);
bool tracker_update_fragment_uniforms(struct tracker *tracker);
bool tracker_update_modelview_kind(struct tracker *tracker);
bool tracker_update_texture_matrix_kinds(struct tracker *tracker);
bool tracker_update_shine(struct tracker *tracker);
