#include "daemon/model/input.h"

#include "daemon/model/alert_view.h"
#include "daemon/model/burn_in.h"
#include "daemon/model/claim.h"
#include "daemon/model/light.h"
#include "daemon/model/menu/visit.h"
#include "daemon/model/rotation.h"

enum { TIME_TO_READ = SECOND, TIME_TO_REACT = 750 * MILLISECOND };

static usec shielded_until;

/* Up and down step too, for keypads that have no left and right. */
static const int steps[KEY_OTHER + 1] = {
    [KEY_UP] = -1, [KEY_DOWN] = 1, [KEY_LEFT] = -1, [KEY_RIGHT] = 1};

/* Whether the last press went to a client. Only then does holding back open the menu. */
static bool was_claimed;

static void act(const struct keypress *press, usec now)
{
    bool alerting = alerts_pending() > 0;
    if (press->repeat)
        return;
    if (press->key == KEY_BACK)
        visit_begin(now);
    else if (press->key == KEY_ENTER)
        (alerting ? alert_view_acknowledge : rotation_toggle_hold)(now);
    else if (steps[press->key])
        (alerting ? alert_view_step : rotation_step)(steps[press->key], now);
}

void input_shield(usec standing_since, usec now)
{
    if (now - standing_since >= TIME_TO_READ)
        shielded_until = now + TIME_TO_REACT;
}

bool input_key(const struct keypress *press, usec now)
{
    bool was_dark = light_is_dark(now);
    light_wake(now);
    burn_in_reset();
    if (was_dark)
        return false;

    /* A long press of back is the daemon's, so that no screen can shut people out of the menu. */
    if (press->repeat && press->key == KEY_BACK) {
        if (was_claimed && !visit_is_on())
            visit_begin(now);
        return true;
    }
    bool shielded = press->key == KEY_ENTER && press->code && now < shielded_until;
    const struct screen *screen = shielded ? NULL : rotation_shown();
    struct notice notice = {.type = NOTICE_KEY, .press = press};
    const struct client *claimant = NULL;
    if (screen && screen_claims(screen, press->name)) {
        notice.screen = screen;
        claimant = screen->owner;
    } else if (!shielded && !rotation_is_covered()) {
        claimant = claim_holder(press->name, screen ? screen->owner : NULL);
    }
    client_notify(claimant, notice);
    model_announce(notice);
    was_claimed = claimant;
    if (!shielded && !visit_key(press, now) && !was_claimed)
        act(press, now);
    shielded_until = 0; /* whatever has changed now, they did it themselves */
    return true;
}
