package org.prepago.server.link.certificates;

import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.keys.P256Key;
import org.prepago.server.link.Presence;
import org.prepago.server.link.certificates.CertificateEvent.Kind;
import org.prepago.server.link.certificates.SignIn.Means;
import org.prepago.server.store.Code;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** What registration and operators do to meters' sign-ins. */
public final class MeterCertificates {
    public static final int MOST_MOVED = 1000;

    private final ChangeRecorder recorder;
    private final Authority authority;
    private final CertificatePorts ports;
    private final Revocations revocations;
    private final InstantSource realTime;
    private final RandomGenerator random;

    /** What a new meter can be given. */
    public enum Choice {
        CERTIFICATE,
        PASSWORD;

        public String word() {
            return Json.word(this);
        }

        public static Choice ofWord(String word) {
            return Stream.of(values())
                    .filter(choice -> choice.word().equals(word))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid(
                            "a meter signs in with certificate or password, not {0}", Refusal.quote(word)));
        }
    }

    /** A key and a certificate that are made but not recorded, and so let nobody in who is not shown them. */
    public record Draft(CertificateEvent event, Authority.Pair pair) {}

    /**
     * What a meter needs in order to sign in. The certificates and the key are in PEM form.
     *
     * @param privateKey empty if the meter made its own
     */
    public record Issued(String broker, String ca, String certificate, Optional<String> privateKey) {
        @Override
        public String toString() {
            return "Issued[" + broker + "]";
        }
    }

    /** @param more whether meters with passwords are left that have had no order */
    public record Moved(int ordered, boolean more) {}

    public MeterCertificates(
            ChangeRecorder recorder,
            Authority authority,
            CertificatePorts ports,
            Revocations revocations,
            InstantSource realTime,
            RandomGenerator random) {
        this.recorder = recorder;
        this.authority = authority;
        this.ports = ports;
        this.revocations = revocations;
        this.realTime = realTime;
        this.random = random;
    }

    /**
     * Makes what a new meter signs in with, unless that is a password. It needs no transaction.
     *
     * @param broker the meter's, by its address for passwords
     * @param choice by default, a certificate wherever the broker takes them
     */
    public Optional<Draft> draft(String meter, URI broker, Optional<Choice> choice) {
        boolean possible = ports.beside(broker).isPresent();
        if (!choice.map(Choice.CERTIFICATE::equals).orElse(possible)) return Optional.empty();
        if (!possible) throw noPort();
        return Optional.of(draft(Kind.REGISTERED, meter));
    }

    /** Records how a meter that is new to the database signs in. */
    public Optional<Issued> open(Change change, String meter, URI broker, Optional<Draft> draft) {
        draft.map(made -> SignIn.holding(meter, made.event().store(change, meter)))
                .orElseGet(() -> SignIn.by(meter, Means.PASSWORD))
                .save(change.tx(), realTime.instant());
        return draft.map(made -> issued(ports.beside(broker).orElseThrow(), made));
    }

    /** The same, for a void meter that is registered again. */
    public Optional<Issued> openAgain(Change change, String meter, URI broker, Optional<Draft> draft) {
        if (lock(change.tx(), meter).means() != Means.PASSWORD && draft.isEmpty()) {
            // A password follows from the meter's number, so whoever had it before would have it again.
            if (CertificateEvent.all(change.tx(), meter).stream().anyMatch(event -> event.kind() == Kind.REVOKED)) {
                throw new Refusal(
                        Code.WRONG_STATUS, "meter {0} was revoked, so it can sign in only with a certificate", meter);
            }
            note(change, meter, Kind.PASSWORD, Optional.empty());
        }
        Optional<Issued> issued = open(change, meter, broker, draft);
        // It may have been given another broker, which has no account for it.
        if (draft.isEmpty()) SignIn.tellBrokers(change.tx(), meter, realTime.instant());
        return issued;
    }

    /** Revokes a void meter if it ever had a certificate, and otherwise sees that it gets none. */
    public void onVoided(Change change, String meter) {
        SignIn signIn = lock(change.tx(), meter);
        boolean certified = signIn.means() != Means.REVOKED
                && CertificateEvent.all(change.tx(), meter).stream()
                        .anyMatch(event -> event.expiry().isPresent());
        if (certified) {
            revoke(change, meter, Kind.VOIDED, Optional.empty());
        } else if (signIn.askAt().isPresent()) {
            note(change, meter, Kind.CANCELLED, Optional.empty());
            SignIn.by(meter, signIn.means()).save(change.tx(), realTime.instant());
        }
    }

    public CompletableFuture<SignInView> show(String meter) {
        return recorder.read(tx -> view(tx, Meters.get(tx, meter).number()));
    }

    public SignInView view(Transaction tx, String meter) {
        return SignInView.of(
                tx, SignIn.find(tx, meter).orElseGet(() -> SignIn.by(meter, Means.PASSWORD)), realTime.instant());
    }

    /** Ends the meter's password and all its certificates. */
    public CompletableFuture<SignInView> revoke(String actor, String meter, String reason) {
        return recorder.write("meter-revoked", actor, change -> {
            if (Meters.lock(change.tx(), meter).status() == MeterStatus.VOID)
                ImportClaims.changeUninstalled(change.tx(), meter);
            if (lock(change.tx(), meter).means() != Means.REVOKED)
                revoke(change, meter, Kind.REVOKED, Optional.of(reason));
            return view(change.tx(), meter);
        });
    }

    /**
     * Issues a certificate to be taken to a meter that the link cannot reach. It lets a revoked meter back in.
     *
     * @param request in PEM form, from a meter that has made its own key
     */
    public CompletableFuture<Issued> issue(String actor, String meter, Optional<String> request) {
        Optional<byte[]> publicKey = request.map(SigningRequests::publicKey);
        return recorder.write("certificate-issued", actor, change -> {
            Transaction tx = change.tx();
            SignIn signIn = lockUnlessVoid(tx, meter);
            URI port = ports.forMeter(tx, meter).orElseThrow(MeterCertificates::noPort);
            if (signIn.means() == Means.REVOKED) {
                note(change, meter, Kind.REINSTATED, Optional.empty());
                SignIn.by(meter, Means.CERTIFICATE).save(tx, realTime.instant());
            }
            if (publicKey.isEmpty()) {
                Draft draft = draft(Kind.ISSUED, meter);
                draft.event().store(change, meter);
                return issued(port, draft);
            }
            CertificateEvent event = bringing(Kind.ISSUED, publicKey.get()).store(change, meter);
            return new Issued(
                    port.toString(),
                    authority.pem(),
                    Authority.pem("CERTIFICATE", sign(authority, meter, event)),
                    Optional.empty());
        });
    }

    /** Has the meter take a new certificate over the link, or its first one in place of its password. */
    public CompletableFuture<SignInView> order(String actor, String meter) {
        return recorder.write("certificate-ordered", actor, change -> {
            SignIn signIn = lockUnlessVoid(change.tx(), meter);
            if (ports.byBroker().isEmpty()) throw noPort();
            if (signIn.means() == Means.REVOKED) {
                throw new Refusal(
                        Code.WRONG_STATUS,
                        "meter {0} is revoked, so the link cannot reach it: issue it a certificate instead",
                        meter);
            }
            order(change, signIn);
            return view(change.tx(), meter);
        });
    }

    /** Orders certificates for the next so many meters that have passwords. */
    public CompletableFuture<Moved> orderForPasswords(String actor, int most) {
        if (ports.byBroker().isEmpty()) throw noPort();
        return recorder.write("certificate-ordered", actor, change -> {
            List<String> meters = SignIn.yetToMove(change.tx(), most + 1);
            List<SignIn> locked = meters.stream()
                    .limit(most)
                    .map(meter -> lock(change.tx(), meter))
                    .filter(signIn -> signIn.means() == Means.PASSWORD)
                    .toList();
            locked.forEach(signIn -> order(change, signIn));
            return new Moved(locked.size(), meters.size() > most);
        });
    }

    /** Stops telling the meter. A certificate that it has been sent stays good, and one that is due is ordered again. */
    public CompletableFuture<SignInView> cancelOrder(String actor, String meter) {
        return recorder.write("certificate-order-cancelled", actor, change -> {
            Transaction tx = change.tx();
            SignIn signIn = lock(tx, Meters.get(tx, meter).number());
            SignInView before = view(tx, meter);
            if (!before.renewing()) return before;
            note(change, meter, Kind.CANCELLED, Optional.empty());
            signIn.asking(Optional.empty(), before.held().map(CertificateEvent::renewal), 0)
                    .save(tx, realTime.instant());
            return view(tx, meter);
        });
    }

    static byte[] sign(Authority authority, String meter, CertificateEvent event) {
        return authority.forMeter(
                meter,
                event.certificate().orElseThrow(),
                event.publicKey().orElseThrow(),
                event.expiry().orElseThrow());
    }

    /** Never 0, which on the link means a password. */
    static long newId(RandomGenerator random) {
        return random.nextLong(1, Long.MAX_VALUE);
    }

    private void order(Change change, SignIn signIn) {
        Instant now = realTime.instant();
        note(change, signIn.meter(), Kind.ORDERED, Optional.empty());
        signIn.asking(signIn.awaited().or(() -> Optional.of(newId(random))), Optional.of(now), 0)
                .save(change.tx(), now);
    }

    private void revoke(Change change, String meter, Kind kind, Optional<String> reason) {
        note(change, meter, kind, reason);
        SignIn.by(meter, Means.REVOKED).save(change.tx(), realTime.instant());
        Presence.left(change.tx(), meter);
        revocations.noteAfterCommit(change.tx(), meter);
    }

    private void note(Change change, String meter, Kind kind, Optional<String> reason) {
        CertificateEvent.of(kind, realTime.instant(), Optional.empty(), reason).store(change, meter);
    }

    private Draft draft(Kind kind, String meter) {
        P256Key key = P256Key.generate(random);
        CertificateEvent event = bringing(kind, key.publicKey());
        return new Draft(event, Authority.pair(sign(authority, meter, event), key));
    }

    private CertificateEvent bringing(Kind kind, byte[] publicKey) {
        return CertificateEvent.bringing(kind, realTime.instant(), newId(random), Optional.of(publicKey));
    }

    private Issued issued(URI port, Draft draft) {
        return new Issued(
                port.toString(),
                authority.pem(),
                draft.pair().certificate(),
                Optional.of(draft.pair().key()));
    }

    private static SignIn lockUnlessVoid(Transaction tx, String number) {
        Meter meter = Meters.lock(tx, number);
        if (meter.status() == MeterStatus.VOID) throw Meters.notInService(meter);
        return lock(tx, number);
    }

    private static SignIn lock(Transaction tx, String meter) {
        return SignIn.lock(tx, meter).orElseGet(() -> SignIn.by(meter, Means.PASSWORD));
    }

    private static Refusal noPort() {
        return new Refusal(Code.WRONG_STATUS, "the broker has no port for certificates");
    }
}
