/* The groups of state that have changed since the driver's hooks last looked. */
#pragma once

/* Current attributes other than materials, and arrays, have no bit: each draw reads them. */
enum gl_dirty {
    GL_DIRTY_NONE = 0,
    GL_DIRTY_MODELVIEW = 1 << 0,
    GL_DIRTY_PROJECTION = 1 << 1,
    GL_DIRTY_TEXTURE_MATRIX = 1 << 2,
    GL_DIRTY_TRANSFORM = 1 << 3, /* normalising, clip planes, depth clamp */
    GL_DIRTY_TEXGEN = 1 << 4,
    GL_DIRTY_VIEWPORT = 1 << 5, /* and the depth range */
    GL_DIRTY_LIGHTING = 1 << 6, /* all of struct gl_lighting */
    GL_DIRTY_MATERIAL = 1 << 7, /* current materials, other than by tracking the colour */
    GL_DIRTY_FOG = 1 << 8,      /* and the colour sum */
    GL_DIRTY_POINT = 1 << 9,
    GL_DIRTY_LINE = 1 << 10,
    GL_DIRTY_POLYGON = 1 << 11,
    GL_DIRTY_MULTISAMPLE = 1 << 12,
    GL_DIRTY_SCISSOR = 1 << 13,
    GL_DIRTY_ALPHA_TEST = 1 << 14, /* and the index test */
    GL_DIRTY_DEPTH_STENCIL = 1 << 15,
    GL_DIRTY_BLEND = 1 << 16, /* and dithering, logic ops, and the colour and index masks */
    GL_DIRTY_HINT = 1 << 17,
    GL_DIRTY_TEXTURE = 1 << 18, /* enables, bindings, and the objects' images and parameters */
    GL_DIRTY_TEXTURE_ENVIRONMENT = 1 << 19,
    GL_DIRTY_PIXEL = 1 << 20, /* transfer modes, maps, imaging, the colour matrix */
    GL_DIRTY_FRAMEBUFFER = 1 << 21,
    GL_DIRTY_ALL = (1 << 22) - 1,
};
