package org.prepago.server.access;

import java.util.Optional;

/**
 * A new key, whose secrets are shown only now.
 *
 * @param id names it in lists, and for revoking
 * @param bearer what goes in the Authorization header
 * @param messageKey for a terminal, the key of its ISO 8583 messages, in hexadecimal
 */
public record IssuedKey(String id, String bearer, Optional<String> messageKey) {
    @Override
    public String toString() {
        return "IssuedKey[" + id + "]";
    }
}
