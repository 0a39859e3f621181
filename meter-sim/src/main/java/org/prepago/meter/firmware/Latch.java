package org.prepago.meter.firmware;

/** A condition that the meter remembers through a power cut, as one bit of a word. Flash stores the order. */
enum Latch {
    MAINS_OFF,
    RELAY_OPEN,
    /** The relay is not where the firmware put it. */
    RELAY_FAULT,
    NO_CREDIT,
    REMOTE_OFF,
    BAD_VOLTAGE,
    EMERGENCY,
    /** An OpenPAYGO disable token has made energy free. */
    UNLOCKED,
    DECOMMISSIONED,
    BUZZING,
    MUTED,
    COVER,
    REVERSE,
    BYPASS,
    MAGNET;

    static final int TAMPERS = COVER.bit() | REVERSE.bit() | BYPASS.bit() | MAGNET.bit();

    int bit() {
        return 1 << ordinal();
    }
}
