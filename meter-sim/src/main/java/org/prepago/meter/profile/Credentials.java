package org.prepago.meter.profile;

import java.util.Optional;
import org.prepago.protocol.link.LinkKey;

/**
 * How a meter reaches its server.
 *
 * @param authorities whom it trusts for TLS, in place of the JDK's list
 */
public record Credentials(
        Broker broker, String username, String password, LinkKey key, Optional<Authorities> authorities) {
    public Credentials at(Broker other) {
        return new Credentials(other, username, password, key, authorities);
    }

    @Override
    public String toString() {
        return "Credentials[" + username + " at " + broker + "]";
    }
}
