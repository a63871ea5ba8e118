/* The types and options of LCDproc's menu items, as the model's traits. */
#ifndef DAEMON_LCDPROC_MENU_OPTIONS_H
#define DAEMON_LCDPROC_MENU_OPTIONS_H

#include "daemon/lcdproc/talker.h"
#include "daemon/model/menu/item.h"

/* How a new item of this type starts; NULL if there is no such type. */
const struct item_traits *menu_type_find(const char *name);

/* Cuts and flattens the word in place. */
const char *menu_label(char *word);

/*
 * Sets the options among the words, which end with NULL, on an item of the menu. A bad option gets
 * a complaint and the rest still count. Fails, and changes nothing, only at a limit.
 */
bool menu_options_apply(struct order *order, struct item *menu, struct item *item, char **words);

#endif
