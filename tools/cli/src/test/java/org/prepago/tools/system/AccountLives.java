package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.prepago.tools.system.Figures.cents;
import static org.prepago.tools.system.Figures.dollars;
import static org.prepago.tools.system.Figures.kwh;
import static org.prepago.tools.system.Figures.wattHours;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.system.PaperAccount.Choice;
import org.prepago.tools.system.PaperAccount.Sale;
import org.prepago.tools.system.PaperTariff.Prices;

/** Draws what happens to a few homes, does it on a server and on paper, and compares the two after each step. */
final class AccountLives {
    private static final String REASON = "'reason':'Drawn'";

    private final Utility utility;
    private final Random random;
    private final Auditor auditor;
    private final List<String> history = new ArrayList<>();
    private final List<PaperTariff> tariffs = new ArrayList<>();
    private final List<PaperAccount> accounts = new ArrayList<>();
    private final List<Home> homes = new ArrayList<>();
    private final Deque<Meter> stock = new ArrayDeque<>();
    private LocalDate today = LocalDate.of(2026, 1, 10);
    private YearMonth firstOpen = month();

    AccountLives(Utility utility, Random random) {
        this.utility = utility;
        this.random = random;
        auditor = new Auditor(utility);
        setClock();
        for (PaperTariff.Kind kind : PaperTariff.Kind.values()) {
            PaperTariff tariff = new PaperTariff(kind, Prices.draw(random));
            // Prices that change within a month make the day of its first sale matter.
            for (int month = 1; month <= 6; month++)
                tariff.versions.put(LocalDate.of(2026, month, random.nextInt(15, 29)), Prices.draw(random));
            tariffs.add(tariff);
            upload(tariff);
        }
        for (int i = 0; i < 2; i++) {
            Choice choice = drawChoice();
            Meter meter = utility.install(choice.fields());
            homes.add(new Home(meter, open(utility.view(meter, "/customer"), choice)));
        }
    }

    String history() {
        return String.join("\n", history);
    }

    void step() {
        Home home = any(homes);
        PaperAccount anyAccount = random.nextBoolean() ? home.account : any(accounts);
        switch (random.nextInt(26)) {
            case 0, 1, 2, 3, 4, 5, 6 -> whenOccupied(home, this::sell);
            case 7, 8 -> withSale(anyAccount, sale -> reverse(anyAccount, sale));
            case 9, 10 -> withSale(anyAccount, sale -> changeMonth(anyAccount, sale));
            case 11, 12 -> whenOccupied(home, this::moveOut);
            case 13 -> whenOccupied(home, this::replace);
            case 14, 15 -> changeTariff(anyAccount);
            case 16, 17 -> changePrices(any(tariffs));
            case 18 -> closeMonth();
            case 19 -> whenOccupied(home, this::giveCredit);
            case 20 -> settle(anyAccount);
            case 21 -> rename(anyAccount);
            case 22 -> whenOccupied(home, this::useEnergy);
            default -> {
                today = today.plusDays(random.nextInt(1, random.nextInt(4) == 0 ? 70 : 15));
                setClock();
            }
        }
    }

    void checkEverything() {
        accounts.forEach(account -> check(account, false));
        auditor.checkBooks(accounts);
    }

    private void whenOccupied(Home home, Consumer<Home> action) {
        if (!home.vacant) {
            action.accept(home);
            return;
        }
        refused(409, "/v1/purchases", "'meter':'" + home.meter.read().number() + "','kwh':1");
        if (random.nextBoolean()) {
            post(home.path() + "/move-out-reversal", REASON);
        } else {
            Choice choice = drawChoice();
            home.account = open(post(home.path() + "/move-in", choice.fields()), choice);
        }
        home.vacant = false;
        check(home.account, false);
    }

    private PaperAccount open(JsonNode reply, Choice choice) {
        PaperAccount account = new PaperAccount(reply.get("account").asText(), today, choice);
        accounts.add(account);
        return account;
    }

