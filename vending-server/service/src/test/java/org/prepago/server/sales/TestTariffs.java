package org.prepago.server.sales;

import java.util.stream.Collectors;
import org.prepago.server.api.Answer;
import org.prepago.server.api.TestServer;

/** Small tariffs whose bills can be worked out by hand. */
public final class TestTariffs {
    private TestTariffs() {}

    public static String newId() {
        return "xx/" + TestServer.newId();
    }

    /** One price for each kWh, and a tax of 15%. */
    public static String flat(String id, String rate) {
        return text(id, "{}", version("2024-01-01", rate));
    }

    public static String version(String from, String rate) {
        return """
                  - from: %s
                    items:
                      - {name: energy, per: kwh, rate: %s}
                      - {name: vat, category: tax, percent: 15, of: [energy]}
                """.formatted(from, rate);
    }

    public static String text(String id, String policy, String versions) {
        return """
                format: 1
                id: %s
                name: A test
                currency: USD
                zone: America/Guayaquil
                source: A test
                basis: illustrative
                prepaid: %s
                inputs:
                  kwh: {unit: kWh, measure: energy, about: the energy of the month}
                  senior: {choices: ["no", "yes"], default: "no", about: whether the customer is 65 or older}
                versions:
                %s""".formatted(id, policy, versions);
    }

    /** Uploads it, and gives its id. */
    public static String upload(TestServer server, String text) {
        return server.send("POST", "/v1/tariffs", text).is(201).text("id");
    }

    /** Some fields of each row of a list in a reply: spaces part the fields, and commas the rows. */
    public static String rows(Answer answer, String list, String fields) {
        return answer.is(200)
                .json()
                .required(list)
                .valueStream()
                .map(row -> new Answer(200, row.toString()).texts(fields))
                .collect(Collectors.joining(", "));
    }
}
