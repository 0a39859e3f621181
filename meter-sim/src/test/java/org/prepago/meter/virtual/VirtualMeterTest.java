package org.prepago.meter.virtual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

class VirtualMeterTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";
    private static final String PROFILE = """
            {"format": 1, "meter": "00000000000", "tokens": {"scheme": "sts", "decoder_key": "%s"}}
            """.formatted(KEY);

    @Test
    void itSpendsItsCreditOnlyWhileItHasPower() {
        Token fiveKwh = StsCodec.of(DecoderKey.ofHex(KEY))
                .encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 0, BaseDate.Y2014.tidAt(START), 50));
        try (VirtualMeter meter = VirtualMeter.of(PROFILE, START)) {
            assertEquals("accepted", meter.enter(fiveKwh));
            meter.setLoad(1000);
            meter.powerOff();
            meter.advance(Duration.ofHours(9));
            meter.powerOn();
            meter.advance(Duration.ofHours(2));
            assertEquals(0, BigDecimal.valueOf(3).compareTo(meter.read().remainingKwh()));

            meter.advance(Duration.ofHours(4));
            assertFalse(meter.read().relayClosed());
            assertEquals("empty", meter.read().alarm());
        }
    }

    @Test
    void aBadProfileAndASyncWithNoLinkAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> VirtualMeter.of("{}", START));
        try (VirtualMeter meter = VirtualMeter.of(PROFILE, START)) {
            assertThrows(IllegalStateException.class, () -> meter.sync(Duration.ZERO));
        }
    }
}
