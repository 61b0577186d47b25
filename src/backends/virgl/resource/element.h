/* Reads vertex data in the guest, for what the host cannot take as it is. */
#pragma once

#include "pipe/state.h"

const unsigned char *virgl_address_of(struct pipe_data data);
/* How many bytes may be read there. */
size_t virgl_size_of(struct pipe_data data);

static inline size_t virgl_element_size(struct pipe_vertex_element element)
{
    return (size_t)element.size * pipe_number_size(element.number);
}

static inline bool virgl_is_signed(enum pipe_number number)
{
    return number == PIPE_NUMBER_INT8 || number == PIPE_NUMBER_INT16 || number == PIPE_NUMBER_INT32;
}

/* Components that the element lacks are 0, 0, 0, 1. */
void virgl_read_element(struct pipe_vertex_element element, const unsigned char *bytes,
                        float value[4]);
