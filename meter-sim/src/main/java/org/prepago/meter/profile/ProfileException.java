package org.prepago.meter.profile;

/** A profile cannot be used. The message names the field and the cause, and never holds a secret. */
public final class ProfileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ProfileException(String message) {
        super(message);
    }
}
