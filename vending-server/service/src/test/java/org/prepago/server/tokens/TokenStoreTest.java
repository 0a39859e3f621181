package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.store.Database.await;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.sales.Purchase;
import org.prepago.server.tokens.keychange.KeyChanges;

class TokenStoreTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void aKeyChangeRepeatsOnlyTheCreditOfSalesThatAreFinal(Engine engine) {
        DrivenServer server = DrivenServer.shared(engine);
        Meter meter = server.newMeter("ec/residential", DrivenServer.sts(BaseDate.Y2014));
        Purchase reversed = server.buy(meter, 1, false);
        server.buy(meter, 2, false);
        Purchase pending = server.buy(meter, 3, true);
        KeyChanges changes = server.operations.keyChanges;
        await(changes.order(
                "test",
                new KeyChanges.Request(Optional.of(List.of(meter.number())), Optional.empty(), Optional.empty())));
        changes.resume();
        Purchase carrier = server.buy(meter, 4, false);
        assertEquals(List.of(1000L, 2000L, 4000L), creditToType(server, carrier));

        await(server.operations.reversals.confirm(server.admin, pending.id()));
        assertEquals(List.of(1000L, 2000L, 3000L, 4000L), creditToType(server, carrier));

        server.reverse(reversed);
        assertEquals(List.of(2000L, 3000L, 4000L), creditToType(server, carrier));
    }

    private static List<Long> creditToType(DrivenServer server, Purchase sale) {
        return await(server.operations.purchases.byId(server.admin, sale.id())).tokens().stream()
                .filter(token -> !token.kind().equals(StoredToken.KEY_CHANGE))
                .map(StoredToken::amount)
                .toList();
    }
}
