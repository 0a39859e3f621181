package org.prepago.tools.lab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.books.Terminal;

/** Who takes part in one run: homes, vendors, terminals and an operator. */
final class Participants {
    final List<Home> homes = new ArrayList<>();
    final List<Shop> shops = new ArrayList<>();
    final List<Order> orders = new ArrayList<>();

    /** Whether the run is late enough for meters to move to the base date 2035. */
    final boolean movesBaseDate;

    final Operator operator;

    private final List<Client> clients = new ArrayList<>();

    Participants(RunContext context, SeededRandom random, ServerMachine server) {
        movesBaseDate = BaseDate.Y2035.covers(context.now());
        // Costa Rica's prices are for 2026 alone.
        List<List<String>> countries =
                movesBaseDate ? List.of(HomePlan.ECUADOR) : List.of(HomePlan.ECUADOR, HomePlan.COSTA_RICA);
        for (List<String> tariffs : countries) {
            List<Home> nearby = new ArrayList<>();
            for (int i = random.between(1, 3); i > 0; i--) {
                nearby.add(new Home(context, random.split(), server, HomePlan.roll(random, random.pick(tariffs))));
            }
            homes.addAll(nearby);
            HomePlan typical = nearby.get(0).plan();
            Shop shop = new Shop(server, typical.tariff().currency(), typical.largestTenderMinor());
            shops.add(shop);
            for (int i = random.between(1, 2); i > 0; i--) {
                String name = "till-" + clients.size();
                Client line = client(context, random, server, name, shop.addTerminal(server, name));
                new Cashier(context, random.split(), line, shop.id, nearby, orders);
            }
        }
        Client counter = client(context, random, server, Terminal.BUILT_IN.id(), server.adminKey);
        new Cashier(context, random.split(), counter, Terminal.BUILT_IN.vendor(), homes, orders);
        operator =
                new Operator(context, random.split(), client(context, random, server, "office", server.adminKey), this);
    }

    /** Who is still waiting for the server, if anyone. */
    Optional<String> waiting() {
        return Stream.concat(
                        clients.stream().filter(client -> !client.isIdle()).map(Client::name),
                        homes.stream().filter(home -> !home.isSettled()).map(home -> "meter " + home.number()))
                .findFirst();
    }

    private Client client(RunContext context, SeededRandom random, ServerMachine server, String name, String key) {
        Client client = new Client(context, random.split(), server, name, key);
        clients.add(client);
        return client;
    }
}
