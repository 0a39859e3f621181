package org.prepago.tools.meter.client;

/** The server refused a request, or gave no usable answer. */
public final class ServerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    ServerException(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The HTTP status, or 0 if there was no answer, or -1 if the server could not be trusted. */
    public int status() {
        return status;
    }

    /** Whether the same request may well succeed later. */
    public boolean isPassing() {
        return status == 0 || status == 429 || status >= 500;
    }
}
