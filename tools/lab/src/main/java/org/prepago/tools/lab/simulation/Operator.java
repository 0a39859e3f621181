package org.prepago.tools.lab.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.SetClock;
import org.prepago.server.link.Commands;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Purchase;
import org.prepago.server.tokens.keychange.KeyChanges;

/** The utility's operator, who takes deposits, reverses sales, commands meters and changes their keys. */
final class Operator {
    private static final Optional<String> REASON = Optional.of("simulated");
    private static final int FREE_OF_OVERLOAD_WATTS = 12_000;

    private final SeededRandom random;
    private final Client line;
    private final Participants participants;
    private int serial;
    private boolean closed;

    Operator(RunContext context, SeededRandom random, Client line, Participants participants) {

        this.random = random;
        this.line = line;
        this.participants = participants;
        context.queue.every(() -> random.between(1, 12_000), () -> {
            if (context.isBusy() && !closed) act(random.pick(participants.homes));
        });
    }

    void close() {
        closed = true;
    }

    private void act(Home home) {
        switch (random.nextInt(10)) {
            case 0, 1 -> random.pick(participants.shops).deposit(line, random);
            case 2, 3 -> withSale(this::reverse);
            case 4 -> changeKey(home);
            case 5 -> withSale(this::reissue);
            case 6 -> give(home, managementToken(home));
            case 7 -> give(home, home.plan().isSts() ? new Instruction.ResetTid() : managementToken(home));
            default -> give(home, remoteCommand());
        }
    }

    private void withSale(BiConsumer<Order, Purchase> action) {
        // Mostly a recent one, whose token may still be on its way.
        List<Order> orders = participants.orders;
        if (orders.isEmpty()) return;
        Order order = random.pick(orders.subList(random.oneIn(3) ? 0 : Math.max(0, orders.size() - 4), orders.size()));
        order.told().ifPresent(sale -> action.accept(order, sale));
    }

    private void reverse(Order order, Purchase sale) {
        order.reversalAsked();
        line.ask("reverses " + order, (server, caller) -> server.reversals.reverse(caller, sale.id(), REASON))
                .witnessedBy(answer -> answer.given().ifPresent(order::hear))
                .send();
    }

    // Across a change of base date, the manual has the operator look at the meter first.
    private void reissue(Order order, Purchase sale) {
        if (!participants.movesBaseDate) give(order.home, new Instruction.Reissue(sale.id()));
    }

    private void changeKey(Home home) {
        Optional<BaseDate> base =
                participants.movesBaseDate && random.nextBoolean() ? Optional.of(BaseDate.Y2035) : Optional.empty();
        KeyChanges.Request request = new KeyChanges.Request(
                random.oneIn(4) ? Optional.empty() : Optional.of(List.of(home.number())), base, nextKey());
        line.ask(
                        "changes keys: " + request,
                        (server, caller) ->
                                server.keyChanges.order(caller.id(), request).thenCompose(server.keyChanges::begin))
                .send();
    }

    private Instruction managementToken(Home home) {
        List<String> kinds = home.plan().isSts()
                ? List.of("clear-credit", "clear-tamper", "power-limit")
                : List.of("clear-credit", "counter-sync");
        return new Instruction.Management(random.pick(kinds), FREE_OF_OVERLOAD_WATTS);
    }

    private Instruction remoteCommand() {
        Command.Builder command = Command.newBuilder();
        return random.nextBoolean()
                ? Instruction.Remote.readNow()
                : new Instruction.Remote(
                        "set-clock",
                        "",
                        command.setSetClock(SetClock.getDefaultInstance()).build());
    }

    private void give(Home home, Instruction instruction) {
        Commands.Request request = new Commands.Request(home.number(), instruction, REASON, nextKey());
        line.ask(
                        "orders " + instruction.kind() + " " + instruction.arguments() + " for " + home.number(),
                        (server, caller) -> server.commands.give(caller.id(), request))
                .then(answer -> answer.given().ifPresent(outcome -> {
                    if (instruction instanceof Instruction.Remote)
                        home.registers().commandGiven();
                    // Typed late, it would wind the count back, as the standard has it: it is not for customers.
                    if (!outcome.kind().equals("counter-sync")) home.bringReceipt(outcome.tokens());
                }));
    }

    private Optional<String> nextKey() {
        return Optional.of("order-" + ++serial);
    }
}
