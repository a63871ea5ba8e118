/* The parts of the translation. Each takes its settings from the file, and writes its sections. */
#ifndef CLIENTS_PANELCTL_LCDD_PARTS_H
#define CLIENTS_PANELCTL_LCDD_PARTS_H

#include <stdio.h>

#include "clients/panelctl/lcdd/ini.h"

struct job {
    struct ini ini;
    FILE *out;          /* in memory */
    const char *module; /* the section of the MtxOrb driver, or NULL */
    int cols, rows;
    bool dimmable;
};

void display_translate(struct job *job);
void light_translate(struct job *job);
void keys_translate(struct job *job);
void listen_translate(struct job *job);
void rotation_translate(struct job *job);
void messages_translate(struct job *job);

bool keys_are_mapped(const struct job *job);

/* Writes printable text as a string of paneld's configuration. */
void write_quoted(FILE *out, const char *text);

#endif
