package org.prepago.tools.client.io;

/** The exit statuses that scripts rely on. */
public final class ExitStatus {
    public static final int SUCCESS = 0;
    public static final int CHECK_FAILED = 1;
    public static final int BAD_INPUT = 2;

    /** A fault in Prepago itself, kept apart from a check that failed. */
    public static final int INTERNAL_ERROR = 70;

    private ExitStatus() {}
}
