package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiFunction;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.tools.fuzz.FuzzTarget;
import org.prepago.tools.fuzz.ScratchServer;

/** A request's body, read by every accessor and then as a registration, is either understood or an invalid request. */
public final class JsonTarget implements FuzzTarget {
    private static final List<BiFunction<Fields, String, ?>> READERS = List.of(
            Fields::words,
            Fields::textOrNumber,
            Fields::positive,
            Fields::kwh,
            Fields::flag,
            Fields::time,
            Fields::date,
            Fields::texts,
            (fields, name) -> fields.integer(name, 0, 100));

    private final ScratchServer scratch = new ScratchServer();

    @Override
    public void check(byte[] input) {
        attempt(() -> {
            Fields body = Fields.parse(input);
            readAll(body);
            Registrar.Request request = RegistrationRoutes.read(body);
            scratch.run((meter, packet) -> {}, server -> server.registrar.register("test", request));
        });
    }

    private static void readAll(Fields fields) {
        attempt(fields::asTexts);
        for (String name : fields.names()) {
            READERS.forEach(reader -> attempt(() -> reader.apply(fields, name)));
            attempt(() ->
                    fields.text(name).ifPresent(text -> assertEquals(text, new String(text.getBytes(UTF_8), UTF_8))));
            attempt(() -> fields.decimal(name)
                    .ifPresent(number -> assertTrue(number.toPlainString().length() < 100)));
            attempt(() -> readAll(fields.object(name)));
            attempt(() -> fields.objects(name).forEach(item -> readAll(item.get())));
        }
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
