package org.prepago.server.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.api.http.Field.OrNumber;
import org.prepago.server.api.http.Field.Positive;
import org.prepago.server.api.http.Field.Range;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Fields;
import org.prepago.server.api.routes.RegistrationRoutes.Registration;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.tools.fuzz.FuzzTarget;
import org.prepago.tools.fuzz.ScratchServer;

/** A request's body, read as every route's record and then as a registration, is either understood or an invalid request. */
public final class JsonTarget implements FuzzTarget {
    private static final List<Class<?>> RECORDS = Routes.all().stream()
            .<Class<?>>flatMap(route -> route.body().stream())
            .distinct()
            .toList();

    /** Each kind of field, with none needed, so that every field of a body can be tried as each. */
    record Kinds(
            Optional<String> text,
            @Words Optional<String> words,
            @OrNumber Optional<String> textOrNumber,
            Optional<BigDecimal> decimal,
            @Positive Optional<BigDecimal> positive,
            Optional<Energy> kwh,
            Optional<Boolean> flag,
            Optional<Instant> time,
            Optional<LocalDate> date,
            Optional<List<String>> texts,
            @Range(most = 100) Optional<Integer> integer,
            Map<String, String> inputs) {}

    private final ScratchServer scratch = new ScratchServer();

    @Override
    public void check(byte[] input) {
        attempt(() -> {
            Fields body = Fields.parse(input);
            RECORDS.forEach(record -> attempt(() -> body.as(record)));
            readAll(tree(input));
            Registrar.Request request = body.as(Registration.class).toRequest();
            scratch.run((meter, packet) -> {}, server -> server.registrar.register("test", request));
        });
    }

    private static void readAll(JsonNode value) {
        for (RecordComponent kind : Kinds.class.getRecordComponents()) {
            String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(kind.getName());
            byte[] alone = assertDoesNotThrow(() -> Json.MAPPER.writeValueAsBytes(Map.of(name, value)));
            attempt(() -> {
                Kinds read = Fields.parse(alone).as(Kinds.class);
                read.text().ifPresent(text -> assertEquals(text, new String(text.getBytes(UTF_8), UTF_8)));
                read.decimal()
                        .ifPresent(number -> assertTrue(number.toPlainString().length() < 100));
            });
        }
        value.forEach(JsonTarget::readAll);
    }

    private static JsonNode tree(byte[] input) {
        return assertDoesNotThrow(() -> Json.MAPPER.readTree(input));
    }

    private static void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (Refusal refusal) {
            assertEquals(Code.INVALID_REQUEST, refusal.code());
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts("""
                {"meter": 90000000001, "tender": "12.30", "kwh": 1.5e1, "dry_run": true, "now": "2026-03-02T10:00:00-05:00",
                "day": "2026-03-31", "topics": ["a", "\\u00f1"], "meters": [{"tariff": null}]}""", """
                {"tariff": "ec/residential", "meter": "00000000000", "opening_kwh": "1.5", "customer": {"name": "A",
                "phone": "+593991234567", "language": "en"}, "key": {"ea": "07", "vending_key": "abababababababab",
                "sgc": 123456, "ti": 1, "krn": 1, "base_year": 2014, "key_type": 2, "ken": 255, "last_tid": 5}}""", """
                {"tariff": "cr/ice/t-rp", "scheme": "openpaygo", "key": {"key": "000102030405060708090a0b0c0d0e0f",
                "starting_code": 12, "count": 3, "extended": true, "restricted": false, "unit_wh": 10}}""");
    }
}
