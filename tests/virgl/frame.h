/* A frame that takes most of the back end's paths, for a context from test_set_up(). */
#pragma once

#include "harness/harness.h"

extern const struct test_setup frame_setup;

/* Draws one, with objects of its own, and checks its pixels. */
void frame_check(void);

/* After the host has gone: every command must return, and waiting must give an error. */
void frame_check_errors(void);
