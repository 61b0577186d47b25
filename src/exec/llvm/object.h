/* Makes an object file's code independent of any linker, so that it can be kept on disk. */
#pragma once

#include "exec/call.h"

/* Whether this processor's objects are understood. They must be position-independent. */
#if defined(__x86_64__) && defined(__LP64__)
#define EXEC_CAN_MERGE_OBJECTS true
#else
#define EXEC_CAN_MERGE_OBJECTS false
#endif

/* Rewrites an object that has one function. On success, `image` is the part of it to run. */
bool exec_object_merge(unsigned char *object, struct exec_image *image);
