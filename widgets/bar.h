/* Bars and graphs. They paint all of their area: empty cells become spaces. */
#ifndef WIDGETS_BAR_H
#define WIDGETS_BAR_H

#include "widgets/widget.h"

/* How many of full dots value is worth, to the nearest. Safe for any doubles. */
int bar_dots(double value, double min, double max, int full);

/* In the area's first row. */
void bar_draw_horizontal(struct canvas *canvas, struct area area, int dots,
                         enum widget_direction direction);
/* In the area's first column, from its bottom. A cell is canvas->dot_rows high. */
void bar_draw_vertical(struct canvas *canvas, struct area area, int dots, bool narrow);

#endif
