/* Reads vertex elements in a kernel. */
#pragma once

#include "geometry/vertex.h"

/* Emits one component, as a float, of array number `array` for the item's 16 elements. */
ir_value geometry_fetch(struct ir_builder *b, struct pipe_vertex_element element, unsigned array,
                        unsigned component);
