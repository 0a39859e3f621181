package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.StsVendor.EXPIRED;
import static org.prepago.tools.rig.suite.StsVendor.EXPIRY;
import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.List;
import java.util.function.BiConsumer;
import org.prepago.protocol.sts.StsMessage;

/**
 * Does one thing to a meter that has credit, a used token, an expiry number and all but one section of a key change, and
 * then checks that each of those is as it was.
 */
record SideEffectCases(StsVendor vendor) {
    private static final String REFUSAL = "a bad token that is accepted, or refused for the wrong reason";

    /** @param free an identifier that no token has used, and that must still be free afterwards */
    private record Prepared(int used, int free, String lastSection) {}

    void write() {
        refusals();
        actions();
    }

    private void refusals() {
        refusal(
                "wrong-crc",
                "a token with a wrong CRC",
                (meter, it) -> meter.answers(vendor.withCrcErrors(it.free, 0x8001), "invalid", REFUSAL));
        refusal(
                "too-large",
                "a number of more than 66 bits",
                (meter, it) -> meter.answers("9".repeat(20), "invalid", REFUSAL));
        refusal("short", "a short entry", (meter, it) -> meter.answers("12345", "invalid", REFUSAL));
        refusal(
                "mistyped-section",
                "a mistyped section",
                (meter, it) -> meter.answers(
                        Sequence.mistyped(it.lastSection, 10, StsVendor.isInvalidUnder(vendor.key())),
                        "invalid",
                        REFUSAL));
        refusal("used", "a used token", (meter, it) -> meter.answers(vendor.credit(it.used, 10), "used", REFUSAL));
        refusal(
                "used-clearing",
                "a used clearing",
                (meter, it) -> meter.needing(Feature.CLEARING).answers(vendor.clear(it.used), "used", REFUSAL));
        refusal("water", "a water token", (meter, it) -> meter.answers(vendor.water(it.free), "unsupported", REFUSAL));
        refusal(
                "overflow",
                "a refusal for overflow",
                (meter, it) -> meter.answers(vendor.credit(it.free, 1000), "overflow", REFUSAL));
        refusal(
                "expired",
                "an expired token",
                (meter, it) -> meter.answers(vendor.credit(EXPIRED, 10), "key-expired", REFUSAL));
        refusal(
                "then-power-cut",
                "a power cut after a refusal",
                (meter, it) -> meter.answers(vendor.withCrcErrors(it.free, 1), "invalid", REFUSAL)
                        .afterPowerCut()
                        .answers(vendor.water(it.free), "unsupported", REFUSAL)
                        .afterPowerCut()
                        .answers(vendor.credit(it.used, 10), "used", REFUSAL)
                        .afterPowerCut()
                        .answers(vendor.credit(EXPIRED, 10), "key-expired", REFUSAL)
                        .afterPowerCut()
                        .answers(vendor.credit(it.free, 1000), "overflow", REFUSAL)
                        .afterPowerCut());
        refusal("locked", "a token at a locked keypad", (meter, it) -> {
            for (int i = 0; i < 3; i++) {
                meter.answers(vendor.wrong(), "invalid", REFUSAL);
            }
            meter.answers(it.lastSection, "locked", REFUSAL)
                    .answers(vendor.clear(it.free), "locked", REFUSAL)
                    .after("advance 3m");
        });
        refusal(
                "tampered",
                "a refusal for tampering",
                (meter, it) -> meter.after("tamper magnet", "tamper magnet off")
                        .answers(vendor.credit(it.free, 10), "tamper", REFUSAL)
                        .accepts(vendor.clearTamper(), GOOD),
                "tamper_refuses_credit=true");
        around(
                Rule.NO_POWER,
                "each-kind",
                "a token with the mains off",
                (meter, it) -> meter.needing(Feature.CLEARING)
                        .after("power off")
                        .answers(vendor.credit(it.free, 10), "no-power", "credit that is taken with the mains off")
                        .answers(vendor.clear(it.free), "no-power", "a clearing that is taken with the mains off")
                        .answers(it.lastSection, "no-power", "a section that is taken with the mains off")
                        .after("power on"));
    }

