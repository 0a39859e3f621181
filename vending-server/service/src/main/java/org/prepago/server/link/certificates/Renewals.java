package org.prepago.server.link.certificates;

import com.google.protobuf.ByteString;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.CertificateGrant;
import org.prepago.protocol.wire.CertificateOrder;
import org.prepago.protocol.wire.CertificateRequest;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.Transport;
import org.prepago.server.link.certificates.CertificateEvent.Kind;
import org.prepago.server.link.certificates.SignIn.Means;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's side of renewing a certificate, by the rules of docs/protocol/link.md. An order is repeated until the
 * meter has signed in with the new certificate, and that alone makes up for any message or key that is lost on the way.
 */
public final class Renewals {
    private static final Logger LOG = LoggerFactory.getLogger(Renewals.class);
    private static final int ORDERS_A_STEP = 100;
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(10);
    private static final Duration LONGEST_PATIENCE = Duration.ofHours(1);
    private static final int MOST_DOUBLINGS = 10;
    /** From so many unanswered orders on, a meter that connects is told again at once. */
    private static final int MANY_ASKS = 4;
    /** So that no meter can swell the audit log or the revocation list. */
    private static final int MOST_STEPS_A_DAY = 60;

    private final ChangeRecorder recorder;
    private final Database database;
    private final SecurityModule module;
    private final Authority authority;
    private final CertificatePorts ports;
    private final Revocations revocations;
    private final InstantSource realTime;
    private final RandomGenerator random;

    private record Granted(CertificateEvent event, URI port) {}

    public Renewals(
            ChangeRecorder recorder,
            Database database,
            SecurityModule module,
            Authority authority,
            CertificatePorts ports,
            Revocations revocations,
            InstantSource realTime,
            RandomGenerator random) {
        this.recorder = recorder;
        this.database = database;
        this.module = module;
        this.authority = authority;
        this.ports = ports;
        this.revocations = revocations;
        this.realTime = realTime;
        this.random = random;
    }

    /** Sends the orders that are due. */
    public void step(Transport transport) {
        List<String> due = Database.await(database.read(tx -> SignIn.due(tx, realTime.instant(), ORDERS_A_STEP)));
        if (due.isEmpty()) return;
        List<SignIn> asked = Database.await(database.write(tx ->
                due.stream().sorted().flatMap(meter -> ask(tx, meter).stream()).toList()));
        Database.await(database.read(tx -> {
            for (SignIn each : asked) {
                CertificateOrder.Builder order = CertificateOrder.newBuilder()
                        .setCertificate(each.awaited().orElseThrow());
                transport.push(
                        tx,
                        each.meter(),
                        packet(each.meter(), Downlink.newBuilder().setCertificateOrder(order)));
            }
            return true;
        }));
    }

    /** Whether a meter's packet must be dropped, because the meter or the certificate that it names is revoked. */
    public boolean refuses(String meter, List<Framed<Uplink>> frames) {
        if (revocations.bars(meter)) return true;
        for (Framed<Uplink> frame : frames) {
            Uplink message = frame.message();
            if (message.hasHello()
                    && revocations.lists(meter, message.getHello().getCertificate())) return true;
        }
        return false;
    }

    /** Acts on what a packet says of certificates. The future never fails, and most packets need not wait for it. */
    public CompletableFuture<?> hear(String meter, List<Framed<Uplink>> frames, Transport via) {
        for (Framed<Uplink> frame : frames) {
            Uplink message = frame.message();
            CertificateRequest request = message.getCertificateRequest();
            if (message.getHello().getCertificate() != 0)
                return logged(meter, onSignIn(meter, message.getHello().getCertificate()));
            if (request.getCertificate() == 0) continue;
            return logged(
                    meter,
                    request.getRequest().isEmpty()
                            ? onSignIn(meter, request.getCertificate())
                            : onRequest(meter, request, via));
        }
        return CompletableFuture.completedFuture(false);
    }

    private Optional<SignIn> ask(Transaction tx, String meter) {
        Instant now = realTime.instant();
        // Another server may have been quicker.
        Optional<SignIn> asked = SignIn.lock(tx, meter)
                .filter(signIn -> signIn.askAt().filter(at -> !at.isAfter(now)).isPresent())
                .map(signIn -> signIn.asking(
                        signIn.awaited().or(() -> Optional.of(MeterCertificates.newId(random))),
                        Optional.of(now.plus(Collections.min(List.of(
                                FIRST_PATIENCE.multipliedBy(1L << Math.min(signIn.asks(), MOST_DOUBLINGS)),
                                LONGEST_PATIENCE)))),
                        signIn.asks() + 1));
        asked.ifPresent(signIn -> signIn.save(tx, now));
        return asked;
    }

