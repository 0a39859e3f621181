package org.prepago.tools.meter.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.tools.cli.UsageException;

/** A terminal with a prompt, history and completion, and a live panel at its foot. Any thread may print or paint. */
public final class Screen implements AutoCloseable {
    private final Terminal terminal;
    private final LineReader reader;
    private final Optional<Status> panel;
    private final boolean coloured;
    private volatile Supplier<List<String>> phrases = List::of;
    private List<AttributedString> painted = List.of();

    public Screen(Optional<Path> history) {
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

    /** Whether {@link #paint} shows anything. */
    public boolean hasPanel() {
        return panel.isPresent();
    }

    /** Sets what Tab offers: each phrase is a command, or the start of one. */
    public void completeWith(Supplier<List<String>> offered) {
        phrases = offered;
    }

    /** The next lines typed or pasted. Empty at the end of the input; Ctrl-C gives a blank line. */
    public Optional<List<String>> read(String prompt) {
        try {
            return Optional.of(reader.readLine(prompt).lines().toList());
        } catch (UserInterruptException e) {
            return e.getPartialLine().isEmpty() ? Optional.empty() : Optional.of(List.of());
        } catch (EndOfFileException e) {
            return Optional.empty();
        }
    }

    public void print(List<String> lines) {
        if (!lines.isEmpty()) {
            reader.printAbove(String.join("\n", lines));
        }
    }

    public synchronized void paint(List<AttributedString> lines) {
        List<AttributedString> shown = coloured
                ? lines
                : lines.stream()
                        .map(line -> new AttributedString(line.toString()))
                        .toList();
        if (!shown.equals(painted)) {
            painted = shown;
            panel.ifPresent(status -> status.update(shown));
        }
    }

    public void beep() {
        terminal.puts(InfoCmp.Capability.bell);
        terminal.flush();
    }

    @Override
    public void close() {
        try (terminal) {
            paint(List.of());
            panel.ifPresent(Status::close);
            reader.getHistory().save();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void complete(ParsedLine line, List<Candidate> candidates) {
        List<String> before = line.words().subList(0, line.wordIndex());
        phrases.get().stream()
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
