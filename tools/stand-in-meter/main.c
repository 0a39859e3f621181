/* A stand-in for a maker's firmware: an EA07 meter on standard input and output, a serial port or a pseudo-terminal. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "bugs.h"
#include "commands.h"

#define AS_ROW(constant, name, summary) {constant, name, summary},
static const struct {
    enum bug bug;
    const char *name, *summary;
} CATALOGUE[] = {BUGS(AS_ROW)};
#define BUG_COUNT (sizeof CATALOGUE / sizeof *CATALOGUE)

enum bug planted = NO_BUG;

static void fail(const char *what) {
    perror(what);
    exit(2);
}

static void plant(const char *name) {
    for (size_t i = 0; i < BUG_COUNT; i++) {
        if (!strcmp(CATALOGUE[i].name, name)) {
            planted = CATALOGUE[i].bug;
            return;
        }
    }
    fprintf(stderr, "There is no bug named %s. --bugs lists them.\n", name);
    exit(2);
}

/* Opens a terminal at 115200 baud, 8N1, with no echo and no translation. */
static int open_raw(const char *path) {
    struct termios mode;
    int port = open(path, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &mode) < 0) {
        fail(path);
    }
    mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
    mode.c_cflag = CS8 | CREAD | CLOCAL;
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    if (cfsetispeed(&mode, B115200) < 0 || cfsetospeed(&mode, B115200) < 0 || tcsetattr(port, TCSANOW, &mode) < 0) {
        fail(path);
    }
    return port;
}

/* Prints the path that the rig is to open. That end stays open here too, so the meter outlives each run of the rig. */
static int open_pseudo_terminal(void) {
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    const char *path = master < 0 || grantpt(master) < 0 || unlockpt(master) < 0 ? NULL : ptsname(master);
    if (!path) {
        fail("pseudo-terminal");
    }
    open_raw(path);
    puts(path);
    fflush(stdout);
    return master;
}

int main(int argc, char **argv) {
    int port = -1;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--bug") && i + 1 < argc) {
            plant(argv[++i]);
        } else if (!strcmp(argv[i], "--port") && i + 1 < argc) {
            port = open_raw(argv[++i]);
        } else if (!strcmp(argv[i], "--pty")) {
            port = open_pseudo_terminal();
        } else if (!strcmp(argv[i], "--bugs")) {
            for (size_t row = 0; row < BUG_COUNT; row++) {
                printf("%-26s%s\n", CATALOGUE[row].name, CATALOGUE[row].summary);
            }
            return 0;
        } else {
            fprintf(stderr, "usage: %s [--bug NAME] [--pty | --port PATH], or %s --bugs\n", argv[0], argv[0]);
            return 2;
        }
    }
    FILE *in = port < 0 ? stdin : fdopen(port, "r");
    FILE *out = port < 0 ? stdout : fdopen(dup(port), "w");
    if (!in || !out) {
        fail("port");
    }
    const char *line_end = port < 0 ? "\n" : "\r\n";
    /* As a board's banner would, this does not begin with the protocol's `#`. */
    fprintf(out, "Stand-in meter 1.0 (STS, EA07)%sSelf-test passed. Ready.%s", line_end, line_end);
    fflush(out);
    serve(in, out, line_end);
    return 0;
}
