package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;

/** How the sections of a key change come together, and what the change does to the store. */
record KeyChangeCases(StsVendor vendor) {
    private static final String TOO_SOON = "a change that takes effect too soon";

    void write() {
        orders();
        keyWords();
        duplicates();
        leftovers();
        timeOut();
        keeps();
        rollover();
        powerCuts();
        repeats();
        if (vendor.cipher == EncryptionAlgorithm.EA07) {
            surplusSections();
        }
    }

    private int count() {
        return KeyChange.sectionCount(vendor.cipher);
    }

    private static List<String> allButLast(List<String> sections) {
        return sections.subList(0, sections.size() - 1);
    }

    private static String last(List<String> sections) {
        return sections.get(sections.size() - 1);
    }

    /** Each section comes last once, in one chain of changes. */
    private void orders() {
        Sequence meter = vendor.beginWith(100, Rule.KEY_CHANGE, "each-order");
        for (int turn = 0; turn < count(); turn++) {
            TestKey old = vendor.key();
            TestKey next = vendor.next();
            List<String> sections = new ArrayList<>(old.changeTo(next));
            Collections.rotate(sections, turn);
            meter.takesSections(allButLast(sections), "sections taken only in order")
                    .answers(vendor.foreign(next, old), "invalid", TOO_SOON)
                    .adds(vendor.credit(1), 1, "an old key that stops working before the last section")
                    .takesSection(last(sections), "a change that only one section can complete");
            vendor.use(next);
            meter.answers(vendor.foreign(old, next), "invalid", "an old key that still works")
                    .adds(vendor.credit(1), 1, "a new key whose words are put together in the order typed");
        }
    }

