package org.prepago.server.reports.overview;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What someone typed to find a meter or an account, and how well a text answers it. */
final class SearchText {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern APOSTROPHES = Pattern.compile("[\u2018\u2019\u02bc\u00b4`]");
    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}\u2212]");
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;\"\u201c\u201d\u00ab\u00bb]+");
    private static final Pattern PUNCTUATION = Pattern.compile("[-.()'/]");
    private static final Pattern SHORT_NUMBER = Pattern.compile("\\d{1,3}");

    /** How well a text answers, from the best down. */
    enum Rank {
        /** A number, a name or another whole line has just these words. */
        WHOLE_LINE,
        PHRASE,
        WHOLE_WORDS,
        STARTS_OF_WORDS,
        INSIDE_WORDS
    }

    private final String phrase;
    private final List<Word> words;

    /**
     * @param spellings with and without its punctuation
     * @param isHouseNumber whether it is a short number beside a name, which almost any long number would contain
     */
    private record Word(List<String> spellings, boolean isHouseNumber) {}

    SearchText(String typed) {
        phrase = fold(typed).strip();
        boolean hasLetters = phrase.chars().anyMatch(Character::isLetter);
        words = Stream.of(phrase.split(" ", -1))
                .filter(word -> !bare(word).isEmpty() || word.equals(phrase))
                .map(word -> new Word(
                        Stream.of(word, bare(word))
                                .filter(each -> word.isEmpty() || !each.isEmpty())
                                .distinct()
                                .toList(),
                        hasLetters && SHORT_NUMBER.matcher(word).matches()))
                .toList();
    }

    /** Without capitals, accents or commas, and with one kind of space, dash and apostrophe. */
    static String fold(String text) {
        String plain =
                ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        plain = DASHES.matcher(APOSTROPHES.matcher(plain).replaceAll("'")).replaceAll("-");
        return SEPARATORS.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    static String bare(String text) {
        return PUNCTUATION.matcher(text).replaceAll("");
    }

    /** Each word without its punctuation, as any text that matches also has it. */
    Stream<String> bareWords() {
        return words.stream().map(word -> bare(word.spellings.get(0)));
    }

    /** Whether every word is somewhere in these folded texts. Any number of meters are put through this, so it is kept plain. */
    boolean isIn(String... texts) {
        for (Word word : words) {
            boolean found = false;
            for (String spelling : word.spellings) {
                for (String text : texts) found = found || text.contains(spelling);
            }
            if (!found) return false;
        }
        return true;
    }

    /** Empty if a word is in none of these folded texts. */
    Optional<Rank> rank(String... texts) {
        if (!isIn(texts)) return Optional.empty();
        Rank worst = Rank.WHOLE_WORDS;
        for (Word word : words) {
            Rank rank = best(word, texts);
            if (word.isHouseNumber && rank == Rank.INSIDE_WORDS) return Optional.empty();
            if (rank.compareTo(worst) > 0) worst = rank;
        }
        if (worst != Rank.WHOLE_WORDS) return Optional.of(worst);
        for (String text : texts) {
            if (isIn(text) && text.lines().anyMatch(this::isWholeOf)) return Optional.of(Rank.WHOLE_LINE);
            if (place(phrase, text) == Rank.WHOLE_WORDS) worst = Rank.PHRASE;
        }
        return Optional.of(worst);
    }

    private boolean isWholeOf(String line) {
        return line.length() <= phrase.length() + words.size()
                && line.chars().filter(letter -> letter == ' ').count() == words.size() - 1
                && words.stream().allMatch(word -> best(word, line) == Rank.WHOLE_WORDS);
    }

    private static Rank best(Word word, String... texts) {
        Rank best = Rank.INSIDE_WORDS;
        for (String text : texts) {
            for (String spelling : word.spellings) {
                Rank rank = place(spelling, text);
                if (rank.compareTo(best) < 0) best = rank;
            }
        }
        return best;
    }

    /** The lowest rank also stands for a word that is not there. */
    private static Rank place(String word, String text) {
        Rank best = Rank.INSIDE_WORDS;
        for (int at = text.indexOf(word); at >= 0 && !word.isEmpty(); at = text.indexOf(word, at + 1)) {
            if (!isEdge(text, at - 1)) continue;
            if (isEdge(text, at + word.length())) return Rank.WHOLE_WORDS;
            best = Rank.STARTS_OF_WORDS;
        }
        return best;
    }

    private static boolean isEdge(String text, int index) {
        return index < 0 || index >= text.length() || !Character.isLetterOrDigit(text.charAt(index));
    }
}
