package org.prepago.server.link.certificates;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.link.MeterBrokers;
import org.prepago.server.store.Transaction;

/** @param byBroker where each broker that takes certificates does so, by its {@link MeterBrokers#nameOf name} */
public record CertificatePorts(Map<String, URI> byBroker) {
    public static final CertificatePorts NONE = new CertificatePorts(Map.of());

    /** @param broker the address that a meter with a password would be given */
    public Optional<URI> beside(URI broker) {
        return Optional.ofNullable(byBroker.get(MeterBrokers.nameOf(broker)));
    }

    /** That of the meter's own broker if it has one, since a certificate is good at any other too. */
    Optional<URI> forMeter(Transaction tx, String meter) {
        return MeterBrokers.of(tx, meter)
                .map(byBroker::get)
                .or(() -> byBroker.values().stream().sorted().findFirst());
    }
}
