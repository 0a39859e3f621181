package org.prepago.tools.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.meter.Meter;
import org.prepago.protocol.token.Token;
import org.prepago.server.installation.Installation;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.client.ServerClient;

/**
 * One month of one home. The figures that it expects are those of the published purchase cases, which were worked out
 * from the tariff apart from this program.
 */
public final class Story {
    private static final Duration TIME_OUT = Duration.ofSeconds(30);
    private static final String TENDER = "10.00";
    private static final int WATTS = 500;

    private final Street street;
    private final Narrator narrator;
    private final Shop shop;
    private final Meter home;

    public Story(Street street, Narrator narrator) {
        this.street = street;
        this.narrator = narrator;
        this.shop = new Shop(street.client);
        this.home = street.home;
    }

    public void tell() {
        String firstToken = firstPurchase();
        secondPurchase();
        edge();
        alarmAndCut();
        String monthKwh = recharge();
        replay(firstToken);
        postpaid(monthKwh);
        audit();
    }

    private String firstPurchase() {
        narrator.step("The month's first purchase carries its fixed items");
        narrator.say("It is 2 March. Meter " + home.read().number() + " is new and empty, and has no network yet.");
        narrator.expect("the relay", "open", home.read().relay());
        narrator.face(home);
        narrator.say("The quote for " + TENDER + " USD says beforehand that "
                + narrator.expectField(shop.quote(home, TENDER), "fixed", "3.96") + " of it buys no energy.");

        JsonNode sale = shop.buy(home, TENDER);
        narrator.say("Invoice " + sale.path("invoice").asText() + " sells " + narrator.expectField(sale, "kwh", "60.1")
                + " kWh:");
        narrator.items(sale);
        String token = Token.parse(sale.path("tokens").path(0).asText()).revealGrouped();
        narrator.say("The family types " + token + ": " + narrator.expect("the answer", "accepted", home.enter(token))
                + ". The light comes on.");
        narrator.expect("the relay", "closed", home.read().relay());
        narrator.face(home);
        return token;
    }

    private void secondPurchase() {
        narrator.step("The second has no fixed items, and its token arrives over MQTT");
        street.connect();
        home.setLoad(WATTS);
        street.advance(Duration.ofDays(4));
        narrator.say("After four days at " + WATTS + " W, " + remaining("12.1") + " kWh remain.");

        JsonNode sale = shop.buy(home, TENDER);
        narrator.say("The same " + TENDER + " USD now buys " + narrator.expectField(sale, "kwh", "82.4")
                + " kWh, since its fixed items are " + narrator.expectField(sale, "fixed", "0.00") + ":");
        narrator.items(sale);
        sync();
        narrator.say("Nobody types anything, and the meter holds " + remaining("94.5") + " kWh.");
    }

    private void edge() {
        narrator.step("A block edge");
        narrator.say("That purchase crossed 100 kWh, where a dearer block and the cross subsidy begin.");
        narrator.say("A neighbour on the Dignidad tariff meets a sharper edge, at 110 kWh, where the subsidy is lost.");
        JsonNode sale = shop.buy(street.subsidised, "12.00");
        narrator.say("12.00 USD buys " + narrator.expectField(sale, "kwh", "110.0") + " kWh for "
                + narrator.expectField(sale, "charged", "8.67") + ", with "
                + narrator.expectField(sale, "change", "3.33") + " in change.");
        narrator.say(
                "0.1 kWh more would have taken " + narrator.expectField(sale.path("edge"), "next_step", "16.30") + ".");
    }

    private void alarmAndCut() {
        narrator.step("The alarm");
        street.advance(Duration.ofHours(168));
        narrator.expect("the alarm at 10.5 kWh", "none", home.read().alarm());
        street.advance(Duration.ofHours(2));
        narrator.say("A week on, " + remaining("9.5") + " kWh remain, and the alarm is "
                + narrator.expect("the alarm", "low", home.read().alarm()) + ".");
        narrator.expect("the buzzer", true, home.read().buzzing());
        narrator.face(home);

        narrator.step("The cut");
        street.advance(Duration.ofDays(1));
        narrator.say("A day later " + remaining("0")
                + " kWh remain. The relay opened at the instant that the credit ended.");
        narrator.expect("the relay", "open", home.read().relay());
        narrator.face(home);
        sync();
        narrator.say("The server knows: it has the relay as "
                + narrator.expectField(street.client.meter(home.read().number()), "relay", "open") + ".");
    }

    private String recharge() {
        narrator.step("A recharge reconnects at once");
        JsonNode sale = shop.buy(home, TENDER);
        sync();
        narrator.say(TENDER + " USD buys " + remaining("85.6") + " kWh, and the relay is "
                + narrator.expect("the relay", "closed", home.read().relay()) + " again.");
        narrator.face(home);
        return narrator.expectField(sale, "month_kwh", "228.1");
    }

    private void replay(String token) {
        narrator.step("A token works once, and on one meter");
        narrator.say("The first token, typed again: " + narrator.expect("the answer", "used", home.enter(token))
                + ". The credit stays at " + remaining("85.6") + " kWh.");
        narrator.say("The same token on the meter next door: "
                + narrator.expect("the answer", "invalid", street.neighbour.enter(token)) + ".");
    }

    private void postpaid(String monthKwh) {
        narrator.step("The month's invoices add up to the postpaid bill for " + monthKwh + " kWh");
        Map<String, BigDecimal> prepaid = new HashMap<>();
        for (JsonNode sale : shop.history(home)) {
            sale.path("items")
                    .forEach(item -> prepaid.merge(
                            item.path("name").asText(), ServerClient.decimal(item, "amount"), BigDecimal::add));
        }
        JsonNode bill = shop.postpaidBill(Street.TARIFF, monthKwh);
        narrator.row("", "prepaid", "postpaid");
        for (JsonNode item : bill.path("items")) {
            String name = item.path("name").asText();
            String paid = prepaid.getOrDefault(name, BigDecimal.valueOf(0, 2)).toPlainString();
            narrator.row(name, paid, narrator.expectField(item, "amount", paid));
        }
        String total = prepaid.values().stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .toPlainString();
        narrator.row(
                "total", narrator.expect("the sum paid", "30.00", total), narrator.expectField(bill, "total", total));
    }

    private void audit() {
        narrator.step("The audit log verifies, and the books agree with it");
        street.server.signCheckpoint();
        Verdict verdict = Installation.at(street.data(), Optional.empty(), InstantSource.system(), new SecureRandom())
                .verify(List.of());
        narrator.say(verdict.summary());
        narrator.expect(
                "the number of sales verified", 4L, verdict instanceof Verdict.Sound sound ? sound.sales() : 0L);
    }

    private void sync() {
        if (!home.sync(TIME_OUT))
            throw new StepFailed("the meter and the server did not come to agree: " + home.trouble());
    }

    private String remaining(String expected) {
        return narrator.expect(
                "the credit",
                expected,
                home.read().remainingKwh().stripTrailingZeros().toPlainString());
    }
}
