/* What the panel shows, read from the result of frame.get or from a frame event. */
#ifndef CLIENTS_PANELCTL_FRAME_H
#define CLIENTS_PANELCTL_FRAME_H

#include <jansson.h>

#include "widgets/canvas.h"

enum { FRAME_MOST_OUTPUTS = 32 };

struct frame {
    struct canvas canvas; /* without control characters; the cursor is drawn in */
    bool emissive;
    int brightness;
    int output_count;
    uint32_t outputs; /* bit 0 is the first */
};

void frame_init(struct frame *frame, const json_t *json, const json_t *display);
void frame_release(struct frame *frame);

#endif
