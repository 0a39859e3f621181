package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.StsMessage.KeySection;
import org.prepago.tools.rig.explore.TokenSource.Amount;
import org.prepago.tools.rig.explore.TokenSource.Message;
import org.prepago.tools.rig.explore.TokenSource.Raw;
import org.prepago.tools.rig.suite.Feature;

/** Sets up an STS meter, and offers the episodes of its tokens, its store and its key. */
final class StsEpisodes implements Planner.Vendor {
    private static final int PERIOD = 1 << 16;

    private final Planner plan;
    private final Dice dice;
    private final int keyBytes;
    private final List<Integer> expiries = new ArrayList<>();
    private final List<Integer> tids = new ArrayList<>();
    private final int firstTid;
    private String key;

    StsEpisodes(Planner plan, Feature cipher, String tables) {
        this.plan = plan;
        dice = plan.dice;
        keyBytes = cipher == Feature.EA07 ? 8 : 16;
        key = dice.hex(keyBytes);
        expiries.add(KeyAttributes.NEVER_EXPIRES);
        for (int left = plan.has(Feature.EXPIRY) ? dice.below(3) : 0; left > 0; left--) {
            expiries.add(dice.oneOf(0, 15, 16, 127, 128, 254, dice.below(255), dice.below(255)));
        }
        firstTid = dice.below((expiries.stream().min(Integer::compare).orElseThrow() + 1) * PERIOD - 4000) + 1000;
        setUp(cipher, tables);
        plan.sometimes(4, () -> plan.enter(credit(tid(), new Amount(false, dice.between(1, 150)))));
        plan.sometimes(1, () -> plan.enter(credit(largeAmount())));
        plan.always(2 * expiries.size() - 2, this::meetAnExpiry);
        plan.sometimes(1, this::spoilCrc);
        plan.sometimes(2, this::enterAnotherKind);
        plan.sometimes(Feature.CLEARING, 2, this::clear);
        plan.sometimes(Feature.KEY_CHANGE, 4, this::changeKey);
        plan.sometimes(
                Feature.POWER_LIMIT, 1, () -> enter(new StsMessage.PowerLimit(0, tid(), dice.oneOf(0, 1000, 16_384))));
        plan.sometimes(Feature.TAMPER, 1, () -> enter(new StsMessage.ClearTamper(dice.below(16), tid())));
        if (plan.has(Feature.TID_STORE)) {
            plan.sometimes(Feature.REMOTE, 1, () -> plan.send("remote revoke " + tid()));
        }
    }

    private void setUp(Feature cipher, String tables) {
        plan.tokens.put("scheme", "sts");
        plan.tokens.put("ea", cipher == Feature.EA07 ? "07" : "11");
        plan.tokens.put("decoder_key", key);
        plan.tokens.put("key_type", Integer.toString(keyType()));
        plan.tokens.put("sgc", "999001");
        plan.tokens.put("ti", String.format(Locale.ROOT, "%02d", dice.between(1, 99)));
        plan.tokens.put("krn", Integer.toString(dice.between(1, 9)));
        plan.tokens.put("ken", dice.oneOf(expiries).toString());
        plan.tokens.put("base_year", dice.oneOf("1993", "1993", "2014", "2014", "2035"));
        if (cipher == Feature.EA07 && !tables.isEmpty()) {
            plan.tokens.put("tables", tables);
        }
        plan.maybeSet(Feature.TID_STORE, 15, "tid_store", "50", "50", "50", "50", "50", "50", "51", "64");
    }

    @Override
    public void open() {
        if (plan.settings.containsKey("tid_store")) {
            int size = Integer.parseInt(plan.settings.get("tid_store"));
            buyMany(size + dice.between(-2, 3));
            plan.always(12, () -> plan.enter(credit(tidNearTheOldest(size), new Amount(false, 1))));
        } else if (plan.has(Feature.TID_STORE) && dice.percent(5)) {
            // A store that is smaller than it should be.
            buyMany(dice.oneOf(17, 33, 52, 65, 130, 260));
        }
    }