    private void actions() {
        action("credit", "a credit token", (meter, it) -> meter.adds(vendor.credit(10), 10, GOOD));
        action("zero-credit", "a token of no energy", (meter, it) -> meter.adds(vendor.credit(0), 0, GOOD));
        action("clearing", "a clearing", (meter, it) -> meter.clears(vendor.clear(vendor.tid()), GOOD));
        action("clearing-register-0", "a clearing of register 0", (meter, it) -> {
            String token = vendor.encode(new StsMessage.ClearCredit(0, vendor.tid(), 0));
            meter.clears(token, GOOD)
                    .adds(vendor.credit(10), 10, GOOD)
                    .answers(token, "used", "a clearing of register 0 that is not stored");
        });
        action("load", "the use of energy", (meter, it) -> meter.afterDrawing(6000, "5m"));
        action("credit-ends", "the end of the credit", (meter, it) -> meter.afterDrawing(20_000, "9m"));
        action(
                "power-limit",
                "a power-limit token",
                (meter, it) -> meter.answers(vendor.powerLimit(9000), Sequence.ANY_ANSWER, GOOD));
        action(
                "clear-tamper",
                "a clear-tamper token",
                (meter, it) -> meter.answers(vendor.clearTamper(), Sequence.ANY_ANSWER, GOOD));
        action(
                "unbalance-limit",
                "an unbalance-limit token",
                (meter, it) -> meter.answers(
                        vendor.encode(new StsMessage.PhaseUnbalanceLimit(0, vendor.tid(), 900)),
                        Sequence.ANY_ANSWER,
                        GOOD));
        action("test", "a test token", (meter, it) -> meter.answers(vendor.test(2), Sequence.ANY_ANSWER, GOOD));
        around(
                Rule.POWER_CUT,
                "everything",
                "a power cut",
                (meter, it) -> meter.after("power off", "advance 5m", "power on"));
        around(
                Rule.POWER_CUT,
                "twice",
                "a second power cut",
                (meter, it) -> meter.afterPowerCut().afterPowerCut());
        around(
                Rule.POWER_CUT,
                "repeated-commands",
                "a repeated 'power on' or 'power off'",
                (meter, it) -> meter.after("power on", "power off", "power off", "power on", "power on"));
        around(Rule.POWER_CUT, "restart", "a restart", (meter, it) -> meter.after("restart"));
    }

    private void refusal(String variant, String cause, BiConsumer<Sequence, Prepared> operation, String... settings) {
        around(Rule.REFUSAL_CHANGES_NOTHING, variant, cause, operation, settings);
    }

    private void action(String variant, String cause, BiConsumer<Sequence, Prepared> operation) {
        around(Rule.NO_SIDE_EFFECTS, variant, cause, operation);
    }

    /** @param cause the operation, in the words that end each description of a bug */
    private void around(
            Rule rule, String variant, String cause, BiConsumer<Sequence, Prepared> operation, String... settings) {
        Sequence meter = vendor.begin(
                vendor.newKey(EXPIRY),
                rule,
                variant,
                settings.length == 0 ? new String[] {"register_kwh=100"} : settings);
        int free = vendor.tid();
        int used = vendor.tid();
        TestKey next = vendor.next();
        List<String> sections = vendor.key().changeTo(next);
        int last = sections.size() - 1;
        meter.adds(vendor.credit(used, 20), 20, GOOD).takesSections(sections.subList(0, last), GOOD);

        operation.accept(meter, new Prepared(used, free, sections.get(last)));

        meter.answers(vendor.credit(used, 20), "used", "credit, a key or a store that is changed by " + cause)
                .adds(vendor.credit(free, 1), 1, "an identifier that is used up by " + cause)
                .adds(vendor.credit(EXPIRED - 1, 1), 1, "an expiry number that is lowered by " + cause)
                .answers(vendor.credit(EXPIRED, 1), "key-expired", "an expiry number that is raised by " + cause)
                .takesSection(sections.get(last), GOOD);
        vendor.use(next);
        meter.adds(
                vendor.credit(EXPIRED, 1),
                1,
                "pending sections that are dropped by " + cause + ", or by the tokens since");
    }
}