    private void keyWords() {
        for (String words : List.of("00000000ffffffff", "8000000000000000", "7fffffff80000001")) {
            Sequence meter = vendor.begin(Rule.KEY_CHANGE, "key-" + words);
            DecoderKey key = DecoderKey.ofHex(words.repeat(count() / 2));
            new KeyChange(key, vendor.next().attributes(), false)
                    .sections()
                    .forEach(section -> meter.takesSection(vendor.encode(section), GOOD));
            meter.adds(
                    StsCodec.of(key)
                            .encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 0, vendor.tid(), 10))
                            .reveal(),
                    10,
                    "a key word whose sign is extended, or that counts as missing when it is zero");
        }
    }

    private void duplicates() {
        for (int section = 0; section < count(); section++) {
            Sequence meter = vendor.begin(Rule.KEY_SECTIONS, "replace-" + (section + 1));
            TestKey next = vendor.next();
            String stray = vendor.key().changeTo(vendor.next(0)).get(section);
            List<String> sections = new ArrayList<>(vendor.key().changeTo(next));
            String own = sections.remove(section);
            meter.takesSections(
                            Collections.nCopies(count(), stray),
                            "a repeated section that is refused, or counts as another")
                    .adds(vendor.credit(1), 1, "sections that are counted, not told apart")
                    .takesSection(own, GOOD)
                    .takesSections(sections, GOOD);
            vendor.use(next);
            meter.adds(vendor.credit(1), 1, "an earlier section that is kept, or merged with the later one");
        }
    }

    private void leftovers() {
        for (int section = 0; section < count(); section++) {
            Sequence meter = vendor.begin(Rule.KEY_SECTIONS, "next-change-" + (section + 1))
                    .takesSections(vendor.changeTo(vendor.next()), GOOD);
            List<String> sections = new ArrayList<>(vendor.key().changeTo(vendor.next()));
            sections.remove(section);
            meter.takesSections(sections, "a section of the last change that completes the next")
                    .adds(vendor.credit(1), 1, "a section of the last change that completes the next");
        }
    }

    private void timeOut() {
        within("just-in-time", "599s");
        within("last-instant", "599999ms");
        // The last two are a minute more than 16 bits of seconds, and than 32 bits of milliseconds.
        for (String wait : List.of("601s", "600000ms", "1d", "65596s", "4295027s")) {
            late("after-" + wait, "advance " + wait);
        }
        late("in-steps", "advance 4m", "advance 4m", "advance 4m");
        late("mains-off", "power off", "advance 11m", "power on");
        late("then-a-power-cut", "advance 11m", "power off", "power on");
        late("across-a-power-cut", "advance 6m", "power off", "power on", "advance 6m");

        Sequence meter = vendor.begin(Rule.KEY_CHANGE_TIME_OUT, "from-the-last");
        List<String> sections = vendor.changeTo(vendor.next());
        meter.takesSection(sections.get(0), GOOD);
        sections.forEach(section -> meter.after("advance 9m").takesSection(section, GOOD));
        meter.adds(vendor.credit(1), 1, "a time-out that runs from the first section");

        Sequence busy = vendor.begin(Rule.KEY_CHANGE_TIME_OUT, "other-tokens");
        List<String> pending = vendor.key().changeTo(vendor.next());
        busy.takesSections(allButLast(pending), GOOD)
                .after("advance 6m")
                .answers(vendor.wrong(), "invalid", "a CRC that is not checked")
                .adds(vendor.credit(1), 1, GOOD)
                .after("advance 6m")
                .takesSection(last(pending), GOOD)
                .adds(vendor.credit(1), 1, "other tokens that keep the sections alive");
    }

    private void within(String variant, String wait) {
        Sequence meter = vendor.begin(Rule.KEY_CHANGE_TIME_OUT, variant);
        List<String> sections = vendor.changeTo(vendor.next());
        meter.after("advance 1h")
                .takesSections(allButLast(sections), GOOD)
                .after("advance " + wait)
                .takesSection(last(sections), GOOD)
                .adds(vendor.credit(1), 1, "sections that are forgotten too soon");
    }

    private void late(String variant, String... wait) {
        Sequence meter = vendor.begin(Rule.KEY_CHANGE_TIME_OUT, variant);
        TestKey next = vendor.next();
        List<String> sections = vendor.key().changeTo(next);
        meter.takesSections(allButLast(sections), GOOD)
                .after(wait)
                .takesSection(last(sections), "a late section that is refused")
                .adds(vendor.credit(1), 1, "sections that outlast their time-out")
                .takesSections(allButLast(sections), GOOD);
        vendor.use(next);
        meter.adds(vendor.credit(1), 1, "a late section that is dropped with the stale ones");
    }

    private void keeps() {
        Sequence meter = vendor.begin(Rule.KEY_CHANGE_KEEPS, "");
        int skipped = vendor.tid();
        int first = vendor.tid();
        int second = vendor.tid();
        meter.adds(vendor.credit(first, 100), 100, GOOD).adds(vendor.credit(second, 100), 100, GOOD);
        for (int change = 0; change < 2; change++) {
            meter.takesSections(vendor.changeTo(vendor.next()), "credit that is lost in a key change")
                    .answers(vendor.credit(first, 100), "used", "a key change that empties the store")
                    .answers(vendor.credit(second, 100), "used", "a key change that empties the store");
        }
        meter.adds(vendor.credit(skipped, 10), 10, "a key change that makes earlier identifiers old");

        vendor.begin(Rule.KEY_CHANGE_KEEPS, "large-balance", "register_kwh=2000000")
                .adds(vendor.credit(Amounts.MAX), Amounts.MAX, GOOD)
                .takesSections(vendor.changeTo(vendor.next()), "a large balance that a key change cuts short")
                .takesSections(vendor.changeTo(vendor.rolledOver()), "a large balance that a rollover cuts short");

        // A section has no identifier, though bits of its key stand where other tokens have one.
        meter = vendor.begin(Rule.KEY_CHANGE_KEEPS, "no-identifier");
        TestKey next = vendor.next();
        List<Integer> lookalikes = new KeyChange(next.key(), next.attributes(), false)
                .sections().stream()
                        .map(section -> (section.attributes() & 0xFF) << 16 | section.keyWord() >>> 16)
                        .toList();
        meter.adds(vendor.credit(lookalikes.get(0), 1), 1, GOOD)
                .takesSections(vendor.changeTo(next), "a section that is looked up in the store");
        if (!lookalikes.get(1).equals(lookalikes.get(0))) {
            meter.adds(vendor.credit(lookalikes.get(1), 1), 1, "a section that is put in the store");
        }
    }

    private void rollover() {
        Sequence meter = vendor.begin(
                TestKey.of(vendor.random, 20, vendor.cipher, BaseDate.Y1993), Rule.ROLLOVER, "each-base-date");
        int tid = vendor.tid();
        meter.adds(vendor.credit(tid, 100), 100, GOOD);
        for (int turn = 0; turn < 2; turn++) {
            TestKey next = vendor.rolledOver();
            List<String> sections = new ArrayList<>(vendor.key().changeTo(next));
            Collections.rotate(sections, -turn);
            meter.takesSections(allButLast(sections), GOOD)
                    .answers(vendor.credit(tid, 100), "used", "a store that is emptied before the last section")
                    .takesSection(last(sections), "credit that is lost in a rollover");
            vendor.use(next);
            meter.adds(vendor.credit(tid, 100), 100, "a store that is not emptied by a rollover")
                    .takesSections(vendor.changeTo(vendor.next()), GOOD)
                    .answers(vendor.credit(tid, 100), "used", "a rollover bit that stays set for the next change");
        }
        meter = vendor.begin(Rule.ROLLOVER, "same-key");
        tid = vendor.tid();
        meter.adds(vendor.credit(tid, 100), 100, GOOD);
        for (StsMessage section :
                new KeyChange(vendor.key().key(), vendor.rolledOver().attributes(), true).sections()) {
            meter.takesSection(vendor.encode(section), GOOD);
        }
        meter.adds(vendor.credit(tid, 100), 100, "a rollover that is skipped because the key stays the same");

        for (String wait : List.of("1s", "11m")) {
            meter = vendor.begin(Rule.ROLLOVER, "abandoned-" + wait);
            tid = vendor.tid();
            meter.adds(vendor.credit(tid, 100), 100, GOOD)
                    .takesSection(vendor.key().changeTo(vendor.rolledOver()).get(0), GOOD)
                    .after("advance " + wait)
                    .takesSections(vendor.changeTo(vendor.next()), GOOD)
                    .answers(vendor.credit(tid, 100), "used", "the rollover bit of a section that was replaced");
        }
    }

    private void powerCuts() {
        Sequence meter = vendor.begin(Rule.POWER_CUT, "rollover");
        int tid = vendor.tid();
        meter.adds(vendor.credit(tid, 100), 100, GOOD);
        TestKey old = vendor.key();
        for (String section : vendor.changeTo(vendor.rolledOver())) {
            meter.takesSection(section, "sections that are kept only in RAM").afterPowerCut();
        }
        meter.answers(vendor.foreign(old, vendor.key()), "invalid", "sections or a new key that are kept only in RAM")
                .adds(vendor.credit(tid, 100), 100, "a store that comes back from flash after a rollover")
                .afterPowerCut()
                .answers(vendor.credit(tid, 100), "used", "a rollover that is done again at each start");

        meter = vendor.begin(Rule.POWER_CUT, "finished-change");
        tid = vendor.tid();
        meter.adds(vendor.credit(tid, 100), 100, GOOD)
                .takesSections(vendor.changeTo(vendor.next()), GOOD)
                .afterPowerCut()
                .answers(vendor.credit(tid, 100), "used", "a key change that empties the store in flash")
                .takesSection(last(vendor.key().changeTo(vendor.next())), GOOD)
                .adds(vendor.credit(1), 1, "the sections of a finished change that come back from flash");
    }

    private void repeats() {
        Sequence meter = vendor.begin(Rule.REPEATED_SECTIONS, "").needing(Feature.REPEATED_SECTIONS);
        List<String> sections = vendor.changeTo(vendor.rolledOver());
        String token = vendor.credit(10);
        meter.takesSections(sections, GOOD).adds(token, 10, GOOD);
        sections.forEach(section -> meter.answers(section, "used", "a repeated section taken for a wrong token"));
        meter.afterPowerCut();
        sections.forEach(section -> meter.answers(section, "used", "the last change that is kept only in RAM"));
        meter.answers(token, "used", "a repeated rollover that empties the store again");
    }

    private void surplusSections() {
        Sequence meter =
                vendor.begin(Rule.UNSUPPORTED_KINDS, "sections-3-and-4").needing(Feature.OTHER_TOKENS);
        TestKey next = vendor.next();
        List<String> sections = vendor.key().changeTo(next);
        meter.takesSection(sections.get(0), GOOD);
        IntStream.of(3, 4)
                .forEach(number -> meter.answers(
                        vendor.encode(new StsMessage.KeySection(number, 1, vendor.random.nextInt())),
                        "unsupported",
                        "a section of a 128-bit key taken by a meter with a 64-bit one"));
        meter.takesSection(sections.get(1), GOOD);
        vendor.use(next);
        meter.adds(vendor.credit(1), 1, "a surplus section that spoils the key");
    }
}
