package org.prepago.pricing.text;

/** Text that can't be read, with a message for the person who wrote it. */
public final class TextException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final boolean ambiguous;

    public TextException(String message) {
        this(message, false);
    }

    TextException(String message, boolean ambiguous) {
        super(message);
        this.ambiguous = ambiguous;
    }

    /** Whether the text is sound, but could be read two ways. */
    public boolean ambiguous() {
        return ambiguous;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
