/* glGetString (section 6.1.11). */
#include "gl/commands.h"
#include "gl/variables/extensions.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

struct gl_strings {
    char renderer[sizeof "Indium " + sizeof((struct pipe_screen *)0)->name];
    char extensions[4096]; /* the generator checks that they fit */
};

/* Old games copy the string into a small buffer; Mesa's variable hides what came after them. */
static unsigned long newest_year(void)
{
    const char *text = secure_getenv("MESA_EXTENSION_MAX_YEAR");
    unsigned long year = text ? strtoul(text, NULL, 10) : 0;
    return year ? year : ULONG_MAX;
}

static struct gl_strings *create_strings(const struct pipe_screen *screen)
{
    struct gl_strings *strings = calloc(1, sizeof *strings);
    if (!strings)
        return NULL;
    snprintf(strings->renderer, sizeof strings->renderer, "Indium %s", screen->name);

    /* The last name has a space after it too, as some programs search for the two together. */
    unsigned long newest = newest_year();
    char *end = strings->extensions;
    for (const struct gl_extension *e = gl_extensions; e->year && e->year <= newest; e++)
        end = stpcpy(stpcpy(end, e->name), " ");
    return strings;
}

const GLubyte *gl_get_string(struct gl_context *context, GLenum name)
{
    if (name == GL_VENDOR)
        return (const GLubyte *)"Indium";
    if (name == GL_VERSION)
        return (const GLubyte *)"1.5 Indium " INDIUM_VERSION;
    if (!gl_require(context, name == GL_RENDERER || name == GL_EXTENSIONS, GL_INVALID_ENUM))
        return NULL;

    if (!context->strings)
        context->strings = create_strings(context->screen);
    if (!gl_require(context, context->strings, GL_OUT_OF_MEMORY))
        return NULL;
    return (const GLubyte *)(name == GL_RENDERER ? context->strings->renderer
                                                 : context->strings->extensions);
}
