/* Applies a table of rules to configs. */
#include "frontends/common/choose.h"

void frontend_chooser_reset(struct frontend_chooser *chooser)
{
    for (unsigned i = 0; i < chooser->rule_count; i++)
        chooser->wanted[i] = chooser->rules[i].fallback;
}

static int find_rule(const struct frontend_chooser *chooser, int attribute)
{
    for (unsigned i = 0; i < chooser->rule_count; i++) {
        if (chooser->rules[i].attribute == attribute)
            return i;
    }
    return -1;
}

bool frontend_chooser_want(struct frontend_chooser *chooser, int attribute, int value)
{
    int rule = find_rule(chooser, attribute);
    if (rule >= 0)
        chooser->wanted[rule] = value;
    return rule >= 0;
}

int frontend_chooser_wanted(const struct frontend_chooser *chooser, int attribute)
{
    int rule = find_rule(chooser, attribute);
    return rule >= 0 ? chooser->wanted[rule] : FRONTEND_DONT_CARE;
}

static bool matches(const struct frontend_chooser *chooser, const void *config)
{
    bool all = true;
    for (unsigned i = 0; i < chooser->rule_count; i++) {
        enum frontend_match match = chooser->rules[i].match;
        int wanted = chooser->wanted[i];
        if (wanted == FRONTEND_DONT_CARE || match == FRONTEND_IGNORED)
            continue;
        int value = chooser->get(config, chooser->rules[i].attribute);
        if (match == FRONTEND_OVERRIDES)
            return value == wanted;
        if (match == FRONTEND_AT_LEAST)
            all &= value >= wanted;
        else
            all &= (match == FRONTEND_MASK ? value & wanted : value) == wanted;
    }
    return all;
}

static bool is_better(const struct frontend_chooser *chooser, const void *a, const void *b)
{
    int extra_color_bits = 0, first_difference = 0;
    for (unsigned i = 0; i < chooser->rule_count; i++) {
        const struct frontend_rule *rule = &chooser->rules[i];
        if (rule->sort == FRONTEND_UNSORTED)
            continue;
        int difference = chooser->get(a, rule->attribute) - chooser->get(b, rule->attribute);
        if (rule->sort == FRONTEND_COLOR && chooser->wanted[i] > 0)
            extra_color_bits += difference;
        else if (rule->sort == FRONTEND_SMALLER && !first_difference)
            first_difference = difference;
    }
    return extra_color_bits ? extra_color_bits > 0 : first_difference < 0;
}

unsigned frontend_choose(const struct frontend_chooser *chooser, void *configs, size_t config_size,
                         unsigned count, void **chosen)
{
    unsigned found = 0;
    for (unsigned i = 0; i < count; i++) {
        void *config = (char *)configs + i * config_size;
        if (!matches(chooser, config))
            continue;
        unsigned place = found++;
        for (; place > 0 && is_better(chooser, config, chosen[place - 1]); place--)
            chosen[place] = chosen[place - 1];
        chosen[place] = config;
    }
    return found;
}
