package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;
import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.MayBeEmpty;
import org.prepago.server.api.http.Field.Range;
import org.prepago.server.api.http.Field.WholeFile;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.certificates.CertificateEvent;
import org.prepago.server.link.certificates.MeterCertificates;
import org.prepago.server.link.certificates.SignInView;

/** How meters sign in at the broker. */
@Section("Meters")
record CertificateRoutes(Operations on) {
    private static final String METER = "METER: The meter's number.\n";

    @Route(
            value = "GET /v1/meters/{meter}/sign-in",
            access = STAFF,
            summary = "Says how a meter signs in, with the history of its certificates.")
    @Command(value = "meters sign-in", takes = METER)
    CompletableFuture<SignInReply> show(Request request) {
        return on.certificates.show(request.path("meter")).thenApply(SignInReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/certificate-order",
            access = OPERATOR,
            summary = "Has a meter take a new certificate over the link, or its first in place of its password.")
    @Command(value = "meters renew-certificate", takes = METER)
    CompletableFuture<SignInReply> order(Request request) {
        return on.certificates.order(request.actor(), request.path("meter")).thenApply(SignInReply::of);
    }

    @Route(
            value = "DELETE /v1/meters/{meter}/certificate-order",
            access = OPERATOR,
            summary = "Stops telling a meter to take a new certificate.")
    @Command(value = "meters cancel-renewal", takes = METER)
    CompletableFuture<SignInReply> cancel(Request request) {
        return on.certificates
                .cancelOrder(request.actor(), request.path("meter"))
                .thenApply(SignInReply::of);
    }

    @Route(
            value = "POST /v1/certificate-orders",
            access = ADMIN,
            summary = "Has the next so many meters with passwords take certificates over the link.")
    @Command(value = "meters move-to-certificates", takes = "--meters N: How many, at most 1,000.")
    CompletableFuture<MeterCertificates.Moved> orderMany(Request request, MetersToMove body) {
        return on.certificates.orderForPasswords(request.actor(), body.meters());
    }

    @Route(
            value = "POST /v1/meters/{meter}/revocation",
            access = OPERATOR,
            summary = "Shuts a meter out of the link, by ending its password and all its certificates.")
    @Command(
            value = "meters revoke",
            note = "Only a certificate that is taken to the meter lets it back in. Its keypad goes on working.",
            takes = METER + "--reason TEXT: Why, for the audit log.")
    CompletableFuture<SignInReply> revoke(Request request, SignInRevocation body) {
        return on.certificates
                .revoke(request.actor(), request.path("meter"), body.reason())
                .thenApply(SignInReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/certificates",
            access = OPERATOR,
            status = 201,
            summary = "Issues a certificate to take to a meter that is revoked or expired. Its key is shown only now.")
    @Command(
            value = "meters issue-certificate",
            does = "Issues a certificate to take to a meter that is revoked or expired.",
            secret = "Saves it in a new file, for 'prepago meter --certificate'.",
            needsFile = "give --out FILE, since the certificate may come with its private key",
            takes =
                    METER
                            + "[--signing-request PEM_FILE]: PKCS #10, for a key that the meter made. Default: the server makes a key.")
    CompletableFuture<IssuedCertificate> issue(Request request, CertificateWanted body) {
        String meter = request.path("meter");
        return on.certificates
                .issue(request.actor(), meter, body.signingRequest())
                .thenApply(issued -> new IssuedCertificate(meter, issued));
    }

    record MetersToMove(
            @Range(least = 1, most = MeterCertificates.MOST_MOVED)
            Integer meters) {}

    record SignInRevocation(@Words String reason) {}

    @MayBeEmpty
    record CertificateWanted(@WholeFile Optional<String> signingRequest) {}

    record IssuedCertificate(String meter, @JsonUnwrapped MeterCertificates.Issued issued) {}

    record SignInStep(
            Instant at,
            CertificateEvent.Kind kind,
            Optional<String> serialNumber,
            Optional<Instant> expiresAt,
            Optional<String> reason) {}

    record SignInReply(
            String meter,
            SignInView.State state,
            Optional<String> serialNumber,
            Optional<Instant> expiresAt,
            boolean renewing,
            Optional<Instant> renewsAt,
            List<SignInStep> history) {
        static SignInReply of(SignInView view) {
            String meter = view.meter();
            return new SignInReply(
                    meter,
                    view.state(),
                    view.held().flatMap(held -> held.serialNumber(meter)),
                    view.held().flatMap(CertificateEvent::expiry),
                    view.renewing(),
                    view.renewal(),
                    view.history().stream()
                            .map(step -> new SignInStep(
                                    step.at(), step.kind(), step.serialNumber(meter), step.expiry(), step.reason()))
                            .toList());
        }
    }
}
