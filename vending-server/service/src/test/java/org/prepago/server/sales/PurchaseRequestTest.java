package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.server.sales.PurchaseRequest.Unit;

class PurchaseRequestTest {
    @Test
    void fingerprintsAreThoseThatEarlierReleasesStored() {
        assertEquals(
                "90000000019 tender=10",
                new PurchaseRequest("90000000019", Unit.TENDER, new BigDecimal("10.00"), Optional.empty(), false)
                        .fingerprint());
        assertEquals(
                "90000000019 kwh=2.5 max_charge=100 later",
                new PurchaseRequest(
                                "90000000019",
                                Unit.KWH,
                                new BigDecimal("2.50"),
                                Optional.of(new BigDecimal("1e2")),
                                true)
                        .fingerprint());
    }
}
