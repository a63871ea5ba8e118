#include "daemon/model/menu/value.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

int value_length(const char *text)
{
    int length = 0;
    for (; text && *text; text++)
        length += (*text & 0xc0) != 0x80;
    return length;
}

static bool check_choice(const struct item *item, struct error *error)
{
    if (item->choice_count == 0)
        return fail(error, "choices must have at least one choice");
    return item_choice_index(item, item->is.text) >= 0 ||
           fail(error, "value must be one of the choices, not \"%.60s\"", item->is.text);
}

static bool check_number(const struct item *item, struct error *error)
{
    const struct item_traits *is = &item->is;
    if (is->max < is->min)
        return fail(error, "max must not be below min, which is %.15g", is->min);
    if (is->step <= 0)
        return fail(error, "step must be above 0");
    return (is->number >= is->min && is->number <= is->max) ||
           fail(error, "value must be between %.15g and %.15g, not %.15g", is->min, is->max,
                is->number);
}

/* A text may start too short: it is the person who must make it long enough. */
static bool check_text(const struct item *item, struct error *error)
{
    const struct item_traits *is = &item->is;
    if (is->max_length < is->min_length)
        return fail(error, "max_length must not be below min_length, which is %d", is->min_length);
    return value_length(is->text) <= is->max_length ||
           fail(error, "value is longer than max_length, which is %d", is->max_length);
}

static bool check_ip(const struct item *item, struct error *error)
{
    struct in6_addr address;
    const struct item_traits *is = &item->is;
    return !is->text || !*is->text ||
           inet_pton(is->v6 ? AF_INET6 : AF_INET, is->text, &address) == 1 ||
           fail(error, "value must be an IPv%d address, not \"%.60s\"", is->v6 ? 6 : 4, is->text);
}

bool value_check(const struct item *item, struct error *error)
{
    static bool (*const checks[ITEM_TYPES])(const struct item *, struct error *) = {
        [ITEM_CHOICE] = check_choice, [ITEM_SLIDER] = check_number, [ITEM_NUMBER] = check_number,
        [ITEM_TEXT] = check_text,     [ITEM_IP] = check_ip,
    };
    return !checks[item->is.type] || checks[item->is.type](item, error);
}

void value_choose(struct item *item, double index)
{
    struct item_traits is = item->is;
    is.number = index;
    is.text = index >= 0 && index < item->choice_count ? item->choices[(int)index] : NULL;
    item_change(item, &is);
}

void value_turn(struct item *item)
{
    struct item_traits *is = &item->is;
    if (is->type == ITEM_TOGGLE) {
        bool was_on = is->on;
        is->on = !was_on && !is->gray;
        is->gray = was_on && is->allows_gray;
    } else if (is->type == ITEM_CHOICE) {
        value_choose(item, is->text && is->number + 1 < item->choice_count ? is->number + 1 : 0);
    }
}

struct phrase value_phrase(const struct item_traits *item)
{
    struct phrase phrase = {""};
    const char *text = item->text ? item->text : "";
    if (item->type == ITEM_SLIDER || item->type == ITEM_NUMBER) {
        snprintf(phrase.text, sizeof phrase.text, "%.15g%s", item->number,
                 item->unit ? item->unit : "");
    } else if (item->type == ITEM_TOGGLE) {
        snprintf(phrase.text, sizeof phrase.text, "%s",
                 item->gray ? "gray"
                 : item->on ? "on"
                            : "off");
    } else if (item->masked) {
        snprintf(phrase.text, sizeof phrase.text, "%s", *text ? "****" : "");
    } else if (item->type != ITEM_ACTION) {
        int line = (int)strcspn(text, "\n");
        bool more = text[line] && text[line + 1];
        snprintf(phrase.text, sizeof phrase.text, "%.*s%s", line, text, more ? "…" : "");
        text_make_printable(phrase.text);
    }
    return phrase;
}
