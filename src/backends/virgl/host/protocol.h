/* The part of the virgl wire format that Indium uses, as virglrenderer 0.10 reads it.
 *
 * A command is a header word and a packet. Packets are structs of little-endian words, filled by
 * field name. Every bit has a name, so that an initialiser leaves none undefined. */
#pragma once

#include <stdint.h>

enum virgl_command {
    VIRGL_CREATE_OBJECT = 1,
    VIRGL_BIND_OBJECT = 2,
    VIRGL_DESTROY_OBJECT = 3,
    VIRGL_SET_VIEWPORT = 4,
    VIRGL_SET_FRAMEBUFFER = 5,
    VIRGL_SET_VERTEX_BUFFERS = 6,
    VIRGL_CLEAR = 7,
    VIRGL_DRAW = 8,
    VIRGL_SET_VIEWS = 10,
    VIRGL_SET_INDEX_BUFFER = 11,
    VIRGL_SET_CONSTANTS = 12,
    VIRGL_SET_STENCIL_REFERENCE = 13,
    VIRGL_SET_BLEND_COLOR = 14,
    VIRGL_SET_SCISSOR = 15,
    VIRGL_BLIT = 16,
    VIRGL_BIND_SAMPLERS = 18,
    VIRGL_BEGIN_QUERY = 19,
    VIRGL_END_QUERY = 20,
    VIRGL_GET_QUERY_RESULT = 21,
    VIRGL_SET_SAMPLE_MASK = 24,
    VIRGL_BIND_SHADER = 31,
    VIRGL_SET_EMPTY_FRAMEBUFFER = 38,
    VIRGL_TRANSFER = 43,
    VIRGL_COPY_TRANSFER = 45,
};

enum virgl_object {
    VIRGL_OBJECT_NONE,
    VIRGL_OBJECT_BLEND,
    VIRGL_OBJECT_RASTERIZER,
    VIRGL_OBJECT_DEPTH_STENCIL,
    VIRGL_OBJECT_SHADER,
    VIRGL_OBJECT_VERTEX_ELEMENTS,
    VIRGL_OBJECT_VIEW,
    VIRGL_OBJECT_SAMPLER,
    VIRGL_OBJECT_SURFACE,
    VIRGL_OBJECT_QUERY,
};

enum virgl_stage {
    VIRGL_STAGE_VERTEX,
    VIRGL_STAGE_FRAGMENT,
};

enum virgl_target {
    VIRGL_TARGET_BUFFER = 0,
    VIRGL_TARGET_2D = 2,
    VIRGL_TARGET_3D = 3,
    VIRGL_TARGET_CUBE = 4,
    VIRGL_TARGET_2D_ARRAY = 7,
};

/* A vertex format is followed by those with two, three and four components. */
enum virgl_format {
    VIRGL_FORMAT_B8G8R8A8 = 1,
    VIRGL_FORMAT_B5G6R5 = 7,
    VIRGL_FORMAT_S8Z24 = 20,
    VIRGL_FORMAT_R32_FLOAT = 28,
    VIRGL_FORMAT_R32_UNORM = 32,
    VIRGL_FORMAT_R32_USCALED = 36,
    VIRGL_FORMAT_R32_SSCALED = 44,
    VIRGL_FORMAT_R16_UNORM = 48,
    VIRGL_FORMAT_R16_USCALED = 52,
    VIRGL_FORMAT_R16_SSCALED = 60,
    VIRGL_FORMAT_R8_UNORM = 64,
    VIRGL_FORMAT_R8_USCALED = 69,
    VIRGL_FORMAT_R8_SSCALED = 82,
    VIRGL_FORMAT_R8_UINT = 177,
    VIRGL_FORMAT_R16_UINT = 185,
};

enum virgl_usage {
    VIRGL_USAGE_DEPTH_STENCIL = 1 << 0,
    VIRGL_USAGE_RENDER_TARGET = 1 << 1,
    VIRGL_USAGE_SAMPLED = 1 << 3,
    VIRGL_USAGE_VERTICES = 1 << 4, /* and indices */
    VIRGL_USAGE_RESULTS = 1 << 17,
    VIRGL_USAGE_STAGING = 1 << 19,
};

/* Both transports describe a resource by these words, in this order. */
struct virgl_template {
    uint32_t target, format, usage;
    uint32_t width, height, depth, layers;
    uint32_t last_level, samples; /* 0 samples for an ordinary image */
};

struct virgl_header {
    uint32_t command : 8, object : 8, words : 16;
};

struct virgl_box {
    uint32_t x, y, z, width, height, depth;
};

/* Packets that create objects. Each follows the new object's handle. */

struct virgl_blend_packet {
    uint32_t independent : 1, logic : 1, dither : 1, alpha_to_coverage : 1, alpha_to_one : 1;
    uint32_t spare : 27;
    uint32_t logic_table;
    uint32_t blend : 1, color_operation : 3, color_source : 5, color_target : 5;
    uint32_t alpha_operation : 3, alpha_source : 5, alpha_target : 5, write_mask : 5;
    uint32_t other_targets[7];
};

struct virgl_stencil_word {
    uint32_t test : 1, comparison : 3, on_fail : 3, on_pass : 3, on_depth_fail : 3;
    uint32_t value_mask : 8, write_mask : 11;
};

