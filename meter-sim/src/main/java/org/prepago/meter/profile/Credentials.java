package org.prepago.meter.profile;

import java.util.Optional;
import org.prepago.protocol.link.LinkKey;

/**
 * How a meter reaches its server.
 *
 * @param password unused if it has a certificate
 * @param authorities whom it trusts for TLS, in place of the JDK's list
 */
public record Credentials(
        Broker broker,
        String username,
        String password,
        LinkKey key,
        Optional<Authorities> authorities,
        Optional<ClientCertificate> certificate) {
    public Credentials(
            Broker broker, String username, String password, LinkKey key, Optional<Authorities> authorities) {
        this(broker, username, password, key, authorities, Optional.empty());
    }

    public Credentials at(Broker other) {
        return new Credentials(other, username, password, key, authorities, certificate);
    }

    /** As the link's messages give it: 0 for a password. */
    public long certificateId() {
        return certificate.map(ClientCertificate::id).orElse(0L);
    }

    @Override
    public String toString() {
        return "Credentials[" + username + " at " + broker + "]";
    }
}
