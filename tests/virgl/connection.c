/* Linked with the GL suites, this keeps one connection to the host open across their cases.
 * That saves starting a renderer for each, and makes each meet what the last left behind. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <GL/osmesa.h>

static OSMesaContext holder;

/* Also makes sure that it is the GPU back end that passes. */
__attribute__((constructor)) static void connect_to_host(void)
{
    static const char expected[] = "Indium virgl";
    GLuint pixel = 0;
    holder = OSMesaCreateContext(OSMESA_RGBA, NULL);
    if (!holder || !OSMesaMakeCurrent(holder, &pixel, GL_UNSIGNED_BYTE, 1, 1) ||
        strncmp((const char *)glGetString(GL_RENDERER), expected, strlen(expected)) != 0) {
        fputs("These cases need the GPU back end: run them under tools/with-virgl.\n", stderr);
        exit(EXIT_FAILURE);
    }
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
}

__attribute__((destructor)) static void disconnect(void)
{
    OSMesaDestroyContext(holder);
}
