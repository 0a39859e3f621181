package org.prepago.tools.rig.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.device.FirmwareDevice;
import org.prepago.tools.rig.suite.Feature;

class ExplorerIT {
    private static final InstantSource STILL = InstantSource.fixed(Instant.EPOCH);

    /** The built-in firmware behind something that sees each command, and may change its reply. */
    private static Explorer explorer(
            String supports, InstantSource clock, BiConsumer<String, Map<String, String>> tap) {
        Device sound = new FirmwareDevice(Optional.empty());
        Device device = new Device() {
            @Override
            public Map<String, String> send(String command) {
                Map<String, String> reply = new HashMap<>(sound.send(command));
                tap.accept(command, reply);
                return reply;
            }

            @Override
            public void close() {
                sound.close();
            }
        };
        return new Explorer(() -> device, Feature.supported(supports), Optional.empty(), clock);
    }

    private static Explorer.Result explore(String supports, int runs, BiConsumer<String, Map<String, String>> tap) {
        return explorer(supports, STILL, tap).explore(1, runs, Optional.empty(), (run, difference) -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ea07;      advance key load power reset status; accepted invalid key-expired no-power old overflow unsupported used
            openpaygo; advance key load power reset status; accepted invalid no-power overflow used
            ea11,no-load,no-power-cut,no-expiry,no-overflow,no-tid-store; advance key reset status; accepted invalid unsupported
            """)
    void aBasicDeviceIsLedToEachOfItsAnswersAndToNoOther(String supports, String verbs, String answers) {
        Set<String> sent = new TreeSet<>();
        Set<String> heard = new TreeSet<>();

        Explorer.Result result = explore(supports, 40, (command, reply) -> {
            sent.add(command.split(" ")[0]);
            heard.add(reply.getOrDefault("result", "accepted"));
            assertEquals("0", reply.get("locked_seconds"));
        });

        assertEquals(Explorer.Ending.AGREED, result.ending());
        assertEquals(verbs, String.join(" ", sent));
        // A test token for another maker may get any answer.
        heard.remove("wrong-manufacturer");
        assertEquals(answers, String.join(" ", heard));
    }

    @ParameterizedTest
    @CsvSource({
        "lock-out, result, locked",
        "default-key, result, default-key",
        "key-checks, result, bad-key-change",
        "alarms, led, flashing",
        "'relay,voltage', cut_reason, voltage",
        "'relay,power-limit', cut_reason, overload",
        "tamper, tampers, magnet",
        "emergency, emergency, on"
    })
    void aFeaturesFaultIsFoundOnlyIfTheDeviceClaimsIt(String features, String field, String value) {
        BiConsumer<String, Map<String, String>> fault = (command, reply) -> reply.replace(field, value, "wrong");

        Difference found = explore("ea07," + features, 300, fault).difference().orElseThrow();

        assertTrue(found.length() <= 8, () -> found.scenario(""));
        assertTrue(found.scenario("").endsWith("expect " + field + "=" + value + "\n"), () -> found.scenario(""));
        assertEquals(Explorer.Ending.AGREED, explore("ea07", 5, fault).ending());
    }

    @Test
    void aDeviceThatShowsOnlyTenthsAgrees() {
        Explorer.Result result = explore(
                "ea07",
                30,
                (command, reply) -> reply.compute(
                        "remaining_kwh", (field, kwh) -> String.valueOf(kwh).replaceAll("(\\.\\d)\\d*", "$1")));

        assertEquals(Explorer.Ending.AGREED, result.ending());
    }

    @Test
    void aDeviceThatGivesNoAnswersDoesNotAgree() {
        Explorer.Result result = explore("ea07", 1, (command, reply) -> reply.clear());

        assertTrue(result.difference().orElseThrow().problems().get(0).startsWith("the device does not report"));
    }

    @Test
    void theSearchEndsWhenItsTimeIsUp() {
        AtomicInteger resets = new AtomicInteger();
        Explorer explorer = explorer("ea07", () -> Instant.ofEpochSecond(resets.get()), (command, reply) -> {
            if (command.startsWith("reset")) {
                resets.incrementAndGet();
            }
        });

        Explorer.Result result = explorer.explore(1, 100, Optional.of(Duration.ofSeconds(3)), (run, difference) -> {});

        assertEquals(3, result.runs());
    }

    @Test
    void aDifferenceThatDoesNotComeAgainIsToldApart() {
        AtomicInteger tokens = new AtomicInteger();

        Explorer.Result result = explore("ea07", 5, (command, reply) -> {
            if (command.startsWith("key") && tokens.incrementAndGet() == 1) {
                reply.put("remaining_kwh", "-1");
                reply.put("result", "glitch");
            }
        });

        assertEquals(Explorer.Ending.DIFFERED_ONCE, result.ending());
    }

    @Test
    void aDeviceThatIsLostDuringShrinkingLeavesTheDifferenceSoFar() {
        AtomicInteger wrongAnswers = new AtomicInteger();

        Explorer.Result result = explore("ea07", 5, (command, reply) -> {
            if (reply.replace("result", "used", "old") && wrongAnswers.incrementAndGet() == 2) {
                throw new DeviceException("the cable came out");
            }
        });

        assertEquals(Explorer.Ending.LOST, result.ending());
        assertEquals(
                "the cable came out", result.loss().orElseThrow().problems().get(0));
        assertTrue(result.difference().orElseThrow().scenario("").endsWith("expect result=used\n"));
    }

    @Test
    void aBalanceThatATokensReplyLeavesOutIsAskedFor() {
        List<String> verbs = new ArrayList<>();

        Explorer.Result result = explore("ea07,no-power-cut", 2, (command, reply) -> {
            verbs.add(command.split(" ")[0]);
            reply.keySet().retainAll(Set.of(command.startsWith("key") ? "result" : "remaining_kwh"));
        });

        assertEquals(Explorer.Ending.AGREED, result.ending());
        assertEquals(
                Collections.frequency(verbs, "key"), String.join(" ", verbs).split("key status", -1).length - 1);
    }

    @Test
    void theFieldsOfAClaimedFeatureThatNeverComeAreNamed() {
        assertEquals(
                List.of("relay"),
                explore("ea07,relay", 1, (command, reply) -> reply.remove("relay"))
                        .unreported());
        assertEquals(List.of(), explore("all", 5, (command, reply) -> {}).unreported());
    }
}
