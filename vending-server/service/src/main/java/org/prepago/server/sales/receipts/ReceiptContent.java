package org.prepago.server.sales.receipts;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.Language;
import org.prepago.server.sales.Customers;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.Quote;
import org.prepago.server.sales.SaleStatus;
import org.prepago.server.tokens.StoredToken;

/** What a receipt says, in order. */
final class ReceiptContent {
    private final Language language;
    private final List<Block> blocks = new ArrayList<>();

    /** All that a receipt is made from. */
    record Facts(Purchase purchase, String vendor, Tariff tariff, Customers.Details account, boolean copy) {}

    private ReceiptContent(Language language) {
        this.language = language;
    }

    static List<Block> of(Facts facts, Language language) {
        ReceiptContent receipt = new ReceiptContent(language);
        receipt.head(facts);
        receipt.amounts(facts);
        receipt.tokens(facts.purchase());
        if (facts.tariff().illustrative()) receipt.blocks.add(Block.centred(receipt.say("illustrative")));
        receipt.pendingMark(facts.purchase());
        receipt.marks(facts);
        return receipt.blocks;
    }

    // At both ends, so that tearing one off doesn't turn a copy into an original.
    private void marks(Facts facts) {
        if (facts.copy()) blocks.add(Block.heading(say("copy")));
        if (facts.purchase().status() == SaleStatus.REVERSED) blocks.add(Block.heading(say("reversed")));
    }

    private void pendingMark(Purchase purchase) {
        if (purchase.status() == SaleStatus.PENDING) blocks.add(Block.centred(say("pending")));
    }

    private void head(Facts facts) {
        Purchase purchase = facts.purchase();
        marks(facts);
        blocks.add(Block.heading(say("title")));
        if (!purchase.terminal().isBuiltIn()) blocks.add(Block.centred(facts.vendor()));
        blocks.add(Block.RULE);
        row("invoice", purchase.invoice());
        purchase.creditNote().ifPresent(label -> row("credit-note", label));
        row(
                "date",
                DateTimeFormatter.ofPattern(say("date-format"), Locale.ROOT)
                        .format(purchase.figures().at()));
        row("terminal", purchase.terminal().id());
        row("meter", purchase.figures().meter());
        facts.account().customer().name().ifPresent(name -> row("customer", name));
        facts.account().servicePoint().address().ifPresent(address -> row("address", address));
        row("tariff", facts.tariff().id());
    }

    private void amounts(Facts facts) {
        Quote sale = facts.purchase().figures();
        blocks.add(Block.RULE);
        sale.lines().forEach(line -> blocks.add(Block.row(ItemNames.of(line.item(), language), money(line.amount()))));
        blocks.add(new Block(Block.Style.TOTAL, "TOTAL " + sale.charged().currency(), money(sale.charged())));
        if (!sale.change().isZero()) {
            row("tendered", money(sale.charged().plus(sale.change())));
            row("change", money(sale.change()));
        }
        // Where debts must stay off a prepaid invoice, so does their balance.
        if (facts.tariff().prepaid().flatMap(PrepaidPolicy::debtShare).isPresent()
                && !facts.account().debt().isZero()) {
            row("debt", money(facts.account().debt()));
        }
        blocks.add(Block.RULE);
        blocks.add(new Block(Block.Style.TOTAL, say("energy"), kwh(sale.energy())));
        if (facts.purchase().status() != SaleStatus.REVERSED) row("month-energy", kwh(sale.monthEnergy()));
        blocks.add(Block.RULE);
    }

    private void tokens(Purchase purchase) {
        List<StoredToken> tokens = purchase.tokens();
        if (tokens.isEmpty()) return;
        blocks.add(Block.centred(tokens.size() == 1 ? say("enter-one") : say("enter-all")));
        for (int i = 0; i < tokens.size(); i++) {
            if (i > 0) blocks.add(Block.row("", ""));
            if (tokens.size() > 1) blocks.add(Block.row(i + 1 + ". " + kind(tokens.get(i)), ""));
            blocks.add(new Block(Block.Style.TOKEN, tokens.get(i).token().revealGrouped(), ""));
        }
        if (tokens.stream().anyMatch(token -> token.kind().equals(StoredToken.EARLIER_CREDIT))) {
            blocks.add(Block.centred(say("earlier-credit-note")));
        }
        if (purchase.figures().warning().isPresent()) {
            blocks.add(Block.centred(say("rejected-note")));
        }
        blocks.add(Block.RULE);
    }

    private String kind(StoredToken token) {
        return switch (token.kind()) {
            case StoredToken.KEY_CHANGE -> say("key-change");
            case StoredToken.EARLIER_CREDIT ->
                say("earlier-credit", kwh(token.message().energy()));
            default -> say("credit", kwh(token.message().energy()));
        };
    }

    private void row(String label, String value) {
        blocks.add(Block.row(say(label), value));
    }

    private String say(String key, Object... values) {
        return Language.phrase(language.bundle(ReceiptContent.class, "receipt"), key, values);
    }

    private String money(Money amount) {
        return language.number(amount.toPlainString());
    }

    private String kwh(Energy energy) {
        return language.number(energy.toPlainString()) + " kWh";
    }
}
