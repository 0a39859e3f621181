package org.prepago.tools.cli.counter.pos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.tools.cli.counter.TestUtility.fields;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.prepago.meter.Meter;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;

/** A vendor with a float of 100.00, its terminal, and a customer's meter. */
final class Shop {
    final String vendor;
    final Meter meter;
    final String number;
    final Path state;
    final Path keyFile;

    private final TestUtility utility;
    private final Protocol protocol;

    Shop(TestUtility utility, Protocol protocol) throws IOException {
        this.utility = utility;
        this.protocol = protocol;
        vendor = utility.newVendor("100.00");
        meter = utility.newMeter();
        number = meter.read().number();
        state = utility.folder.resolve(vendor);
        keyFile = Files.writeString(
                utility.folder.resolve(vendor + ".json"),
                utility.newTerminal(vendor).toString());
    }

    /** METER stands for the meter's number. */
    String[] command(URI server, String line) {
        return TestUtility.words("pos " + line.replace("METER", number) + " --server " + server + " --state '" + state
                + "' --key-file '" + keyFile + "'");
    }

    Run pos(String line) {
        return pos(protocol.of(utility.server), line);
    }

    Run pos(URI server, String line) {
        return Run.prepago(command(server, line));
    }

    void cue(String sandboxFaults) {
        TestUtility.succeeded(utility.asAdmin("sandbox cue " + number + " " + sandboxFaults));
    }

    /** The statuses of its sales on the server. */
    String sales() {
        JsonNode sales = utility.get("/v1/vendors/" + vendor + "/purchases").get("purchases");
        return sales.valueStream()
                .map(sale -> sale.get("status").asText())
                .sorted()
                .collect(Collectors.joining(" "));
    }

    String floatAndCommission() {
        return fields(utility.get("/v1/vendors/" + vendor), "float commission");
    }

    static List<String> tokensOn(String receipt) {
        return Pattern.compile("\\d{4}( \\d{4}){4}")
                .matcher(receipt)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** A first tender of 10.00 buys 60.1 kWh, and earns 0.50. */
    void assertSoldOnce(String receipt) {
        assertEquals("confirmed", sales());
        assertEquals("90.00 0.50", floatAndCommission());
        assertEquals(
                List.of("accepted"),
                tokensOn(receipt).stream().map(meter::enter).toList(),
                receipt);
        assertEquals("60.1", meter.read().remainingKwh().stripTrailingZeros().toPlainString());
    }
}
