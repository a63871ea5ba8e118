/* The value of an item: what it may be, and how it reads. */
#ifndef DAEMON_MODEL_MENU_VALUE_H
#define DAEMON_MODEL_MENU_VALUE_H

#include "common/names.h"
#include "daemon/model/menu/item.h"

/* Whether the item's members agree with each other. The error begins with a member's name. */
bool value_check(const struct item *item, struct error *error);

/* One short line; empty for an item that has no value. */
struct phrase value_phrase(const struct item_traits *item);

/* The characters in UTF-8 text, which may be NULL. */
int value_length(const char *text);

#endif
