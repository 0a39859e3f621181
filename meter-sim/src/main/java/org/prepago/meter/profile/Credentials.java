package org.prepago.meter.profile;

import org.prepago.protocol.link.LinkKey;

/** How a meter reaches its server. */
public record Credentials(Broker broker, String username, String password, LinkKey key) {
    public Credentials at(Broker other) {
        return new Credentials(other, username, password, key);
    }

    @Override
    public String toString() {
        return "Credentials[" + username + " at " + broker + "]";
    }
}
