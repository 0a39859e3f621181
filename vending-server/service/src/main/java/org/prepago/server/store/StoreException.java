package org.prepago.server.store;

import org.jspecify.annotations.Nullable;

/** The database could not do the work. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private enum Kind {
        UNAVAILABLE,
        OUTCOME_UNKNOWN,
        REJECTED
    }

    private final Kind kind;

    private StoreException(String message, @Nullable Throwable cause, Kind kind) {
        super(cause == null ? message : message + ": " + cause.getMessage(), cause);
        this.kind = kind;
    }

    /** Nothing was written. */
    public static StoreException unavailable(String message, @Nullable Throwable cause) {
        return new StoreException(message, cause, Kind.UNAVAILABLE);
    }

    /** The commit failed in a way that may have left it on disk. */
    public static StoreException outcomeUnknown(Throwable cause) {
        return new StoreException("the commit's outcome is unknown", cause, Kind.OUTCOME_UNKNOWN);
    }

    /** The database works, and the statement is at fault: it is malformed, or breaks a constraint. */
    public static StoreException rejected(Throwable cause) {
        return new StoreException("the database rejected a statement", cause, Kind.REJECTED);
    }

    /** Whether a failure, or the future's failure that it wraps, is one that passes. Any other is a bug. */
    public static boolean isOutage(Throwable failure) {
        Throwable cause = failure instanceof StoreException ? failure : failure.getCause();
        return cause instanceof StoreException store && store.kind != Kind.REJECTED;
    }

    public boolean isOutcomeUnknown() {
        return kind == Kind.OUTCOME_UNKNOWN;
    }
}
