package org.prepago.tools.meter.terminal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.meter.console.Console;
import org.prepago.tools.meter.console.Reply;
import org.prepago.tools.meter.console.Verb;

/** The console for a person: the meter's face stays in view, and time runs. */
public final class LiveConsole {
    private static final long FRAME_MILLIS = 250;

    /** Time spent in a long command, or with the computer asleep, is not made up for. */
    private static final long LONGEST_FRAME_MILLIS = 1000;

    private final Console console;
    private final Screen screen;
    private final LongSupplier speed;
    private final Face face = new Face();
    private boolean buzzing;

    /** @param speed what the face says of the speed of time */
    public LiveConsole(Console console, Screen screen, LongSupplier speed) {
        this.console = console;
        this.screen = screen;
        this.speed = speed;
    }

    static int run(Console console, Optional<Path> history) {
        try (Screen screen = new Screen(history)) {
            boolean standalone = console.meter().profile().link().isEmpty();
            screen.print(List.of(
                    "Meter " + console.meter().profile().number() + ". Try: " + (standalone ? "buy 12" : "buy $5")
                            + ", load 2000, advance 3h, run 1h/s.",
                    "'help' lists the commands, and Tab completes them."));
            console.goLive();
            new LiveConsole(console, screen, console::speed).converse("meter> ");
        }
        return ExitStatus.SUCCESS;
    }

    /** Takes commands until the user quits. */
    public void converse(String prompt) {
        screen.completeWith(this::phrases);
        CountDownLatch ended = new CountDownLatch(1);
        Thread animator = new Thread(() -> animate(ended), "meter-face");
        animator.setDaemon(true);
        paint();
        animator.start();
        try {
            boolean going = true;
            while (going) {
                going = screen.read(prompt).map(this::answer).orElse(false);
            }
        } finally {
            ended.countDown();
            join(animator);
        }
    }

    private boolean answer(List<String> lines) {
        for (String line : lines) {
            if (!Console.isBlank(line)) {
                Reply reply = console.execute(line);
                if (reply.isLast()) {
                    return false;
                }
                screen.print(reply.lines());
                reply.error().ifPresent(error -> screen.print(List.of("error: " + error)));
            }
            if (!screen.hasPanel()) {
                screen.print(List.of(console.summary()));
            }
            paint();
        }
        return true;
    }

    private void animate(CountDownLatch ended) {
        long last = System.nanoTime() / 1_000_000;
        try {
            while (!ended.await(FRAME_MILLIS, TimeUnit.MILLISECONDS)) {
                long now = System.nanoTime() / 1_000_000;
                screen.print(console.tick(Duration.ofMillis(Math.min(now - last, LONGEST_FRAME_MILLIS))));
                last = now;
                paint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void paint() {
        screen.paint(face.draw(console.meter(), speed.getAsLong()));
        boolean was = buzzing;
        buzzing = console.meter().read().buzzing();
        if (buzzing && !was) {
            screen.beep();
        }
    }

    private List<String> phrases() {
        List<String> phrases = new ArrayList<>();
        for (Verb verb : console.verbs()) {
            phrases.add(verb.name());
            phrases.add("help " + verb.name());
            verb.hints().forEach(hint -> phrases.add(verb.name() + " " + hint));
        }
        return phrases;
    }

    private static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
