package org.prepago.server.installation;

import java.nio.file.AccessDeniedException;

/** The server cannot start, or its data cannot be opened. The message names the cause, for an operator. */
public final class StartException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartException(String message) {
        super(message);
    }

    public StartException(String what, Exception cause) {
        super(
                what + ": " + (cause instanceof AccessDeniedException ? "permission denied for " : "")
                        + cause.getMessage(),
                cause);
    }
}
