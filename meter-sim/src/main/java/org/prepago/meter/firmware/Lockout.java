package org.prepago.meter.firmware;

/** The keypad's defence against guessing: the third wrong token locks it for 2 minutes, doubling up to 512. */
record Lockout(int wrong, long until) {
    static final Lockout NONE = new Lockout(0, 0);

    private static final int FREE = 2;
    private static final int MOST_DOUBLINGS = 9;

    Lockout afterWrongToken(long now) {
        int count = Math.min(wrong + 1, FREE + MOST_DOUBLINGS);
        return new Lockout(count, count > FREE ? now + (60_000L << (count - FREE)) : 0);
    }

    /** Rounded up. */
    long secondsLeft(long now) {
        return (millisLeft(now) + 999) / 1000;
    }

    long millisLeft(long now) {
        return Math.max(until - now, 0);
    }
}
