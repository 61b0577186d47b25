/* The back end that renders on a virtual machine's host, through virtio-gpu's virgl protocol. */
#pragma once

#include "pipe/screen.h"

/* Each takes a path, or NULL to look in the usual place. On failure, it returns NULL and sets
 * `*reason` to a literal that says why. */
struct pipe_screen *virgl_screen_create_drm(const char *device, const char **reason);
struct pipe_screen *virgl_screen_create_vtest(const char *socket_path, const char **reason);
