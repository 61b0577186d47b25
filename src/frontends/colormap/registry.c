/* Keeps the list of colormaps, and serves it to the GLX library. */
#include "frontends/colormap/registry.h"

#include "frontends/colormap/visuals.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct colormap *first;
static atomic_bool any_exist, any_changed;
static void (*_Atomic listener)(void);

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

void colormap_remove(Display *display, Colormap id)
{
    pthread_mutex_lock(&mutex);
    for (struct colormap **link = &first; *link;) {
        struct colormap *map = *link;
        if (map->display == display && (id == None || map->id == id)) {
            *link = map->next;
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

struct colormap *colormap_lock(Display *display, Colormap id)
{
    if (!any_exist)
        return NULL;
    pthread_mutex_lock(&mutex);
    for (struct colormap *map = first; map; map = map->next) {
        if (map->id == id && is_same_server(map->display, display))
            return map;
    }
    pthread_mutex_unlock(&mutex);
    return NULL;
}

void colormap_unlock(void)
{
    pthread_mutex_unlock(&mutex);
}

bool colormap_any_exist(void)
{
    return any_exist;
}

void colormap_note_change(void)
{
    any_changed = true;
}

void colormap_flush(void)
{
    void (*repaint)(void) = listener;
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

UTIL_EXPORT const struct colormap_interface indium_colormap_interface_1 = {
    .list_visuals = colormap_list_visuals,
    .read = read_colors,
    .listen = listen,
};
