package org.prepago.tools.lab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.books.Terminal;

/** Who takes part in one run: homes, vendors, terminals, an operator and clerks. */
final class Participants {
    /** More than one batch of a correction. */
    private static final int BYSTANDERS = 20;

    final List<Home> homes = new ArrayList<>();
    final List<Shop> shops = new ArrayList<>();
    final List<Order> orders = new ArrayList<>();

    /** Whether the run is late enough for meters to move to the base date 2035. */
    final boolean movesBaseDate;

    final BooksModel books;

    /** Those made before the run began, which are not among the orders. */
    final int earlierSales;

    private final Operator operator;
    private final List<Clerk> clerks = new ArrayList<>();
    private final List<Client> clients = new ArrayList<>();

    Participants(RunContext context, SeededRandom random, ServerMachine server) {
        books = new BooksModel(context);
        movesBaseDate = BaseDate.Y2035.covers(context.now());
        // Costa Rica's prices are for 2026 alone.
        List<List<String>> countries =
                movesBaseDate ? List.of(HomePlan.ECUADOR) : List.of(HomePlan.ECUADOR, HomePlan.COSTA_RICA);
        List<District> districts = new ArrayList<>();
        for (List<String> tariffs : countries) {
            District district = new District(context, random.split(), server, this, tariffs);
            districts.add(district);
            new FieldOffice(context, random.split(), clerk(context, random, server), district);
            List<Home> nearby = district.homes;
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
        new BillingOffice(context, random.split(), clerk(context, random, server), districts);
        earlierSales = random.oneIn(4) ? BYSTANDERS : 0;
        District crowded = random.pick(districts);
        for (int i = 0; i < earlierSales; i++) crowded.addBystander(counter);
    }

    /** From then on there are only sales. */
    void closeOffices() {
        operator.close();
        clerks.forEach(Clerk::close);
    }

    /** Who is still waiting for the server, if anyone. */
    Optional<String> waiting() {
        return Stream.concat(
                        clients.stream().filter(client -> !client.isIdle()).map(Client::name),
                        homes.stream().filter(home -> !home.isSettled()).map(home -> "meter " + home.number()))
                .findFirst()
                .or(() -> Optional.of("a price correction").filter(any -> books.isCorrecting()));
    }

    private Clerk clerk(RunContext context, SeededRandom random, ServerMachine server) {
        Clerk clerk = new Clerk(client(context, random, server, "clerk-" + clerks.size(), server.adminKey), books);
        clerks.add(clerk);
        return clerk;
    }

    private Client client(RunContext context, SeededRandom random, ServerMachine server, String name, String key) {
        Client client = new Client(context, random.split(), server, name, key);
        clients.add(client);
        return client;
    }
}