    private void sell(Home home) {
        long energy = random.nextInt(1, 800) * 100L;
        // Enough for any fixed charge, and for the minimums of idle months after a quarter has gone to a debt.
        long tender = random.nextInt(1000, 2500) + 2 * home.account.minimumsBefore(month());
        // The next 0.1 kWh may lose the whole subsidy.
        if (home.account.wattHours(month()) == 110_000) tender += 2000;
        boolean byEnergy = random.nextBoolean();
        JsonNode reply = post(
                "/v1/purchases",
                "'meter':'" + home.meter.read().number() + "',"
                        + (byEnergy ? "'kwh':" + kwh(energy) : "'tender':" + dollars(tender)));
        Sale sale = home.account.sell(reply, today);
        if (byEnergy) assertEquals(energy, sale.wattHours);
        else assertEquals(tender, money(reply, "charged") + money(reply, "change"));
        assertEquals(
                home.account.wattHours(month()),
                wattHours(reply.get("month_kwh").asText()));
        home.receive(reply, sale.wattHours, home.account.id);
        if (random.nextBoolean()) home.typeTokens();
        check(home.account, true);
    }

    private void withSale(PaperAccount account, Consumer<Sale> action) {
        // Mostly a recent one, since older ones are seldom still open to change.
        int count = account.sales.size();
        int oldest = random.nextBoolean() ? 0 : Math.max(0, count - 3);
        if (count > 0) action.accept(any(account.sales.subList(oldest, count)));
        check(account, false);
    }

    private void reverse(PaperAccount account, Sale sale) {
        if (sale.cleared && !sale.reversed) {
            refused(409, sale.path() + "/reversal", REASON);
            return;
        }
        post(sale.path() + "/reversal", REASON);
        if (!sale.reversed) account.reverse(sale);
        homes.forEach(home -> home.withdraw(sale.reply));
    }

    private void changeMonth(PaperAccount account, Sale sale) {
        YearMonth to = month().plusMonths(random.nextInt(-3, 2));
        String fields = "'month':'" + to + "'," + REASON;
        boolean allowed = to.equals(sale.month) ? !sale.reversed : account.canMove(sale) && !to.isAfter(month());
        if (allowed) {
            tryAndPost(sale.path() + "/month-changes", fields);
            account.move(sale, to);
        } else {
            refused(409, sale.path() + "/month-changes", fields);
        }
    }

    private void moveOut(Home home) {
        home.typeTokens();
        if (random.nextBoolean()) {
            post(home.path() + "/move-out", REASON);
        } else {
            long refundable = home.refundable();
            JsonNode reply =
                    post(home.path() + "/move-out", REASON + ",'refund':true,'remaining_kwh':" + kwh(home.reading()));
            assertEquals(refundable, wattHours(reply.get("refunded_kwh").asText()), "Wh refunded");
            long before = home.account.billed();
            home.account.refund(refundable);
            assertEquals(before - home.account.billed(), money(reply, "refund"));
            home.clear(reply);
            post(home.path() + "/clearing-confirmation", "");
            markCleared(home.meter);
        }
        home.vacant = true;
        check(home.account, true);
    }

    private void replace(Home home) {
        Meter old = home.meter;
        String fields = REASON + ",'remaining_kwh':" + kwh(home.reading()) + ",'untyped_kwh':" + kwh(home.untyped());
        if (stock.isEmpty() || random.nextBoolean()) {
            JsonNode reply = post(home.path() + "/replacement", fields);
            home.replace(Meter.inMemory(Profile.parse(reply.toString()), Instant.parse(today + "T00:00:00Z")), reply);
        } else {
            Meter used = stock.remove();
            home.replace(
                    used,
                    post(
                            home.path() + "/replacement",
                            fields + ",'meter':'" + used.read().number() + "'"));
        }
        stock.add(old);
        markCleared(old);
        check(home.account, false);
    }

    private void markCleared(Meter meter) {
        accounts.stream()
                .flatMap(account -> account.sales.stream())
                .filter(sale ->
                        sale.reply.get("meter").asText().equals(meter.read().number()))
                .forEach(sale -> sale.cleared = true);
    }

    private void changeTariff(PaperAccount account) {
        Choice choice = drawChoice();
        YearMonth from = month().plusMonths(random.nextInt(-5, 3));
        tryAndPost(account.path() + "/tariff-changes", choice.fields() + ",'from_month':'" + from + "'," + REASON);
        account.changeTariff(from, choice);
        check(account, false);
    }

    private void changePrices(PaperTariff tariff) {
        LocalDate version = any(List.copyOf(tariff.versions.keySet()));
        int kind = random.nextInt(4);
        if (kind == 0) {
            tariff.versions.put(today.plusDays(random.nextInt(1, 40)), Prices.draw(random));
            upload(tariff);
            return;
        }
        if (kind == 1) tariff.versions.put(today.minusDays(random.nextInt(90)), Prices.draw(random));
        else if (kind == 2 && !version.equals(PaperTariff.FIRST_DAY)) tariff.versions.remove(version);
        else tariff.versions.put(version, Prices.draw(random));

        history.add("correct " + tariff.id() + " to " + tariff.versions);
        JsonNode trial = correct(tariff, true);
        JsonNode done = correct(tariff, false);
        for (String field : List.of("state", "accounts", "credited", "charged", "skipped"))
            assertEquals(trial.get(field), done.get(field), "the dry run's " + field);
        accounts.forEach(account -> check(account, false));
    }

