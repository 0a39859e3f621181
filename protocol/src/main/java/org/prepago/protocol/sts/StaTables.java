package org.prepago.protocol.sts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.SHA256Digest;

/**
 * The tables of EA07. Those in real meters are licensed by the STS Association, so a licensee supplies them, and they
 * are treated as a secret.
 */
public final class StaTables {
    /** The sample tables that IEC 62055-41 publishes. No production meter uses them. */
    public static final StaTables SAMPLE = new StaTables(
            new int[] {12, 10, 8, 4, 3, 15, 0, 2, 14, 1, 5, 13, 6, 9, 7, 11},
            new int[] {6, 9, 7, 4, 3, 10, 12, 14, 2, 13, 1, 15, 0, 11, 8, 5},
            new int[] {
                29, 27, 34, 9, 16, 62, 55, 2, 40, 49, 38, 25, 33, 61, 30, 23, 1, 41, 21, 57, 42, 15, 5, 58, 19, 53, 22,
                17, 48, 28, 24, 39, 3, 60, 36, 14, 11, 52, 54, 12, 31, 51, 10, 26, 0, 45, 37, 43, 44, 6, 59, 4, 7, 35,
                56, 50, 13, 18, 32, 47, 46, 63, 20, 8
            });

    private static final int FINGERPRINT_BYTES = 8;
    private static final int MAX_TEXT = 65_536;
    private static final Pattern ROW =
            Pattern.compile("\\W*(substitution1|substitution2|permutation)\\W(.*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(?<![\\w.])(\\d+)\\.0+(?![\\w.])");

    final StaRound forward;
    final StaRound firstBackward;
    final StaRound backward;
    final StaRound lastBackward;
    private final String fingerprint;

    private StaTables(int[] first, int[] second, int[] permutation) {
        int[][] inverses = {invert("substitution1", first, 16), invert("substitution2", second, 16)};
        int[] inversePermutation = invert("permutation", permutation, 64);
        int[] sameNibble = IntStream.range(0, 16).toArray();
        forward = new StaRound(new int[][] {first, second}, permutation);
        firstBackward = new StaRound(new int[][] {sameNibble, sameNibble}, inversePermutation);
        backward = new StaRound(inverses, inversePermutation);
        lastBackward = new StaRound(inverses, IntStream.range(0, 64).toArray());
        fingerprint = fingerprint(first, second, permutation);
    }

    /**
     * Tells one set of tables from another, and gives nothing of them away: the first 16 hexadecimal digits of the SHA-256
     * of their 96 values, a byte each.
     */
    public String fingerprint() {
        return fingerprint;
    }

    /** Whether these are the sample tables, even if they were read from a file. */
    public boolean isSample() {
        return fingerprint.equals(SAMPLE.fingerprint);
    }

    private static String fingerprint(int[]... tables) {
        SHA256Digest digest = new SHA256Digest();
        Arrays.stream(tables).flatMapToInt(Arrays::stream).forEach(value -> digest.update((byte) value));
        byte[] hash = new byte[digest.getDigestSize()];
        digest.doFinal(hash, 0);
        return HexFormat.of().formatHex(hash, 0, FINGERPRINT_BYTES);
    }

    /**
     * Reads a table file: the rows {@code substitution1}, {@code substitution2} and {@code permutation}, each followed
     * by its values in decimal. Any punctuation may separate the values, and other rows are ignored.
     *
     * @throws IllegalArgumentException naming the table that is missing, repeated or not a permutation
     */
    public static StaTables parse(String text) {
        if (text.length() > MAX_TEXT) {
            throw new IllegalArgumentException("an EA07 table file holds at most " + MAX_TEXT + " characters");
        }
        Map<String, int[]> tables = new HashMap<>();
        text.lines().map(ROW::matcher).filter(Matcher::matches).forEach(row -> {
            String name = row.group(1).toLowerCase(Locale.ROOT);
            if (tables.put(name, values(name, row.group(2))) != null) {
                throw new IllegalArgumentException("the EA07 table " + name + " is given twice");
            }
        });
        return new StaTables(row(tables, "substitution1"), row(tables, "substitution2"), row(tables, "permutation"));
    }

    private static int[] values(String name, String text) {
        try {
            return Arrays.stream(WHOLE_WITH_POINT.matcher(text).replaceAll("$1").split("[^\\w-]+"))
                    .filter(word -> !word.isEmpty())
                    .mapToInt(Integer::parseInt)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the EA07 table " + name + " holds something that is not a number");
        }
    }

    private static int[] row(Map<String, int[]> tables, String name) {
        int[] values = tables.get(name);
        if (values == null) throw new IllegalArgumentException("the EA07 table " + name + " is missing");
        return values;
    }

    private static int[] invert(String name, int[] table, int size) {
        if (!Arrays.equals(
                Arrays.stream(table).sorted().toArray(),
                IntStream.range(0, size).toArray())) {
            throw new IllegalArgumentException(
                    "the EA07 table " + name + " must hold each number from 0 to " + (size - 1) + " once");
        }
        int[] inverse = new int[size];
        for (int i = 0; i < size; i++) inverse[table[i]] = i;
        return inverse;
    }

    @Override
    public String toString() {
        return this == SAMPLE ? "StaTables[sample]" : "StaTables[hidden]";
    }
}
