package org.prepago.protocol.image;

/** An image that may not be installed. The message says why, and quotes nothing of the file. */
public final class BadImageException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String result;

    public BadImageException(String result, String message) {
        super(message);
        this.result = result;
    }

    /** The word that a meter answers with, such as {@code damaged}. */
    public String result() {
        return result;
    }
}
