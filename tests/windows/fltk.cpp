/* An unmodified FLTK 1.3 program in FL_INDEX mode, whose lists are shared with an RGBA window. */
#include <FL/Fl.H>
#include <FL/Fl_Gl_Window.H>
#include <FL/gl.h>
#include <FL/x.H>
#include <cstdio>
#include <cstdlib>

#include "windows/screenshot.h"

namespace
{

enum {
    TOP_HALF = 1
};

struct View : Fl_Gl_Window {
    int redraws = 0;
    unsigned long pixels[2] = {0, 0};

    View(int x, int flags) : Fl_Gl_Window(x, 0, 40, 40)
    {
        mode(flags);
        end();
        show();
        settle();
    }

    void settle()
    {
        wait_for_expose();
        Fl::check();
    }

    void draw() override
    {
        redraws++;
        if (!glIsList(TOP_HALF)) {
            glNewList(TOP_HALF, GL_COMPILE);
            glRectf(-1, 0, 1, 1);
            glEndList();
        }
        glClearIndex(pixels[1]);
        glClear(GL_COLOR_BUFFER_BIT);
        glIndexi(pixels[0]);
        glCallList(TOP_HALF);
    }
};

void expect(const char *what, unsigned got, unsigned want)
{
    if (got != want) {
        std::printf("%s is 0x%X, expected 0x%X\n", what, got, want);
        std::exit(EXIT_FAILURE);
    }
}

} // namespace

int main()
{
    View rgba(100, FL_RGB | FL_DOUBLE), view(0, FL_INDEX | FL_DOUBLE);
    XWindowAttributes attributes;
    XGetWindowAttributes(fl_display, fl_xid(&view), &attributes);
    Colormap colormap = attributes.colormap;
    expect("allocating", XAllocColorCells(fl_display, colormap, False, nullptr, 0, view.pixels, 2),
           True);
    XStoreNamedColor(fl_display, colormap, "red", view.pixels[0], DoRed | DoGreen | DoBlue);
    XStoreNamedColor(fl_display, colormap, "blue", view.pixels[1], DoRed | DoGreen | DoBlue);
    view.redraw();
    Fl::check();
    expect("the RGBA window", shown_rgb(fl_display, fl_xid(&rgba), 5, 5), 0xFFFFFF);
    expect("the top", shown_rgb(fl_display, fl_xid(&view), 5, 5), 0xFF0000);
    expect("the bottom", shown_rgb(fl_display, fl_xid(&view), 5, 35), 0x0000FF);

    view.redraws = 0;
    XStoreNamedColor(fl_display, colormap, "cyan", view.pixels[0], DoRed | DoGreen | DoBlue);
    Fl::check();
    expect("the top after the change", shown_rgb(fl_display, fl_xid(&view), 5, 5), 0x00FFFF);
    expect("the count of redraws", view.redraws, 0);
    return EXIT_SUCCESS;
}
