#include "meter.h"

#include <string.h>

#include "bugs.h"
#include "sts.h"

#define SECTION_SECONDS 600

enum { CLEAR_CREDIT = 1, SECTION_1 = 3, SECTION_2 = 4 }; /* subclasses of class 2 */

void meter_reset(struct meter *meter, struct setup setup) {
    *meter = (struct meter) {.setup = setup, .mains = true};
}

static bool is_used(const struct meter *meter, uint32_t tid) {
    uint32_t compared = bug(SHORT_IDENTIFIERS) ? 0xFFFF : 0xFFFFFF;
    for (int i = 0; i < meter->stored; i++) {
        if (((meter->store[i] ^ tid) & compared) == 0) {
            return true;
        }
    }
    return false;
}

static int place_of_smallest(const struct meter *meter) {
    int smallest = 0;
    for (int i = 1; i < meter->stored; i++) {
        if (meter->store[i] < meter->store[smallest]) {
            smallest = i;
        }
    }
    return smallest;
}

static void remember(struct meter *meter, uint32_t tid) {
    meter->store[meter->stored++] = tid;
    if (meter->stored > meter->setup.store_size) {
        int dropped = bug(STORE_IS_A_QUEUE) ? 0 : place_of_smallest(meter);
        meter->stored--;
        memmove(&meter->store[dropped], &meter->store[dropped + 1], (size_t) (meter->stored - dropped) * sizeof tid);
    }
}

static void forget_sections(struct meter *meter) {
    meter->holds_section[0] = meter->holds_section[1] = false;
}

static bool is_rollover(uint64_t first_section) {
    return first_section >> 35 & 1;
}

static void change_key(struct meter *meter) {
    uint64_t first = meter->sections[0], second = meter->sections[1];
    meter->setup.key = first << 32 | (second & 0xFFFFFFFF);
    if (!bug(EXPIRY_NUMBER_KEPT)) {
        meter->setup.expiry_number = (unsigned) (first >> 40 << 4 | second >> 40);
    }
    if ((is_rollover(first) && !bug(ROLLOVER_KEEPS_STORE)) || bug(KEY_CHANGE_EMPTIES_STORE)) {
        meter->stored = 0;
    }
    if (bug(KEY_CHANGE_ROUNDS_CREDIT)) {
        meter->joules -= meter->joules % (JOULES_PER_KWH / 10);
    }
    if (!bug(SECTIONS_KEPT)) {
        forget_sections(meter);
    }
}

static void take_section(struct meter *meter, int place, uint64_t fields) {
    int64_t patience = SECTION_SECONDS + bug(SECTIONS_EXPIRE_LATE);
    if (meter->now - meter->last_section_at >= patience && !bug(SECTIONS_NEVER_EXPIRE)) {
        forget_sections(meter);
    }
    if (bug(SECTIONS_IN_ORDER) && place == 0) {
        forget_sections(meter);
    }
    if (bug(ROLLOVER_TOO_SOON) && place == 0 && is_rollover(fields)) {
        meter->stored = 0;
    }
    meter->sections[place] = fields;
    meter->holds_section[place] = true;
    meter->last_section_at = meter->now;
    if (meter->holds_section[0] && meter->holds_section[1]) {
        change_key(meter);
    }
}

/* Null if the identifier may be used. */
static const char *refusal_of(const struct meter *meter, uint32_t tid) {
    if (is_used(meter, tid)) {
        return "used";
    }
    if (meter->stored == meter->setup.store_size && tid < meter->store[place_of_smallest(meter)]) {
        return "old";
    }
    unsigned period = tid >> 16;
    if (period > meter->setup.expiry_number || (bug(KEY_EXPIRES_EARLY) && period == meter->setup.expiry_number)) {
        return "key-expired";
    }
    return NULL;
}

static const char *add_credit(struct meter *meter, uint32_t tid, uint16_t amount) {
    int64_t after = meter->joules + sts_amount(amount) * (JOULES_PER_KWH / 10);
    int64_t most = meter->setup.register_joules - bug(FULL_REGISTER_REFUSED);
    if (after > most && !bug(NO_OVERFLOW_CHECK)) {
        if (bug(OVERFLOW_SPENDS_TOKEN)) {
            remember(meter, tid);
        }
        return "overflow";
    }
    remember(meter, tid);
    meter->joules = meter->joules_at_last_token = after;
    return "accepted";
}

static const char *clear_credit(struct meter *meter, uint32_t tid, uint16_t which_register) {
    if (which_register != 0 && which_register != 0xFFFF) {
        return "unsupported";
    }
    if (!bug(CLEARING_NOT_STORED)) {
        remember(meter, tid);
    }
    if (bug(CLEARING_STOPS_METERING)) {
        meter->watts = 0;
    }
    meter->joules = meter->joules_at_last_token = 0;
    return "accepted";
}

const char *meter_key(struct meter *meter, const char *digits) {
    if (!meter->mains && !bug(TOKENS_WITHOUT_MAINS)) {
        return "no-power";
    }
    struct sts_token token;
    if (!sts_decode(digits, meter->setup.key, &token)) {
        return "invalid";
    }
    if (token.class == 2 && (token.subclass == SECTION_1 || token.subclass == SECTION_2)) {
        take_section(meter, token.subclass == SECTION_2, token.fields);
        return "accepted";
    }
    bool credits = token.class == 0 && token.subclass <= (bug(WATER_IS_ELECTRICITY) ? 2 : 0);
    bool clears = token.class == 2 && token.subclass == CLEAR_CREDIT;
    if (!credits && !clears) {
        return "unsupported";
    }
    uint32_t tid = token.fields >> 16 & 0xFFFFFF;
    uint16_t value = token.fields & 0xFFFF;
    const char *refusal = refusal_of(meter, tid);
    if (refusal) {
        return refusal;
    }
    return credits ? add_credit(meter, tid, value) : clear_credit(meter, tid, value);
}

void meter_power(struct meter *meter, bool on) {
    if (meter->mains && !on) {
        if (bug(SECTIONS_IN_RAM)) {
            forget_sections(meter);
        }
        if (bug(SECOND_SECTION_IN_RAM)) {
            meter->holds_section[1] = false;
        }
        if (bug(CREDIT_SAVED_AT_TOKENS)) {
            meter->joules = meter->joules_at_last_token;
        }
    }
    meter->mains = on;
}

void meter_advance(struct meter *meter, int64_t seconds) {
    meter->now += seconds;
    if (!meter->mains && !bug(CHARGES_WITHOUT_MAINS)) {
        return;
    }
    int64_t used = meter->watts * seconds;
    meter->joules -= bug(WHOLE_WATT_HOURS) ? used - used % 3600 : used;
    if (meter->joules < 0 && !bug(HIDDEN_DEBT)) {
        meter->joules = 0;
    }
}

int64_t meter_balance(const struct meter *meter) {
    return meter->joules < 0 ? 0 : meter->joules;
}
