package org.prepago.tools.cli.token;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.tools.cli.token.check.MeterReader;
import org.prepago.tools.cli.token.check.Meters;
import org.prepago.tools.cli.token.check.StsReader;

/** The meters of a vending key. What a row says of its meter's key wins over the options. */
final class DerivedMeters implements Meters {
    private static final int SHORT_NUMBER = 11;
    private static final int LONG_NUMBER = 13;

    private record Described(MeterNumber number, KeyAttributes attributes, EncryptionAlgorithm cipher) {}

    private final KeyOptions options;
    private final VendingKey vending;
    private final boolean holdMoney;
    private final Map<Described, MeterReader> readers = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    DerivedMeters(KeyOptions options, VendingKey vending, boolean holdMoney) {
        this.options = options;
        this.vending = vending;
        this.holdMoney = holdMoney;
        // A fault in the options is the command's, and must not become every row's verdict.
        options.attributes();
        options.tables();
        options.cipherFor(vending);
        options.meterDigits().ifPresent(KeyOptions::meterNumber);
    }

    @Override
    public MeterReader named(String number, Map<String, String> attributes) {
        String digits = Optional.of(number)
                .filter(text -> !text.isEmpty())
                .or(options::meterDigits)
                .orElseThrow(() -> new IllegalArgumentException("it names no meter: give --meter-column, or --meter"));
        KeyOptions meter = options.withFields(attributes);
        Described described = new Described(
                KeyOptions.meterNumber(withLeadingZeros(digits)), meter.attributes(), meter.cipherFor(vending));
        return readers.computeIfAbsent(described, key -> {
            Set<Attribute> used = Attribute.derivedWith(vending);
            used.add(Attribute.BASE_YEAR);
            warnings.addAll(Assumptions.warnings(meter, used));
            return new StsReader(
                    key.number().digits(),
                    vending.decoderKey(key.number(), key.attributes(), key.cipher()),
                    key.attributes(),
                    options.tables(),
                    holdMoney || options.holdsMoney());
        });
    }

    @Override
    public List<MeterReader> candidates() {
        return List.of();
    }

    /** Of the defaults that the rows so far rest on. */
    Set<String> warnings() {
        return warnings;
    }

    private static String withLeadingZeros(String digits) {
        int length = digits.length() <= SHORT_NUMBER ? SHORT_NUMBER : LONG_NUMBER;
        return "0".repeat(Math.max(0, length - digits.length())) + digits;
    }
}
