/* The pipe's uploads, downloads and copies. False means no memory, or a lost host. */
#pragma once

#include "backends/virgl/state/device.h"

bool virgl_upload(struct virgl_device *device, const struct pipe_upload *upload);
bool virgl_copy(struct virgl_device *device, const struct pipe_copy *copy);
bool virgl_download(struct virgl_device *device, const struct pipe_download *download);
