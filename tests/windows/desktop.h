/* Cases that each have a fresh X connection, and fail if they leave an X error unread.
 * TEST_SCREEN in the environment chooses the screen. */
#pragma once

#include "harness/runner.h"
#include "windows/screenshot.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <stdbool.h>

enum {
    WINDOW_SIZE = 40
};

extern Display *display;
extern int screen;

void desktop_set_up(const void *unused);
void desktop_tear_down(void);

#define TEST_X(title)                                                                              \
    static void title##_steps(void);                                                               \
    TEST_CASE(title, title##_body, .set_up = desktop_set_up, .tear_down = desktop_tear_down)       \
    {                                                                                              \
        title##_steps();                                                                           \
        assert_equal(take_x_error(), Success);                                                     \
    }                                                                                              \
    static void title##_steps(void)

/* Waits for the server, and returns the first error since the last call. */
int take_x_error(void);
/* The code of one of GLX's errors. */
int glx_error_code(int number);

/* Mapped, and clear of the case's other windows. With None it gets a new, empty colormap. */
Window open_window(const XVisualInfo *info, Colormap colormap);

/* Never NULL. */
#define choose_visual(...) choose_visual_from((int[]){__VA_ARGS__, None})
XVisualInfo choose_visual_from(int *attributes);
#define choose_config(...) choose_config_from((const int[]){__VA_ARGS__, None})
GLXFBConfig choose_config_from(const int *attributes);

/* Opens a window, and makes a new context current in it. */
Window start_drawing(XVisualInfo info, Colormap colormap);

void clear_to(uint32_t rgb);
uint32_t read_rgb(int x, int y);

#define assert_shown(window, x, y, want) assert_equal(shown_rgb(display, window, x, y), want)

#define GLX_FUNCTION(type, name) ((type)glXGetProcAddress((const GLubyte *)#name))
