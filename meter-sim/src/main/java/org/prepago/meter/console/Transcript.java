package org.prepago.meter.console;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.profile.Profile;

/** What has happened at a console, as the commands of a scenario that does the same with no server. */
final class Transcript {
    private static final int MOST_LINES = 200_000;

    private final Meter meter;
    private final Setup setup;
    private final Instant start;

    /** Empty if the meter was new. */
    private final byte[] startingFlash;

    private final List<String> lines = new ArrayList<>();
    private Instant accountedFor;

    Transcript(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
        Readout now = meter.read();
        start = now.time();
        accountedFor = start;
        startingFlash = meter.flashUse().writes() > 1 ? meter.revealFlash() : new byte[0];
        meter.onCommand(command -> {
            addTimeUntil(meter.read().time());
            LinkVerbs.wordsFor(command).ifPresent(this::add);
        });
    }

    private synchronized void add(List<String> words) {
        if (lines.size() <= MOST_LINES) {
            lines.add(Words.join(words));
        }
    }

    /** Notes the time that has run by itself since the last command. */
    synchronized void addTimeUntil(Instant now) {
        while (accountedFor.isBefore(now)) {
            Duration step = Collections.min(List.of(Duration.between(accountedFor, now), Times.LONGEST));
            add(List.of("advance", Times.show(step)));
            accountedFor = accountedFor.plus(step);
        }
    }

    /** Notes a command that was run, and that brought the time to {@code now}. */
    synchronized void add(List<List<String>> commands, Instant now) {
        commands.forEach(this::add);
        accountedFor = now;
    }

    void save(Words words, Reply reply) {
        Path file = setup.folder().resolve(words.restAsText());
        UserFiles.check(file);
        List<String> commands = commands();
        if (commands.size() > MOST_LINES) {
            throw new IllegalArgumentException("a scenario can be saved from at most " + MOST_LINES + " commands");
        }
        List<String> text = new ArrayList<>();
        text.add("seed " + setup.seed());
        text.add("start " + Times.iso(start, meter.read().zone()));
        Profile profile = meter.profile();
        if (!profile.reveal().equals(Profile.standalone(setup.seed()).reveal())) {
            byte[] json = profile.withoutLink().reveal().getBytes(StandardCharsets.UTF_8);
            text.add(saveBeside(file, "profile", ".json", json, reply));
        }
        if (startingFlash.length > 0) {
            text.add(saveBeside(file, "flash", ".flash", startingFlash, reply));
        }
        text.add("");
        text.addAll(commands);
        UserFiles.write(file, (String.join("\n", text) + "\n").getBytes(StandardCharsets.UTF_8));
        reply.say("saved " + commands.size() + " commands; replay them with: prepago meter run " + file);
    }

    private static String saveBeside(Path scenario, String directive, String ending, byte[] content, Reply reply) {
        String name = scenario.getFileName() + ending;
        UserFiles.write(scenario.resolveSibling(name), content);
        reply.say("wrote " + scenario.resolveSibling(name) + ", which holds the meter's key");
        return Words.join(List.of(directive, name));
    }

    private synchronized List<String> commands() {
        return List.copyOf(lines);
    }
}
