package org.prepago.tools.rig.token;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.token.Token;

class TokenTextTest {
    private static final StsCodec CODEC = StsCodec.of(DecoderKey.ofHex("0ABC12DEF3456789"));

    @Test
    void theStandardsExampleShowsItsEnergyAndItsIdentifier() {
        assertEquals(
                "electricity, kwh=25.6 tid=1698595 top_8_bits=25 issued=1996-03-25T13:55:00Z",
                TokenText.sts(Token.parse("51043465443420856213"), CODEC, BaseDate.Y1993));
    }

    @Test
    void aCurrencyTokenShowsItsAmount() {
        Token token =
                CODEC.encodeCurrency(new CurrencyCredit(CurrencyCredit.Service.WATER, 61, new BigDecimal("0.12345")));

        assertEquals(
                "water-currency, amount=0.12345 tid=61 top_8_bits=0 issued=2014-01-01T01:01:00Z",
                TokenText.sts(token, CODEC, BaseDate.Y2014));
    }
}
