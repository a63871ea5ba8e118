#include "widgets/scroller.h"

#include "common/util.h"
#include "widgets/letters.h"

int scroll_offset(struct scroll scroll, int furthest, usec elapsed, usec *stays)
{
    if (furthest <= 0 || !scroll.step)
        return 0;
    elapsed = MAX(elapsed, 0);
    *stays = MIN(*stays, scroll.step - elapsed % scroll.step);
    int positions = furthest + 1;
    int at = (int)(elapsed / scroll.step * MAX(scroll.stride, 1) % (2 * positions));
    if (at < positions)
        return at;
    return scroll.style == SCROLL_ROUND ? at - positions : 2 * positions - 1 - at;
}

usec scroller_draw(struct canvas *canvas, struct area area, const char *text, struct scroll scroll,
                   usec elapsed)
{
    area.height = scroll.style == SCROLL_ROWS ? area.height : 1;
    struct area seen = canvas_clip(canvas, area);
    if (seen.width == 0)
        return NEVER;
    struct letters letters;
    letters_init(&letters, text);

    usec stays = NEVER;
    int first, loop = 0; /* the letters and the gap after them, if they go round */
    if (scroll.style == SCROLL_ROWS) {
        int hidden_rows = howmany(letters.count, area.width) - area.height;
        first = scroll_offset(scroll, hidden_rows, elapsed, &stays) * area.width;
    } else if (scroll.style == SCROLL_ROUND && letters.count > area.width) {
        loop = letters.count + area.width / 2;
        first = scroll_offset(scroll, loop - 1, elapsed, &stays);
    } else {
        first = scroll_offset(scroll, letters.count - area.width, elapsed, &stays);
    }
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        for (int x = seen.x; x < seen.x + seen.width; x++) {
            int index = first + (y - area.y) * area.width + x - area.x;
            index = loop ? index % loop : index;
            if (index < letters.count || loop)
                canvas_put(canvas, x, y, index < letters.count ? letters.at[index] : ' ');
        }
    }
    letters_release(&letters);
    return stays;
}
