package org.prepago.tools.rig.replay;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.device.MeterSetup;

/** Rows that are typed in order into one meter, each with the answer and the balance that must follow. */
final class SequenceCases implements Consumer<Case> {
    static final List<String> ANSWERS = List.of("answer", "result", "expected_answer", "expected_result");
    static final List<String> BALANCES = List.of("remaining_kwh", "balance", "balance_kwh", "expected_balance");

    private static final Set<String> PREPARATIONS = Set.of("power", "advance", "load");

    private final ReplayTarget target;
    private @Nullable String sequence;
    private Optional<MeterSetup> setup = Optional.empty();
    private boolean running;

    SequenceCases(ReplayTarget target) {
        this.target = target;
    }

    @Override
    public void accept(Case row) {
        String name = row.text("sequence");
        if (sequence == null || !row.text("setup").isEmpty() || !(name.isEmpty() || name.equals(sequence))) {
            sequence = name;
            running = false;
            setup = row.text("setup").isEmpty() ? target.meter() : Optional.of(MeterSetup.parse(row.text("setup")));
            target.rig().begin(setup);
            running = true;
        }
        if (!running) {
            throw new DeviceException("not run, because its sequence could not begin");
        }
        prepare(row.word("before"));
        check(row);
    }

    private void prepare(String commands) {
        for (String command : commands.isEmpty() ? List.<String>of() : List.of(commands.split("\\s+then\\s+", -1))) {
            if (!PREPARATIONS.contains(command.split(" ", 2)[0])) {
                throw new IllegalArgumentException(
                        "before: " + Texts.quote(command) + " is none of power, advance and load");
            }
            target.rig().require(command);
        }
    }

    private void check(Case row) {
        String answer = row.word(row.column(ANSWERS));
        String balance = row.column(BALANCES);
        boolean types = !row.text("token").isEmpty();
        if (types ? answer.isEmpty() : (!answer.isEmpty() || row.text(balance).isEmpty())) {
            throw new IllegalArgumentException("a row has a token and its answer, or else only a balance");
        }
        Map<String, String> reply =
                target.rig().require(types ? "key " + token(row, answer).reveal() : "status");
        if (types) {
            row.expectOf(reply, "result", answer);
        }
        if (!row.text(balance).isEmpty()) {
            row.expectOf(reply, "remaining_kwh", row.number(balance));
        }
    }

    // A token that is meant to be invalid may be short on purpose.
    private Token token(Case row, String answer) {
        Token token = row.token(0);
        int nearest = IntStream.of(9, 12, 15)
                .filter(length -> length >= token.length())
                .findFirst()
                .orElse(20);
        return answer.equals("invalid")
                ? token
                : row.token(setup.map(MeterSetup::digits).orElse(nearest));
    }
}
