package org.prepago.pricing.load;

/** Interval data that can't be read, or can't be priced on a tariff. The message is written for users. */
public final class LoadException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LoadException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
