package org.prepago.meter.console;

import java.util.List;

/**
 * One of the console's commands.
 *
 * @param usage how it is written, beginning with its name
 * @param hints the words that may follow it, for completion: each is a phrase, such as {@code relay stuck}
 * @param replayed whether it belongs in a saved scenario
 */
public record Verb(String usage, String summary, String detail, List<String> hints, boolean replayed, Action action) {
    interface Action {
        void run(Words words, Reply reply);
    }

    static Verb of(String usage, String summary, Action action) {
        return new Verb(usage, summary, "", List.of(), true, action);
    }

    public String name() {
        return usage.contains(" ") ? usage.substring(0, usage.indexOf(' ')) : usage;
    }

    Verb explained(String text) {
        return new Verb(usage, summary, text, hints, replayed, action);
    }

    Verb hinting(String... phrases) {
        return new Verb(usage, summary, detail, List.of(phrases), replayed, action);
    }

    Verb notReplayed() {
        return new Verb(usage, summary, detail, hints, false, action);
    }
}
