package org.prepago.server.store;

import org.jspecify.annotations.Nullable;

/** The database could not do the work. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean outcomeUnknown;

    private StoreException(String message, @Nullable Throwable cause, boolean outcomeUnknown) {
        super(cause == null ? message : message + ": " + cause.getMessage(), cause);
        this.outcomeUnknown = outcomeUnknown;
    }

    /** Nothing was written. */
    public static StoreException unavailable(String message, @Nullable Throwable cause) {
        return new StoreException(message, cause, false);
    }

    /** The commit failed in a way that may have left it on disk. */
    public static StoreException outcomeUnknown(Throwable cause) {
        return new StoreException("the commit's outcome is unknown", cause, true);
    }

    public boolean isOutcomeUnknown() {
        return outcomeUnknown;
    }
}
