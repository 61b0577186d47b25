/* Turns a drawable's frames into the X drawable's pixels. */
#include "frontends/x11/window.h"

#include "frontends/common/present.h"
#include "frontends/common/visual.h"
#include "frontends/x11/palette.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Taken before any window's own mutex. A window may be attached with its own held, so it waits
 * among the arrivals until the list is next locked. */
static pthread_mutex_t list_mutex = PTHREAD_MUTEX_INITIALIZER;
static struct x11_window *windows;
static struct x11_window *_Atomic arrivals;

static void lock_list(void)
{
    pthread_mutex_lock(&list_mutex);
    for (struct x11_window *window = atomic_exchange(&arrivals, NULL), *next; window;
         window = next) {
        next = window->next;
        window->next = windows;
        windows = window;
    }
}

static struct x11_window *window_of(struct frontend_drawable *base)
{
    return UTIL_CONTAINER(base, struct x11_window, base);
}

static bool get_size(struct frontend_drawable *base, uint32_t *width, uint32_t *height)
{
    struct x11_window *window = window_of(base);
    if (window->output.connection)
        x11_watch_update(&window->watch, window->output.connection);
    *width = window->watch.width;
    *height = window->watch.height;
    return true;
}

static bool read_palette(struct x11_window *window, uint32_t *colors)
{
    return window->colormaps &&
           window->colormaps->read(window->output.connection->display, window->watch.colormap,
                                   colors, 1U << window->base.base.visual.index_bits);
}

static bool begin_frame(struct frontend_drawable *base, struct util_rectangle area,
                        struct frontend_frame *frame)
{
    struct x11_window *window = window_of(base);
    unsigned width = area.x1 - area.x0, height = area.y1 - area.y0;
    if (!window->output.connection)
        return false;
    /* A round trip is cheapest now, when the server has long finished with the last frame. */
    x11_watch_update(&window->watch, window->output.connection);
    window->buffer =
        window->watch.is_gone ? NULL : x11_output_begin(&window->output, width, height);
    if (!window->buffer)
        return false;

    if (window->conversion == X11_CONVERT_NOTHING) {
        frame->pixels = window->buffer;
        frame->stride = x11_output_stride(&window->output, width);
    } else if (window->conversion == X11_CONVERT_COLORS) {
        frame->stride = width * sizeof(uint32_t);
        if (!frontend_segment_reserve(&window->staging, frame->stride * height, FRONTEND_PRIVATE))
            return false;
        frame->pixels = window->staging.memory;
    }
    if (read_palette(window, window->palette))
        frame->palette =
            (struct tracker_palette){window->palette, 1U << base->base.visual.index_bits};
    return true;
}

static uint32_t shown_index(const struct frontend_drawable *base, size_t x, size_t y)
{
    const void *row = (const char *)base->copy.pixels + y * base->copy.stride;
    uint32_t index = base->base.visual.color_format == PIPE_FORMAT_INDEX8
                         ? ((const uint8_t *)row)[x]
                         : ((const uint16_t *)row)[x];
    return index & ((1U << base->base.visual.index_bits) - 1);
}

static void end_frame(struct frontend_drawable *base, struct util_rectangle area,
                      const struct frontend_frame *frame)
{
    struct x11_window *window = window_of(base);
    const struct frontend_packing *packing = &window->output.format.packing;
    unsigned width = area.x1 - area.x0, height = area.y1 - area.y0,
             top = base->base.height - area.y1;
    for (size_t y = 0; window->conversion != X11_CONVERT_NOTHING && y < height; y++) {
        uint8_t *row = (uint8_t *)window->buffer + y * x11_output_stride(&window->output, width);
        if (window->conversion == X11_CONVERT_COLORS) {
            frontend_pack_row(packing, row, (const uint32_t *)frame->pixels + y * width, width);
            continue;
        }
        for (size_t x = 0; x < width; x++)
            frontend_store_pixel(packing, row + x * packing->bytes,
                                 shown_index(base, area.x0 + x, top + y));
    }
    x11_output_send(&window->output, area.x0, top, width, height);
}

