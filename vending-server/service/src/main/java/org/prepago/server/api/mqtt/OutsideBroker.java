package org.prepago.server.api.mqtt;

import java.net.URI;
import java.util.Optional;
import org.prepago.server.link.MeterBrokers;

/**
 * A broker that is not in this process, and that other servers may share.
 *
 * @param url {@code mqtt[s]://[USER:PASSWORD@]HOST[:PORT]}
 * @param forMeters its address in meters' profiles; any user and password are left out there
 * @param authority the certificates to trust there, in PEM form, in place of the system's
 * @param retiring whether it serves only the meters that it has, and is given no new ones
 */
public record OutsideBroker(URI url, URI forMeters, Optional<String> authority, boolean retiring) {
    public OutsideBroker(URI url, URI forMeters, Optional<String> authority) {
        this(url, forMeters, authority, false);
    }

    /** What every server calls it. */
    public String name() {
        return MeterBrokers.nameOf(forMeters);
    }

    public URI inProfiles() {
        return URI.create(forMeters.getScheme() + "://" + forMeters.getHost()
                + (forMeters.getPort() < 0 ? "" : ":" + forMeters.getPort()));
    }

    // The URL may hold a password.
    @Override
    public String toString() {
        return "OutsideBroker[" + url.getHost() + "]";
    }
}
