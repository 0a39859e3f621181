package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.prepago.meter.Meter;

/** A service point with a real keypad meter, and a count of the energy that should be on it. */
final class Home {
    /**
     * @param source the reply that gave it
     * @param payer the account's id, or nothing for free credit
     */
    private record Credit(JsonNode source, long wattHours, String payer) {}

    Meter meter;
    PaperAccount account;
    boolean vacant;

    /** Since the meter was last cleared, newest first. */
    private final Deque<Credit> credits = new ArrayDeque<>();

    private final List<Credit> untyped = new ArrayList<>();
    private long onMeter;

    Home(Meter meter, PaperAccount account) {
        this.meter = meter;
        this.account = account;
    }

    String path() {
        return "/v1/meters/" + meter.read().number();
    }

    void receive(JsonNode reply, long wattHours, String payer) {
        credits.addFirst(new Credit(reply, wattHours, payer));
        untyped.add(credits.getFirst());
    }

    /** A token that was typed leaves its energy on the meter. */
    void withdraw(JsonNode sale) {
        credits.removeIf(credit -> credit.source().equals(sale));
        untyped.removeIf(credit -> credit.source().equals(sale));
    }

    void typeTokens() {
        for (Credit credit : untyped) {
            typeTwice(credit.source());
            onMeter += credit.wattHours();
        }
        untyped.clear();
        checkEnergy();
    }

    private void typeTwice(JsonNode reply) {
        for (JsonNode token : reply.path("tokens")) {
            assertEquals("accepted used", meter.enter(token.asText()) + " " + meter.enter(token.asText()));
        }
    }

    void use(long wattHours) {
        meter.setLoad(3600);
        meter.advance(Duration.ofSeconds(wattHours));
        meter.setLoad(0);
        onMeter = Math.max(0, onMeter - wattHours);
        checkEnergy();
    }

    long untyped() {
        return untyped.stream().mapToLong(Credit::wattHours).sum();
    }

    /** The display's figure, unless reversed sales have left more there than the server would believe. */
    long reading() {
        return Math.min(onMeter, credits.stream().mapToLong(Credit::wattHours).sum() - untyped());
    }

    /** Of what is left, which is the newest credit, the part that this account paid for, in whole steps. */
    long refundable() {
        long paid = newest(reading()).stream()
                .filter(credit -> credit.payer().equals(account.id))
                .mapToLong(Credit::wattHours)
                .sum();
        return paid / 100 * 100;
    }

    void clear(JsonNode reply) {
        typeTwice(reply);
        startAgain(List.of());
    }

    void replace(Meter successor, JsonNode reply) {
        List<Credit> moved = newest((reading() + untyped() + 99) / 100 * 100);
        meter = successor;
        typeTwice(reply);
        startAgain(moved);
    }

    private void startAgain(List<Credit> left) {
        untyped.clear();
        credits.clear();
        credits.addAll(left);
        onMeter = left.stream().mapToLong(Credit::wattHours).sum();
        checkEnergy();
    }

    private List<Credit> newest(long wattHours) {
        List<Credit> parts = new ArrayList<>();
        long left = wattHours;
        for (Credit credit : credits) {
            long part = Math.min(left, credit.wattHours());
            parts.add(new Credit(credit.source(), part, credit.payer()));
            left -= part;
        }
        return parts;
    }

    private void checkEnergy() {
        assertEquals(onMeter, Figures.wattHours(Utility.credit(meter)), "Wh on the meter");
    }
}
