package org.prepago.meter.console;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.prepago.meter.Meter;

/** The commands that move virtual time. */
final class TimeVerbs {
    private static final long QUARTER = Duration.ofMinutes(15).toMillis();

    private final Meter meter;
    private final Setup setup;
    private volatile boolean live;
    private volatile long speed;
    private long lastSpeed = 1;

    TimeVerbs(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
    }

    List<Verb> verbs() {
        return List.of(
                Verb.of("advance DURATION", "Moves virtual time: 90s, 15m, 2h, 3d", this::advance)
                        .hinting("90s", "15m", "1h", "1d", "30d"),
                Verb.of("step [DURATION]", "Pauses, and moves to the next quarter hour", this::step),
                Verb.of("run [SPEED] | run FILE", "Lets time run at 1, 60 or 2h/s, or runs a scenario", this::run)
                        .explained("""
                                SPEED is how many times faster than real time, or virtual time a second.
                                A scenario runs on a meter of its own, and leaves this one as it is.""")
                        .hinting("1", "60", "1h/s", "1d/s")
                        .notReplayed(),
                Verb.of("pause", "Stops time", (words, reply) -> pause()).notReplayed());
    }

    void goLive() {
        live = true;
        speed = 1;
    }

    boolean isLive() {
        return live;
    }

    long speed() {
        return speed;
    }

    void pause() {
        speed = 0;
    }

    private void advance(Words words, Reply reply) {
        meter.advance(Times.duration(words.restAsText()));
    }

    private void step(Words words, Reply reply) {
        Duration step = words.hasNext()
                ? Times.duration(words.restAsText())
                : Duration.ofMillis(QUARTER - meter.read().time().toEpochMilli() % QUARTER);
        pause();
        meter.advance(step);
    }

    private void run(Words words, Reply reply) {
        if (words.peek().matches("[^-+\\d].*|.*\\.scenario")) {
            play(setup.folder().resolve(words.restAsText()), reply);
            return;
        }
        if (!live) {
            throw new IllegalArgumentException("here time moves only by 'advance' and 'step'");
        }
        if (words.hasNext()) {
            lastSpeed = Times.speed(words.restAsText().toLowerCase(Locale.ROOT));
        }
        speed = lastSpeed;
    }

    private void play(Path file, Reply reply) {
        List<String> failures = setup.scenarios().play(file, (line, answer) -> {
            reply.say("> " + line);
            answer.lines().forEach(reply::say);
            answer.error().ifPresent(error -> reply.say("error: " + error));
        });
        reply.result(failures.isEmpty() ? "passed" : "failed");
        if (!failures.isEmpty()) {
            reply.failCheck(TypedText.printable(String.join("; ", failures)));
        }
    }
}