/* From the copy of the last frame: the context that drew it may be at work on another thread. */
static void repaint(struct x11_window *window)
{
    struct frontend_drawable *base = &window->base;
    uint32_t colors[COLORMAP_MAX_SIZE];
    x11_watch_update(&window->watch, window->output.connection);
    if (!base->copy.pixels || !read_palette(window, colors) ||
        memcmp(colors, window->palette, sizeof *colors << base->base.visual.index_bits) == 0)
        return;

    struct frontend_frame frame = {0};
    if (!begin_frame(base, frontend_drawable_area(base), &frame) || !frame.pixels)
        return;
    for (size_t y = 0; y < base->base.height; y++) {
        uint32_t *row = (uint32_t *)((char *)frame.pixels + y * frame.stride);
        for (size_t x = 0; x < base->base.width; x++)
            row[x] = window->palette[shown_index(base, x, y)];
    }
    end_frame(base, frontend_drawable_area(base), &frame);
}

/* A colormap may be changed through one connection and shown through another, so this takes all. */
static void repaint_windows(void)
{
    lock_list();
    for (struct x11_window *window = windows; window; window = window->next) {
        if (!window->colormaps)
            continue;
        pthread_mutex_lock(&window->base.mutex);
        if (window->output.connection)
            repaint(window);
        pthread_mutex_unlock(&window->base.mutex);
    }
    pthread_mutex_unlock(&list_mutex);
}

static void disconnect(struct x11_window *window)
{
    if (window->output.connection)
        x11_watch_finish(&window->watch, window->output.connection);
    x11_output_disconnect(&window->output);
}

/* A context may still be drawing to them. */
static void disconnect_windows(struct x11_connection *connection)
{
    lock_list();
    for (struct x11_window *window = windows; window; window = window->next) {
        pthread_mutex_lock(&window->base.mutex);
        if (window->output.connection == connection)
            disconnect(window);
        pthread_mutex_unlock(&window->base.mutex);
    }
    pthread_mutex_unlock(&list_mutex);
}

void x11_window_detach(struct x11_window *window)
{
    struct x11_window **link = &windows;
    lock_list();
    while (*link && *link != window)
        link = &(*link)->next;
    if (*link)
        *link = window->next;
    pthread_mutex_unlock(&list_mutex);

    disconnect(window);
    x11_output_finish(&window->output);
    frontend_segment_finish(&window->staging);
}

static void destroy(struct frontend_drawable *base)
{
    x11_window_detach(window_of(base));
    frontend_drawable_finish(base);
    free(window_of(base));
}

const struct frontend_window x11_window_hooks = {destroy, get_size, begin_frame, end_frame};

static bool is_native(const struct x11_format *format, enum pipe_format pixels)
{
    const struct gl_visual visual = {.color_format = pixels};
    bool same = format->packing.bytes == pipe_format_size(pixels) &&
                format->packing.big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (unsigned c = 0; c < 3; c++)
        same &= format->packing.masks[c] == frontend_visual_mask(&visual, c);
    return same;
}

bool x11_visual_is_native(Display *display, const XVisualInfo *info, enum pipe_format format)
{
    struct x11_format layout;
    return x11_describe_format(display, info->depth, info->visual, &layout) &&
           is_native(&layout, format);
}

/* Xlib's own search would also find the emulated visuals. */
static const Visual *find_visual(Display *display, const struct x11_description *description)
{
    const Screen *screen = ScreenOfDisplay(display, description->screen);
    for (const Depth *depth = screen->depths; depth < screen->depths + screen->ndepths; depth++) {
        for (int i = 0; i < depth->nvisuals; i++) {
            if (depth->visuals[i].visualid == description->visual)
                return &depth->visuals[i];
        }
    }
    return NULL;
}

static bool plan(Display *display, const struct x11_description *description,
                 const Visual *pixmap_visual, const struct gl_visual *visual,
                 struct x11_format *format, enum x11_conversion *conversion)
{
    const Visual *its = description->visual ? find_visual(display, description) : pixmap_visual;
    if (!its || !x11_describe_format(display, description->depth, its, format))
        return false;
    if (its->class != TrueColor && its->class != DirectColor) {
        *conversion = X11_CONVERT_INDICES;
        return visual->index_bits;
    }
    bool is_narrow = visual->color_format == PIPE_FORMAT_B5G6R5;
    bool fits = is_native(format, is_narrow ? PIPE_FORMAT_B5G6R5 : PIPE_FORMAT_B8G8R8A8);
    *conversion = fits ? X11_CONVERT_NOTHING : X11_CONVERT_COLORS;
    return fits || !is_narrow;
}

