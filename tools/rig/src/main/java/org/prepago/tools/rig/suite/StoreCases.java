package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.StsVendor.EXPIRED;
import static org.prepago.tools.rig.suite.StsVendor.EXPIRY;
import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.protocol.sts.BaseDate;

/** The store of identifiers: what goes in, what drops out, and what leaves it alone. */
record StoreCases(StsVendor vendor) {
    private static final int SIZE = 50;
    private static final String SMALL = "tid_store=" + SIZE;

    void write() {
        usedOnce();
        eachBit();
        anyTime();
        boundary();
        disorder();
        large();
        refusals();
        keyChanges();
        checkOrder();
        newMeter();
    }

    private void usedOnce() {
        Sequence meter = vendor.begin(Rule.USED_ONCE, "");
        int tid = vendor.tid();
        String token = vendor.credit(tid, 100);
        String nothing = vendor.credit(0);
        meter.adds(token, 100, GOOD);
        for (int i = 0; i < 3; i++) {
            meter.answers(token, "used", "a replay that works at a later try");
        }
        meter.answers(vendor.credit(tid, 101), "used", "a store of digits in place of identifiers")
                .adds(vendor.credit(tid + 1, 100), 100, "the next minute's token taken for a replay")
                .adds(vendor.credit(tid - 1, 100), 100, "the minute before's token taken for a replay")
                .adds(nothing, 0, "a token of no energy that is refused")
                .answers(nothing, "used", "a token of no energy that is not stored");

        meter = vendor.begin(Rule.USED_ONCE, "across-kinds");
        int credit = vendor.tid();
        int clear = vendor.tid();
        meter.clears(vendor.clear(clear), GOOD)
                .adds(vendor.credit(credit, 100), 100, GOOD)
                .answers(vendor.clear(credit), "used", "a store for each kind of token")
                .answers(vendor.credit(clear, 100), "used", "a store for each kind of token")
                .answers(vendor.clear(clear), "used", "a clearing that is not stored when there is nothing to clear");
    }

    private void eachBit() {
        // With any one bit changed, this is still not the reserved minute.
        int base = 0x5A_A55A;
        Sequence meter = vendor.begin(Rule.ANY_ORDER, "each-bit").adds(vendor.credit(base, 1), 1, GOOD);
        for (int bit = 0; bit < 24; bit++) {
            meter.adds(vendor.credit(base ^ 1 << bit, 1), 1, "bit " + bit + " of the identifier that is not stored");
        }
        meter.answers(vendor.credit(base, 1), "used", "the first identifier that is overwritten");

        meter = vendor.begin(Rule.POWER_CUT, "edge-identifiers");
        List<Integer> edges = List.of(0, BaseDate.MAX_TID, 0x80_0000);
        for (int edge : edges) {
            meter.afterPowerCut().adds(vendor.credit(edge, 1), 1, "blank or erased memory taken for an identifier");
        }
        meter.afterPowerCut();
        for (int edge : edges) {
            meter.answers(vendor.credit(edge, 1), "used", "an identifier taken for blank or erased memory");
        }
    }

    private void anyTime() {
        Sequence meter = vendor.begin(Rule.ANY_ORDER, "any-time");
        String kept = vendor.credit(10);
        String first = vendor.credit(20);
        meter.adds(first, 20, GOOD)
                .after("advance 400d")
                .answers(first, "used", "identifiers that are forgotten with time")
                .adds(kept, 10, "a token that goes stale in a drawer");
    }

    private List<Integer> identifiers(int count) {
        return Stream.generate(vendor::tid).limit(count).toList();
    }

    private List<Integer> fill(Sequence meter, List<Integer> tids) {
        tids.forEach(tid -> meter.adds(vendor.credit(tid, 1), 1, "a store that is too small"));
        return tids;
    }

    private void boundary() {
        Sequence meter = vendor.begin(Rule.STORE_SIZE, "boundary", SMALL);
        List<Integer> tids = identifiers(SIZE);
        int least = tids.get(0);
        fill(meter, tids.subList(1, SIZE));
        meter.adds(vendor.credit(least, 1), 1, "old before the store is full")
                .answers(vendor.credit(least - 1, 1), "old", "a store that is one too large")
                .answers(vendor.credit(least, 1), "used", "the smallest identifier in the store taken for old")
                .adds(vendor.credit(least + 1, 1), 1, "a full store that takes only newer tokens")
                .answers(vendor.credit(least, 1), "old", "a full store that does not drop its smallest identifier")
                .answers(vendor.credit(least + 1, 1), "used", "a new smallest identifier that is dropped at once")
                .answers(vendor.credit(tids.get(1), 1), "used", "a store that drops its first entry, not its smallest")
                .answers(vendor.credit(tids.get(SIZE - 1), 1), "used", "a store that drops its largest identifier")
                .answers(vendor.credit(0, 1), "old", "identifier 0 that slips under the check")
                .adds(
                        vendor.credit(BaseDate.MAX_TID, 1),
                        1,
                        "identifiers that are compared as signed, or round a circle")
                .answers(vendor.credit(least + 1, 1), "old", "a smallest identifier that is worked out only once")
                .answers(vendor.credit(BaseDate.MAX_TID, 1), "used", "a store that drops its newest identifier");
    }

