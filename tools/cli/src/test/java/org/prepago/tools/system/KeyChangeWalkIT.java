package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.tools.system.Utility.credit;
import static org.prepago.tools.system.Utility.sync;
import static org.prepago.tools.system.Utility.words;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.tools.client.ServerException;

/** Sales, key changes, typing, reissues, reversals and the link, in any order. Each sale is worth another power of ten. */
class KeyChangeWalkIT {
    private static final int SEEDS = Integer.getInteger("prepago.walks", 30);
    private static final Instant START = Instant.parse("2024-10-01T15:00:00Z");
    private static final int STEPS = 20;
    private static final int MOST_SALES = 4;

    @Test
    void noSaleIsCreditedTwiceOrLostUnnoticed(@TempDir Path folder) throws IOException {
        List<String> faults = new ArrayList<>();
        try (Utility utility = Utility.withSeededKeys(folder).at(START.toString())) {
            for (int seed = 0; seed < SEEDS; seed++) {
                Walk walk = new Walk(utility, new Random(seed * 7919L));
                for (int step = 0; step < STEPS; step++) walk.step();
                for (String fault : walk.finish())
                    faults.add("seed " + seed + ": " + fault + " after " + walk.steps + "\n");
            }
        }
        assertEquals(List.of(), faults);
    }

    private static final class Walk {
        private final Utility utility;
        private final Random random;
        private final MemoryMedium flash = new MemoryMedium();
        private final List<JsonNode> sales = new ArrayList<>();
        private final List<JsonNode> papers = new ArrayList<>();
        private final List<Integer> reversed = new ArrayList<>();
        private final List<String> steps = new ArrayList<>();
        private Meter meter;
        private boolean rolledOver;
        // A change that is queued behind another is issued within two seconds, or at once if its order is repeated.
        private Runnable issueQueuedChanges = () -> {};

        Walk(Utility utility, Random random) {
            this.utility = utility;
            this.random = random;
            meter = Meter.on(
                    flash,
                    utility.install("'tariff':'ec/residential','key':{'base_year':1993}")
                            .profile(),
                    START);
            buy();
        }

        void step() {
            int sale = random.nextInt(sales.size());
            try {
                switch (random.nextInt(12)) {
                    case 0, 1, 2 -> buy();
                    case 3, 4, 5 -> type(random.nextBoolean() ? papers.size() - 1 : random.nextInt(papers.size()));
                    case 6, 7 -> changeKey();
                    case 8, 9 -> reissue(sale);
                    case 10 -> reverse(sale);
                    default -> visit();
                }
            } catch (ServerException refused) {
                steps.add("(refused)");
            }
            issueQueuedChanges.run();
        }

        private void buy() {
            if (sales.size() == MOST_SALES) return;
            steps.add("buy " + sales.size());
            sales.add(utility.buy(meter, "'kwh':" + Math.round(Math.pow(10, sales.size()))));
            papers.add(sales.get(sales.size() - 1));
        }

        private void type(int index) {
            JsonNode paper = papers.get(index);
            boolean skips = random.nextBoolean();
            List<String> answers = new ArrayList<>();
            for (int i = 0; i < paper.path("tokens").size(); i++) {
                if (skips && paper.path("token_kinds").path(i).asText().equals("earlier-credit")) continue;
                String answer = meter.enter(paper.get("tokens").get(i).asText());
                answers.add(answer);
                if (answer.equals("invalid")) meter.advance(Duration.ofHours(1));
            }
            steps.add("type " + index + (skips ? " skipping " : " ") + answers);
            meter.advance(Duration.ofDays(1));
        }

        private void changeKey() {
            boolean rollover = !rolledOver && random.nextBoolean();
            steps.add(rollover ? "rollover" : "key change");
            String body = "{'meters':['" + meter.read().number() + "']" + (rollover ? ",'base_year':2014}" : "}");
            String key = UUID.randomUUID().toString();
            Runnable order = () -> utility.post("/v1/key-changes", body, key);
            order.run();
            issueQueuedChanges = order;
            rolledOver |= rollover;
        }

        // Across a rollover, only the operator can know that the first token was never typed.
        private void reissue(int sale) {
            if (rolledOver && timesCredited(sale) > 0) return;
            steps.add("reissue " + sale);
            papers.add(utility.command(
                    meter,
                    "'kind':'reissue','reason':'found','purchase':"
                            + sales.get(sale).get("id")));
            // With the meter still on its old base date, only the link keeps both tokens from being typed.
            if (rolledOver
                    && ((StsKeys) meter.read().keys()).attributes().baseDate().year() == 1993) visit();
        }

        private void reverse(int sale) {
            steps.add("reverse " + sale);
            utility.post("/v1/purchases/" + sales.get(sale).get("id").asText() + "/reversal", "{'reason':'forged'}");
            reversed.add(sale);
        }

        private void visit() {
            steps.add("sync");
            sync(meter);
            meter.close();
            meter = Meter.on(flash, meter.profile(), START);
            issueQueuedChanges.run();
        }

        private long timesCredited(int sale) {
            return Long.parseLong(credit(meter)) / Math.round(Math.pow(10, sale)) % 10;
        }

        List<String> finish() {
            for (int i = 0; i < 3; i++) visit();
            for (int i = 0; i < papers.size(); i++) type(i);
            visit();
            JsonNode view = utility.view(meter, "");
            String flags = words(view.get("flags"));
            List<String> faults = new ArrayList<>();
            for (int sale = 0; sale < sales.size(); sale++) {
                long times = timesCredited(sale);
                if (times > 1 || times == 0 && !reversed.contains(sale) && !flags.contains("token-refused"))
                    faults.add("sale " + sale + " was credited " + times + " times");
            }
            String rest = flags.replace("token-refused", "")
                    .replace("reversed-token-taken", "")
                    .strip();
            if (!rest.isEmpty()) faults.add("flagged " + rest);
            if (!flags.contains("token-refused")
                    && !view.get("delivered_kwh").asText().equals(credit(meter) + ".0"))
                faults.add("delivered " + view.get("delivered_kwh") + " against " + credit(meter));
            return faults;
        }
    }
}
