/* Reads a pixel, and asks the server what colour it is in the window's real colormap. */
#include "windows/screenshot.h"

#include <stdlib.h>
#include <string.h>
#include <xcb/xcb.h>

uint32_t shown_rgb(Display *display, Window window, int x, int y)
{
    XSync(display, False);
    xcb_connection_t *xcb = xcb_connect(DisplayString(display), NULL);
    xcb_get_window_attributes_reply_t *attributes =
        xcb_get_window_attributes_reply(xcb, xcb_get_window_attributes(xcb, window), NULL);
    xcb_get_image_reply_t *image = xcb_get_image_reply(
        xcb, xcb_get_image(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, window, x, y, 1, 1, ~0U), NULL);
    xcb_query_colors_reply_t *colors = NULL;
    if (attributes && image) {
        uint32_t pixel;
        memcpy(&pixel, xcb_get_image_data(image), sizeof pixel);
        pixel &= UINT32_MAX >> (32 - image->depth);
        colors = xcb_query_colors_reply(xcb, xcb_query_colors(xcb, attributes->colormap, 1, &pixel),
                                        NULL);
    }

    uint32_t rgb = UINT32_MAX;
    if (colors) {
        const xcb_rgb_t *color = xcb_query_colors_colors(colors);
        rgb = (color->red >> 8) << 16 | (color->green >> 8) << 8 | color->blue >> 8;
    }
    free(colors);
    free(image);
    free(attributes);
    xcb_disconnect(xcb);
    return rgb;
}
