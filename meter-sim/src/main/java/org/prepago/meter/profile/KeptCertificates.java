package org.prepago.meter.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a meter keeps beside its profile, so that the profile itself never changes.
 *
 * @param origin names the profile that they follow from, by its time and its own certificate
 * @param proven the last one with which a server has welcomed it
 * @param untried a newer one, with which none has yet
 */
public record KeptCertificates(String origin, Optional<LaterCertificate> proven, Optional<LaterCertificate> untried) {
    public static KeptCertificates none(Profile profile) {
        String origin = profile.registeredAt().map(Object::toString).orElse("") + " "
                + profile.link().map(Credentials::certificateId).orElse(0L);
        return new KeptCertificates(origin.strip(), Optional.empty(), Optional.empty());
    }

    /**
     * Those of an earlier registration are ignored.
     *
     * @throws ProfileException naming what is wrong
     */
    public static KeptCertificates read(Path file, Profile profile) {
        KeptCertificates none = none(profile);
        return Profile.read(file, "the kept certificates", bytes -> {
            Fields fields = new Fields("", Profile.tree(bytes));
            return fields.text("origin").equals(none.origin)
                    ? new KeptCertificates(none.origin, read(fields, "proven"), read(fields, "untried"))
                    : none;
        });
    }

    public KeptCertificates trying(LaterCertificate next) {
        return new KeptCertificates(origin, proven, Optional.of(next));
    }

    public KeptCertificates afterWelcome() {
        return new KeptCertificates(origin, untried, Optional.empty());
    }

    /** The JSON, keys and all. */
    public String reveal() {
        ObjectNode object = MeterJson.MAPPER.createObjectNode().put("origin", origin);
        proven.ifPresent(certificate -> certificate.reveal(object.putObject("proven")));
        untried.ifPresent(certificate -> certificate.reveal(object.putObject("untried")));
        return object.toPrettyString() + "\n";
    }

    private static Optional<LaterCertificate> read(Fields fields, String name) {
        return fields.has(name) ? Optional.of(LaterCertificate.of(fields.child(name))) : Optional.empty();
    }
}
