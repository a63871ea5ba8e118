/* An icon is a character of the font, so a module that has it in ROM spends no glyph on it. */
#include "widgets/icon.h"

#include <strings.h>

#include "common/util.h"

static const struct {
    const char *name;
    uint32_t character;
} icons[] = {
    {"block_filled", U'█'},
    {"heart_open", U'♡'},
    {"heart_filled", U'♥'},
    {"heart", U'♥'},
    {"arrow_up", U'↑'},
    {"arrow_down", U'↓'},
    {"arrow_left", U'←'},
    {"arrow_right", U'→'},
    {"checkbox_off", U'☐'},
    {"checkbox_on", U'☑'},
    {"checkbox_gray", U'▣'},
    {"selector_at_left", U'▸'},
    {"selector_at_right", U'◂'},
    {"ellipsis", U'…'},
    {"stop", U'■'},
    {"pause", U'‖'},
    {"play", U'▶'},
    {"playr", U'◀'},
    {"ff", U'↠'},
    {"fr", U'↞'},
    {"next", U'⇥'},
    {"prev", U'⇤'},
    {"rec", U'●'},
    {"ok", U'✓'},
    {"check", U'✓'},
    {"cross", U'✗'},
    {"warning", U'⚠'},
    {"bell", U'⍾'},
    {"info", U'ℹ'},
    {"thermometer", U'⫰'},
    {"fan", U'✣'},
    {"disk", U'⛁'},
    {"network", U'⇅'},
    {"power", U'⏻'},
    {"bolt", U'↯'},
    {"battery", U'▮'},
    {"lock", U'⚿'},
    {"clock", U'◷'},
    {"cpu", U'▦'},
    {"memory", U'≣'},
    {"mail", U'✉'},
    {"user", U'♙'},
    {"home", U'⌂'},
    {"star", U'★'},
};

const char *icon_name(int index)
{
    return index >= 0 && index < (int)COUNT(icons) ? icons[index].name : NULL;
}

int icon_find(const char *name)
{
    for (int i = 0; icon_name(i); i++)
        if (strcasecmp(icons[i].name, name) == 0)
            return i;
    return -1;
}

void icon_draw(struct canvas *canvas, int x, int y, int index)
{
    if (icon_name(index))
        canvas_put(canvas, x, y, icons[index].character);
}
