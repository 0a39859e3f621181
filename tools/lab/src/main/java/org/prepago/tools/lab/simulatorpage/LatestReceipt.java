package org.prepago.tools.lab.simulatorpage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.protocol.token.Token;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** What a meter's latest receipt says, as the server has it. */
public record LatestReceipt(String invoice, Energy energy, Money charged, List<Token> tokens) {
    static Optional<LatestReceipt> latest(ServerClient server, String meter) {
        JsonNode sale;
        try {
            sale = server.call("GET", "/v1/meters/" + meter + "/purchases?limit=1", null)
                    .path("purchases")
                    .path(0);
        } catch (ServerException e) {
            // A meter works while its server is away, and so must its page.
            if (e.isPassing()) return Optional.empty();
            throw e;
        }
        return Optional.of(sale)
                .filter(found -> !found.path("tokens").isEmpty())
                .map(found -> new LatestReceipt(
                        found.path("invoice").asText(),
                        Energy.ofKwh(ServerClient.decimal(found, "kwh")),
                        Money.exact(
                                ServerClient.decimal(found, "charged"),
                                Currency.getInstance(found.path("currency").asText())),
                        found.path("tokens")
                                .valueStream()
                                .map(token -> Token.parse(token.asText()))
                                .toList()));
    }
}
