/* Adds the emulated visuals to those that Xlib finds. */
#include "frontends/colormap/visuals.h"

#include "frontends/colormap/xlib.h"
#include "frontends/common/pack.h"

#include <dlfcn.h>
#include <stdlib.h>

/* The server never sets the top three bits of an identifier, so these clash with none. */
#define VISUAL(number, bits)                                                                       \
    {                                                                                              \
        .visualid = 0x20000000 + (number), .class = PseudoColor, .bits_per_rgb = 8,                \
        .map_entries = 1 << (bits)                                                                 \
    }

static Visual emulated[COLORMAP_VISUALS] = {
    VISUAL(0, 8),  VISUAL(1, 8),  VISUAL(2, 8),  VISUAL(3, 8),
    VISUAL(4, 12), VISUAL(5, 12), VISUAL(6, 12), VISUAL(7, 12),
};

bool colormap_visual_is_emulated(const Visual *visual)
{
    return (uintptr_t)visual - (uintptr_t)emulated < sizeof emulated;
}

int colormap_visual_depth(const Visual *visual)
{
    return __builtin_ctz(visual->map_entries);
}

bool colormap_find_host(Display *display, int screen, XVisualInfo *host)
{
    if (screen < 0 || screen >= ScreenCount(display))
        return false;
    const Screen *its = ScreenOfDisplay(display, screen);
    *host = (XVisualInfo){.screen = screen};
    for (const Depth *depth = its->depths; depth < its->depths + its->ndepths; depth++) {
        for (int i = 0; i < depth->nvisuals; i++) {
            Visual *visual = &depth->visuals[i];
            if (visual->class == PseudoColor && depth->depth >= 8)
                return false;
            if (visual->class == TrueColor && (!host->visual || visual == its->root_visual)) {
                host->visual = visual;
                host->depth = depth->depth;
            }
        }
    }
    return host->visual;
}

unsigned long colormap_host_pixel(const XVisualInfo *host, uint32_t color)
{
    const Visual *visual = host->visual;
    const uint32_t masks[] = {visual->red_mask, visual->green_mask, visual->blue_mask};
    return frontend_pack_pixel(masks, color);
}

bool colormap_lacks_depth(Display *display, int depth)
{
    int count = 0;
    XPixmapFormatValues *formats = XLIB(XListPixmapFormats)(display, &count);
    while (count > 0 && formats[count - 1].depth != depth)
        count--;
    free(formats);
    return count == 0;
}

unsigned colormap_list_visuals(Display *display, int screen, XVisualInfo visuals[COLORMAP_VISUALS])
{
    XVisualInfo host;
    if (!colormap_find_host(display, screen, &host))
        return 0;
    for (unsigned i = 0; i < COLORMAP_VISUALS; i++) {
        visuals[i] = (XVisualInfo){
            .visual = &emulated[i],
            .visualid = emulated[i].visualid,
            .screen = screen,
            .depth = colormap_visual_depth(&emulated[i]),
            .class = PseudoColor,
            .colormap_size = emulated[i].map_entries,
            .bits_per_rgb = emulated[i].bits_per_rgb,
        };
    }
    return COLORMAP_VISUALS;
}

/* Only GL can draw to these visuals, so a program that has no GLX must not find them. */
static bool program_has_glx(void)
{
    void *library = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);
    if (library)
        dlclose(library);
    return library;
}

static bool matches(const XVisualInfo *info, long mask, const XVisualInfo *wanted)
{
#define SAME(bit, field) (!(mask & (bit)) || info->field == wanted->field)
    return SAME(VisualIDMask, visualid) && SAME(VisualScreenMask, screen) &&
           SAME(VisualDepthMask, depth) && SAME(VisualClassMask, class) &&
           SAME(VisualRedMaskMask, red_mask) && SAME(VisualGreenMaskMask, green_mask) &&
           SAME(VisualBlueMaskMask, blue_mask) && SAME(VisualColormapSizeMask, colormap_size) &&
           SAME(VisualBitsPerRGBMask, bits_per_rgb);
#undef SAME
}

UTIL_EXPORT XVisualInfo *XGetVisualInfo(Display *display, long mask, XVisualInfo *wanted,
                                        int *count)
{
    XVisualInfo *list = XLIB(XGetVisualInfo)(display, mask, wanted, count);
    for (int screen = 0; screen < ScreenCount(display); screen++) {
        XVisualInfo ours[COLORMAP_VISUALS];
        unsigned our_count = colormap_list_visuals(display, screen, ours);
        for (unsigned i = 0; i < our_count; i++) {
            if (!matches(&ours[i], mask, wanted) || !program_has_glx())
                continue;
            XVisualInfo *longer = realloc(list, (*count + 1) * sizeof *list);
            if (!longer)
                return list;
            list = longer;
            list[(*count)++] = ours[i];
        }
    }
    return list;
}

UTIL_EXPORT Status XMatchVisualInfo(Display *display, int screen, int depth, int class,
                                    XVisualInfo *found)
{
    if (XLIB(XMatchVisualInfo)(display, screen, depth, class, found))
        return True;
    XVisualInfo ours[COLORMAP_VISUALS];
    unsigned count = class == PseudoColor ? colormap_list_visuals(display, screen, ours) : 0;
    for (unsigned i = 0; i < count; i++) {
        if (ours[i].depth == depth && program_has_glx()) {
            *found = ours[i];
            return True;
        }
    }
    return False;
}
