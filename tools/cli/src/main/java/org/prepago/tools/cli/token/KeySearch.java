package org.prepago.tools.cli.token;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;

/**
 * What came of trying a token under a meter's other tariff indexes, key revisions and base dates.
 *
 * @param matches those under which it passes its check, the nearest to the given attributes first
 */
record KeySearch(int tried, List<Match> matches) {
    private static final int TARIFF_INDEXES = 100;
    private static final int LAST_REVISION = 9;
    private static final BigDecimal CRC_VALUES = BigDecimal.valueOf(1 << 16);

    /** @param differing the attributes that are not as given */
    record Match(KeyAttributes attributes, List<Attribute> differing, StsCodec codec) {}

    static KeySearch of(Token token, KeyOptions meter, VendingKey vending) {
        KeyAttributes given = meter.attributes();
        List<KeyAttributes> others = others(given, vending);
        List<Match> matches = new ArrayList<>();
        for (KeyAttributes other : others) {
            StsCodec codec = meter.codec(meter.derive(vending, other, meter.cipherFor(vending)));
            if (!(codec.decode(token) instanceof Decoding.Invalid)) {
                List<Attribute> differing = Stream.of(Attribute.values())
                        .filter(attribute -> !attribute.in(other).equals(attribute.in(given)))
                        .toList();
                matches.add(new Match(other, differing, codec));
            }
        }
        matches.sort(Comparator.comparingInt(match -> match.differing().size()));
        return new KeySearch(others.size(), matches);
    }

    /** How often, in a hundred, a token that belongs to none of the keys would pass under one or more of them. */
    BigDecimal chancePercent() {
        BigDecimal eachFails = BigDecimal.ONE.subtract(BigDecimal.ONE.divide(CRC_VALUES));
        return BigDecimal.ONE
                .subtract(eachFails.pow(tried, MathContext.DECIMAL64))
                .movePointRight(2)
                .setScale(1, RoundingMode.HALF_UP);
    }

    private static List<KeyAttributes> others(KeyAttributes given, VendingKey vending) {
        List<BaseDate> bases = Attribute.derivedWith(vending).contains(Attribute.BASE_YEAR)
                ? List.of(BaseDate.values())
                : List.of(given.baseDate());
        List<KeyAttributes> others = new ArrayList<>();
        for (BaseDate base : bases) {
            for (int index = 0; index < TARIFF_INDEXES; index++) {
                for (int revision = 1; revision <= LAST_REVISION; revision++) {
                    others.add(new KeyAttributes(
                            given.keyType(), given.supplyGroup(), index, revision, base, given.expiry()));
                }
            }
        }
        others.remove(given);
        return others;
    }
}
