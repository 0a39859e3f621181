package org.prepago.meter.fleet;

import java.math.BigDecimal;
import java.util.List;
import org.prepago.protocol.token.Token;

/** A sale, as the server answered it. */
public record Purchase(
        String id, BigDecimal kwh, BigDecimal charged, BigDecimal change, String currency, List<Token> tokens)
        implements Shop.Answer {}
