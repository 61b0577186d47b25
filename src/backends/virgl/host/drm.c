/* The transport to the kernel's virtio_gpu driver. drmIoctl() retries interrupted calls. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <virtgpu_drm.h>
#include <xf86drm.h>

#include "backends/virgl/host/transport.h"

enum {
    MAX_DEVICES = 64
};

struct drm {
    struct virgl_transport transport;
    int descriptor;
    /* Every submission names it, so the kernel hangs each fence on it. */
    struct virgl_storage fence_holder;
};

static struct drm *drm_of(struct virgl_transport *transport)
{
    return UTIL_CONTAINER(transport, struct drm, transport);
}

static void destroy_storage(struct virgl_transport *transport, struct virgl_storage *storage)
{
    if (storage->memory)
        munmap(storage->memory, storage->size);
    drmIoctl(drm_of(transport)->descriptor, DRM_IOCTL_GEM_CLOSE,
             &(struct drm_gem_close){.handle = storage->handle});
    *storage = (struct virgl_storage){0};
}

static bool map_storage(int descriptor, struct virgl_storage *storage)
{
    struct drm_virtgpu_map map = {.handle = storage->handle};
    if (drmIoctl(descriptor, DRM_IOCTL_VIRTGPU_MAP, &map))
        return false;
    void *memory = mmap64(NULL, storage->size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor,
                          (off64_t)map.offset);
    storage->memory = memory == MAP_FAILED ? NULL : memory;
    return storage->memory;
}

static bool create_storage(struct virgl_transport *transport, const struct virgl_template *template,
                           struct virgl_storage *storage)
{
    int descriptor = drm_of(transport)->descriptor;
    struct drm_virtgpu_resource_create request = {
        .target = template->target,
        .format = template->format,
        .bind = template->usage,
        .width = template->width,
        .height = template->height,
        .depth = template->depth,
        .array_size = template->layers,
        .last_level = template->last_level,
        .nr_samples = template->samples,
        .size = storage->size,
    };
    if (drmIoctl(descriptor, DRM_IOCTL_VIRTGPU_RESOURCE_CREATE, &request))
        return false;
    storage->id = request.res_handle;
    storage->handle = request.bo_handle;
    if (!storage->size || map_storage(descriptor, storage))
        return true;
    destroy_storage(transport, storage);
    return false;
}

static bool submit(struct virgl_transport *transport, const uint32_t *words, size_t count)
{
    struct drm *drm = drm_of(transport);
    struct drm_virtgpu_execbuffer request = {
        .size = count * sizeof *words,
        .command = (uintptr_t)words,
        .bo_handles = (uintptr_t)&drm->fence_holder.handle,
        .num_bo_handles = 1,
        .fence_fd = -1,
    };
    return drmIoctl(drm->descriptor, DRM_IOCTL_VIRTGPU_EXECBUFFER, &request) == 0;
}

/* The kernel gives up with EBUSY after 15 seconds. */
static bool wait_until_idle(struct virgl_transport *transport)
{
    struct drm *drm = drm_of(transport);
    struct drm_virtgpu_3d_wait request = {.handle = drm->fence_holder.handle};
    for (time_t start = virgl_seconds(); virgl_seconds() - start <= VIRGL_PATIENCE_SECONDS;) {
        if (ioctl(drm->descriptor, DRM_IOCTL_VIRTGPU_WAIT, &request) == 0)
            return true;
        if (errno != EBUSY && errno != EINTR && errno != EAGAIN)
            break;
    }
    return false;
}

static void destroy(struct virgl_transport *transport)
{
    struct drm *drm = drm_of(transport);
    if (drm->descriptor >= 0)
        close(drm->descriptor);
    free(drm);
}

static bool is_virtio_gpu(int descriptor)
{
    drmVersion *version = drmGetVersion(descriptor);
    bool matches = version && version->name && strcmp(version->name, "virtio_gpu") == 0;
    drmFreeVersion(version);
    return matches;
}

static bool has_feature(int descriptor, uint64_t parameter)
{
    int value = 0;
    struct drm_virtgpu_getparam request = {.param = parameter, .value = (uintptr_t)&value};
    return drmIoctl(descriptor, DRM_IOCTL_VIRTGPU_GETPARAM, &request) == 0 && value;
}

/* Returns why the device will not do, or NULL. */
static const char *inspect(struct drm *drm)
{
    if (drm->descriptor < 0)
        return errno == EACCES ? "no permission to open the device" : "cannot open the device";
    if (!is_virtio_gpu(drm->descriptor))
        return "the device is not a virtio-gpu";

    struct drm_virtgpu_get_caps request = {
        .cap_set_id = 2,
        .addr = (uintptr_t)drm->transport.capset,
        .size = sizeof drm->transport.capset,
    };
    if (!has_feature(drm->descriptor, VIRTGPU_PARAM_3D_FEATURES) ||
        !has_feature(drm->descriptor, VIRTGPU_PARAM_CAPSET_QUERY_FIX) ||
        drmIoctl(drm->descriptor, DRM_IOCTL_VIRTGPU_GET_CAPS, &request))
        return "the virtio-gpu has no virgl 3D support";

    struct virgl_template word = {
        VIRGL_TARGET_BUFFER, VIRGL_FORMAT_R8_UNORM, VIRGL_USAGE_STAGING, 4, 1, 1, 1, 0, 0};
    return create_storage(&drm->transport, &word, &drm->fence_holder) ? NULL : "out of memory";
}

static struct virgl_transport *open_node(const char *path, const char **reason)
{
    struct drm *drm = malloc(sizeof *drm);
    *reason = "out of memory";
    if (!drm)
        return NULL;
    *drm = (struct drm){
        .transport = {.name = "virtio-gpu",
                      .destroy = destroy,
                      .create_storage = create_storage,
                      .destroy_storage = destroy_storage,
                      .submit = submit,
                      .wait = wait_until_idle},
        .descriptor = TEMP_FAILURE_RETRY(open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)),
    };
    *reason = inspect(drm);
    if (!*reason)
        return &drm->transport;
    destroy(&drm->transport);
    return NULL;
}

/* Opening another vendor's device could wake a sleeping GPU for nothing. */
static bool may_be_virtio_gpu(const drmDevice *device)
{
    const unsigned virtio_vendor = 0x1af4;
    return device->available_nodes & 1 << DRM_NODE_RENDER &&
           (device->bustype != DRM_BUS_PCI || device->deviceinfo.pci->vendor_id == virtio_vendor);
}

struct virgl_transport *virgl_drm_open(const char *device, const char **reason)
{
    if (device)
        return open_node(device, reason);

    drmDevice *devices[MAX_DEVICES];
    int count = drmGetDevices2(0, devices, MAX_DEVICES);
    count = UTIL_CLAMP(count, 0, MAX_DEVICES);
    struct virgl_transport *transport = NULL;
    *reason = "there is no virtio-gpu render node";
    for (int i = 0; i < count && !transport; i++) {
        if (may_be_virtio_gpu(devices[i]))
            transport = open_node(devices[i]->nodes[DRM_NODE_RENDER], reason);
    }
    drmFreeDevices(devices, count);
    return transport;
}
