package org.prepago.tools.cli.counter.pos;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.client.pos.Order;
import org.prepago.tools.client.pos.Sale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The terminal's commands that change nothing. */
final class Enquiries {
    private Enquiries() {}

    @Command(name = "look-up", description = "Shows the customer, the least and greatest tender, and any block.")
    static final class LookUp extends TerminalCommand {
        @Parameters(paramLabel = "METER", description = OrderOptions.METER)
        private String meter;

        @Override
        int run(Terminal terminal) {
            String number = OrderOptions.meter(meter);
            ObjectNode found = terminal.pos().ask(() -> terminal.transport().lookUp(number));
            show(found);
            return found.hasNonNull("block") ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
        }
    }

    @Command(name = "quote", description = "Shows what a sale would give and cost.")
    static final class Quote extends TerminalCommand {
        @Mixin
        private OrderOptions typed;

        @Override
        int run(Terminal terminal) {
            Order order = typed.order(false);
            return show(terminal.pos().ask(() -> terminal.transport().quote(order)));
        }
    }

    @Command(name = "journal", description = "Lists this terminal's own records, without asking the server.")
    static final class Journal extends TerminalCommand {
        @Option(
                names = "--limit",
                paramLabel = "N",
                defaultValue = "20",
                description = "How many of the latest. Default: ${DEFAULT-VALUE}.")
        private int limit;

        @Override
        int run(Terminal terminal) {
            if (limit < 1) throw new UsageException("--limit must be at least 1");
            List<Sale> sales = new ArrayList<>(terminal.store().journal(any -> true));
            terminal.store().unfinished().ifPresent(open -> {
                sales.removeIf(sale -> sale.reference().equals(open.reference()));
                sales.add(open);
            });
            ObjectNode reply = JsonNodeFactory.instance.objectNode();
            ArrayNode rows = reply.putArray("sales");
            sales.stream().skip(Math.max(0, sales.size() - limit)).forEach(sale -> rows.add(summary(sale)));
            return show(reply, List.of("key", "invoice", "at", "meter", "kwh", "charged", "status"));
        }
    }
}
