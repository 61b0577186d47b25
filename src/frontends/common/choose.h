/* Selects and sorts configs, as glXChooseFBConfig and eglChooseConfig both do. */
#pragma once

#include "util/macros.h"

enum {
    FRONTEND_DONT_CARE = -1,
    FRONTEND_MAX_RULES = 48,
};

enum frontend_match {
    FRONTEND_IGNORED,
    FRONTEND_EXACT,
    FRONTEND_AT_LEAST,
    FRONTEND_MASK,
    FRONTEND_OVERRIDES, /* exact, and if it is asked for then nothing else counts */
};

/* Configs with more bits in the colour components that were asked for come first. Ties go to the
 * smaller value of each attribute marked so, in the table's order, then to the list's order. */
enum frontend_sort {
    FRONTEND_UNSORTED,
    FRONTEND_COLOR,
    FRONTEND_SMALLER,
};

struct frontend_rule {
    int attribute, fallback;
    enum frontend_match match;
    enum frontend_sort sort;
};

struct frontend_chooser {
    const struct frontend_rule *rules;
    unsigned rule_count;
    int (*get)(const void *config, int attribute);
    int wanted[FRONTEND_MAX_RULES];
};

/* Wants each rule's fallback. */
void frontend_chooser_reset(struct frontend_chooser *chooser);
/* False if no rule has that attribute. */
bool frontend_chooser_want(struct frontend_chooser *chooser, int attribute, int value);
int frontend_chooser_wanted(const struct frontend_chooser *chooser, int attribute);

/* Points `chosen` at those of an array of configs that match, best first, and counts them. */
unsigned frontend_choose(const struct frontend_chooser *chooser, void *configs, size_t config_size,
                         unsigned count, void **chosen);
