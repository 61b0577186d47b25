/* Stands in for drm.c in a build without libdrm. */
#include "backends/virgl/host/transport.h"

struct virgl_transport *virgl_drm_open(const char *device, const char **reason)
{
    (void)device;
    *reason = "this build of Indium was made without libdrm";
    return NULL;
}
