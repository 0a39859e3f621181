package org.prepago.protocol.openpaygo;

import java.util.Locale;

/** What an OpenPAYGO token does. */
public enum TokenType {
    ADD,
    SET,
    /** Switches pay-as-you-go off: the device then runs without credit. */
    DISABLE,
    /** Sets the device's count, and changes no credit. */
    COUNTER_SYNC;

    /** Reads {@code add}, {@code set}, {@code disable} and {@code counter-sync}, in any letter case. */
    public static TokenType ofWord(String word) {
        for (TokenType type : values()) {
            if (type.word().equalsIgnoreCase(word)) return type;
        }
        throw new IllegalArgumentException("an OpenPAYGO token's type is add, set, disable or counter-sync");
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
