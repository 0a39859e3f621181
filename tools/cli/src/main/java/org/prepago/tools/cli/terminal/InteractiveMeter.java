package org.prepago.tools.cli.terminal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jline.utils.AttributedString;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Reply;
import org.prepago.meter.console.Verb;

/** One meter's console for a person, with its front panel in view. */
public final class InteractiveMeter implements InteractiveConsole {
    private final Console console;
    private final LongSupplier speed;
    private final FrontPanel panel = new FrontPanel();

    /** @param speed what the panel says of the speed of time */
    public InteractiveMeter(Console console, LongSupplier speed) {
        this.console = console;
        this.speed = speed;
    }

    @Override
    public String prompt() {
        return "meter> ";
    }

    @Override
    public List<String> phrases() {
        List<String> phrases = new ArrayList<>();
        for (Verb verb : console.verbs()) {
            phrases.add(verb.name());
            phrases.add("help " + verb.name());
            verb.hints().forEach(hint -> phrases.add(verb.name() + " " + hint));
        }
        return phrases;
    }

    @Override
    public Optional<List<String>> answer(String line) {
        Reply reply = console.execute(line);
        List<String> lines = new ArrayList<>(reply.lines());
        reply.error().ifPresent(error -> lines.add("error: " + error));
        return reply.isLast() ? Optional.empty() : Optional.of(lines);
    }

    @Override
    public List<String> tick(Duration real) {
        return console.tick(real);
    }

    @Override
    public synchronized List<AttributedString> panel() {
        return panel.draw(console.meter(), speed.getAsLong());
    }

    @Override
    public String summary() {
        return console.summary();
    }

    @Override
    public boolean isBuzzing() {
        return console.meter().read().buzzing();
    }
}
