package org.prepago.tools.lab.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.sales.AccountName;
import org.prepago.server.sales.TariffChanges;

/** Changes accounts' tariffs, corrects prices and closes months. */
final class BillingOffice {
    /** Each tariff's first price for a kWh, and its first fixed charge. */
    private static final Pattern CORRECTED_PRICES =
            Pattern.compile("0\\.091|1\\.414|58\\.16|1744\\.80|56\\.14|1147\\.43");

    private final RunContext context;
    private final SeededRandom random;
    private final Clerk clerk;
    private final BooksModel books;

    BillingOffice(RunContext context, SeededRandom random, Clerk clerk, List<District> districts) {
        this.context = context;
        this.random = random;
        this.clerk = clerk;
        books = clerk.books;
        clerk.work(context, random, () -> act(random.pick(districts)));
    }

    private void act(District district) {
        // Closed accounts and those without a meter too.
        AccountModel account = random.pick(district.accounts);
        YearMonth present = account.monthOf(context.now());
        switch (random.nextInt(5)) {
            case 0, 1 ->
                changeTariff(
                        account,
                        TariffChoice.roll(random, district.tariffs),
                        present.plusMonths(random.between(-2, 1)));
            case 2, 3 -> correct(correctedText(random.pick(district.tariffs)));
            default -> close(present.minusMonths(random.oneIn(4) ? random.between(0, 2) : 1));
        }
    }

    private void changeTariff(AccountModel account, TariffChoice choice, YearMonth from) {
        TariffChanges.Request request =
                new TariffChanges.Request(choice.tariff(), from, Optional.of(choice.inputs()), Clerk.REASON, false);
        clerk.errand(
                        "puts account " + account.id + " on " + choice + " from " + from,
                        (server, actor) -> server.tariffChanges.change(actor, new AccountName.Id(account.id), request))
                .needlessIf(() -> account.isOn(choice, from))
                .send("tariff-changed", (outcome, commit) -> {
                    account.changeTariff(choice, from);
                    context.work.count(
                            from.isAfter(account.monthOf(commit.at()))
                                    ? WorkDone.TARIFF_CHANGES_AHEAD
                                    : WorkDone.TARIFF_CHANGES_BACKDATED);
                });
    }

    /** At times the shipped text, which undoes the corrections so far. */
    private Tariff correctedText(String id) {
        Tariff shipped = TariffCatalog.shipped().find(id).orElseThrow();
        if (random.oneIn(5)) return shipped;
        String text = CORRECTED_PRICES.matcher(shipped.text()).replaceAll(found -> {
            BigDecimal price = new BigDecimal(found.group());
            return price.multiply(BigDecimal.valueOf(random.between(80, 120), 2))
                    .setScale(price.scale(), RoundingMode.HALF_UP)
                    .toPlainString();
        });
        return Tariff.parse(text, id);
    }

    private void correct(Tariff text) {
        // The reply waits for only the first few hundred accounts. This stands for a utility whose others come later.
        boolean inBackground = random.nextBoolean();
        StoredTariff stored = StoredTariff.of(text);
        TariffChoice plain = new TariffChoice(text.id(), Map.of());
        clerk.errand(
                        "corrects " + text.id() + " to " + stored.digest(),
                        (server, actor) -> server.tariffCorrections.order(actor, stored, Clerk.REASON))
                .precededBy(server -> server.tariffCorrections.check(stored))
                .followedBy((server, id) ->
                        inBackground ? CompletableFuture.completedFuture(id) : server.tariffCorrections.begin(id))
                .needlessIf(() -> books.inForce(plain).text().equals(text.text()))
                .send("tariff-corrected", (id, commit) -> {
                    books.correctionOrdered(commit.change(), text);
                    context.work.count(WorkDone.PRICE_CORRECTIONS);
                });
    }

    private void close(YearMonth month) {
        clerk.errand("closes " + month, (server, actor) -> server.closings.close(actor, month))
                .needlessIf(() -> books.isClosed(month))
                .send("books-closed", (closing, commit) -> {
                    books.close(month, commit.at());
                    context.work.count(WorkDone.MONTHS_CLOSED);
                });
    }
}