    private void buyMany(int count) {
        List<Integer> rising =
                IntStream.range(0, count).mapToObj(i -> firstTid + 3 * i).toList();
        for (int tid : dice.percent(50) ? rising : dice.shuffled(rising)) {
            plan.enter(credit(noted(tid), new Amount(false, 1)));
        }
        plan.enter(credit(tids.get(dice.below(2)), new Amount(false, 1)));
    }

    @Override
    public TokenSource credit(Amount amount) {
        return credit(freshTid(), amount);
    }

    private TokenSource credit(int tid, Amount amount) {
        return new TokenSource.Credit(dice.below(16), tid, amount, false);
    }

    /** At or beside the start of an exponent's range, or anywhere in one. */
    private Amount largeAmount() {
        int start = dice.oneOf(16_384, 180_224, 1_818_624, Amounts.MAX);
        return new Amount(false, dice.percent(50) ? start + dice.oneOf(-1, 0, 10, 1000) : dice.below(start));
    }

    private int freshTid() {
        return noted(firstTid + dice.between(-900, 2900));
    }

    /** One that was used, one that resembles it, one at a key's expiry, or one at an end of the range. */
    private int tid() {
        int earlier = tids.isEmpty() ? freshTid() : dice.recentOf(tids);
        int expired = (dice.oneOf(expiries) + 1) * PERIOD;
        return noted(
                switch (dice.below(12)) {
                    case 0, 1, 2 -> earlier;
                    case 3 -> earlier + dice.oneOf(-1, 1);
                    case 4, 5 -> earlier ^ 1 << dice.below(24);
                    case 6, 7, 8 -> expired + dice.oneOf(-PERIOD - 1, -PERIOD, -1, -1, 0, 0, dice.below(PERIOD));
                    case 9 -> dice.oneOf(0, 1, BaseDate.MAX_TID, dice.below(BaseDate.MAX_TID));
                    default -> freshTid();
                });
    }

    private int tidNearTheOldest(int storeSize) {
        List<Integer> sorted = tids.stream().distinct().sorted().toList();
        int place = Math.max(sorted.size() - storeSize + dice.between(-3, 1), 0);
        return noted(sorted.get(dice.percent(80) ? place : dice.below(place + 1)) + dice.between(-1, 1));
    }

    private int noted(int tid) {
        int inRange = Math.max(Math.min(tid, BaseDate.MAX_TID), 0);
        tids.add(inRange);
        return inRange;
    }

    private void enter(StsMessage message) {
        plan.enter(new Message(message));
    }

    private long bits(int tid, int value) {
        return (long) dice.below(16) << 40 | (long) tid << 16 | value;
    }

    private void spoilCrc() {
        boolean section = dice.percent(20);
        plan.enter(new Raw(
                section ? 2 : dice.oneOf(0, 0, 2),
                section ? dice.oneOf(3, 4) : dice.oneOf(0, 0, 1),
                bits(freshTid(), dice.oneOf(50, 0xFFFF)),
                1 << dice.below(16)));
    }

    private void clear() {
        int register = dice.percent(88) ? dice.oneOf(0, StsMessage.ClearCredit.ALL) : dice.oneOf(1, 2, 0xFF, 0xFFFE);
        enter(new StsMessage.ClearCredit(dice.below(16), dice.percent(60) ? freshTid() : tid(), register));
    }

    private void enterAnotherKind() {
        int tid = dice.percent(70) ? freshTid() : tid();
        switch (dice.below(6)) {
            case 0, 1 -> plan.enter(new Raw(0, dice.between(1, 2), bits(tid, 50), 0));
            case 2 -> plan.enter(new Raw(0, dice.between(3, 15), bits(tid, 50), 0));
            case 3 -> plan.enter(new Raw(2, dice.oneOf(2, 5, 6, 7, 10, 15), bits(tid, dice.oneOf(0, 50)), 0));
            case 4 -> enter(new StsMessage.PowerLimit(dice.below(16), tid, 30_004));
            default -> enter(new StsMessage.MeterTest(dice.below(2), 1L << dice.below(11), dice.oneOf(0, 0, 0, 7)));
        }
    }

