package org.prepago.pricing.text;

/** Text that can't be read, with a message for the person who wrote it. */
public final class TextException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public TextException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
