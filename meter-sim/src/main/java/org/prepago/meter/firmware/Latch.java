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
    MAGNET,
    NEUTRAL,
    TERMINAL_COVER,
    FIRST_LOST,
    SECOND_LOST,
    THIRD_LOST,
    /** The last trip was for unbalance, and not for the load as a whole. */
    UNBALANCED,
    BATTERY_DEAD,
    CLOCK_LOST,
    /** The time was lost during friendly hours, and those have yet to end. */
    FRIENDLY_HELD,
    FLASH_FAILED;

    static final int TAMPERS =
            COVER.bit() | REVERSE.bit() | BYPASS.bit() | MAGNET.bit() | NEUTRAL.bit() | TERMINAL_COVER.bit();
    static final int PHASES_LOST = FIRST_LOST.bit() | SECOND_LOST.bit() | THIRD_LOST.bit();

    int bit() {
        return 1 << ordinal();
    }
}
