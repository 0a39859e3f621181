package org.prepago.tools.client;

import org.prepago.meter.fleet.Shop;

/** A point of sale that sells through the server's HTTP API. */
public record ServerShop(ServerClient server) implements Shop {
    @Override
    public Answer sell(Order order) {
        try {
            ServerClient.By by = order.tender() ? ServerClient.By.TENDER : ServerClient.By.KWH;
            return server.buy(order.key(), order.meter(), by, order.amount());
        } catch (ServerException e) {
            String reason = String.valueOf(e.getMessage());
            return e.isPassing() ? new Unknown(reason) : new Refused(reason);
        }
    }
}
