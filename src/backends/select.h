/* Starts the back end that INDIUM_BACKEND names. */
#pragma once

#include "pipe/screen.h"

/* `name` is auto, cpu, drm[:DEVICE] or vtest[:SOCKET]. Only auto ever falls back on another.
 * On failure, returns NULL and sets `*reason` to a literal that says why. */
struct pipe_screen *backend_start(const char *name, const char **reason);
