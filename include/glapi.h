/* The entry points of Mesa's libglapi.so.0 that Indium uses. Debian ships no header for them. */
#pragma once

/* NOLINTBEGIN(bugprone-reserved-identifier): the library chose these names. */
unsigned _glapi_get_dispatch_table_size(void);
int _glapi_get_proc_offset(const char *name);
int _glapi_add_dispatch(const char *const *names, const char *signature);
void _glapi_set_dispatch(void *table);
void _glapi_set_context(void *context);
/* NOLINTEND(bugprone-reserved-identifier) */
