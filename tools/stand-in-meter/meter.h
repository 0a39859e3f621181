/* A basic meter, as docs/protocol/rules.md describes it. It has no input or output of its own. */
#ifndef METER_H
#define METER_H

#include <stdbool.h>
#include <stdint.h>

#define JOULES_PER_KWH INT64_C(3600000)
#define LARGEST_STORE 10000

struct setup {
    uint64_t key;
    unsigned expiry_number;
    int64_t register_joules;
    int store_size;
};

struct meter {
    struct setup setup;
    int64_t joules;
    int64_t joules_at_last_token;
    int64_t watts;
    int64_t now; /* in seconds */
    bool mains;
    uint64_t sections[2];
    bool holds_section[2];
    int64_t last_section_at;
    int stored;
    uint32_t store[LARGEST_STORE + 1]; /* in order of entry */
};

void meter_reset(struct meter *meter, struct setup setup);

/* Returns the answer, such as "accepted". */
const char *meter_key(struct meter *meter, const char *digits);

void meter_power(struct meter *meter, bool on);

void meter_advance(struct meter *meter, int64_t seconds);

int64_t meter_balance(const struct meter *meter);

#endif
