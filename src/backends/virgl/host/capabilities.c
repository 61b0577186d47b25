/* Reads virgl's capability set 2. */
#include "backends/virgl/host/capabilities.h"

#include <string.h>

/* Where each field starts, in words. */
enum {
    RENDERABLE_FORMATS = 17,
    FEATURES = 65,
    GLSL_VERSION = 66,
    ARRAY_LAYERS = 67,
    SAMPLES = 71,
    POINT_SIZE = 78,
    VERTEX_ELEMENTS = 89,
    MORE_FEATURES = 98,
    VERTEX_STRIDE = 107,
    TEXTURE_SIZE = 121,
    TEXTURE_3D_SIZE = 122,
    TEXTURE_CUBE_SIZE = 123,
    NEWEST_FEATURES = 172,
    RENDERER = 174,
    ANISOTROPY = 190,
    TEXTURE_UNITS = 191,
    MULTISAMPLED_FORMATS = 192,
};

/* Each is a bit's number in the whole set. */
enum feature {
    DEPTH_CLAMP = FEATURES * 32 + 16,
    INVARIANT = MORE_FEATURES * 32 + 0,
    EMPTY_FRAMEBUFFER = MORE_FEATURES * 32 + 8,
    HOST_IS_GLES = MORE_FEATURES * 32 + 19,
    COPY_TRANSFER_FROM_HOST = NEWEST_FEATURES * 32 + 7,
};

static bool has(const uint32_t *capset, enum feature feature)
{
    return capset[feature / 32] >> feature % 32 & 1;
}

static float at_least_one(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return UTIL_MAX(value, 1);
}

const char *virgl_capabilities_read(struct virgl_capabilities *capabilities,
                                    const uint32_t capset[VIRGL_CAPSET_WORDS])
{
    /* A host that does not state a limit has at least what OpenGL 3.3 promises. */
    *capabilities = (struct virgl_capabilities){
        .texture_size = UTIL_MAX(capset[TEXTURE_SIZE], 1024),
        .texture_3d_size = UTIL_MAX(capset[TEXTURE_3D_SIZE], 256),
        .texture_cube_size = UTIL_MAX(capset[TEXTURE_CUBE_SIZE], 1024),
        .layers = UTIL_MAX(capset[ARRAY_LAYERS], 256),
        .samples = capset[SAMPLES],
        .texture_units = UTIL_MAX(capset[TEXTURE_UNITS], 16),
        .vertex_elements = UTIL_MAX(capset[VERTEX_ELEMENTS], 16),
        .vertex_stride = UTIL_MAX(capset[VERTEX_STRIDE], 2048),
        .point_size = at_least_one(capset[POINT_SIZE]),
        .anisotropy = at_least_one(capset[ANISOTROPY]),
        .invariant = has(capset, INVARIANT),
        .empty_framebuffer = has(capset, EMPTY_FRAMEBUFFER),
    };
    memcpy(capabilities->renderer, &capset[RENDERER], sizeof capabilities->renderer - 1);
    memcpy(capabilities->renderable, &capset[RENDERABLE_FORMATS], sizeof capabilities->renderable);
    memcpy(capabilities->multisampled, &capset[MULTISAMPLED_FORMATS],
           sizeof capabilities->multisampled);

    if (!has(capset, COPY_TRANSFER_FROM_HOST))
        return "the host needs virglrenderer 0.10 or later";
    if (has(capset, HOST_IS_GLES))
        return "the host renders with OpenGL ES, which has no logic ops and cannot read depth back";
    if (capset[GLSL_VERSION] < 330 || !has(capset, DEPTH_CLAMP) ||
        !virgl_has_format(capabilities->renderable, VIRGL_FORMAT_R8_UINT) ||
        !virgl_has_format(capabilities->renderable, VIRGL_FORMAT_R16_UINT))
        return "the host needs OpenGL 3.3 or later";
    return NULL;
}
