package org.prepago.meter.firmware;

/**
 * The credit's accounts: in millijoules, or in {@link Money}'s units on a meter that holds money.
 *
 * @param balance below zero while credit is owed
 * @param netted what export has earned
 * @param spent on energy, and on standing charges
 */
record Credit(long balance, long accepted, long netted, long spent, long cleared) {
    static final Credit NONE = new Credit(0, 0, 0, 0, 0);

    Credit {
        if (accepted + netted != spent + balance + cleared) {
            throw new IllegalStateException("the credit's accounts do not balance");
        }
    }

    long remaining() {
        return Math.max(balance, 0);
    }

    long owed() {
        return Math.max(-balance, 0);
    }

    Credit plus(long amount) {
        return new Credit(balance + amount, Math.addExact(accepted, amount), netted, spent, cleared);
    }

    Credit earn(long amount) {
        return new Credit(balance + amount, accepted, Math.addExact(netted, amount), spent, cleared);
    }

    Credit spend(long amount) {
        return new Credit(balance - amount, accepted, netted, Math.addExact(spent, amount), cleared);
    }

    /** Takes away what remains. A debt stays. */
    Credit clear() {
        return clear(remaining());
    }

    Credit clear(long amount) {
        return new Credit(balance - amount, accepted, netted, spent, Math.addExact(cleared, amount));
    }

    /** As a faulty image leaves it: what remained has gone from the accounts, as if it had never come. */
    Credit wiped() {
        long bought = Math.min(remaining(), accepted);
        return new Credit(balance - remaining(), accepted - bought, netted - (remaining() - bought), spent, cleared);
    }
}
