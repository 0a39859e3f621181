package org.prepago.server.verification;

/** Takes the figures that the log gives with one sign, and those that the running totals give with the other. */
interface Tally {
    void add(Total total, long amount, String... key);
}
