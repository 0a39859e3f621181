package org.prepago.tools.lab.fleet;

import org.prepago.meter.fleet.Shop;
import org.prepago.tools.client.Purchase;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** A point of sale that sells through the server's HTTP API. */
public record ServerShop(ServerClient server) implements Shop {
    @Override
    public Answer sell(Order order) {
        try {
            ServerClient.By by = order.tender() ? ServerClient.By.TENDER : ServerClient.By.KWH;
            return receipt(server.buy(order.key(), order.meter(), by, order.amount()));
        } catch (ServerException e) {
            String reason = String.valueOf(e.getMessage());
            return e.isPassing() ? new Unknown(reason) : new Refused(reason);
        }
    }

    public static Receipt receipt(Purchase purchase) {
        return new Receipt(purchase.kwh(), purchase.charged(), purchase.currency(), purchase.tokens());
    }
}
