package org.prepago.server.api.mqtt;

import java.net.URI;
import java.util.Optional;

/**
 * A broker that is not in this process, and that other servers may share.
 *
 * @param url {@code mqtt[s]://[USER:PASSWORD@]HOST[:PORT]}
 * @param forMeters its address in meters' profiles; any user and password are left out there
 * @param authority the certificates to trust there, in PEM form, in place of the system's
 */
public record OutsideBroker(URI url, URI forMeters, Optional<String> authority) {
    // The URL may hold a password.
    @Override
    public String toString() {
        return "OutsideBroker[" + url.getHost() + "]";
    }
}
