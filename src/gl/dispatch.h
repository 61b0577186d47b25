/* The GL entry points, for front ends to hand out.
 *
 * They act on the thread's current context, and do nothing without one. A library that exports
 * gl* symbols itself compiles Meson's `gl_exports` source as well.
 */
#pragma once

#include "util/macros.h"

typedef void (*gl_function)(void);

/* Every name of every command that Indium implements, aliases too, in strcmp() order. */
extern const unsigned gl_entry_point_count;
const char *gl_entry_point_name(unsigned index);
gl_function gl_entry_point_function(unsigned index);

/* NULL for any other name. */
gl_function gl_find_entry_point(const char *name);

/* Stands in for any command that Indium lacks: raises GL_INVALID_OPERATION, and returns 0. */
intptr_t gl_unsupported_entry_point(void);
