package org.prepago.protocol.image;

import java.util.Arrays;
import java.util.Comparator;

/** A firmware's version. It compares by its numbers, so 1.10 follows 1.9, and 2 is 2.0. */
public record Version(int major, int minor, int patch) implements Comparable<Version> {
    private static final Comparator<Version> ORDER = Comparator.comparingInt(Version::major)
            .thenComparingInt(Version::minor)
            .thenComparingInt(Version::patch);

    /** @throws IllegalArgumentException if it is not one to three numbers with dots between them */
    public static Version parse(String text) {
        if (!text.matches("\\d{1,6}(\\.\\d{1,6}){0,2}")) {
            throw new IllegalArgumentException("a version is one to three numbers with dots between them, such as 2.1");
        }
        int[] numbers = Arrays.copyOf(
                Arrays.stream(text.split("\\.", -1)).mapToInt(Integer::parseInt).toArray(), 3);
        return new Version(numbers[0], numbers[1], numbers[2]);
    }

    @Override
    public int compareTo(Version other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return major + "." + minor + (patch == 0 ? "" : "." + patch);
    }
}
