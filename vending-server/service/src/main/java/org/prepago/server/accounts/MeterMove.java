package org.prepago.server.accounts;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.prepago.server.store.Json;

/**
 * One step in a meter's life.
 *
 * @param account the id of the one that it serves afterwards, or served last
 * @param status afterwards
 * @param marks how far its history had come
 * @param successor the meter that replaced it
 */
public record MeterMove(
        String meter,
        Kind kind,
        Instant at,
        String account,
        MeterStatus status,
        String wasAccount,
        MeterStatus wasStatus,
        Marks marks,
        Optional<String> successor,
        Optional<String> reason) {
    /** What happened. */
    public enum Kind {
        /** It was taken from stock, or its number was registered, for the first time or after being voided. */
        INSTALLED,
        MOVED_IN,
        MOVED_OUT,
        MOVE_OUT_UNDONE,
        REPLACED,
        REMOVED,
        VOIDED;

        public String word() {
            return Json.word(this);
        }

        static Kind ofWord(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
        }
    }

    /**
     * The serials that a meter's events and its outbox have reached.
     *
     * @param cleared whether all of its credit up to there has been refunded, transferred or given up
     */
    public record Marks(long lastEvent, long lastMessage, boolean cleared) {
        public static final Marks NONE = new Marks(0, 0, false);
    }

    boolean isArrival() {
        return kind == Kind.INSTALLED || kind == Kind.MOVED_IN;
    }
}
