package org.prepago.server.accounts;

import java.util.Locale;
import org.prepago.server.store.Json;

/** Where a meter is in its life. Only one in service can be given credit. */
public enum MeterStatus {
    IN_SERVICE,
    /** Installed where the customer has moved out. */
    VACANT,
    /** Removed or replaced, and free to be installed elsewhere. */
    IN_STOCK,
    /** Registered in error. */
    VOID;

    public String word() {
        return Json.word(this);
    }

    public static MeterStatus ofWord(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
