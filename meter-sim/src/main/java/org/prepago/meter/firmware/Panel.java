package org.prepago.meter.firmware;

/**
 * The indoor unit's keypad and display. None of it is kept in flash. Times are true milliseconds.
 *
 * @param entry the digits typed so far, after an {@code i} if they are a short code
 * @param erasing whether the last key was the backspace
 * @param page the page that Enter last turned to
 */
record Panel(String entry, long lastKey, boolean erasing, String message, long messageUntil, int page) {
    static final Panel IDLE = new Panel("", 0, false, "", 0, 0);

    private static final long ENTRY_TIME_OUT = 30_000;
    private static final long MESSAGE_TIME = 10_000;

    static Panel typing(String entry, long now, boolean erasing) {
        return new Panel(entry, now, erasing, "", 0, 0);
    }

    static Panel showing(String message, long now, int page) {
        return new Panel("", now, false, message, now + MESSAGE_TIME, page);
    }

    /** Shows a message without disturbing someone who is typing. */
    Panel with(String text, long now) {
        return new Panel(entry, lastKey, erasing, text, now + MESSAGE_TIME, 0);
    }

    String entryAt(long now) {
        return now - lastKey < ENTRY_TIME_OUT ? entry : "";
    }

    String messageAt(long now) {
        return now < messageUntil ? message : "";
    }

    // The entry is part of a token.
    @Override
    public String toString() {
        return "Panel[" + entry.length() + " keys]";
    }
}
