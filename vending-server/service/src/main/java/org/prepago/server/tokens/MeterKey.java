package org.prepago.server.tokens;

import org.prepago.server.audit.keys.EncryptedKey;

/**
 * One of a meter's keys. A key change adds the next serial.
 *
 * @param encrypted its secret
 * @param change the id of the change that added it
 * @param scheme its settings, and the rules of its tokens
 */
public record MeterKey(EncryptedKey encrypted, String change, TokenScheme scheme) {
    public String meter() {
        return encrypted.meter();
    }

    public long serial() {
        return encrypted.serial();
    }

    /** Whether the change to that key moves the base date, so that the meter forgets every identifier. */
    public boolean rollsOverTo(MeterKey next) {
        return !scheme.baseDate().equals(next.scheme.baseDate());
    }
}