bool x11_window_suits(Display *display, const struct x11_description *description,
                      const Visual *pixmap_visual, const struct gl_visual *visual)
{
    struct x11_format format;
    enum x11_conversion conversion;
    return plan(display, description, pixmap_visual, visual, &format, &conversion);
}

bool x11_window_attach(struct x11_window *window, Display *display, XID id,
                       const struct x11_description *description, const Visual *pixmap_visual)
{
    const struct gl_visual *visual = &window->base.base.visual;
    struct x11_connection *connection = x11_connection_get(display, disconnect_windows);
    struct x11_format format;
    if (!connection ||
        !plan(display, description, pixmap_visual, visual, &format, &window->conversion))
        return false;
    x11_output_init(&window->output, connection, id, &format);
    window->watch = (struct x11_watch){.width = description->width, .height = description->height};
    if (description->visual)
        x11_watch_init(&window->watch, connection, id);
    if (visual->index_bits && (window->colormaps = x11_find_colormaps()))
        window->colormaps->listen(repaint_windows);

    window->next = atomic_load(&arrivals);
    while (!atomic_compare_exchange_weak(&arrivals, &window->next, window)) {
    }
    return true;
}

struct frontend_drawable *x11_window_create(Display *display, XID id,
                                            const struct x11_description *description,
                                            const Visual *pixmap_visual,
                                            const struct gl_visual *visual)
{
    struct x11_window *window = calloc(1, sizeof *window);
    if (!window || !frontend_drawable_init(&window->base, &x11_window_hooks, visual)) {
        free(window);
        return NULL;
    }
    frontend_present_init(&window->base);
    if (x11_window_attach(window, display, id, description, pixmap_visual))
        return &window->base;
    frontend_drawable_drop(&window->base);
    return NULL;
}

void x11_window_pace(struct frontend_drawable *drawable, unsigned interval)
{
    const int64_t second = 1000000000;
    struct x11_window *window = window_of(drawable);
    if (!interval)
        return;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    pthread_mutex_lock(&drawable->mutex);
    int64_t due =
        UTIL_MAX(window->last_swap + interval * second / 60, time.tv_sec * second + time.tv_nsec);
    window->last_swap = due;
    pthread_mutex_unlock(&drawable->mutex);

    time = (struct timespec){due / second, due % second};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
        continue;
}

static void read_back(struct x11_window *window)
{
    const struct gl_drawable *buffers = &window->base.base;
    xcb_connection_t *xcb = window->output.connection->xcb;
    xcb_generic_error_t *error = NULL;
    xcb_get_image_reply_t *image =
        xcb_get_image_reply(xcb,
                            xcb_get_image(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, window->output.drawable,
                                          0, 0, buffers->width, buffers->height, ~0U),
                            &error);
    size_t stride = x11_output_stride(&window->output, buffers->width),
           size = stride * buffers->height;
    if (image && (size_t)xcb_get_image_data_length(image) >= size &&
        frontend_segment_reserve(&window->staging, size, FRONTEND_PRIVATE)) {
        uint32_t *pixels = memcpy(window->staging.memory, xcb_get_image_data(image), size);
        for (size_t i = 0; window->output.format.depth == 24 && i < size / sizeof *pixels; i++)
            pixels[i] |= 0xFF000000;
        frontend_replace_front(&window->base,
                               &(struct frontend_frame){.pixels = pixels, .stride = stride});
    }
    free(image);
    free(error);
}

void x11_window_read_back(struct frontend_drawable *drawable)
{
    struct x11_window *window = window_of(drawable);
    pthread_mutex_lock(&drawable->mutex);
    const struct gl_visual *visual = &drawable->base.visual;
    bool is_alike =
        window->conversion == (visual->index_bits ? X11_CONVERT_INDICES : X11_CONVERT_NOTHING) &&
        window->output.format.packing.bytes == pipe_format_size(visual->color_format);
    if (window->output.connection && is_alike && drawable->base.width)
        read_back(window);
    pthread_mutex_unlock(&drawable->mutex);
}
