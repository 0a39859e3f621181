package org.prepago.meter.scenario;

/** A scenario that cannot be run. The message names its file, and the line if there is one. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ScenarioException(String message) {
        super(message);
    }
}
