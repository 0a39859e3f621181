/* The six commands of the line protocol, as docs/protocol/vectors.md describes them. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include <stdio.h>

/* Answers each line until the input ends. */
void serve(FILE *in, FILE *out, const char *line_end);

#endif
