/* Sequences of calls that set something up, which chance would seldom put in order. */
#pragma once

#include "fuzz/arguments.h"

void fuzz_make_move(struct fuzz_call *call);
