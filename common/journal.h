/* The log of a program that runs for years. */
#ifndef COMMON_JOURNAL_H
#define COMMON_JOURNAL_H

/*
 * From now on each kind of message is limited in rate. Where standard error leads to systemd's
 * journal, entries go there directly, with their fields. Lines that standard error has no
 * room for are counted and dropped.
 */
void journal_start(void);

#endif