    private void disorder() {
        for (Rule rule : List.of(Rule.STORE_SIZE, Rule.POWER_CUT)) {
            Sequence meter = vendor.begin(rule, "shuffled-store", SMALL);
            List<Integer> tids = identifiers(SIZE + 5);
            // The five smallest come early, while there is room for them.
            List<Integer> order = new ArrayList<>(tids.subList(5, SIZE + 5));
            Collections.shuffle(order, vendor.random);
            order.addAll(SIZE / 2, tids.subList(0, 5));
            fill(meter, order);
            boolean cut = rule == Rule.POWER_CUT;
            if (cut) {
                meter.afterPowerCut();
            }
            String lost = cut
                    ? "a part of the store that is not in flash"
                    : "an entry that is lost when the store makes room";
            for (int i = 0; i < tids.size(); i++) {
                meter.answers(vendor.credit(tids.get(i), 1), i < 5 ? "old" : "used", lost);
            }
            meter.adds(vendor.credit(1), 1, GOOD)
                    .answers(vendor.credit(tids.get(5), 1), "old", "a store that grows past its size")
                    .answers(vendor.credit(tids.get(6), 1), "used", lost);
        }
    }

    private void large() {
        int size = 257;
        Sequence meter = vendor.begin(Rule.STORE_SIZE, "large", "tid_store=" + size);
        List<Integer> tids = fill(meter, identifiers(size));
        meter.answers(vendor.credit(tids.get(0), 1), "used", "tid_store that is ignored, or a count of 8 bits")
                .answers(vendor.credit(tids.get(size - 1), 1), "used", "an index of 8 bits")
                .answers(vendor.credit(tids.get(0) - 1, 1), "old", "tid_store that is ignored");
        keepsMany(meter, tids);
        meter.answers(vendor.credit(tids.get(0) - 1, 1), "old", "a large store that no longer counts as full");

        meter = vendor.begin(Rule.STORE_SIZE, "default");
        tids = fill(meter, identifiers(size - 1));
        meter.adds(vendor.credit(tids.get(0) - 1, 1), 1, "a default store that is too small");
    }

    /** A store this large spans several pages of flash, so identifiers from all over it are tried. */
    private void keepsMany(Sequence meter, List<Integer> tids) {
        meter.afterPowerCut();
        for (int i = 0; i < tids.size(); i += 32) {
            meter.answers(vendor.credit(tids.get(i), 1), "used", "a large store of which only a part is in flash");
        }
        meter.takesSections(vendor.changeTo(vendor.next()), GOOD);
        for (int i = 0; i < tids.size(); i += 32) {
            meter.answers(vendor.credit(tids.get(i), 1), "used", "a large store that a key change cuts short");
        }
    }

    private void refusals() {
        Sequence meter = vendor.begin(
                vendor.newKey(EXPIRY), Rule.REFUSAL_CHANGES_NOTHING, "full-store", SMALL, "register_kwh=100");
        List<Integer> tids = identifiers(SIZE);
        int least = tids.get(0);
        fill(meter, tids.subList(1, SIZE));
        refuseEachWay(meter, tids.get(1));
        meter.adds(vendor.credit(least, 1), 1, "a refused token that takes a place in the store");
        refuseEachWay(meter, tids.get(1));
        TestKey next = vendor.next();
        List<String> sections = vendor.key().changeTo(next);
        meter.takesSections(sections.subList(1, sections.size()), GOOD)
                .answers(
                        vendor.credit(least - 2, 1),
                        "old",
                        "a token older than the whole store that is not refused as old")
                .answers(vendor.credit(least - 2, 1), "old", "an old token that is stored")
                .answers(vendor.credit(least - 1, 1), "old", "an old token that lowers the store's smallest identifier")
                .answers(vendor.clear(least - 1), "old", "an old clearing that clears")
                .answers(vendor.credit(least, 1), "used", "a refused token that pushes an identifier out of the store")
                .clears(vendor.clear(vendor.tid()), GOOD)
                .answers(vendor.credit(least, 1), "old", "a clearing that empties the store, or takes no place in it")
                .answers(vendor.credit(tids.get(1), 1), "used", "a clearing that empties the store")
                .takesSection(sections.get(0), GOOD);
        vendor.use(next);
        meter.adds(vendor.credit(1), 1, "pending sections that are dropped by an old token, or by a full store");
    }

