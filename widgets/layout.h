/* A list of widgets, some of which are inside frames. */
#ifndef WIDGETS_LAYOUT_H
#define WIDGETS_LAYOUT_H

#include "widgets/widget.h"

/* Draws them in order, with rows_above rows gone past the top. Returns how long that stays. */
usec layout_draw(struct canvas *canvas, const struct widget *widgets, size_t count, int rows_above,
                 const struct moment *moment);

#endif
