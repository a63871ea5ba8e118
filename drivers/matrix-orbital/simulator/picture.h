/* What someone in front of the glass sees. */
#ifndef SIMULATOR_PICTURE_H
#define SIMULATOR_PICTURE_H

#include "module.h"

/*
 * Makes a canvas, for the caller to release, in which every cell is a glyph with its visible dots.
 * A user-defined glyph reads as the character that it looks like, or else as U+2592.
 */
void picture_draw(struct canvas *canvas, const struct module *module, const struct glass *glass);

#endif
