#include "daemon/model/menu/builtin.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/names.h"
#include "daemon/model/alert.h"
#include "daemon/model/menu/menus.h"
#include "daemon/model/rotation.h"

/* Nobody can set a level here at which the panel cannot be read. */
enum { LOWEST_LEVEL = 10, HIGHEST_CONTRAST = 90, LEVEL_STEP = 5 };

#define ADD(parent, ...) item_add(parent, &(struct item_traits){__VA_ARGS__})

/* The text of these actions is their alert's id. */
static void acknowledge(const struct item_traits *item, usec now)
{
    struct alert *alert = alert_find(item->text);
    if (alert)
        alert_acknowledge(alert, now);
}

static void clear(const struct item_traits *item, usec now)
{
    struct alert *alert = alert_find(item->text);
    if (alert)
        alert_clear(alert, now);
}

static void add_alert(struct item *alerts, const struct alert *alert)
{
    const struct alert_report *report = &alert->report;
    char *label = xasprintf("%s%s", alert->acknowledged ? "" : "!", report->text);
    char *whole = xasprintf("%s\n%s", severity_names[report->severity], report->text);
    char *question = xasprintf("Clear %s: %s?", severity_names[report->severity], report->text);
    struct item *menu = ADD(alerts, .id = report->id, .label = label);
    ADD(menu, .id = "Read", .type = ITEM_INFO, .text = whole);
    ADD(menu, .id = "ack", .label = alert->acknowledged ? "Acknowledged" : "Acknowledge",
        .type = ITEM_ACTION, .text = report->id, .act = acknowledge);
    ADD(menu, .id = "Clear", .type = ITEM_ACTION, .text = report->id, .act = clear, .confirm = true,
        .question = question);
    free(label);
    free(whole);
    free(question);
}

static struct item *build_alerts(void)
{
    char count[16];
    snprintf(count, sizeof count, "%d", alerts_count());
    struct item *menu = ADD(NULL, .id = "Alerts", .text = alerts_count() ? count : NULL);
    for (const struct alert *alert = alerts_first(); alert; alert = alerts_next(alert))
        add_alert(menu, alert);
    return menu;
}

/* A screen's own id is unique only within its connection. */
static struct phrase screen_key(const struct screen *screen)
{
    struct phrase key;
    snprintf(key.text, sizeof key.text, "%p %s", (const void *)screen, screen->id);
    return key;
}

static void show(const struct item_traits *item, usec now)
{
    for (struct screen *screen = screens_first(); screen; screen = screens_next(screen))
        if (strcmp(screen_key(screen).text, item->id) == 0)
            rotation_show(screen, now);
}

static struct item *build_screens(void)
{
    struct item *menu = ADD(NULL, .id = "Screens");
    for (const struct screen *screen = screens_first(); screen; screen = screens_next(screen)) {
        struct phrase key = screen_key(screen);
        if (screen->options.priority != PRIORITY_HIDDEN)
            ADD(menu, .id = key.text, .label = screen->id, .type = ITEM_ACTION, .act = show,
                .next.way = WAY_QUIT);
    }
    return menu;
}

static void set_brightness(const struct item_traits *item, usec now)
{
    light_set_level(LEVEL_BRIGHTNESS, (int)item->number, now);
}

static void preview_brightness(struct paneld_state *state, double number)
{
    state->brightness = (int)number;
}

static void set_contrast(const struct item_traits *item, usec now)
{
    light_set_level(LEVEL_CONTRAST, (int)item->number, now);
}

static void preview_contrast(struct paneld_state *state, double number)
{
    state->contrast = (int)number;
}

static void set_mode(const struct item_traits *item, usec now)
{
    light_set_mode((enum light_mode)names_find(light_mode_names, item->text), now);
}

#define LEVEL(level)                                                                               \
    .type = ITEM_SLIDER, .number = light_level(level), .min = LOWEST_LEVEL, .step = LEVEL_STEP,    \
    .unit = "%"

static struct item *build_display(void)
{
    struct item *menu = ADD(NULL, .id = "Display");
    ADD(menu, .id = "Brightness", LEVEL(LEVEL_BRIGHTNESS), .max = 100, .act = set_brightness,
        .preview = preview_brightness);
    if (model_display()->has_contrast)
        ADD(menu, .id = "Contrast", LEVEL(LEVEL_CONTRAST), .max = HIGHEST_CONTRAST,
            .act = set_contrast, .preview = preview_contrast);
    struct item *mode = ADD(menu, .id = "Backlight", .type = ITEM_CHOICE,
                            .text = light_mode_names[light_mode()], .act = set_mode);
    for (const char *const *name = light_mode_names; *name; name++)
        item_add_choice(mode, *name);
    return menu;
}

void builtin_drop(void)
{
    struct item *root = menus_root();
    while (root->count > 0 && !root->items[root->count - 1]->owner)
        item_delete(root, root->count - 1);
}

void builtin_refresh(void)
{
    struct item *root = menus_root();
    struct item *menus[] = {build_alerts(), build_screens(), build_display()};
    int count = COUNT(menus);
    if (root->count > 0 && !root->items[root->count - 1]->owner)
        for (int i = 0; i < count; i++)
            item_inherit(menus[i], root->items[root->count - count + i]);
    builtin_drop();
    for (int i = 0; i < count; i++)
        item_insert(root, root->count, menus[i]);
}
