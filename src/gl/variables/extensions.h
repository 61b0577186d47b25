/* The generated form of tables/extensions.txt. */
#pragma once

struct gl_extension {
    unsigned short year;
    char name[46];
};

/* Oldest first. A year of 0 ends the list. */
extern const struct gl_extension gl_extensions[];
