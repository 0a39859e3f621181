package example;

import org.prepago.protocol.sts.BaseDate;
import java.math.BigDecimal;
import org.prepago.pricing.tariff.Bill;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.token.Token;
import org.prepago.meter.virtual.VirtualMeter;

/** Prices a bill, makes and decodes a token, and types it into a simulated meter. */
public final class BillAndToken {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";
    private static final String PROFILE = """
            {"format": 1, "meter": "00000000000", "tokens": {"scheme": "sts", "decoder_key": "%s"}}
            """.formatted(KEY);
    private static final Instant NOW = Instant.parse("2026-03-31T12:00:00Z");

    private BillAndToken() {}

    public static void main(String[] arguments) {
        Tariff tariff = TariffCatalog.shipped().find("ec/residential").orElseThrow();
        Bill bill = tariff.on(LocalDate.of(2026, 3, 31)).bill(Map.of("kwh", "168"));
        System.out.println("168 kWh cost " + bill.total());

        StsCodec codec = StsCodec.of(DecoderKey.ofHex(KEY));
        Token token = codec.encode(
                new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 5, BaseDate.Y2014.tidAt(NOW), 1680));
        if (codec.decode(token) instanceof Decoding.Decoded decoded
                && decoded.message() instanceof StsMessage.Credit credit) {
            System.out.println("The token carries " + BigDecimal.valueOf(credit.units(), 1) + " kWh");
        }

        try (VirtualMeter meter = VirtualMeter.of(PROFILE, NOW)) {
            System.out.println("The meter says " + meter.enter(token) + ", and then " + meter.enter(token));
            meter.setLoad(2000);
            meter.advance(Duration.ofHours(4));
            System.out.println("After 4 hours at 2 kW it has " + meter.read().remainingKwh().intValue() + " kWh");
        }
    }
}
