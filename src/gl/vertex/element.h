/* Reads single elements of arrays, for glArrayElement and for compiling draws. */
#pragma once

#include "gl/vertex/batch.h"

/* Copies from `offset` in a buffer, or from that address if there is none. What lies beyond a
 * buffer reads as zeros. */
void gl_read_array_bytes(struct gl_context *context, const struct gl_buffer *buffer,
                         uint64_t offset, size_t size, void *result);

/* Sends an element of each enabled array, and the position's last. */
void gl_send_element(struct gl_context *context, gl_attribute_sink *sink, uint32_t index);
