/* A fjord at sunset, drawn from glIndexPointer arrays. */
#pragma once

/* Needs a current colour-index context. */
void scene_build(void);
void scene_draw(int width, int height, float seconds);
