package org.prepago.meter.console;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has happened at a console, as the lines of a scenario that does the same with no server, and expects the same
 * outcomes. It never calls the meter, so the link may call it with the meter locked.
 */
final class Transcript {
    static final int MOST_COMMANDS = 200_000;

    static final String ADVANCE = "advance";

    private static final Set<String> ONLY_WAITING = Set.of(ADVANCE, "step");
    private static final String REMAINING = "remaining_kwh";

    /** The fields whose changes are an outcome. */
    private static final List<String> WATCHED = List.of(
            REMAINING,
            "remaining_money",
            "relay",
            "cut_reason",
            "alarm",
            "power",
            "tampers",
            "clock_valid",
            "firmware");

    private final List<Step> steps = new ArrayList<>();
    private final Moment start;
    private Moment latest;

    /** What the last reply belongs to, unless a scenario would not give that reply. */
    private @Nullable Step replied;

    /** @param watched the value of each watched field, or null where this meter has no such field */
    record Moment(Instant time, long logCount, List<@Nullable String> watched) {
        static Moment of(Instant time, long logCount, Map<String, Object> status) {
            List<@Nullable String> watched = new ArrayList<>(WATCHED.size());
            WATCHED.forEach(
                    field -> watched.add(status.containsKey(field) ? Expectation.textOf(status.get(field)) : null));
            return new Moment(time, logCount, watched);
        }
    }

    private static final class Step {
        final List<String> words;
        final Moment after;
        final List<Expectation> outcome = new ArrayList<>(0);
        final List<Expectation> asked = new ArrayList<>(0);
        final List<String> notes = new ArrayList<>(0);

        /** Set if time passing is all that it does. */
        @Nullable
        Duration waited;

        /** Time that ran by itself, in which nothing was logged. */
        boolean quiet;

        /** Whether it matters only for what is expected of it. */
        boolean looking;

        /** The user expected something else, so what did happen is not what the scenario should hold it to. */
        boolean disputed;

        Step(List<String> words, Moment after) {
            this.words = words;
            this.after = after;
        }
    }

    Transcript(Moment start) {
        this.start = start;
        latest = start;
        Step nothing = new Step(List.of(), start);
        nothing.looking = true;
        steps.add(nothing);
    }

    Instant start() {
        return start.time();
    }

    synchronized boolean isBehind(Instant now) {
        return latest.time().isBefore(now);
    }

    /** Notes the time that has run by itself since the last command. */
    synchronized void idleUntil(Moment now) {
        if (isBehind(now.time())) {
            Step idle = new Step(List.of(), now);
            idle.waited = Duration.between(latest.time(), now.time());
            idle.quiet = now.logCount() == latest.logCount();
            add(idle);
        }
    }

    /** Notes a command that nobody typed, such as the server's. */
    synchronized void addUntyped(List<String> words, String result, Moment after) {
        Step step = new Step(words, after);
        if (!result.isEmpty()) {
            step.outcome.add(new Expectation(Reply.RESULT, "=", result));
        }
        add(step);
    }

    /**
     * Notes what a command did, as the commands that would do the same.
     *
     * @param cutShort whether a power cut may have kept it from waiting as long as it said
     */
    synchronized void add(Reply reply, Moment after, boolean cutShort) {
        replied = null;
        List<List<String>> commands = reply.replay();
        for (int i = 0; i < commands.size(); i++) {
            // The state between them is not known, so only the last has an outcome.
            boolean last = i == commands.size() - 1;
            Step step = new Step(commands.get(i), last ? after : new Moment(after.time(), after.logCount(), List.of()));
            step.looking = reply.isLooking();
            if (commands.size() == 1) {
                step.outcome.addAll(reply.outcome());
                step.waited =
                        !cutShort && ONLY_WAITING.contains(step.words.get(0).toLowerCase(Locale.ROOT))
                                ? Duration.between(latest.time(), after.time())
                                : null;
                replied = step;
            }
            add(step);
        }
    }

