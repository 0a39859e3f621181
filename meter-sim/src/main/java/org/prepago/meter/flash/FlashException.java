package org.prepago.meter.flash;

/** The flash or its folder cannot be used. The message names it and the cause. */
public final class FlashException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FlashException(String message) {
        super(message);
    }

    public FlashException(String message, Exception cause) {
        super(message, cause);
    }
}
