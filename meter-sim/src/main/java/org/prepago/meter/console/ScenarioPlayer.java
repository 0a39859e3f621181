package org.prepago.meter.console;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs the scenario that {@code run} names, on a meter of its own. */
public interface ScenarioPlayer {
    ScenarioPlayer NONE = (file, steps) -> {
        throw new IllegalArgumentException("a scenario cannot be run from here");
    };

    /**
     * Gives what did not hold, each with its file and line.
     *
     * @param steps hears of each line, and its reply
     * @throws IllegalArgumentException if the file is no scenario
     */
    List<String> play(Path file, BiConsumer<String, Reply> steps);
}