struct virgl_depth_stencil_packet {
    uint32_t depth_test : 1, depth_write : 1, depth_comparison : 3, spare : 27;
    struct virgl_stencil_word stencil[2];
    float alpha_reference;
};

struct virgl_rasterizer_packet {
    uint32_t flat : 1, depth_clip : 1, half_z : 1, discard : 1, first_provokes : 1, two_sided : 1;
    uint32_t sprite_from_top : 1, point_sprite : 1, cull_front : 1, cull_back : 1;
    uint32_t front_mode : 2, back_mode : 2; /* 0 fills, 1 draws lines, 2 draws points */
    uint32_t scissor : 1;
    uint32_t front_is_clockwise : 1; /* in images whose row 0 is the bottom */
    uint32_t clamp_colors : 2, offset_lines : 1, offset_points : 1, offset_polygons : 1;
    uint32_t smooth_polygons : 1, polygon_stipple : 1, smooth_points : 1, sized_points : 1;
    uint32_t multisample : 1, smooth_lines : 1, line_stipple : 1, last_pixel : 1;
    uint32_t half_pixel_centres : 1, spare : 2;
    float point_size;
    uint32_t sprite_coordinates;
    uint32_t line_stipple_state : 24, clip_distances : 8;
    float line_width, offset_units, offset_factor, offset_limit;
};

/* The packet is an array of these. */
struct virgl_element_packet {
    uint32_t offset, divisor, buffer, format;
};

struct virgl_sampler_packet {
    uint32_t wrap_s : 3, wrap_t : 3, wrap_r : 3;
    uint32_t minify_linear : 2;
    uint32_t mipmap : 2; /* 0 is nearest, 1 linear, 2 none */
    uint32_t magnify_linear : 2, compare : 1, comparison : 3, seamless : 1, anisotropy : 12;
    float lod_bias, min_lod, max_lod, border_color[4];
};

struct virgl_view_packet {
    uint32_t resource;
    uint32_t format : 24, target : 8;
    uint32_t first_layer : 16, last_layer : 16;
    uint32_t first_level : 8, last_level : 24;
    uint32_t red_from : 3, green_from : 3, blue_from : 3, alpha_from : 23;
};

struct virgl_surface_packet {
    uint32_t resource, format, level;
    uint32_t first_layer : 16, last_layer : 16;
};

/* TGSI text follows, in as many commands as it takes. */
struct virgl_shader_packet {
    uint32_t stage;
    uint32_t position : 31, continues : 1; /* at first the text's size, and then an offset */
    uint32_t token_limit, stream_outputs;
};

struct virgl_query_packet {
    uint32_t kind; /* 0 counts samples */
    uint32_t offset, resource;
};

/* What the host writes to a query's resource. */
struct virgl_query_result {
    uint32_t state; /* 1 once it is done */
    uint32_t size;
    uint64_t value;
};

/* Packets of other commands. */

struct virgl_viewport_packet {
    uint32_t first;
    float scale[3], offset[3];
};

struct virgl_scissor_packet {
    uint32_t first;
    uint32_t x0 : 16, y0 : 16, x1 : 16, y1 : 16;
};

/* Only `color_count` surfaces are sent. */
struct virgl_framebuffer_packet {
    uint32_t color_count, depth_stencil, color[8];
};

struct virgl_empty_framebuffer_packet {
    uint32_t width : 16, height : 16, layers : 16, samples : 16;
};

/* The packet is an array of these. */
struct virgl_vertex_buffer_packet {
    uint32_t stride, offset, resource;
};

struct virgl_index_buffer_packet {
    uint32_t resource, index_size, offset;
};

/* Constants, views or samplers follow. */
struct virgl_stage_packet {
    uint32_t stage, first;
};

struct virgl_bind_shader_packet {
    uint32_t shader, stage;
};

struct virgl_stencil_reference_packet {
    uint32_t front : 8, back : 24;
};

struct virgl_clear_packet {
    uint32_t depth : 1, stencil : 1, color_targets : 30;
    float color[4];
    uint32_t depth_value[2]; /* a double */
    uint32_t stencil_value;
};

/* Primitives are numbered as in enum pipe_primitive. */
struct virgl_draw_packet {
    uint32_t start, count, primitive, indexed, instances;
    int32_t base_vertex;
    uint32_t first_instance, restart, restart_index, lowest_index, highest_index, stream;
};

struct virgl_blit_image {
    uint32_t resource, level, format;
    struct virgl_box box;
};

struct virgl_blit_packet {
    uint32_t components : 4, depth : 1, stencil : 1, unused : 2, linear : 1, spare : 23;
    uint32_t scissor[2];
    struct virgl_blit_image to, from;
};

struct virgl_region {
    uint32_t resource, level, usage, stride, layer_stride;
    struct virgl_box box;
};

/* Between a resource and its own memory in the guest. */
struct virgl_transfer_packet {
    struct virgl_region region;
    uint32_t offset;
    uint32_t direction; /* 1 is to the host */
};

/* Between a resource and another's memory in the guest. */
struct virgl_copy_transfer_packet {
    struct virgl_region region;
    uint32_t staging, offset;
    uint32_t in_order : 1, from_host : 31;
};

struct virgl_get_query_packet {
    uint32_t query, wait;
};
