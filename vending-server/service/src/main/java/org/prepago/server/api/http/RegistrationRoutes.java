package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.lifecycle.KeyRequest;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Refusal;

/** Registering meters, one at a time or many at once, and replacing one. */
final class RegistrationRoutes {
    // One transaction holds them all, and on SQLite sales wait for it.
    private static final int MOST_IMPORTED = 10_000;

    private RegistrationRoutes() {}

    static List<Route> of(Registrar registrar, MeterReplacement replacement) {
        return List.of(
                Route.post("/v1/meters/:meter/replacement", Access.OPERATOR, request -> replace(replacement, request)),
                Route.post(
                        "/v1/meters",
                        Access.OPERATOR,
                        request -> registrar
                                .register(request.actor(), read(request.json()))
                                .thenApply(meter -> Reply.created(() -> write(meter)))),
                Route.selfKeyed("/v1/meter-imports", Access.OPERATOR, request -> importAll(registrar, request))
                        .takingAFile());
    }

    private static CompletableFuture<Reply> importAll(Registrar registrar, Request request) {
        Fields body = request.json().only("meters", "dry_run");
        boolean dryRun = body.flag("dry_run").orElse(false);
        List<Supplier<Registrar.Request>> rows = body.objects("meters").stream()
                .<Supplier<Registrar.Request>>map(row -> () -> read(row.get()))
                .toList();
        if (rows.isEmpty() || rows.size() > MOST_IMPORTED)
            throw body.invalid("meters", "must hold 1 to " + MOST_IMPORTED + " meters");
        Supplier<CompletableFuture<Reply>> registration = () -> registrar
                .registerAll(request.actor(), rows, dryRun)
                .thenApply(checked -> Reply.ok(() -> {
                    List<Registered> meters = dryRun ? List.of() : checked;
                    ObjectNode json = Reply.object().put("checked", rows.size()).put("registered", meters.size());
                    warningOf(checked).ifPresent(warning -> json.put("warning", warning));
                    json.putArray("meters")
                            .addAll(meters.stream()
                                    .map(RegistrationRoutes::write)
                                    .toList());
                    return json;
                }));
        Supplier<byte[]> fingerprint = () -> body.fingerprint(request.address());
        return dryRun
                ? request.keyed().dryRun(request, fingerprint, registration)
                : request.keyed().once(request, fingerprint, registration);
    }

    private static Optional<String> warningOf(List<Registered> meters) {
        List<String> warnings =
                meters.stream().flatMap(meter -> meter.warning().stream()).toList();
        return warnings.stream()
                .findFirst()
                .map(warning -> "for " + warnings.size() + " of the " + meters.size() + " meters, " + warning);
    }

    private static ObjectNode write(Registered registered) {
        ObjectNode json = Reply.object()
                .put("meter", registered.meter().number())
                .put("tariff", registered.meter().account().tariff())
                .put("registered_at", registered.at().toString());
        registered.warning().ifPresent(warning -> json.put("warning", warning));
        return json.set("profile", registered.profile());
    }

    private static CompletableFuture<Reply> replace(MeterReplacement replacement, Request request) {
        Fields body =
                request.json().only("reason", "remaining_kwh", "untyped_kwh", "scheme", "meter", "key", "opening_kwh");
        MeterReplacement.Request order = new MeterReplacement.Request(
                request.path("meter"),
                readDevice(body),
                body.kwh("remaining_kwh"),
                body.kwh("untyped_kwh"),
                body.required("reason", body::words));
        return replacement
                .replace(request.actor(), order)
                .thenApply(result -> Reply.created(() -> SaleJson.withTokens(
                        write(result.successor())
                                .put("moved_kwh", result.moved().toPlainString()),
                        result.tokens())));
    }

    static Registrar.Request read(Fields body) {
        body.only("tariff", "scheme", "meter", "key", "opening_kwh", "customer");
        return new Registrar.Request(
                body.required("tariff", body::text), CustomerRoutes.read(body.object("customer")), readDevice(body));
    }

    private static Registrar.Device readDevice(Fields body) {
        Scheme scheme = body.text("scheme").map(Scheme::ofWord).orElse(Scheme.STS);
        Fields key = body.object("key");
        return new Registrar.Device(
                body.text("meter"),
                scheme == Scheme.STS ? Refusal.ifInvalid("key", () -> readSts(key)) : readOpenPaygo(key),
                body.kwh("opening_kwh").orElse(Energy.ZERO));
    }

    private static KeyRequest readSts(Fields key) {
        key.only(
                "ea",
                "vending_key",
                "decoder_key",
                "key_type",
                "sgc",
                "ti",
                "krn",
                "ken",
                "base_year",
                "last_tid",
                "tables");
        Optional<VendingKey> vending = key.text("vending_key").map(VendingKey::ofHex);
        Optional<DecoderKey> decoder = key.text("decoder_key").map(DecoderKey::ofHex);
        if (vending.isPresent() && decoder.isPresent())
            throw Refusal.invalid("key: give vending_key or decoder_key, not both");
        // A guessed attribute would give tokens that the meter refuses after they are paid for.
        if (vending.isPresent()) Stream.of("ea", "sgc", "ti").forEach(name -> key.required(name, key::textOrNumber));
        if (vending.isPresent() || decoder.isPresent())
            Stream.of("krn", "base_year").forEach(name -> key.required(name, key::textOrNumber));

        KeyAttributes usual = KeyRequest.Sts.DEFAULTS;
        KeyAttributes attributes = new KeyAttributes(
                key.integer("key_type", 0, 3).orElse(usual.keyType()),
                key.integer("sgc", 0, 999_999).orElse(usual.supplyGroup()),
                key.integer("ti", 0, 99).orElse(usual.tariffIndex()),
                key.integer("krn", 1, 9).orElse(usual.revision()),
                key.integer("base_year", 0, 9999).map(BaseDate::ofYear).orElse(usual.baseDate()),
                key.integer("ken", 0, KeyAttributes.NEVER_EXPIRES).orElse(usual.expiry()));
        EncryptionAlgorithm algorithm = key.textOrNumber("ea")
                .map(EncryptionAlgorithm::ofCode)
                .or(() -> decoder.map(DecoderKey::algorithm))
                .orElse(EncryptionAlgorithm.EA11);
        return new KeyRequest.Sts(
                algorithm,
                attributes,
                vending,
                decoder,
                key.integer("last_tid", 0, BaseDate.MAX_TID).orElse(0),
                key.text("tables"));
    }

    private static KeyRequest readOpenPaygo(Fields key) {
        key.only("key", "starting_code", "count", "extended", "restricted", "unit_wh");
        Optional<String> secret = key.text("key");
        return new KeyRequest.OpenPaygo(
                secret,
                key.integer("starting_code", 0, 999_999_999),
                key.integer("count", 0, DeviceCount.MAX).orElse(1),
                // Existing devices mostly take the standard form. A new one gets the extended, to need only one token a
                // sale.
                new TokenFormat(
                        key.flag("extended").orElse(secret.isEmpty()),
                        key.flag("restricted").orElse(false)),
                key.integer("unit_wh", 1, 1_000_000).orElse(100));
    }
}
