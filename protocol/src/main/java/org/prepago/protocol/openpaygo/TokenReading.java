package org.prepago.protocol.openpaygo;

/** What a device makes of an OpenPAYGO token. */
public sealed interface TokenReading {
    /**
     * A token to act on.
     *
     * @param type what it does
     * @param value in the device's own unit; 998 for disable and 999 for a counter sync
     * @param count the token's count
     * @param after what the device must store, together with the token's effect
     */
    record Accepted(TokenType type, int value, int count, DeviceCount after) implements TokenReading {}

    /** This device's token, but taken before or too far behind. */
    record Used(TokenType type, int value, int count) implements TokenReading {}

    /** Mistyped, another device's, or too far ahead. */
    record Invalid(String reason) implements TokenReading {}
}
