package org.prepago.protocol.sts;

/** Refuses a value that would spill out of its field and into its neighbour. */
final class Ranges {
    private Ranges() {}

    static void check(String name, long value, long max) {
        if (value < 0 || value > max) {
            throw new IllegalArgumentException(name + " must be from 0 to " + max + ", not " + value);
        }
    }

    static void checkHeader(int random, int tid) {
        check("the random number", random, 0xF);
        check("the TID", tid, BaseDate.MAX_TID);
    }
}
