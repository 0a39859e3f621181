package org.prepago.meter.scenario;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.meter.profile.Profile;

/**
 * A meter, and the console commands to run on it. docs/meters/scenarios.md has the format.
 *
 * @param profile with no link
 * @param flash a file that the meter's flash starts as a copy of
 */
public record Scenario(Path file, long seed, Instant start, Profile profile, Optional<Path> flash, List<Step> steps) {
    /** The ending by which scenarios are found in a folder. */
    public static final String ENDING = ".scenario";

    /**
     * One command.
     *
     * @param line its line in the file, from 1
     * @param words at least one, the first in lower case
     */
    public record Step(int line, List<String> words) {
        public String verb() {
            return words.get(0);
        }

        public List<String> arguments() {
            return words.subList(1, words.size());
        }
    }

    /** What its relative paths start from. */
    public Path folder() {
        return file.resolveSibling("");
    }
}
