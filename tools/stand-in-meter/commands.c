#include "commands.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "meter.h"

#define LONGEST_LINE 65536
#define SPACE " \t\r\n"

static struct meter meter;

/* Reads up to nine digits, and returns what follows them, or null if the text starts with no such number. */
static const char *number(const char *text, int64_t *value) {
    size_t digits = strspn(text, "0123456789");
    *value = strtoll(text, NULL, 10);
    return digits >= 1 && digits <= 9 ? text + digits : NULL;
}

static bool whole(const char *text, int64_t least, int64_t most, int64_t *value) {
    const char *rest = number(text, value);
    return rest && !*rest && *value >= least && *value <= most;
}

static bool kwh_as_joules(const char *text, int64_t *joules) {
    int64_t millionths;
    const char *rest = number(text, &millionths);
    if (!rest) {
        return false;
    }
    rest += *rest == '.';
    for (int place = 0; place < 6; place++) {
        millionths = millionths * 10 + (*rest >= '0' && *rest <= '9' ? *rest++ - '0' : 0);
    }
    *joules = millionths * 36 / 10;
    return !*rest;
}

static bool set_field(struct setup *setup, const char *name, const char *text) {
    int64_t value;
    if (!strcmp(name, "scheme")) {
        return !strcmp(text, "sts");
    }
    if (!strcmp(name, "decoder_key")) {
        setup->key = strtoull(text, NULL, 16);
        return strlen(text) == 16 && strspn(text, "0123456789abcdefABCDEF") == 16;
    }
    if (!strcmp(name, "setting.register_kwh")) {
        return kwh_as_joules(text, &setup->register_joules);
    }
    if (!strcmp(name, "ken")) {
        if (!whole(text, 0, 255, &value)) {
            return false;
        }
        setup->expiry_number = (unsigned) value;
    }
    if (!strcmp(name, "setting.tid_store")) {
        if (!whole(text, 1, LARGEST_STORE, &value)) {
            return false;
        }
        setup->store_size = (int) value;
    }
    return true;
}

static const struct setup DEFAULTS = {
    .expiry_number = 255,
    .register_joules = 9999999 * (JOULES_PER_KWH / 10),
    .store_size = LARGEST_STORE,
};

static bool reset(void) {
    struct setup setup = DEFAULTS;
    for (char *word; (word = strtok(NULL, SPACE));) {
        char *equals = strchr(word, '=');
        if (equals) {
            *equals = '\0';
            if (!set_field(&setup, word, equals + 1)) {
                return false;
            }
        }
    }
    meter_reset(&meter, setup);
    return true;
}

static bool advance(const char *duration) {
    static const char UNITS[] = "smhd";
    static const int64_t SECONDS[] = {1, 60, 3600, 86400};
    int64_t count;
    const char *rest = number(duration, &count);
    const char *unit = rest && strlen(rest) == 1 ? strchr(UNITS, *rest) : NULL;
    if (unit) {
        meter_advance(&meter, count * SECONDS[unit - UNITS]);
    }
    return unit != NULL;
}

/* Returns what is wrong with the command, or null. */
static const char *obey(const char *command, FILE *out) {
    if (!strcmp(command, "reset")) {
        return reset() ? NULL : "this meter has STS with EA07 only, and cannot take that setup";
    }
    const char *argument = strtok(NULL, SPACE);
    argument = argument ? argument : "";
    int64_t watts;
    if (!strcmp(command, "key")) {
        fprintf(out, "result=%s ", meter_key(&meter, argument));
    } else if (!strcmp(command, "power") && (!strcmp(argument, "on") || !strcmp(argument, "off"))) {
        meter_power(&meter, !strcmp(argument, "on"));
    } else if (!strcmp(command, "load") && whole(argument, 0, 20000, &watts)) {
        meter.watts = watts;
    } else if (!strcmp(command, "advance")) {
        return advance(argument) ? NULL : "no such duration";
    } else if (strcmp(command, "status")) {
        return "no such command";
    }
    return NULL;
}

void serve(FILE *in, FILE *out, const char *line_end) {
    static char line[LONGEST_LINE + 3];
    meter_reset(&meter, DEFAULTS);
    while (fgets(line, sizeof line, in)) {
        const char *command = strtok(line, SPACE);
        if (!command || *command == '#') {
            continue;
        }
        const char *error = obey(command, out);
        if (error) {
            fprintf(out, "error=\"%s\"%s", error, line_end);
        } else {
            int64_t millionths = meter_balance(&meter) * 10 / 36;
            fprintf(out, "remaining_kwh=%" PRId64 ".%06" PRId64 "%s", millionths / 1000000, millionths % 1000000, line_end);
        }
        fflush(out);
    }
}
