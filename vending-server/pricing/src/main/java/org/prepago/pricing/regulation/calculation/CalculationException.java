package org.prepago.pricing.regulation.calculation;

/** A missing or impossible input. The message is written for users. */
public final class CalculationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CalculationException(String message) {
        super(message);
    }
}
