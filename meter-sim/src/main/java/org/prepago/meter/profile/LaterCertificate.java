package org.prepago.meter.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A certificate that a meter got after its profile was made.
 *
 * @param broker where it signs in with that
 * @param inPlaceOf the address that the meter had been started with, if that was not its profile's
 */
public record LaterCertificate(
        ClientCertificate certificate, Authorities authorities, Broker broker, Optional<Broker> inPlaceOf) {

    /**
     * Reads the file that {@code prepago meters issue-certificate} saved.
     *
     * @throws ProfileException naming what is wrong
     */
    public static LaterCertificate read(Path file) {
        return Profile.read(file, "the certificate's file", bytes -> of(new Fields("", Profile.tree(bytes))));
    }

    static LaterCertificate of(Fields fields) {
        return new LaterCertificate(
                ClientCertificate.of(fields),
                fields.parsed("ca", Authorities::ofPem),
                fields.parsed("broker", Broker::parse),
                fields.has("in_place_of")
                        ? Optional.of(fields.parsed("in_place_of", Broker::parse))
                        : Optional.empty());
    }

    void reveal(ObjectNode into) {
        into.put("broker", broker.toString())
                .put("ca", authorities.pem())
                .put("certificate", certificate.pem())
                .put("private_key", certificate.revealKey());
        inPlaceOf.ifPresent(other -> into.put("in_place_of", other.toString()));
    }

    /** @param started the address that the meter was started with, which holds if it is a new one */
    public Credentials over(Credentials profile, Broker started) {
        boolean usual = started.equals(profile.broker()) || inPlaceOf.equals(Optional.of(started));
        return new Credentials(
                usual ? broker : started,
                profile.username(),
                "",
                profile.key(),
                Optional.of(authorities),
                Optional.of(certificate));
    }
}
