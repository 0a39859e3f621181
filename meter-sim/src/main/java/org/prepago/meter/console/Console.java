package org.prepago.meter.console;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.flash.FlashException;
import org.prepago.protocol.wire.Event;

/** Runs the console's commands on one meter. docs/meters/console.md describes them. Safe to share between threads. */
public final class Console {
    /** Far above any real command. */
    public static final int LONGEST_LINE = 8192;

    private static final int MOST_REPEATS = 1_000_000;

    private final Meter meter;
    private final Transcript transcript;
    private final TimeVerbs time;
    private final Map<String, Verb> verbs = new LinkedHashMap<>();
    private Map<String, Object> lastFields = Map.of();
    private long eventsShown;

    public Console(Meter meter, Setup setup) {
        this.meter = meter;
        transcript = new Transcript(meter, setup);
        time = new TimeVerbs(meter);
        eventsShown = meter.read().logCount();
        List.of(
                        new TokenVerbs(meter, setup).verbs(),
                        new LoadVerbs(meter, setup).verbs(),
                        time.verbs(),
                        new FaultVerbs(meter).verbs(),
                        new LinkVerbs(meter).verbs(),
                        new ReportVerbs(meter, setup).verbs(),
                        ownVerbs())
                .forEach(group -> group.forEach(verb -> verbs.put(verb.name(), verb)));
    }

    public Meter meter() {
        return meter;
    }

    public Collection<Verb> verbs() {
        return List.copyOf(verbs.values());
    }

    /** Whether a line holds no command, and so gets no reply. */
    public static boolean isBlank(String line) {
        String text = TypedText.tidy(TypedText.printable(line));
        return text.isEmpty() || text.startsWith("#");
    }

    /** @throws IllegalArgumentException if it is too long, or leaves a quote open */
    public static List<String> wordsOf(String line) {
        if (line.length() > LONGEST_LINE) {
            throw new IllegalArgumentException("a line can have at most " + LONGEST_LINE + " characters");
        }
        return Words.split(line);
    }

    /** Runs a line that is not blank. A failure is in the reply. */
    public synchronized Reply execute(String line) {
        Reply reply = new Reply();
        boolean checking = false;
        try {
            List<String> words = wordsOf(line);
            checking = !words.isEmpty() && words.get(0).equalsIgnoreCase("expect");
            transcript.addTimeUntil(meter.read().time());
            run(words, reply);
            transcript.add(reply.replay(), meter.read().time());
        } catch (IllegalArgumentException | FlashException | UncheckedIOException e) {
            reply.fail(TypedText.printable(String.valueOf(e.getMessage())));
        }
        List<Event> events = newEvents();
        reply.put("events", events.stream().map(Reports::code).toList());
        Reports.brief(events, meter.read().zone()).forEach(reply::say);
        if (!checking) {
            lastFields = reply.fields();
        }
        reply.lead(Reports.status(meter));
        return reply;
    }

    /** Lets {@code run} move time, and starts it at real speed. */
    public void goLive() {
        time.goLive();
    }

    /** Virtual seconds a real second; 0 while paused. */
    public long speed() {
        return time.speed();
    }

    /** Moves time on by what this much real time is worth, and gives the lines that tell what has happened. */
    public synchronized List<String> tick(Duration real) {
        List<String> lines = new ArrayList<>();
        Duration virtual = real.multipliedBy(time.speed());
        try {
            if (!virtual.isZero()) {
                meter.advance(virtual);
            }
        } catch (IllegalArgumentException | FlashException e) {
            time.pause();
            lines.add("paused: " + e.getMessage());
        }
        lines.addAll(Reports.brief(newEvents(), meter.read().zone()));
        return lines;
    }

    /** The meter in one line. */
    public String summary() {
        return Reports.summary(meter);
    }

    private List<Event> newEvents() {
        Readout now = meter.read();
        List<Event> events = now.logAfter(eventsShown);
        eventsShown = now.logCount();
        return events;
    }

    private void run(List<String> line, Reply reply) {
        if (line.isEmpty()) {
            throw new IllegalArgumentException("there is no command; 'help' lists them");
        }
        // Digits alone are a token.
        boolean bare = line.get(0).matches("\\d[\\d-]*");
        Verb verb = verb(bare ? "key" : line.get(0));
        reply.replayAs(verb.replayed() ? List.of(line) : List.of());
        verb.action().run(new Words(line.subList(bare ? 0 : 1, line.size()), verb.usage()), reply);
    }

    private Verb verb(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        Verb verb = verbs.get(lower.equals("exit") ? "quit" : lower);
        if (verb == null) {
            throw Words.unknownCommand(name, verbs.keySet());
        }
        return verb;
    }

    private List<Verb> ownVerbs() {
        return List.of(
                Verb.of("expect FIELD=VALUE...", "Checks the meter, and the last command's result", this::expect)
                        .explained("""
                                A field is any that 'status' or the last command gives with --json, or an OBIS code.
                                Compare with =, !=, <, <=, >, >= or ~ (contains):
                                  expect result=accepted remaining_kwh>=8.5 display~AccEPt 1.8.0=1.5""")
                        .hinting("result=", "remaining_kwh=", "relay=", "alarm=", "display~", "events~", "error~"),
                Verb.of("repeat COUNT COMMAND", "Runs a command many times", this::repeat),
                Verb.of("save FILE", "Saves what was typed as a scenario", transcript::save)
                        .notReplayed(),
                Verb.of("help [COMMAND]", "Lists the commands, or explains one", this::help)
                        .notReplayed(),
                Verb.of("quit", "Ends the console", (words, reply) -> reply.endConsole())
                        .notReplayed());
    }

    private void expect(Words words, Reply reply) {
        List<Expectation> expectations = Expectation.parse(words.rest());
        Map<String, Object> actual = new LinkedHashMap<>(Reports.absentFields());
        actual.putAll(lastFields);
        actual.putAll(Reports.status(meter));
        actual.putAll(Reports.registers(meter.read()));
        List<String> failures = new ArrayList<>();
        for (Expectation expectation : expectations) {
            expectation.check(actual).ifPresent(failures::add);
        }
        if (lastFields.containsKey(Reply.ERROR)) {
            // The failed command is not saved, so neither is what was expected of it.
            reply.replayAs(List.of());
        }
        if (!failures.isEmpty()) {
            reply.failCheck(String.join("; ", failures));
        }
    }

    private void repeat(Words words, Reply reply) {
        int count = words.amount().whole(1, MOST_REPEATS, "the count");
        if (!words.hasNext() || List.of("repeat", "expect", "quit", "exit").contains(words.peek())) {
            throw new IllegalArgumentException(
                    "usage: repeat COUNT COMMAND, with any command but repeat, expect and quit");
        }
        List<String> command = words.rest();
        Reply last = new Reply();
        for (int done = 0; done < count; done++) {
            last = new Reply();
            run(command, last);
            // One line can stand for them all only if each is replayed as it was typed.
            if (!last.replay().equals(List.of(command))) {
                transcript.add(last.replay(), meter.read().time());
                reply.replayAs(List.of());
            }
        }
        last.fields().forEach(reply::put);
        last.lines().forEach(reply::say);
    }

    private void help(Words words, Reply reply) {
        if (words.hasNext()) {
            Verb verb = verb(words.next());
            reply.say(verb.usage());
            (verb.summary() + ".\n" + verb.detail()).lines().forEach(line -> reply.say("  " + line));
        } else {
            verbs.values()
                    .forEach(verb -> reply.say(String.format(Locale.ROOT, "%-32s %s", verb.usage(), verb.summary())));
        }
        reply.put("help", reply.lines());
    }
}