    private CompletableFuture<?> onRequest(String meter, CertificateRequest request, Transport via) {
        Optional<byte[]> key = SigningRequests.publicKey(request.getRequest().toByteArray());
        if (key.isEmpty()) {
            LOG.warn("Meter {} asked for a certificate with a request that is not a signed one for P-256", meter);
            return CompletableFuture.completedFuture(false);
        }
        return recorder.write(
                        "certificate-renewed",
                        AuditLog.SERVER,
                        change -> grant(change, meter, request.getCertificate(), key.get()))
                // Signed after the commit, and off the writer's thread.
                .thenAcceptAsync(granted -> granted.ifPresent(it -> via.send(meter, packet(meter, it))));
    }

    private Optional<Granted> grant(Change change, String meter, long id, byte[] key) {
        Transaction tx = change.tx();
        Instant now = realTime.instant();
        Optional<SignIn> ordered =
                SignIn.lock(tx, meter).filter(signIn -> signIn.awaited().equals(Optional.of(id)));
        Optional<URI> port = ports.forMeter(tx, meter);
        if (ordered.isEmpty() || port.isEmpty()) return Optional.empty();
        List<CertificateEvent> history = CertificateEvent.all(tx, meter);
        Optional<CertificateEvent> earlier = CertificateEvent.origin(history, id);
        if (earlier.isEmpty()) {
            if (isBusy(history, now)) return Optional.empty();
            CertificateEvent event = CertificateEvent.bringing(Kind.RENEWED, now, id, Optional.of(key));
            return Optional.of(new Granted(event.store(change, meter), port.get()));
        }
        if (Arrays.equals(earlier.get().publicKey().orElse(null), key)
                && earlier.get().renewal().isAfter(now)) return Optional.of(new Granted(earlier.get(), port.get()));
        // The meter has lost that key, or was away for years. An id names one certificate, so it takes a new order.
        SignIn signIn = ordered.get();
        signIn.asking(Optional.of(MeterCertificates.newId(random)), Optional.of(now), signIn.asks())
                .save(tx, now);
        return Optional.empty();
    }

    // After an outage every meter comes this way at once, so the usual case only reads.
    private CompletableFuture<?> onSignIn(String meter, long id) {
        return database.read(tx -> SignIn.find(tx, meter)
                        .filter(signIn -> !signIn.held().equals(Optional.of(id)) || signIn.asks() >= MANY_ASKS)
                        .isPresent())
                .thenCompose(news -> news
                        ? recorder.write("certificate-used", AuditLog.SERVER, change -> noteUse(change, meter, id))
                        : CompletableFuture.completedFuture(false));
    }

    private boolean noteUse(Change change, String meter, long id) {
        Transaction tx = change.tx();
        Instant now = realTime.instant();
        SignIn before = SignIn.lock(tx, meter).orElseThrow();
        if (before.held().equals(Optional.of(id))) {
            if (before.asks() >= MANY_ASKS)
                before.asking(before.awaited(), Optional.of(now), 0).save(tx, now);
            return true;
        }
        List<CertificateEvent> history = CertificateEvent.all(tx, meter);
        if (before.means() == Means.REVOKED || CertificateEvent.isRevoked(history, id) || isBusy(history, now))
            return false;
        CertificateEvent origin = CertificateEvent.origin(history, id)
                .orElseGet(() -> CertificateEvent.bringing(Kind.FOUND, now, id, Optional.empty())
                        .store(change, meter));
        CertificateEvent.of(Kind.USED, now, Optional.of(id), Optional.empty()).store(change, meter);
        SignIn after = SignIn.holding(meter, origin);
        // When a found certificate expires is not known, and an order for another one still stands.
        Optional<Long> open = before.awaited().filter(awaited -> awaited != id && origin.kind() != Kind.ISSUED);
        if (origin.kind() == Kind.FOUND || open.isPresent()) after = after.asking(open, Optional.of(now), 0);
        after.save(tx, now);
        return true;
    }

    private static boolean isBusy(List<CertificateEvent> history, Instant now) {
        return history.stream()
                        .filter(event -> event.certificate().isPresent())
                        .filter(event -> Duration.between(event.at(), now).abs().toDays() == 0)
                        .count()
                >= MOST_STEPS_A_DAY;
    }

    private byte[] packet(String meter, Granted granted) {
        return packet(
                meter,
                Downlink.newBuilder()
                        .setCertificateGrant(CertificateGrant.newBuilder()
                                .setCertificate(
                                        ByteString.copyFrom(MeterCertificates.sign(authority, meter, granted.event())))
                                .setAuthority(ByteString.copyFrom(authority.encoded()))
                                .setBroker(granted.port().toString())));
    }

    private byte[] packet(String meter, Downlink.Builder message) {
        return new Packets(meter, module.linkKey(meter)).writeDownlink(List.of(Framed.unnumbered(message.build())));
    }

    private static CompletableFuture<?> logged(String meter, CompletableFuture<?> work) {
        return work.handle((done, failure) -> {
            if (failure != null)
                LOG.warn("Dropped what meter {} said of its certificate: {}", meter, failure.toString());
            return failure == null;
        });
    }
}
