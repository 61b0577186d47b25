/* Preloaded into an SFML game that is being recorded, to hide GL_EXT_compiled_vertex_array.
 *
 * apitrace 11 goes on copying as many vertices as were last locked, off the end of later arrays.
 */
#include <dlfcn.h>
#include <string.h>

/* sf::Context::getFunction() */
#define SYMBOL "_ZN2sf7Context11getFunctionEPKc"

__attribute__((visibility("default"))) void *get_function(const char *name) __asm__(SYMBOL);

void *get_function(const char *name)
{
    if (strcmp(name, "glLockArraysEXT") == 0 || strcmp(name, "glUnlockArraysEXT") == 0)
        return NULL;
    return ((void *(*)(const char *))dlsym(RTLD_NEXT, SYMBOL))(name);
}
