package org.prepago.server.link.certificates;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/**
 * What an operator is told of how a meter signs in.
 *
 * @param held the step that brought the certificate that it uses
 * @param renewing whether it is being told to take a new certificate
 * @param renewal when it will be, otherwise
 * @param history oldest first
 */
public record SignInView(
        String meter,
        State state,
        Optional<CertificateEvent> held,
        boolean renewing,
        Optional<Instant> renewal,
        List<CertificateEvent> history) {

    /** Whether it can sign in, and with what. */
    public enum State {
        PASSWORD,
        VALID,
        EXPIRED,
        REVOKED,
        /** It was revoked, and has yet to sign in with the certificate that was issued since. */
        ISSUED;

        /** Whether it can connect without a visit. */
        public boolean isLinkable() {
            return this == PASSWORD || this == VALID;
        }

        public String word() {
            return Json.word(this);
        }
    }

    static SignInView of(Transaction tx, SignIn signIn, Instant realNow) {
        List<CertificateEvent> history = CertificateEvent.all(tx, signIn.meter());
        Optional<CertificateEvent> held = signIn.held().flatMap(id -> CertificateEvent.origin(history, id));
        State state = switch (signIn.means()) {
            case PASSWORD -> State.PASSWORD;
            case REVOKED -> State.REVOKED;
            case CERTIFICATE ->
                held.flatMap(CertificateEvent::expiry)
                        .map(expiry -> expiry.isBefore(realNow) ? State.EXPIRED : State.VALID)
                        .orElse(State.ISSUED);
        };
        boolean renewing = signIn.awaited().isPresent() || signIn.asks() > 0;
        return new SignInView(
                signIn.meter(), state, held, renewing, signIn.askAt().filter(at -> !renewing), history);
    }
}
