package org.prepago.meter.console;

import java.util.List;

/**
 * One of the console's commands.
 *
 * @param usage how it is written, beginning with its name
 * @param hints the words that may follow it, for completion: each is a phrase, such as {@code relay stuck}
 */
public record Verb(String usage, String summary, String detail, List<String> hints, Saving saving, Action action) {
    /** Whether it belongs in a saved scenario. */
    enum Saving {
        ALWAYS,
        /** It changes nothing, so it is saved only if something is expected of it. */
        IF_CHECKED,
        NEVER
    }

    interface Action {
        void run(Words words, Reply reply);
    }

    static Verb of(String usage, String summary, Action action) {
        return new Verb(usage, summary, "", List.of(), Saving.ALWAYS, action);
    }

    public String name() {
        return usage.contains(" ") ? usage.substring(0, usage.indexOf(' ')) : usage;
    }

    Verb explained(String text) {
        return new Verb(usage, summary, text, hints, saving, action);
    }

    Verb hinting(String... phrases) {
        return new Verb(usage, summary, detail, List.of(phrases), saving, action);
    }

    Verb notReplayed() {
        return new Verb(usage, summary, detail, hints, Saving.NEVER, action);
    }

    Verb looking() {
        return new Verb(usage, summary, detail, hints, Saving.IF_CHECKED, action);
    }
}
