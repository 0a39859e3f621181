package org.prepago.tools.lab.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Results;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.MeterState;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.audit.RowId;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.reports.MeterView;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenStore;

/** Reads one meter's registers after everything that it does, and accounts for each change in them. */
final class RegisterChecks {
    private static final long WATT_HOUR = org.prepago.meter.firmware.Energy.WATT_HOUR;

    private final RunContext context;
    private final ServerMachine server;
    private final Registered registered;
    private final String meter;
    private final Device device;

    /** Watt-hours by the token that was sold, whichever of its replacements brought them. */
    private final Map<RowId, Long> credited = new LinkedHashMap<>();

    private final List<String> obeyed = new ArrayList<>();
    private int commandsGiven;
    private long accepted;
    private long consumed;
    private long cleared;
    private long mostLent;
    private int keyRevision;

    RegisterChecks(RunContext context, ServerMachine server, Registered registered, Device device) {
        this.context = context;
        this.server = server;
        this.registered = registered;
        this.device = device;
        meter = registered.meter().number();
        keyRevision = device.read().report().getKeyRevision();
    }

    long creditedWh(String sale) {
        return credited.entrySet().stream()
                .filter(credit -> credit.getKey().change().equals(sale))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    boolean hasTaken(StoredToken token) {
        return credited.containsKey(token.id());
    }

    long mostLentWh() {
        return (mostLent + WATT_HOUR - 1) / WATT_HOUR;
    }

    void commandGiven() {
        commandsGiven++;
    }

    void typed(StoredToken token, String result) {
        boolean raised = noteToken(token.token(), WorkDone.CREDITS_TYPED);
        Invariant.PAID_ONCE_CREDITED_ONCE.require(
                result.equals(Results.POWER_CUT)
                        || raised
                                == (result.equals(Results.ACCEPTED)
                                        && token.message().energy().wattHours() > 0),
                "meter %s answered '%s' to token %s, which its register contradicts",
                meter,
                result,
                token.id());
    }

    void obeyed(Command command) {
        context.note("meter " + meter + " obeys " + command.getBodyCase() + " " + command.getId());
        if (command.hasEnterToken()) {
            noteToken(Token.parse(command.getEnterToken().getDigits()), WorkDone.CREDITS_PUSHED);
        } else if (!command.hasRevokeToken()) {
            context.work.count(WorkDone.COMMANDS_OBEYED);
            obeyed.add(command.getId());
        }
    }

    /** Holds what the meter counts, while time passes, against the load that it was given. */
    void during(Runnable time) {
        Readout before = device.read();
        long watts = device.premises().circuits().stream()
                        .mapToLong(circuit -> circuit.load().at(0, 0).milliwatts())
                        .sum()
                / 1000;
        time.run();
        Readout after = device.read();
        long drawn = watts * Duration.between(before.time(), after.time()).toMillis();
        long counted = after.consumed() - before.consumed();
        boolean throughout = before.powered() && before.relayClosed() && drawn <= before.remaining();
        Invariant.ENERGY_IS_CONSERVED.require(
                throughout ? counted == drawn : counted >= 0 && counted <= drawn,
                "meter %s counted %d mJ while its load could draw %d",
                meter,
                counted,
                drawn);
        consumed = after.consumed();
    }

    void check() {
        Readout now = device.read();
        Invariant.ENERGY_IS_CONSERVED.require(
                now.accepted() == accepted && now.consumed() == consumed && now.cleared() >= cleared,
                "meter %s had accepted %d mJ, consumed %d and cleared %d, and for no cause shows %d, %d and %d",
                meter,
                accepted,
                consumed,
                cleared,
                now.accepted(),
                now.consumed(),
                now.cleared());
        Invariant.ENERGY_IS_CONSERVED.require(
                accepted == now.consumed() + now.remaining() + now.cleared() - now.owed(),
                "the registers of meter %s do not add up to the %d mJ of its tokens",
                meter,
                accepted);
        cleared = now.cleared();
        mostLent = Math.max(mostLent, now.owed());
    }

    /** For the end of a run, when nothing is on its way. */
    void checkDelivered() {
        List<String> given = server.inspect(tx -> tx.list(
                "SELECT id FROM outbox WHERE meter = ? AND key_serial IS NULL ORDER BY serial",
                row -> row.text("id"),
                meter));
        Invariant.EVERYTHING_ARRIVES.require(
                obeyed.size() == commandsGiven && obeyed.equals(given),
                "meter %s was given %d commands, and obeyed %d, or not in their order",
                meter,
                commandsGiven,
                obeyed.size());
        MeterView view = server.call(operations -> operations.monitor.view(meter));
        Invariant.PAID_ONCE_CREDITED_ONCE.require(
                view.books().delivered().wattHours() * WATT_HOUR == accepted,
                "the server believes that meter %s has taken %s, but it has taken %d Wh",
                meter,
                view.books().delivered(),
                accepted / WATT_HOUR);
        Invariant.EVERYTHING_ARRIVES.require(
                !view.keys().scheme().isOtherKey(keyRevision), "meter %s is not on its newest key", meter);
    }

    /** Tells whether the token added credit. */
    private boolean noteToken(Token digits, WorkDone way) {
        MeterState now = device.read().report();
        if (now.getKeyRevision() != keyRevision) context.work.count(WorkDone.KEY_CHANGES);
        keyRevision = now.getKeyRevision();
        long added = now.getAccepted() - accepted;
        if (added <= 0) return false;
        StoredToken token = issued(digits)
                .orElseThrow(() -> Invariant.PAID_ONCE_CREDITED_ONCE.broken(
                        "meter %s took a token that the books do not hold for it", meter));
        RowId sold = token.replaces().orElse(token.id());
        Invariant.PAID_ONCE_CREDITED_ONCE.require(
                credited.put(sold, token.amount()) == null, "token %s credited meter %s twice", sold, meter);
        Invariant.ENERGY_IS_CONSERVED.require(
                added == token.amount() * WATT_HOUR,
                "token %s of %d Wh added %d mJ to meter %s",
                sold,
                token.amount(),
                added,
                meter);
        accepted += added;
        context.note("meter " + meter + " gains " + token.amount() + " Wh from " + sold);
        context.work.count(way);
        context.work.count(
                registered.meter().scheme() == Scheme.STS ? WorkDone.STS_CREDITS : WorkDone.OPENPAYGO_CREDITS);
        if (token.replaces().isPresent()) context.work.count(WorkDone.CREDITS_REISSUED);
        return true;
    }

    // From the books, since no terminal hears of a token that the server issues again by itself.
    private Optional<StoredToken> issued(Token digits) {
        TokenStore store = new TokenStore(server.module);
        return server.inspect(tx -> tx
                .list(
                        "SELECT change_id, line FROM tokens WHERE meter = ? ORDER BY change_id DESC, line",
                        row -> new RowId(row.text("change_id"), row.number("line")),
                        meter)
                .stream()
                .map(id -> store.get(tx, id))
                .filter(token -> token.token().equals(digits))
                .findFirst());
    }
}