    /**
     * Keeps an {@code expect}. What it says of the last reply goes right after that command, before any time that ran
     * while it was being typed.
     *
     * @param lost conditions that a replay cannot meet, which are kept only as a comment
     */
    synchronized void expect(
            List<Expectation> ofReply, List<Expectation> ofMeter, List<Expectation> lost, boolean held) {
        Step now = steps.get(steps.size() - 1);
        List<Expectation> dropped = new ArrayList<>(lost);
        if (replied == null) {
            dropped.addAll(ofReply);
        } else {
            replied.asked.addAll(ofReply);
            replied.disputed |= !held;
        }
        now.asked.addAll(ofMeter);
        now.disputed |= !held;
        if (!dropped.isEmpty()) {
            now.notes.add("# A replay cannot check this: " + expectLine(dropped));
        }
    }

    /** @throws IllegalArgumentException if there have been too many commands to keep */
    synchronized List<String> lines() {
        if (steps.size() > MOST_COMMANDS) {
            throw new IllegalArgumentException("a scenario can be saved from at most " + MOST_COMMANDS + " commands");
        }
        List<Step> kept = steps.stream()
                .filter(step -> !step.looking || !step.asked.isEmpty() || !step.notes.isEmpty())
                .toList();
        Map<String, String> known = changes(start, Map.of());
        List<String> lines = new ArrayList<>();
        Duration waited = Duration.ZERO;
        for (int i = 0; i < kept.size(); i++) {
            Step step = kept.get(i);
            Step next = i + 1 < kept.size() ? kept.get(i + 1) : null;
            if (step.waited != null) {
                waited = waited.plus(step.waited);
                if (next != null && mergesWith(step, next)) {
                    next.quiet &= step.quiet;
                    continue;
                }
                lines.addAll(advancing(waited));
                waited = Duration.ZERO;
            } else if (!step.words.isEmpty()) {
                lines.add(Words.join(step.words));
            }
            boolean passedOver = step.quiet && next != null;
            Stream.of(passedOver ? List.<Expectation>of() : outcomeOf(step, known), step.asked)
                    .filter(conditions -> !conditions.isEmpty())
                    .forEach(conditions -> lines.add(expectLine(conditions)));
            lines.addAll(step.notes);
        }
        return lines;
    }

    private void add(Step step) {
        if (steps.size() <= MOST_COMMANDS) {
            steps.add(step);
        }
        latest = step.after;
    }

    // Idle time joins a typed advance only if that leaves the advance's events as they were.
    private static boolean mergesWith(Step step, Step next) {
        boolean plainIdle = step.words.isEmpty() && step.asked.isEmpty() && step.notes.isEmpty();
        return plainIdle && next.waited != null && (step.quiet || next.words.isEmpty());
    }

    private static List<String> advancing(Duration time) {
        List<String> lines = new ArrayList<>();
        Duration left = time;
        do {
            Duration step = Collections.min(List.of(left, Times.LONGEST));
            lines.add(ADVANCE + " " + Times.show(step));
            left = left.minus(step);
        } while (!left.isZero());
        return lines;
    }

    private static List<Expectation> outcomeOf(Step step, Map<String, String> known) {
        if (step.waited != null) {
            known.remove(REMAINING);
        }
        Map<String, String> changed = changes(step.after, known);
        known.putAll(changed);
        Set<String> asked = new HashSet<>();
        step.asked.stream().filter(each -> each.operator().equals("=")).forEach(each -> asked.add(each.field()));
        // An error must be expected in the very next line, or the scenario ends there.
        return Stream.concat(
                        step.outcome.stream(),
                        changed.entrySet().stream()
                                .map(field -> new Expectation(field.getKey(), "=", field.getValue())))
                .filter(each -> each.field().equals(Reply.ERROR) || !(step.disputed || asked.contains(each.field())))
                .toList();
    }

    private static Map<String, String> changes(Moment moment, Map<String, String> known) {
        Map<String, String> changed = new LinkedHashMap<>();
        for (int i = 0; i < moment.watched().size(); i++) {
            String value = moment.watched().get(i);
            if (value != null && !value.equals(known.get(WATCHED.get(i)))) {
                changed.put(WATCHED.get(i), value);
            }
        }
        return changed;
    }

    private static String expectLine(List<Expectation> conditions) {
        return "expect "
                + String.join(" ", conditions.stream().map(Expectation::written).toList());
    }
}
