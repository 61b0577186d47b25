/* Counts samples in stretches, as the host cannot pause a query for a clear or another context. */
#include "backends/virgl/draw/query.h"

#include <stdlib.h>

struct pipe_query {
    uint32_t handle;
    bool has_uncollected_count;
    uint64_t total;
};

struct pipe_query *virgl_query_create(struct virgl_device *device)
{
    /* Results are collected one at a time, so all queries share one place for them. */
    if (!device->query_result.id &&
        !virgl_create_buffer_storage(device->stream, VIRGL_USAGE_RESULTS,
                                     sizeof(struct virgl_query_result), true,
                                     &device->query_result))
        return NULL;
    struct pipe_query *query = calloc(1, sizeof *query);
    if (!query)
        return NULL;
    struct virgl_query_packet packet = {.resource = device->query_result.id};
    query->handle = virgl_create_object(device->stream, VIRGL_OBJECT_QUERY, &packet, sizeof packet);
    return query;
}

static void stop_counting(struct virgl_device *device)
{
    if (device->counting)
        virgl_emit(device->stream, VIRGL_END_QUERY, VIRGL_OBJECT_NONE, &device->counting->handle,
                   sizeof(uint32_t));
    device->counting = NULL;
}

void virgl_query_destroy(struct virgl_device *device, struct pipe_query *query)
{
    if (query == device->counting)
        stop_counting(device);
    virgl_destroy_object(device->stream, VIRGL_OBJECT_QUERY, query->handle);
    free(query);
}

/* The host never waits for a result, so it is asked again after each fence until it has one. */
static uint64_t collect(struct virgl_device *device, uint32_t handle)
{
    struct virgl_stream *stream = device->stream;
    volatile struct virgl_query_result *result = device->query_result.memory;
    if (!virgl_wait(stream))
        return 0;
    result->state = 0;
    for (time_t start = virgl_seconds(); result->state != 1;) {
        struct virgl_get_query_packet packet = {handle, true};
        virgl_emit(stream, VIRGL_GET_QUERY_RESULT, VIRGL_OBJECT_NONE, &packet, sizeof packet);
        stream->lost |= virgl_seconds() - start > VIRGL_PATIENCE_SECONDS;
        if (!virgl_wait(stream))
            return 0;
    }
    return (uint32_t)result->value;
}

uint64_t virgl_query_result(struct virgl_device *device, struct pipe_query *query)
{
    if (query == device->counting)
        stop_counting(device);
    if (query->has_uncollected_count)
        query->total += collect(device, query->handle);
    query->has_uncollected_count = false;
    return query->total;
}

void virgl_count_for(struct virgl_device *device, struct pipe_query *query)
{
    if (query == device->counting)
        return;
    stop_counting(device);
    if (!query)
        return;
    virgl_query_result(device, query);
    virgl_emit(device->stream, VIRGL_BEGIN_QUERY, VIRGL_OBJECT_NONE, &query->handle,
               sizeof query->handle);
    query->has_uncollected_count = true;
    device->counting = query;
}
