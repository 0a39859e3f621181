package org.prepago.tools.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.InfoCmp;
import org.jline.utils.Status;
import org.prepago.meter.console.Console;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.tools.client.io.UsageException;

/** A terminal with a prompt, history and completion, and a live panel at its foot. */
public final class Screen implements AutoCloseable {
    private static final long FRAME_MILLIS = 250;

    /** Time spent in a long command, or with the computer asleep, is not made up for. */
    private static final long LONGEST_FRAME_MILLIS = 1000;

    private final InteractiveConsole console;
    private final Terminal terminal;
    private final LineReader reader;
    private final Optional<Status> panel;
    private final boolean coloured;
    private final CountDownLatch ended = new CountDownLatch(1);
    private boolean buzzing;
    private List<AttributedString> painted = List.of();

    private Screen(InteractiveConsole console, Optional<Path> history) {
        this.console = console;
        try {
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .graphemeCluster(false)
                    .build();
            // Typed lines hold tokens.
            if (history.isPresent() && Files.notExists(history.get())) {
                PrivateFiles.replace(history.get(), new byte[0]);
            }
        } catch (IOException e) {
            throw new UsageException("cannot open the terminal: " + PrivateFiles.reason(e));
        }
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new DefaultParser().escapeChars(null))
                .completer((reader, line, candidates) -> complete(line, candidates))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false);
        history.ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
        reader = builder.build();
        boolean canScroll = terminal.getStringCapability(InfoCmp.Capability.change_scroll_region) != null;
        panel = canScroll ? Optional.ofNullable(Status.getStatus(terminal)) : Optional.empty();
        coloured = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    /**
     * Takes commands until the user quits.
     *
     * @param history a file that keeps typed lines from one run to the next
     */
    public static void hold(InteractiveConsole console, List<String> greeting, Optional<Path> history) {
        try (Screen screen = new Screen(console, history)) {
            screen.paint();
            screen.print(greeting);
            CompletableFuture<Void> animation =
                    CompletableFuture.runAsync(screen::animate, work -> new Thread(work, "screen").start());
            try {
                boolean going = true;
                while (going && !animation.isDone()) {
                    going = screen.read().map(screen::answer).orElse(false);
                }
            } finally {
                screen.ended.countDown();
                animation.join();
            }
        }
    }

    /** The next lines typed or pasted. Ctrl-D ends the input, and so does Ctrl-C on an empty line. */
    private Optional<List<String>> read() {
        try {
            return Optional.of(reader.readLine(console.prompt()).lines().toList());
        } catch (UserInterruptException e) {
            return e.getPartialLine().isEmpty() ? Optional.empty() : Optional.of(List.of());
        } catch (EndOfFileException e) {
            return Optional.empty();
        }
    }

    private boolean answer(List<String> lines) {
        for (String line : lines) {
            Optional<List<String>> answer = Console.isBlank(line) ? Optional.of(List.of()) : console.answer(line);
            if (answer.isEmpty()) {
                return false;
            }
            print(answer.get());
            if (panel.isEmpty()) {
                print(List.of(console.summary()));
            }
            paint();
        }
        return true;
    }

    private void animate() {
        long last = System.nanoTime() / 1_000_000;
        try {
            while (!ended.await(FRAME_MILLIS, TimeUnit.MILLISECONDS)) {
                long now = System.nanoTime() / 1_000_000;
                print(console.tick(Duration.ofMillis(Math.min(now - last, LONGEST_FRAME_MILLIS))));
                last = now;
                paint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void print(List<String> lines) {
        if (!lines.isEmpty()) {
            reader.printAbove(String.join("\n", lines));
        }
    }

    private synchronized void paint() {
        show(console.panel().stream()
                .map(line -> coloured ? line : new AttributedString(line.toString()))
                .toList());
        boolean was = buzzing;
        buzzing = console.isBuzzing();
        if (buzzing && !was) {
            terminal.puts(InfoCmp.Capability.bell);
            terminal.flush();
        }
    }

    private void show(List<AttributedString> lines) {
        if (!lines.equals(painted)) {
            painted = lines;
            panel.ifPresent(status -> status.update(lines));
        }
    }

    @Override
    public void close() {
        try (terminal) {
            show(List.of());
            panel.ifPresent(Status::close);
            reader.getHistory().save();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void complete(ParsedLine line, List<Candidate> candidates) {
        List<String> before = line.words().subList(0, line.wordIndex());
        console.phrases().stream()
                .map(phrase -> List.of(phrase.split(" ", -1)))
                .filter(words -> words.size() > before.size()
                        && words.subList(0, before.size()).equals(before))
                .map(words -> words.get(before.size()))
                .distinct()
                // A word such as 'relay=' is yet to get its value.
                .map(word -> new Candidate(word, word, null, null, null, null, !word.matches(".*[=~]")))
                .forEach(candidates::add);
    }
}
