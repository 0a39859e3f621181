package org.prepago.meter.firmware;

/**
 * The energy accounts, in millijoules.
 *
 * @param balance below zero while energy is owed
 * @param reversed the part of {@code consumed} that flowed backwards
 * @param microjoules measured, but not yet a whole millijoule
 */
record Credit(long balance, long accepted, long consumed, long cleared, long reversed, int microjoules) {
    static final Credit NONE = new Credit(0, 0, 0, 0, 0, 0);

    Credit {
        if (accepted != consumed + balance + cleared) {
            throw new IllegalStateException("the energy accounts do not balance");
        }
    }

    long remaining() {
        return Math.max(balance, 0);
    }

    long owed() {
        return Math.max(-balance, 0);
    }

    Credit plus(long energy) {
        return new Credit(balance + energy, Math.addExact(accepted, energy), consumed, cleared, reversed, microjoules);
    }

    /** Takes away what remains. A debt stays. */
    Credit clear() {
        return new Credit(balance - remaining(), accepted, consumed, cleared + remaining(), reversed, microjoules);
    }

    Credit use(long energy, int microjoulesLeft, boolean backwards) {
        return new Credit(
                balance - energy,
                accepted,
                Math.addExact(consumed, energy),
                cleared,
                backwards ? reversed + energy : reversed,
                microjoulesLeft);
    }
}
