package org.prepago.server.audit;

/** The first record that verification found wrong. The message names it. */
public final class BadRecord extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadRecord(String message) {
        super(message, null, false, false);
    }
}
