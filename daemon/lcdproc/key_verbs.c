#include "daemon/lcdproc/key_verbs.h"

#include <stdio.h>
#include <string.h>

#include "common/names.h"
#include "daemon/lcdproc/screen_verbs.h"
#include "daemon/model/claim.h"
#include "daemon/model/keypad.h"

/* In the order of key_names. Further keys have their configured names in both protocols. */
static const char *const lcdproc_names[] = {"Up", "Down", "Left", "Right", "Enter", "Escape", NULL};

static const char *translate(const char *name, const char *const *from, const char *const *to)
{
    int key = names_find(from, name);
    return key >= 0 ? to[key] : name;
}

static const char *own_name(const char *name)
{
    return translate(name, lcdproc_names, key_names);
}

void tell_key(struct talker *talker, const struct notice *notice)
{
    if (!notice->press->name)
        return;
    const char *name = translate(notice->press->name, key_names, lcdproc_names);
    if (notice->screen)
        talker_event(talker, "key %s %s", name, notice->screen->id);
    else
        talker_event(talker, "key %s", name);
    talker_send_due_events(talker);
}

/* A key that cannot be had is complained of, and the command succeeds all the same. */
static bool run_client_add_key(struct order *order)
{
    bool has_option = *order->words[1] == '-';
    bool exclusive = strcmp(order->words[1], "-exclusively") == 0;
    if (has_option && !exclusive && strcmp(order->words[1], "-shared") != 0)
        order_complain(order, "Invalid option: %.60s", order->words[1]);
    for (int i = 1 + has_option; i < order->count; i++)
        if (!claim_add(&order->talker->client, own_name(order->words[i]), exclusive, &order->error))
            order_answer(order, false);
    return true;
}

static bool run_client_del_key(struct order *order)
{
    for (int i = 1; i < order->count; i++)
        claim_remove(&order->talker->client, own_name(order->words[i]));
    return true;
}

static bool is_named(const struct order *order, const char *key, size_t length)
{
    for (int i = 2; i < order->count; i++)
        if (strlen(own_name(order->words[i])) == length &&
            strncasecmp(own_name(order->words[i]), key, length) == 0)
            return true;
    return false;
}

/* The screen's keys become those that the order does not name, and if it adds, those that it does.
 */
static bool change_screen_keys(struct order *order, bool adds)
{
    struct screen *screen = order_screen(order);
    if (!screen)
        return false;
    char keys[MAX_CLAIMS_BYTES] = "";
    size_t used = 0;
    for (const char *key = screen->options.keys; key && *key; key = strchr(key, ' ') + 1)
        if (!is_named(order, key, strcspn(key, " ")))
            used += (size_t)snprintf(keys + used, sizeof keys - used, "%.*s ",
                                     (int)strcspn(key, " "), key);
    for (int i = 2; adds && i < order->count && used < sizeof keys; i++)
        used += (size_t)snprintf(keys + used, sizeof keys - used, "%s ", own_name(order->words[i]));
    if (used >= sizeof keys)
        return fail(&order->error, "the limit is %d bytes of key names", MAX_CLAIMS_BYTES);
    struct screen_options options = screen->options;
    options.keys = keys;
    return screen_change(screen, screen->owner, &options, NULL, order->now, &order->error);
}

static bool run_key_add(struct order *order)
{
    return change_screen_keys(order, true);
}

static bool run_key_del(struct order *order)
{
    return change_screen_keys(order, false);
}

const struct verb key_verbs[] = {
    {"client_add_key", 1, MAX_WORDS, "[-exclusively|-shared] KEY...", .run = run_client_add_key},
    {"client_del_key", 1, MAX_WORDS, "KEY...", .run = run_client_del_key},
    {"key_add", 2, MAX_WORDS, "SCREEN KEY...", .run = run_key_add},
    {"key_del", 2, MAX_WORDS, "SCREEN KEY...", .run = run_key_del},
    {0},
};
