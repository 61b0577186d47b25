/* Occlusion queries. The host runs one only while its own context's draws go by. */
#pragma once

#include "backends/virgl/state/device.h"

/* NULL means no memory. */
struct pipe_query *virgl_query_create(struct virgl_device *device);
void virgl_query_destroy(struct virgl_device *device, struct pipe_query *query);

/* Makes the draws that follow count towards `query`, or towards none if it is NULL. */
void virgl_count_for(struct virgl_device *device, struct pipe_query *query);

/* Waits for the host. A lost one has counted nothing. */
uint64_t virgl_query_result(struct virgl_device *device, struct pipe_query *query);
