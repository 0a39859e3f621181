package org.prepago.meter.firmware;

import java.util.Objects;

/** A key of the keypad. The digits come first, so that each one's ordinal is its value. */
public enum Key {
    ZERO,
    ONE,
    TWO,
    THREE,
    FOUR,
    FIVE,
    SIX,
    SEVEN,
    EIGHT,
    NINE,
    BACKSPACE,
    ENTER,
    /** Begins a short code. */
    INFO,
    /** The 0 key, held for five seconds. */
    HELD_ZERO;

    public static Key digit(int value) {
        return values()[Objects.checkIndex(value, 10)];
    }
}
