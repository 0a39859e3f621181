package org.prepago.tools.cli.token.check;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;

/** Reads an OpenPAYGO device's tokens, whatever their order. */
public final class OpenPaygoReader extends MeterReader {
    /** Further than this, a 9-digit token would too often match by chance. */
    public static final int FAR_SEARCH = 2000;

    private final OpenPaygoCodec codec;
    private final TokenFormat format;
    private final BigDecimal unitKwh;
    private final int count;
    private int reach;

    public OpenPaygoReader(String number, OpenPaygoCodec codec, TokenFormat format, int unitWh, int count) {
        super(number);
        this.codec = codec;
        this.format = format;
        this.unitKwh = BigDecimal.valueOf(unitWh, 3).stripTrailingZeros();
        this.count = count;
        this.reach = count + FAR_SEARCH;
    }

    @Override
    int digits() {
        return format.digits();
    }

    @Override
    void survey(List<Token> tokens) {
        reach = count + FAR_SEARCH + 2 * tokens.size();
    }

    @Override
    Optional<Reading> read(Token token) {
        TokenReading reading = codec.decode(token, format, DeviceCount.at(Math.min(reach, DeviceCount.MAX)));
        if (reading instanceof TokenReading.Accepted accepted) {
            return Optional.of(of(accepted.type(), accepted.value(), accepted.count()));
        }
        return reading instanceof TokenReading.Used used
                ? Optional.of(of(used.type(), used.value(), used.count()))
                : Optional.empty();
    }

    @Override
    BigDecimal carried(BigDecimal kwh) {
        return kwh.divide(unitKwh, 0, RoundingMode.CEILING).multiply(unitKwh);
    }

    private Reading of(TokenType type, int value, int tokenCount) {
        Reading reading = Reading.of(type.word()).identified("count " + tokenCount, Optional.empty());
        return type == TokenType.ADD || type == TokenType.SET
                ? reading.withKwh(unitKwh.multiply(BigDecimal.valueOf(value)))
                : reading;
    }
}
