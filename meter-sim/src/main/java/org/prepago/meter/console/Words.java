package org.prepago.meter.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line's words, taken from the left. What is wrong with them throws {@link IllegalArgumentException}. */
public final class Words {
    private static final Pattern BLANK_OR_DOUBTFUL = Pattern.compile(".*[\\s#'\"].*|");

    private List<String> words;
    private final String usage;
    private int next;

    /** @param usage what a message says if words are missing or left over */
    public Words(List<String> words, String usage) {
        this.words = words;
        this.usage = usage;
    }

    /** Splits at spaces. Quotes hold a word together, and a {@code #} that begins a word begins a comment. */
    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        String text =
                TypedText.printable(TypedText.tidy(line)).replace('“', '"').replace('”', '"');
        int at = 0;
        while (at < text.length() && text.charAt(at) != '#') {
            if (text.charAt(at) == ' ') {
                at++;
            } else {
                StringBuilder word = new StringBuilder();
                at = readWord(text, at, word);
                words.add(word.toString());
            }
        }
        return words;
    }

    private static int readWord(String text, int start, StringBuilder word) {
        int at = start;
        for (; at < text.length() && text.charAt(at) != ' '; at++) {
            char c = text.charAt(at);
            if (c == '"' || (c == '\'' && at == start)) {
                int end = text.indexOf(c, at + 1);
                if (end < 0) {
                    throw new IllegalArgumentException("a quote is not closed");
                }
                word.append(text, at + 1, end);
                at = end;
            } else {
                word.append(c);
            }
        }
        return at;
    }

    /** The line that {@link #split} reads as these words. */
    public static String join(List<String> words) {
        return String.join(" ", words.stream().map(Words::quoted).toList());
    }

    private static String quoted(String word) {
        if (!BLANK_OR_DOUBTFUL.matcher(word).matches()) {
            return word;
        }
        return word.contains("\"") ? "'" + word + "'" : '"' + word + '"';
    }

    /** The choice that takes the fewest edits to reach. */
    static String nearest(String word, Collection<String> choices) {
        String typed = word.substring(0, Math.min(word.length(), 40)).toLowerCase(Locale.ROOT);
        return choices.stream()
                .min(Comparator.comparingInt(choice -> choice.startsWith(typed) ? 0 : edits(typed, choice)))
                .orElse("");
    }

    /** Levenshtein's distance, with a swap of two neighbours counted as one edit. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                cost[i][j] = i + j;
                if (i == 0 || j == 0) continue;
                int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && from.charAt(i - 1) == to.charAt(j - 2) && from.charAt(i - 2) == to.charAt(j - 1))
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
        return cost[from.length()][to.length()];
    }

    public static IllegalArgumentException unknownCommand(String name, Collection<String> known) {
        return new IllegalArgumentException("unknown command " + TypedText.quote(name) + "; did you mean '"
                + nearest(name, known) + "'? 'help' lists them all");
    }

    public boolean hasNext() {
        return next < words.size();
    }

    /** The next word in lower case, without taking it; empty at the end. */
    public String peek() {
        return hasNext() ? words.get(next).toLowerCase(Locale.ROOT) : "";
    }

    public String next() {
        if (!hasNext()) {
            throw misuse();
        }
        return words.get(next++);
    }

    /** Takes the next word if it is this one. */
    public boolean take(String word) {
        boolean found = hasNext() && peek().equals(word);
        next += found ? 1 : 0;
        return found;
    }

    /** Takes a word and the one after it from anywhere among those that are left, and gives the second. */
    Optional<String> takeOption(String name) {
        for (int at = next; at + 1 < words.size(); at++) {
            if (words.get(at).equalsIgnoreCase(name)) {
                words = new ArrayList<>(words);
                words.remove(at);
                return Optional.of(words.remove(at));
            }
        }
        return Optional.empty();
    }

    String oneOf(Collection<String> choices) {
        String word = next().toLowerCase(Locale.ROOT);
        if (!choices.contains(word)) {
            throw new IllegalArgumentException(
                    "expected one of " + String.join(", ", choices) + ", not " + TypedText.quote(word));
        }
        return word;
    }

    public String oneOf(String... choices) {
        return oneOf(List.of(choices));
    }

    public List<String> rest() {
        List<String> rest = words.subList(next, words.size());
        next = words.size();
        return rest;
    }

    /** All that is left as one text, of which there must be some. */
    public String restAsText() {
        if (!hasNext()) {
            throw misuse();
        }
        return String.join(" ", rest());
    }

    /** A number and its unit in lower case, which is one of these or else empty. A space may part them. */
    public Amount amount(String... units) {
        String word = next();
        Matcher parts = Pattern.compile("(?i)(.*[\\d.])([a-z%/]+)").matcher(word);
        if (parts.matches() && List.of(units).contains(parts.group(2).toLowerCase(Locale.ROOT))) {
            return new Amount(TypedText.number(parts.group(1)), parts.group(2).toLowerCase(Locale.ROOT));
        }
        BigDecimal number = TypedText.number(word);
        return new Amount(number, List.of(units).contains(peek()) ? next().toLowerCase(Locale.ROOT) : "");
    }

    public void end() {
        if (hasNext()) {
            throw misuse();
        }
    }

    IllegalArgumentException misuse() {
        return new IllegalArgumentException("usage: " + usage);
    }
}
