package org.prepago.tools.rig.explore;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.console.Words;
import org.prepago.pricing.text.Texts;

/** A sequence at whose last step the device and the built-in firmware part. */
public final class Difference {
    private final Script script;
    private final List<Expectation> unmet;
    private final List<String> problems;
    private final List<String> lastLines;

    Difference(Script script, List<Expectation> unmet, List<String> problems, List<String> lastLines) {
        this.script = script;
        this.unmet = unmet;
        this.problems = problems.stream().map(Texts::printable).toList();
        this.lastLines = lastLines;
    }

    Script script() {
        return script;
    }

    public int length() {
        return script.lines().size();
    }

    /** What went wrong at the last step. */
    public List<String> problems() {
        return problems;
    }

    /** The last lines to and from the device. */
    public List<String> lastLines() {
        return lastLines;
    }

    /** The meter's set-up, without its key. */
    public String meter() {
        return Stream.concat(script.plan().tokens().entrySet().stream(), script.plan().settings().entrySet().stream())
                .filter(field -> !List.of("decoder_key", "key", "starting_code").contains(field.getKey()))
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(joining(" "));
    }

    /** Each command, with what its token holds, and the answer if both gave the same. */
    public List<String> steps() {
        List<String> steps = new ArrayList<>();
        for (Script.Line line : script.lines()) {
            steps.add(line.text()
                    + note(line, steps.size()).map(note -> "  " + note).orElse(""));
        }
        return steps;
    }

    /** A scenario that passes on the built-in firmware, and fails on the device. */
    public String scenario(String origin) {
        List<String> text = new ArrayList<>(List.of("# " + origin));
        problems.forEach(problem -> text.add("# On the device: " + problem));
        text.addAll(script.plan().heading());
        text.add("");
        for (int place = 0; place < length(); place++) {
            Script.Line line = script.lines().get(place);
            note(line, place).ifPresent(note -> text.add("# " + note));
            text.add(line.text());
        }
        // A scenario reads every field that it names, so it names only those that the device is known to report.
        List<String> conditions = script.lines().get(length() - 1).expected().stream()
                .filter(each -> unmet.stream().anyMatch(other -> other.field().equals(each.field())))
                .map(each -> each.field() + each.operator() + each.value())
                .toList();
        // A device that refused the step, or was lost at it, is mended once it answers without an error.
        text.add("expect " + (conditions.isEmpty() ? "error=" : Words.join(conditions)));
        return String.join("\n", text) + "\n";
    }

    private Optional<String> note(Script.Line line, int place) {
        String agreed = line.expected().stream()
                .filter(each -> place < length() - 1 && each.field().equals(Expectations.RESULT))
                .map(each -> ": " + each.value())
                .collect(joining());
        return Optional.of(line.note().get()).filter(note -> !note.isEmpty()).map(note -> note + agreed);
    }
}
