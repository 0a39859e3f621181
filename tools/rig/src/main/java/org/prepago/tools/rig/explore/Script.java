package org.prepago.tools.rig.explore;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioReader;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.suite.Feature;

/** A plan as the lines to send, with what the built-in firmware answered to each. */
record Script(Plan plan, MeterSetup setup, List<Line> lines) {
    /** @param note what its token holds, or empty */
    record Line(Move move, String text, Supplier<String> note, List<Expectation> expected) {}

    /** Leaves out the moves that mean nothing, or whose outcome needs a feature that the device lacks. */
    static Script of(Plan plan, Set<Feature> features) {
        // Read as a scenario, so that replaying the saved one sends the same reset.
        Scenario blank = ScenarioReader.parse(Path.of("explored"), String.join("\n", plan.heading()) + "\nstatus");
        Scope scope = new Scope(features, plan);
        List<Line> lines = new ArrayList<>();
        try (Reference meter = new Reference(blank, plan.settings())) {
            for (Move move : plan.moves()) {
                move.line(meter)
                        .flatMap(text -> run(move, text, meter, scope, features))
                        .ifPresent(lines::add);
            }
        }
        return new Script(
                plan.with(lines.stream().map(Line::move).toList()),
                MeterSetup.of(blank.profile(), Optional.of(blank.start())),
                lines);
    }

    private static Optional<Line> run(Move move, String text, Reference meter, Scope scope, Set<Feature> features) {
        Keys keys = meter.read().keys();
        Optional<StsKeys> old = meter.oldKeys();
        Optional<Token> token =
                move instanceof Move.Enter ? Optional.of(Token.parse(text.split(" ")[1])) : Optional.empty();
        Map<String, Object> reply = meter.send(text);
        Scope.Verdict verdict = reply.containsKey("error")
                ? Scope.Verdict.LEAVE_OUT
                : scope.judge(move, keys, token, String.valueOf(reply.getOrDefault(Expectations.RESULT, "")));
        if (verdict == Scope.Verdict.LEAVE_OUT) {
            meter.undo();
            return Optional.empty();
        }
        return Optional.of(new Line(
                move,
                text,
                () -> token.map(digits -> TokenNote.of(digits, keys, old)).orElse(""),
                Expectations.of(text, reply, meter.read(), features, verdict == Scope.Verdict.EXACT)));
    }

    Script firstLines(int count) {
        return new Script(plan.with(plan.moves().subList(0, count)), setup, lines.subList(0, count));
    }
}
