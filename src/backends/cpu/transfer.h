/* The hooks that move pixels between resources and the program's memory. */
#pragma once

#include "pipe/context.h"

bool cpu_upload(struct pipe_context *pipe, const struct pipe_upload *upload);
bool cpu_download(struct pipe_context *pipe, const struct pipe_download *download);
