package org.prepago.tools.lab.demo;

/** A step of the demo did not go as it must. */
public final class StepFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StepFailed(String message) {
        super(message);
    }
}
