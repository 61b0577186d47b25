/* Keeps the lists of colormaps and their windows, and serves them to the GLX library. */
#include "frontends/colormap/registry.h"

#include "frontends/colormap/visuals.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct window {
    Window id;
    const struct colormap *map;
    struct window *next;
};

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct colormap *first;
static struct window *windows;
static atomic_bool any_exist, any_changed;
static void (*_Atomic listener)(void), (*_Atomic pause_listener)(void);

bool colormap_add(Display *display, Colormap id, int screen, Visual *visual,
                  struct colormap_cells cells)
{
    struct colormap *map = malloc(sizeof *map);
    if (!map) {
        colormap_cells_finish(&cells);
        return false;
    }
    pthread_mutex_lock(&mutex);
    *map = (struct colormap){display, id, screen, visual, cells, .next = first};
    first = map;
    any_exist = true;
    pthread_mutex_unlock(&mutex);
    return true;
}

static void unlink_window(struct window **link)
{
    struct window *window = *link;
    *link = window->next;
    free(window);
}

static void forget_windows(const struct colormap *map)
{
    for (struct window **link = &windows; *link;) {
        if ((*link)->map == map)
            unlink_window(link);
        else
            link = &(*link)->next;
    }
}

void colormap_remove(Display *display, Colormap id)
{
    pthread_mutex_lock(&mutex);
    for (struct colormap **link = &first; *link;) {
        struct colormap *map = *link;
        if (map->display == display && (id == None || map->id == id)) {
            *link = map->next;
            forget_windows(map);
            colormap_cells_finish(&map->cells);
            free(map);
        } else {
            link = &map->next;
        }
    }
    any_exist = first;
    pthread_mutex_unlock(&mutex);
}

/* A program may make a colormap on one connection and use it on another. */
static bool is_same_server(Display *a, Display *b)
{
    return a == b || strcmp(DisplayString(a), DisplayString(b)) == 0;
}

static struct colormap *find(Display *display, Colormap id)
{
    struct colormap *map = first;
    while (map && (map->id != id || !is_same_server(map->display, display)))
        map = map->next;
    return map;
}

struct colormap *colormap_lock(Display *display, Colormap id)
{
    if (!any_exist)
        return NULL;
    pthread_mutex_lock(&mutex);
    struct colormap *map = find(display, id);
    if (!map)
        pthread_mutex_unlock(&mutex);
    return map;
}

void colormap_unlock(void)
{
    pthread_mutex_unlock(&mutex);
}

void colormap_to_host_pixel(Display *display, Colormap id, unsigned long *pixel)
{
    const struct colormap *map = colormap_lock(display, id);
    if (!map)
        return;
    uint32_t color = colormap_cells_color(&map->cells, *pixel);
    int screen = map->screen;
    colormap_unlock();

    XVisualInfo host;
    if (colormap_find_host(display, screen, &host))
        *pixel = colormap_host_pixel(&host, color);
}

static struct window **link_to_window(Display *display, Window id)
{
    struct window **link = &windows;
    while (*link && ((*link)->id != id || !is_same_server((*link)->map->display, display)))
        link = &(*link)->next;
    return link;
}

void colormap_note_window(Display *display, Window window, Colormap id)
{
    if (!any_exist)
        return;
    pthread_mutex_lock(&mutex);
    struct window **link = link_to_window(display, window);
    if (*link)
        unlink_window(link);
    const struct colormap *map = find(display, id);
    struct window *fresh = map ? malloc(sizeof *fresh) : NULL;
    if (fresh) {
        *fresh = (struct window){window, map, windows};
        windows = fresh;
        colormap_note_change();
    }
    pthread_mutex_unlock(&mutex);
}

Colormap colormap_of_window(Display *display, Drawable drawable)
{
    if (!any_exist)
        return None;
    pthread_mutex_lock(&mutex);
    const struct window *window = *link_to_window(display, drawable);
    Colormap id = window ? window->map->id : None;
    pthread_mutex_unlock(&mutex);
    return id;
}

bool colormap_any_exist(void)
{
    return any_exist;
}

void colormap_note_change(void)
{
    any_changed = true;
}

void colormap_flush(bool flushes_gl)
{
    void (*repaint)(void) = listener, (*flush)(void) = pause_listener;
    if (flushes_gl && flush)
        flush();
    if (any_changed && atomic_exchange(&any_changed, false) && repaint)
        repaint();
}

static bool read_colors(Display *display, Colormap id, uint32_t *colors, unsigned count)
{
    const struct colormap *map = colormap_lock(display, id);
    if (!map)
        return false;
    for (unsigned i = 0; i < count; i++)
        colors[i] = colormap_cells_color(&map->cells, i);
    colormap_unlock();
    return true;
}

static void listen(void (*repaint)(void))
{
    listener = repaint;
}

static void listen_for_pauses(void (*flush)(void))
{
    pause_listener = flush;
}

UTIL_EXPORT const struct colormap_interface indium_colormap_interface_1 = {
    .list_visuals = colormap_list_visuals,
    .read = read_colors,
    .listen = listen,
    .listen_for_pauses = listen_for_pauses,
};
