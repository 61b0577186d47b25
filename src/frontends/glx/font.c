/* glXUseXFont: the server draws each glyph, and its pixels become a list that calls glBitmap. */
#include "frontends/glx/display.h"
#include "frontends/glx/functions.h"
#include "gl/context.h"

#include <stdlib.h>

#define GL_CALL(name) ((__typeof__(&(name)))gl_find_entry_point(#name))

enum {
    /* Glyphs are stacked in a pixmap of about this height, so that one round trip fetches many. */
    SHEET_HEIGHT = 4096
};

struct sheet {
    Display *display;
    XFontStruct *font;
    Pixmap pixmap;
    GC gc;
    int cell_width, cell_height, cells;
    GLubyte *bitmap; /* room for one cell */
};

/* NULL if the font lacks the character. */
static const XCharStruct *metrics_of(const XFontStruct *font, int64_t code)
{
    bool is_linear = font->min_byte1 == 0 && font->max_byte1 == 0;
    int64_t row = is_linear ? 0 : code >> 8, column = is_linear ? code : code & 0xFF;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;
    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    return &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
}

static XImage *draw_glyphs(const struct sheet *sheet, int64_t first, int count)
{
    XSetForeground(sheet->display, sheet->gc, 0);
    XFillRectangle(sheet->display, sheet->pixmap, sheet->gc, 0, 0, sheet->cell_width,
                   count * sheet->cell_height);
    XSetForeground(sheet->display, sheet->gc, 1);
    for (int i = 0; i < count; i++) {
        const XCharStruct *metrics = metrics_of(sheet->font, first + i);
        const XChar2b character = {(first + i) >> 8, first + i};
        if (metrics)
            XDrawString16(sheet->display, sheet->pixmap, sheet->gc, -metrics->lbearing,
                          i * sheet->cell_height + metrics->ascent, &character, 1);
    }
    return XGetImage(sheet->display, sheet->pixmap, 0, 0, sheet->cell_width,
                     count * sheet->cell_height, 1, XYPixmap);
}

static void record_glyph(const struct sheet *sheet, const XCharStruct *metrics, XImage *image,
                         int cell)
{
    int width = UTIL_CLAMP(metrics->rbearing - metrics->lbearing, 0, sheet->cell_width);
    int height = UTIL_CLAMP(metrics->ascent + metrics->descent, 0, sheet->cell_height);
    size_t stride = (width + 7) / 8;
    memset(sheet->bitmap, 0, stride * height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            if (XGetPixel(image, x, cell * sheet->cell_height + height - 1 - y))
                sheet->bitmap[y * stride + x / 8] |= 0x80 >> x % 8;
        }
    }
    GL_CALL(glBitmap)
    (width, height, -metrics->lbearing, metrics->descent, metrics->width, 0, sheet->bitmap);
}

static void record_glyphs(const struct sheet *sheet, int first, int count, GLuint list_base)
{
    for (int64_t done = 0; done < count; done += sheet->cells) {
        int cells = UTIL_MIN(sheet->cells, count - done);
        XImage *image = draw_glyphs(sheet, first + done, cells);
        if (!image)
            return;
        for (int i = 0; i < cells; i++) {
            const XCharStruct *metrics = metrics_of(sheet->font, first + done + i);
            GL_CALL(glNewList)(list_base + done + i, GL_COMPILE);
            if (metrics)
                record_glyph(sheet, metrics, image, i);
            GL_CALL(glEndList)();
        }
        XDestroyImage(image);
    }
}

static void use_packed_bitmaps(void)
{
    static const GLenum zeroed[] = {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                    GL_UNPACK_SKIP_PIXELS};
    for (size_t i = 0; i < UTIL_COUNT(zeroed); i++)
        GL_CALL(glPixelStorei)(zeroed[i], 0);
    GL_CALL(glPixelStorei)(GL_UNPACK_ALIGNMENT, 1);
    ((PFNGLBINDBUFFERPROC)gl_find_entry_point("glBindBuffer"))(GL_PIXEL_UNPACK_BUFFER, 0);
}

static void use_font(Font id, int first, int count, int list_base)
{
    Display *display = glXGetCurrentDisplay();
    const struct glx_context *context = frontend_bound_context();
    if (!display || !context)
        return;
    if (context->base.base.gl->phase) {
        glx_error(display, GLXBadContextState, X_GLXUseXFont, 0);
        return;
    }
    XFontStruct *font = XQueryFont(display, id);
    if (!font) {
        glx_x_error(display, BadFont, X_GLXUseXFont, id);
        return;
    }

    struct sheet sheet = {
        display,
        font,
        .cell_width = UTIL_MAX(font->max_bounds.rbearing - font->min_bounds.lbearing, 1),
        .cell_height = UTIL_MAX(font->max_bounds.ascent + font->max_bounds.descent, 1),
    };
    sheet.cells = UTIL_MAX(SHEET_HEIGHT / sheet.cell_height, 1);
    sheet.bitmap = calloc(sheet.cell_height, (sheet.cell_width + 7) / 8);
    sheet.pixmap = XCreatePixmap(display, DefaultRootWindow(display), sheet.cell_width,
                                 sheet.cells * sheet.cell_height, 1);
    sheet.gc = XCreateGC(display, sheet.pixmap, GCFont, &(XGCValues){.font = id});
    if (sheet.bitmap && sheet.gc) {
        GL_CALL(glPushClientAttrib)(GL_CLIENT_PIXEL_STORE_BIT);
        use_packed_bitmaps();
        record_glyphs(&sheet, first, count, list_base);
        GL_CALL(glPopClientAttrib)();
    } else {
        glx_x_error(display, BadAlloc, X_GLXUseXFont, id);
    }
    if (sheet.gc)
        XFreeGC(display, sheet.gc);
    XFreePixmap(display, sheet.pixmap);
    XFreeFontInfo(NULL, font, 1);
    free(sheet.bitmap);
}

const struct frontend_function glx_font_functions[] = {
    FRONTEND_NAMED("glXUseXFont", use_font),
    {0},
};
