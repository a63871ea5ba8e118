/* The daemon's own menus in the root: the alerts, the screens and the display's settings. */
#ifndef DAEMON_MODEL_MENU_BUILTIN_H
#define DAEMON_MODEL_MENU_BUILTIN_H

/* Builds them anew from the model as it is now. Their items keep their identities. */
void builtin_refresh(void);
void builtin_drop(void);

#endif
