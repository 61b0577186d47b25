/* Tells this build of the driver from every other. */
#pragma once

#include "util/hash.h"

/* A digest of the build ID that the linker gave this library, or zeros if it gave none. */
struct util_digest util_build_digest(void);
