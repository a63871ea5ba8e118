#include "daemon/model/panel.h"

#include "daemon/model/idle.h"
#include "daemon/model/rotation.h"

static bool stopping;

usec panel_compose(struct panel *panel, usec now, usec wall)
{
    panel->state = (struct paneld_state){.brightness = 100, .contrast = 50, .debounce_ms = 52};
    if (stopping) {
        idle_draw_goodbye(&panel->canvas);
        return NEVER;
    }
    return (rotation_shown() ? rotation_draw : idle_draw)(&panel->canvas, now, wall);
}

void panel_say_goodbye(void)
{
    stopping = true;
    model_redraw();
}
