#include "daemon/lcdproc/menu_events.h"

#include "daemon/model/menu/value.h"

static const struct {
    const char *name;
    bool has_value;
} events[NOTICE_TYPES] = {
    [NOTICE_MENU_SELECTED] = {"select", false}, [NOTICE_MENU_CHANGED] = {"update", true},
    [NOTICE_MENU_RAISED] = {"plus", true},      [NOTICE_MENU_LOWERED] = {"minus", true},
    [NOTICE_MENU_ENTERED] = {"enter", false},   [NOTICE_MENU_LEFT] = {"leave", false},
};

void tell_menu_event(struct talker *talker, const struct notice *notice)
{
    const struct item_traits *is = &notice->item->is;
    const char *name = events[notice->type].name;
    if (!events[notice->type].has_value)
        talker_event(talker, "menuevent %s %s", name, is->id);
    else if (is->type == ITEM_TOGGLE)
        talker_event(talker, "menuevent %s %s %s", name, is->id, value_phrase(is).text);
    else if (is->type == ITEM_TEXT || is->type == ITEM_IP)
        talker_event(talker, "menuevent %s %s %s", name, is->id, is->text);
    else
        talker_event(talker, "menuevent %s %s %d", name, is->id, (int)is->number);
}
