package org.prepago.tools.cli.counter.pos;

import static org.prepago.tools.client.ServerClient.escape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.client.pos.HttpTransport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A cashier's shift. The server takes a repeat of either request. */
final class Shifts {
    private Shifts() {}

    private record Opening(BigDecimal openingCash, String cashier) {}

    private record Closing(BigDecimal countedCash) {}

    // Every try has the same key.
    private static ObjectNode change(TerminalCommand.Terminal terminal, HttpTransport http, String path, Record body) {
        String key = http.newKey();
        return terminal.pos().ask(() -> http.call("POST", path, body, "Idempotency-Key", key));
    }

    @Command(name = "open-shift", description = "Opens a cashier's shift. It needs HTTP.")
    static final class Open extends TerminalCommand {
        @Parameters(paramLabel = "CASHIER", description = "The id from 'prepago cashiers add'.")
        private String cashier;

        @Option(names = "--cash", paramLabel = "AMOUNT", defaultValue = "0", description = "What is in the drawer.")
        private String opening;

        @Override
        int run(Terminal terminal) {
            HttpTransport http = terminal.http();
            Opening shift = new Opening(OrderOptions.amount("the cash", opening), cashier);
            catchUp(terminal);
            terminal.pos().signOn();
            return show(change(terminal, http, "/v1/shifts", shift));
        }
    }

    @Command(name = "close-shift", description = "Closes the shift, and prints its cash report. It needs HTTP.")
    static final class Close extends TerminalCommand {
        @Parameters(paramLabel = "COUNTED", description = "The cash counted in the drawer.")
        private String counted;

        @Override
        int run(Terminal terminal) {
            HttpTransport http = terminal.http();
            Closing count = new Closing(OrderOptions.amount("the cash", counted));
            catchUp(terminal);
            String id = terminal.pos().signOn();
            JsonNode shift = terminal.pos()
                    .ask(() -> http.call("GET", "/v1/terminals/" + escape(id) + "/shifts?limit=1", null))
                    .path("shifts")
                    .path(0);
            if (shift.isMissingNode()) throw new UsageException("this terminal has never opened a shift");
            String closing = "/v1/shifts/" + escape(shift.path("id").asText()) + "/closing";
            return show(change(terminal, http, closing, count));
        }
    }
}
