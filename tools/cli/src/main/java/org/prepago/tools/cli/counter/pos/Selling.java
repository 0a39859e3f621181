package org.prepago.tools.cli.counter.pos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.pos.Order;
import org.prepago.tools.client.pos.Sale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The terminal's commands that move money. */
final class Selling {
    static final String SALE = "Its invoice number, or its key in the journal. Default: the last sale.";

    private Selling() {}

    /** A command that may hand over tokens. */
    abstract static class Printing extends TerminalCommand {
        @Mixin
        private ReceiptOptions receipt;

        @Override
        final Optional<ReceiptOptions> receipts() {
            return Optional.of(receipt);
        }
    }

    @Command(name = "sell", description = "Sells credit, and prints the receipt with its token.")
    static final class Sell extends Printing {
        @Mixin
        private OrderOptions typed;

        @Option(
                names = "--confirm-later",
                order = 3,
                description = "Leaves the sale pending, to be confirmed or reversed. The terminal needs that right.")
        private boolean later;

        @Override
        int run(Terminal terminal) {
            Order order = typed.order(later);
            Optional<Sale> waiting =
                    terminal.store().unfinished().filter(sale -> sale.stage().keepsCustomerWaiting());
            if (waiting.isEmpty()) {
                catchUp(terminal);
                return reportPurchase(terminal.pos().sell(order));
            }
            // After a crash a cashier types the same sale again, and that must not be a second one.
            tell("completing " + describe(waiting.get()) + ", which was unfinished");
            int status = reportPurchase(terminal.pos().resume().orElseThrow());
            if (waiting.get().order().equals(order)) return status;
            tell("that was the earlier sale. The new one was not made: give the command again");
            return ExitStatus.CHECK_FAILED;
        }
    }

    @Command(name = "resume", description = "Completes whatever a crash or a lost answer left unfinished.")
    static final class Resume extends Printing {
        @Override
        int run(Terminal terminal) {
            Optional<Sale> before = terminal.store().unfinished();
            if (before.isEmpty())
                return show(JsonNodeFactory.instance.objectNode().put("unfinished", false));
            Sale sale = terminal.pos().resume().orElseThrow();
            return before.get().stage().keepsCustomerWaiting() ? reportPurchase(sale) : reportAdvice(sale);
        }
    }

    @Command(name = "confirm", description = "Confirms a pending sale.")
    static final class Confirm extends TerminalCommand {
        @Parameters(arity = "0..1", paramLabel = "SALE", description = SALE)
        private @Nullable String name;

        @Override
        int run(Terminal terminal) {
            catchUp(terminal);
            return reportAdvice(terminal.pos().confirm(terminal.find(Optional.ofNullable(name))));
        }
    }

    @Command(name = "reverse", description = "Reverses a pending sale. If its token is typed, the vendor pays for it.")
    static final class Reverse extends TerminalCommand {
        @Parameters(arity = "0..1", paramLabel = "SALE", description = SALE)
        private @Nullable String name;

        @Override
        int run(Terminal terminal) {
            catchUp(terminal);
            return reportAdvice(terminal.pos().reverse(terminal.find(Optional.ofNullable(name))));
        }
    }
}
