package org.prepago.tools.cli.token.check;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.token.Token;

/** Reads tokens under one meter's key. */
public abstract sealed class MeterReader permits StsReader, OpenPaygoReader {
    private final String number;

    MeterReader(String number) {
        this.number = number;
    }

    /** The meter's number. Empty if only its key is known. */
    public final String number() {
        return number;
    }

    /** How many digits its tokens have. */
    abstract int digits();

    /** Sees all of the meter's tokens before any is read, since one may change how the others read. */
    abstract void survey(List<Token> tokens);

    /** Empty if the token is not this meter's. */
    abstract Optional<Reading> read(Token token);

    /** What a token for this much energy carries. */
    abstract BigDecimal carried(BigDecimal kwh);
}
