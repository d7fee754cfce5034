// Playing a lecture: step by step at a terminal, and straight through elsewhere.
#ifndef CINQ_CLI_PLAYER_H
#define CINQ_CLI_PLAYER_H

#include "cli/outline.h"

void player_run(Session *session, const Outline *lecture);

#endif
