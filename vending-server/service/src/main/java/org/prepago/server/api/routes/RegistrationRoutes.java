package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.MayBeEmpty;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Fields;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.certificates.MeterCertificates.Choice;
import org.prepago.server.tokens.StoredToken;

/** Registering a meter, and replacing one. */
@Section("Meters")
record RegistrationRoutes(Operations on) {
    @Route(
            value = "POST /v1/meters",
            access = OPERATOR,
            status = 201,
            summary = "Registers a meter. Its profile is shown only now.")
    @Command(
            value = "meters add",
            does = "Registers a meter.",
            note = "For many meters, use 'meters import'.",
            secret = "Saves the profile in a new file, for 'prepago meter --profile'.",
            needsFile = "give --out FILE, since the meter's profile holds its secrets",
            takes = """
            TARIFF: Such as ec/residential.
            [--meter NUMBER]: That of a new meter, or of one in stock. Default: the next free one.
            [--scheme sts|openpaygo]: Default: sts.
            [--meter-key JSON_FILE] > key: The key that it has already, as the API takes it. Default: a new one.
            [--opening-kwh KWH]: All the credit that it has accepted so far.
            [--sign-in certificate|password]: Default: a certificate, if the broker takes them.
            [--service-point-id ID]: One that has neither an open account nor a meter. Default: a new one.
            """ + CustomerDetails.OPTIONS)
    CompletableFuture<RegisteredReply> register(Request request, Registration body) {
        return on.registrar.register(request.actor(), body.toRequest()).thenApply(RegisteredReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/replacement",
            access = OPERATOR,
            status = 201,
            summary = "Replaces a meter, and moves its credit to the new one.")
    @Command(
            value = "meters replace",
            secret = "Saves the new meter's profile in a new file.",
            needsFile = "give --out FILE, since the new meter's profile holds its secrets",
            takes = """
            METER: The old meter's number.
            --reason TEXT: Why, for the audit log.
            [--remaining-kwh KWH]: What its display shows. Default: its last report.
            [--untyped-kwh KWH]: Credit that was sold and never entered. Give it with --remaining-kwh. Default: what \
            the meter has not reported taking.
            [--new-meter NUMBER] > .meter: That of a new meter, or of one in stock. Default: the next free one.
            [--scheme sts|openpaygo]: The new meter's. Default: sts.
            [--meter-key JSON_FILE] > key: The key that the new meter has already, as the API takes it.
            [--opening-kwh KWH]: All the credit that the new meter has accepted so far.
            [--sign-in certificate|password]: Default: a certificate, if the broker takes them.
            """)
    CompletableFuture<Replaced> replace(Request request, Replacement body) {
        MeterReplacement.Request order = new MeterReplacement.Request(
                request.path("meter"),
                device(body.meter(), body.scheme(), body.key(), body.openingKwh(), body.signIn()),
                body.remainingKwh(),
                body.untypedKwh(),
                body.reason());
        return on.meterReplacement
                .replace(request.actor(), order)
                .thenApply(done -> new Replaced(RegisteredReply.of(done.successor(), done.tokens()), done.moved()));
    }

    @Route(
            value = "POST /v1/accounts/{account}/meter",
            access = OPERATOR,
            status = 201,
            summary = "Gives a meter to an account whose last one was removed.")
    @Command(
            value = "accounts install-meter",
            secret = "Saves the meter's profile in a new file.",
            needsFile = "give --out FILE, since a new meter's profile holds its secrets",
            takes = """
            ACCOUNT: The account's id.
            [--meter NUMBER]: That of a new meter, or of one in stock. Default: the next free one.
            [--scheme sts|openpaygo]: Default: sts.
            [--meter-key JSON_FILE] > key: The key that a new meter has already, as the API takes it.
            [--opening-kwh KWH]: All the credit that a new meter has accepted so far.
            [--sign-in certificate|password]: Default: a certificate, if the broker takes them.
            """)
    CompletableFuture<RegisteredReply> install(Request request, Installation body) {
        return on.registrar
                .installFor(
                        request.actor(),
                        request.path("account"),
                        device(body.meter(), body.scheme(), body.key(), body.openingKwh(), body.signIn()))
                .thenApply(RegisteredReply::of);
    }

    static Registrar.Device device(
            Optional<String> number,
            Optional<Scheme> scheme,
            Fields key,
            Optional<Energy> opening,
            Optional<Choice> signIn) {
        return new Registrar.Device(
                number,
                MeterKeyFields.read(scheme.orElse(Scheme.STS), key, number.isPresent()),
                opening.orElse(Energy.ZERO),
                opening.isPresent() || !key.names().isEmpty(),
                signIn);
    }

    record Registration(
            String tariff,
            Optional<Scheme> scheme,
            Optional<String> meter,
            Fields key,
            Optional<Energy> openingKwh,
            Optional<CustomerDetails> customer,
            Map<String, String> inputs,
            Optional<String> customerId,
            Optional<String> servicePointId,
            Optional<Choice> signIn) {
        Registrar.Request toRequest() {
            return new Registrar.Request(
                    CustomerDetails.account(tariff, inputs, customerId, customer),
                    servicePointId,
                    device(meter, scheme, key, openingKwh, signIn));
        }
    }

    @MayBeEmpty
    record Installation(
            Optional<Scheme> scheme,
            Optional<String> meter,
            Fields key,
            Optional<Energy> openingKwh,
            Optional<Choice> signIn) {}

    record Replacement(
            @Words String reason,
            Optional<Energy> remainingKwh,
            Optional<Energy> untypedKwh,
            Optional<Scheme> scheme,
            Optional<String> meter,
            Fields key,
            Optional<Energy> openingKwh,
            Optional<Choice> signIn) {}

    record Replaced(@JsonUnwrapped RegisteredReply successor, Energy movedKwh) {}

    record RegisteredReply(
            String meter,
            String tariff,
            Instant registeredAt,
            Optional<Message> warning,
            JsonNode profile,
            String account,
            @JsonUnwrapped Tokens toType) {
        static RegisteredReply of(Registered it) {
            return of(it, it.toTypeFirst());
        }

        static RegisteredReply of(Registered it, List<StoredToken> tokens) {
            return new RegisteredReply(
                    it.meter().number(),
                    it.profile().path("tariff").asText(),
                    it.at(),
                    it.warning(),
                    it.profile(),
                    it.meter().account().id(),
                    Tokens.of(tokens));
        }
    }
}
