package org.prepago.tools.lab.simulation;

import java.util.Arrays;

/** Ends a run at the first invariant that is broken. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Invariant invariant;

    Violation(Invariant invariant, String finding) {
        super(finding, null, false, false);
        this.invariant = invariant;
    }

    static Violation internal(Throwable failure) {
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.prepago."))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new Violation(Invariant.NO_INTERNAL_ERROR, failure + place);
    }

    Invariant invariant() {
        return invariant;
    }
}