    private int keyType() {
        return plan.has(Feature.DEFAULT_KEY) && dice.percent(10) ? KeyAttributes.DEFAULT_KEY : KeyAttributes.UNIQUE_KEY;
    }

    private void changeKey() {
        List<KeySection> sections = new ArrayList<>(sectionsOfANewKey());
        if (dice.percent(35)) {
            sections.add(dice.below(sections.size()), dice.oneOf(dice.percent(50) ? sections : sectionsOfANewKey()));
        }
        if (dice.percent(15)) {
            sections.remove(dice.below(sections.size()));
        }
        int eventful = dice.oneOf(0, 25, 50);
        for (KeySection section : dice.percent(60) ? sections : dice.shuffled(sections)) {
            enter(section);
            if (dice.percent(eventful)) {
                waitWithinTheTimeOut();
            }
            plan.interrupt(eventful);
            if (dice.percent(eventful)) {
                plan.waitAround(Move.Wait.Moment.SECTIONS_EXPIRE);
            }
        }
        plan.interrupt(25);
        switch (dice.below(5)) {
            case 0 -> plan.enter(new TokenSource.Credit(0, freshTid(), new Amount(false, 10), true));
            case 1 -> plan.enter(credit(new Amount(false, 10)));
            case 2 -> plan.enter(credit(dice.oneOf(tids.isEmpty() ? List.of(firstTid) : tids), new Amount(false, 10)));
            default -> plan.enter(credit(tid(), new Amount(false, 10)));
        }
    }

    private void waitWithinTheTimeOut() {
        boolean mainsOff = plan.has(Feature.POWER_CUT) && dice.percent(50);
        if (mainsOff) {
            plan.add(Move.POWER_OFF);
        }
        plan.add(new Move.Wait(Move.Wait.Moment.NOW, dice.oneOf(1, 300, 599) * Move.Wait.SECOND));
        if (mainsOff) {
            plan.add(Move.POWER_ON);
        }
    }

    /** The last identifier that one of this plan's keys takes, or the first that it refuses. */
    private void meetAnExpiry() {
        int expired = (dice.oneOf(expiries.subList(1, expiries.size())) + 1) * PERIOD;
        plan.enter(credit(noted(expired + dice.oneOf(-1, 0, 0, dice.between(-99, 99))), new Amount(false, 10)));
    }

    /** Laid out here, because the library makes no section with impossible attributes. */
    private List<KeySection> sectionsOfANewKey() {
        key = dice.percent(92) ? dice.hex(keyBytes) : key;
        boolean impossible = plan.has(Feature.KEY_CHECKS) && dice.percent(15);
        int expiry = dice.oneOf(expiries);
        int revision = impossible ? dice.oneOf(0, 1, 10) : dice.between(1, 9);
        int tariff = impossible ? dice.oneOf(99, 100) : dice.between(1, 99);
        int group = impossible ? dice.oneOf(999_999, 1_000_000) : dice.below(1_000_000);
        int rollover = dice.percent(30) ? 0b1000 : 0;
        List<KeySection> sections = new ArrayList<>(List.of(
                new KeySection(1, expiry >>> 4 << 8 | revision << 4 | rollover | keyType(), word(0)),
                new KeySection(2, (expiry & 0xF) << 8 | tariff, word(keyBytes / 4 - 1))));
        if (keyBytes > 8) {
            sections.add(new KeySection(3, group & 0xFFF, word(1)));
            sections.add(new KeySection(4, group >>> 12, word(2)));
        } else if (plan.has(Feature.OTHER_TOKENS) && dice.percent(10)) {
            sections.add(new KeySection(dice.between(3, 4), 0, word(0)));
        }
        return sections;
    }

    private int word(int place) {
        return HexFormat.fromHexDigits(key, 8 * place, 8 * place + 8);
    }
}