    private void refuseEachWay(Sequence meter, int used) {
        meter.answers(vendor.credit(used, 1), "used", "a replay that is accepted")
                .answers(vendor.wrong(), "invalid", "a CRC that is not checked")
                .answers(vendor.water(vendor.tid()), "unsupported", "water taken for electricity")
                .answers(vendor.credit(1000), "overflow", "a register that is not checked")
                .answers(vendor.credit(EXPIRED, 1), "key-expired", "an expiry number that is ignored");
    }

    private void keyChanges() {
        Sequence meter = vendor.begin(Rule.KEY_CHANGE_KEEPS, "full-store", SMALL);
        List<Integer> tids = fill(
                meter,
                IntStream.range(0, SIZE).mapToObj(i -> EXPIRED + 100 + 2 * i).toList());
        int least = tids.get(0);
        meter.takesSections(vendor.changeTo(vendor.next()), "a section that is held against the store")
                .answers(vendor.credit(least, 1), "used", "a key change that empties the store, or takes a place in it")
                .answers(vendor.credit(least - 1, 1), "old", "a key change that lets old tokens in");

        meter = vendor.begin(Rule.ROLLOVER, "full-store", SMALL);
        // One more than it holds, so that it has dropped one.
        tids = fill(meter, identifiers(SIZE + 1)).subList(1, SIZE + 1);
        meter.takesSections(vendor.changeTo(vendor.rolledOver()), GOOD)
                .adds(vendor.credit(100, 1), 1, "a rollover that keeps the limit below which tokens are old")
                .adds(vendor.credit(tids.get(SIZE - 1), 1), 1, "a rollover that empties only a part of the store")
                .adds(vendor.credit(tids.get(0), 1), 1, "a rollover that empties only a part of the store")
                .adds(vendor.credit(50, 1), 1, "a store that still counts as full after a rollover")
                .answers(vendor.credit(100, 1), "used", "a store that stops working after a rollover")
                .afterPowerCut()
                .adds(vendor.credit(40, 1), 1, "the limit for old tokens that comes back from flash after a rollover");
        fill(meter, identifiers(SIZE - 5));
        meter.answers(vendor.credit(39, 1), "old", "a store that never counts as full again after a rollover");
    }

    private void checkOrder() {
        Sequence meter = vendor.begin(Rule.CHECK_ORDER, "", SMALL, "register_kwh=100");
        List<Integer> tids = fill(
                meter,
                IntStream.range(0, SIZE).mapToObj(i -> EXPIRED + 100 + 2 * i).toList());
        int least = tids.get(0);
        meter.answers(vendor.credit(least, 1000), "used", "overflow that is checked before the store")
                .answers(vendor.credit(least - 1, 1000), "old", "overflow that is checked before the store")
                .answers(vendor.water(least), "unsupported", "the store that is checked before the kind")
                .answers(vendor.water(least - 1), "unsupported", "the store that is checked before the kind")
                .takesSections(vendor.changeTo(vendor.next(EXPIRY)), GOOD)
                .answers(vendor.credit(least, 1), "used", "expiry that is checked before the store")
                .answers(vendor.credit(least - 1, 1), "old", "expiry that is checked before the store")
                .answers(vendor.credit(least + 1, 1000), "key-expired", "overflow that is checked before expiry")
                .answers(vendor.water(least + 1), "unsupported", "expiry that is checked before the kind");
    }

    /** Three meters with one key, each of which must know nothing of the one before. */
    private void newMeter() {
        TestKey key = vendor.newKey();
        Sequence meter = vendor.begin(key, Rule.NEW_METER, "first", "register_kwh=20");
        String token = vendor.credit(100);
        TestKey next = vendor.next();
        List<String> sections = key.changeTo(next);
        meter.adds(token, 100, GOOD)
                .takesSections(sections.subList(1, sections.size()), GOOD)
                .after("load 1000", "power off")
                .answers(token, "no-power", "a token that is looked at with the mains off");
        vendor.begin(key, Rule.NEW_METER, "second")
                .keepsItsBalance("credit that outlasts a reset")
                .takesSection(sections.get(0), "a power cut that outlasts a reset")
                .adds(token, 100, "a store or sections that outlast a reset")
                .adds(vendor.credit(100, 200), 200, "a setting that outlasts a reset")
                .after("advance 1h")
                .keepsItsBalance("a load that outlasts a reset");
    }
}
