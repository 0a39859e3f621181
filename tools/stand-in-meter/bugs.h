/* Faults of the kind that real firmware has had. `--bug NAME` turns one on; with none, the meter is sound. */
#ifndef BUGS_H
#define BUGS_H

#include <stdbool.h>

#define BUGS(X) \
    X(KEY_CHANGE_EMPTIES_STORE, "key-change-empties-store", "Any key change forgets the used tokens.") \
    X(NO_OVERFLOW_CHECK, "no-overflow-check", "Credit is added however full the register is.") \
    X(TOKENS_WITHOUT_MAINS, "tokens-without-mains", "Tokens are taken with the mains off.") \
    X(FULL_REGISTER_REFUSED, "full-register-refused", "Credit that exactly fills the register is refused.") \
    X(OVERFLOW_SPENDS_TOKEN, "overflow-spends-token", "A token that did not fit is remembered as used.") \
    X(KEY_EXPIRES_EARLY, "key-expires-early", "The key expires at its expiry number, not after it.") \
    X(EXPIRY_NUMBER_KEPT, "expiry-number-kept", "A key change leaves the old expiry number in force.") \
    X(ROLLOVER_KEEPS_STORE, "rollover-keeps-store", "A rollover does not empty the store.") \
    X(ROLLOVER_TOO_SOON, "rollover-too-soon", "A rollover empties the store at its first section.") \
    X(SECTIONS_NEVER_EXPIRE, "sections-never-expire", "Half a key change waits for ever.") \
    X(SECTIONS_EXPIRE_LATE, "sections-expire-late", "Half a key change waits a second too long.") \
    X(SECOND_SECTION_IN_RAM, "second-section-in-ram", "A power cut keeps section 1, but loses section 2.") \
    X(KEY_CHANGE_ROUNDS_CREDIT, "key-change-rounds-credit", "A key change drops the credit's part of a tenth.") \
    X(CLEARING_STOPS_METERING, "clearing-stops-metering", "After a clearing, the load is not charged for.") \
    X(SECTIONS_IN_RAM, "sections-in-ram", "A power cut loses half a key change.") \
    X(SECTIONS_IN_ORDER, "sections-in-order", "A key change works only if section 1 comes first.") \
    X(SECTIONS_KEPT, "sections-kept", "The sections stay in memory after the key has changed.") \
    X(CLEARING_NOT_STORED, "clearing-not-stored", "A clear-credit token can be used again.") \
    X(SHORT_IDENTIFIERS, "short-identifiers", "The store compares only 16 bits of an identifier.") \
    X(STORE_IS_A_QUEUE, "store-is-a-queue", "A full store drops the first entered, not the smallest.") \
    X(LARGEST_OFFSET_WRONG, "largest-offset-wrong", "Two digits are swapped in the offset of exponent 3.") \
    X(HALF_THE_CRC, "half-the-crc", "Only one byte of the CRC is compared.") \
    X(RANGE_UNCHECKED, "range-unchecked", "Bits above the 66th are ignored.") \
    X(WATER_IS_ELECTRICITY, "water-is-electricity", "Credit for water or gas is added as electricity.") \
    X(CREDIT_SAVED_AT_TOKENS, "credit-saved-at-tokens", "A power cut gives back what was used since the last token.") \
    X(CHARGES_WITHOUT_MAINS, "charges-without-mains", "The load is charged for with the mains off.") \
    X(WHOLE_WATT_HOURS, "whole-watt-hours", "Each reading drops its fraction of a watt-hour.") \
    X(HIDDEN_DEBT, "hidden-debt", "The credit runs below zero, and shows as zero.")

#define AS_CONSTANT(constant, name, summary) constant,
enum bug { NO_BUG, BUGS(AS_CONSTANT) };

extern enum bug planted;

static inline bool bug(enum bug which) {
    return planted == which;
}

#endif