    private JsonNode correct(PaperTariff tariff, boolean dryRun) {
        return utility.client()
                .call(
                        "POST",
                        "/v1/tariff-corrections",
                        Map.of("text", tariff.text(), "reason", "Drawn", "dry_run", dryRun));
    }

    private void upload(PaperTariff tariff) {
        history.add("upload " + tariff.id() + " with " + tariff.versions);
        utility.client()
                .transfer(
                        "POST", "/v1/tariffs", "application/yaml", tariff.text().getBytes(UTF_8));
    }

    private void closeMonth() {
        YearMonth month = month().minusMonths(random.nextInt(3));
        if (month.equals(month())) {
            refused(409, "/v1/month-closings", "'month':'" + month + "'");
            return;
        }
        post("/v1/month-closings", "'month':'" + month + "'");
        for (; !firstOpen.isAfter(month); firstOpen = firstOpen.plusMonths(1)) auditor.keepReports(firstOpen);
    }

    private void giveCredit(Home home) {
        long energy = random.nextInt(1, 300) * 100L;
        home.receive(
                post(home.path() + "/commands", "'kind':'free-credit','kwh':" + kwh(energy) + "," + REASON),
                energy,
                "");
    }

    private void useEnergy(Home home) {
        long energy = random.nextInt(1, 8000) * 10L;
        history.add(home.path() + " uses " + energy + " Wh");
        home.typeTokens();
        home.use(energy);
    }

    private void settle(PaperAccount account) {
        JsonNode state = utility.get(account.path());
        long debt = money(state, "debt");
        long credit = money(state, "credit");
        if (state.get("status").asText().equals("closed") && credit > 0) {
            post(account.path() + "/payouts", "");
            account.paid -= Math.max(0, credit - debt);
        } else if (debt > 0) {
            long amount = random.nextBoolean() ? debt : random.nextLong(1, debt + 1);
            post(account.path() + "/debt-payments", "'amount':" + dollars(amount));
            account.paid += amount;
        } else {
            long amount = random.nextInt(1, 2000);
            post(account.path() + "/debts", "'amount':" + dollars(amount) + "," + REASON);
            account.otherCharges += amount;
        }
        check(account, false);
    }

    private void rename(PaperAccount account) {
        String name = "Name " + history.size();
        history.add("rename the utility and " + account.id);
        utility.client().call("PUT", account.path(), Map.of("name", name, "address", name));
        utility.client().call("PUT", "/v1/utility", Map.of("name", name, "tax_id", "1790000000001"));
    }

    private void tryAndPost(String path, String fields) {
        JsonNode trial = post(path, fields + ",'dry_run':true");
        assertEquals(trial.findValues("amount"), post(path, fields).findValues("amount"), "the dry run");
    }

    /** Now and then it is sent twice, as after a lost reply. */
    private JsonNode post(String path, String fields) {
        history.add(path + " " + fields);
        String key = "step-" + history.size();
        JsonNode reply = utility.post(path, "{" + fields + "}", key);
        history.add("    " + reply);
        if (random.nextInt(4) == 0) {
            JsonNode again = utility.post(path, "{" + fields + "}", key);
            for (String field : List.of("id", "account", "invoice", "tokens"))
                assertEquals(reply.get(field), again.get(field), "the repeat's " + field);
        }
        return reply;
    }

    private void refused(int status, String path, String fields) {
        ServerException refusal = assertThrows(ServerException.class, () -> post(path, fields));
        history.add("    " + refusal.getMessage());
        assertEquals(status, refusal.status());
    }

    private void check(PaperAccount account, boolean collected) {
        auditor.checkAccount(account, month(), collected);
    }

    // Late in the evening, when UTC is already on the next day.
    private void setClock() {
        history.add("it is " + today);
        utility.at(today + "T22:00:00-05:00");
    }

    private YearMonth month() {
        return YearMonth.from(today);
    }

    private Choice drawChoice() {
        return new Choice(any(tariffs), random.nextInt(3) == 0);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static long money(JsonNode reply, String field) {
        return cents(reply.get(field).asText());
    }
}
