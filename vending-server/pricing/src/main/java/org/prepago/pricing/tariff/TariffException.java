package org.prepago.pricing.tariff;

/** A bad tariff file, a date that no version covers, or bad quantities. The message is written for users. */
public final class TariffException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TariffException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
