package org.prepago.tools.client.io;

/** Bad input or usage. The command prints the message, with no stack trace, and exits with status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    /** Passes on a library's message, which must already name the cause in the user's terms. */
    public UsageException(Exception cause) {
        super(cause.getMessage(), cause);
    }
}
