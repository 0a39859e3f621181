package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.StsVendor.EXPIRED;
import static org.prepago.tools.rig.suite.StsVendor.EXPIRY;
import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsMessage.KeySection;

/** What a key's expiry number and type do, and which attributes a key change may bring. */
record KeyAttributeCases(StsVendor vendor) {
    void write() {
        expiry();
        changedExpiry();
        pendingExpiry();
        revisions();
        defaultKey();
        badAttributes();
        shownAttributes();
    }

    private void expiresAt(Sequence meter, int expiry, String catches) {
        int first = (expiry + 1) << 16;
        meter.adds(vendor.credit(first - 1, 1), 1, catches).answers(vendor.credit(first, 1), "key-expired", catches);
    }

    private void expiry() {
        for (int expiry : new int[] {0, 127, 128, 254}) {
            Sequence meter = vendor.begin(vendor.newKey(expiry), Rule.KEY_EXPIRY, "at-" + expiry);
            expiresAt(meter, expiry, "an expiry that is off by one, signed, or not taken from the setup");
            meter.answers(
                            vendor.credit(BaseDate.MAX_TID, 1),
                            "key-expired",
                            "an expiry that is checked only for equality")
                    .adds(vendor.credit(0, 1), 1, "one expired token that kills the key");
        }
        vendor.begin(vendor.newKey(EXPIRY), Rule.KEY_EXPIRY, "clearing")
                .adds(vendor.credit(100), 100, GOOD)
                .answers(vendor.clear(EXPIRED), "key-expired", "an expiry that holds only for credit")
                .clears(vendor.clear(EXPIRED - 1), "a key that expires too soon");
        // The meter's own time is long past this key's last identifier.
        vendor.begin(
                        TestKey.of(vendor.random, 20, vendor.cipher, BaseDate.Y1993)
                                .with(KeyAttributes.UNIQUE_KEY, 0),
                        Rule.KEY_EXPIRY,
                        "by-identifier")
                .takesSections(vendor.changeTo(vendor.next(1)), "a section that is held against the expiry number")
                .adds(vendor.credit(0x1_0000, 1), 1, "a key that expires by the meter's clock");
    }

    private void changedExpiry() {
        Sequence meter = vendor.begin(Rule.KEY_ATTRIBUTES, "expiry");
        for (int expiry : new int[] {0xA5, 0x5A, 0xF0, 0x0F, 0}) {
            meter.takesSections(vendor.changeTo(vendor.next(expiry)), GOOD);
            expiresAt(meter, expiry, "a half of the expiry number that is lost, swapped or merged with the old one");
        }
        meter.takesSections(vendor.changeTo(vendor.next()), GOOD)
                .adds(vendor.credit(0x1_0000, 1), 1, "an expired token that uses up its identifier")
                .adds(vendor.credit(BaseDate.MAX_TID, 1), 1, "an expiry number that is never raised");

        meter = vendor.begin(Rule.KEY_ATTRIBUTES, "same-key");
        meter.takesSections(vendor.changeTo(vendor.key().with(KeyAttributes.UNIQUE_KEY, EXPIRY)), GOOD);
        expiresAt(meter, EXPIRY, "a change that is skipped because the key stays the same");

        meter = vendor.begin(Rule.KEY_ATTRIBUTES, "rollover");
        meter.takesSections(vendor.changeTo(vendor.rolledOver().with(KeyAttributes.UNIQUE_KEY, 3)), GOOD);
        expiresAt(meter, 3, "an expiry number that is lost in a rollover");

        meter = vendor.begin(vendor.newKey(EXPIRY), Rule.POWER_CUT, "expiry").afterPowerCut();
        expiresAt(meter, EXPIRY, "an expiry number that is lost in a power cut");
        meter.takesSections(vendor.changeTo(vendor.next(0x5A)), GOOD).afterPowerCut();
        expiresAt(meter, 0x5A, "a new expiry number that is kept only in RAM");
        meter.takesSections(vendor.changeTo(vendor.next(0)), GOOD).afterPowerCut();
        expiresAt(meter, 0, "an expiry number of 0 taken for blank memory");
        meter.takesSections(vendor.changeTo(vendor.next()), GOOD)
                .afterPowerCut()
                .adds(vendor.credit(BaseDate.MAX_TID, 1), 1, "an expiry number of 255 taken for erased memory");
    }

    private void pendingExpiry() {
        for (int section = 0; section < 2; section++) {
            Sequence meter = vendor.begin(vendor.newKey(0xA5), Rule.KEY_ATTRIBUTES, "pending-" + (section + 1));
            meter.takesSection(vendor.key().changeTo(vendor.next(0x5A)).get(section), GOOD);
            expiresAt(meter, 0xA5, "an expiry number that changes before the last section");
        }
    }

    private TestKey next(int supplyGroup, int tariffIndex, int revision) {
        KeyAttributes old = vendor.key().attributes();
        int group = vendor.cipher == EncryptionAlgorithm.EA11 ? supplyGroup : old.supplyGroup();
        return vendor.next()
                .with(new KeyAttributes(old.keyType(), group, tariffIndex, revision, old.baseDate(), old.expiry()));
    }

    private void revisions() {
        Sequence meter = vendor.begin(Rule.KEY_ATTRIBUTES, "extremes");
        int tid = vendor.tid();
        meter.adds(vendor.credit(tid, 1), 1, GOOD);
        for (int[] edge : new int[][] {{999_999, 99, 9}, {0, 0, 1}, {0, 0, 1}, {4096, 64, 8}}) {
            meter.takesSections(
                            vendor.changeTo(next(edge[0], edge[1], edge[2])),
                            "a valid revision, tariff index or group that is refused")
                    .adds(vendor.credit(1), 1, "a change that is ignored unless the revision rises")
                    .answers(vendor.credit(tid, 1), "used", "a bit of the revision taken for the rollover bit");
        }
        for (int type : new int[] {3, 0}) {
            meter.takesSections(vendor.changeTo(vendor.next().with(type, EXPIRY)), "a valid key type that is refused")
                    .answers(vendor.credit(tid, 1), "used", "a bit of the key type taken for the rollover bit");
        }
    }

    private void defaultKey() {
        TestKey key = vendor.newKey().with(KeyAttributes.DEFAULT_KEY, EXPIRY);
        Sequence meter = vendor.begin(key, Rule.DEFAULT_KEY, "", "register_kwh=100");
        int tid = vendor.tid();
        int cleared = vendor.tid();
        meter.answers(vendor.credit(tid, 10), "default-key", "a key type that is ignored")
                .answers(vendor.credit(1001), "default-key", "overflow that is checked before the key type")
                .answers(vendor.credit(EXPIRED, 10), "key-expired", "the key type that is checked before expiry")
                .clears(vendor.clear(cleared), "a default key that refuses management too")
                .answers(vendor.credit(cleared, 10), "used", "the key type that is checked before the store");
        for (int type : new int[] {2, 3, 0}) {
            meter.takesSections(
                            vendor.changeTo(vendor.next().with(type, EXPIRY)), "a default key that cannot be changed")
                    .adds(
                            vendor.credit(type == 2 ? tid : vendor.tid(), 10),
                            10,
                            "type " + type + " taken for 1, or a refused token that is used up");
        }
        meter.takesSections(vendor.changeTo(vendor.rolledOver().with(KeyAttributes.DEFAULT_KEY, EXPIRY)), GOOD)
                .answers(vendor.credit(10), "default-key", "a key type that a change does not set")
                .afterPowerCut()
                .answers(vendor.credit(10), "default-key", "a key type that is kept only in RAM");
    }

    private void badAttributes() {
        bad("revision-0", 1, 0x0F0, 0);
        bad("revision-10", 1, 0x0F0, 10 << 4);
        bad("tariff-index-100", 2, 0x0FF, 100);
        if (vendor.cipher == EncryptionAlgorithm.EA11) {
            bad("supply-group-1000000", 3, 0xFFF, 1_000_000 & 0xFFF);
        }
        bad("rollover-from-2035", 1, 0x008, 0x008);
        Sequence meter = vendor.begin(Rule.BAD_KEY_CHANGE, "second-rollover")
                .takesSections(vendor.changeTo(vendor.rolledOver()), GOOD)
                .afterPowerCut();
        refuses(meter, 1, 0x008, 0x008);
    }

    private void bad(String variant, int section, int mask, int bits) {
        refuses(
                vendor.begin(
                        TestKey.of(vendor.random, 20, vendor.cipher, BaseDate.Y2035), Rule.BAD_KEY_CHANGE, variant),
                section,
                mask,
                bits);
    }

    /** The spoilt section comes last, and then the sound one in its place. */
    private void refuses(Sequence meter, int number, int mask, int bits) {
        int tid = vendor.tid();
        TestKey next = next(999_999, 1, 1);
        List<KeySection> sections = new ArrayList<>(new KeyChange(next.key(), next.attributes(), false).sections());
        KeySection sound = sections.remove(number - 1);
        meter.adds(vendor.credit(tid, 10), 10, GOOD)
                .takesSections(sections.stream().map(vendor::encode).toList(), GOOD)
                .answers(
                        vendor.encode(new KeySection(number, sound.attributes() & ~mask | bits, sound.keyWord())),
                        "bad-key-change",
                        "attributes that are not checked")
                .answers(vendor.credit(tid, 10), "used", "a refused change that takes the key or the store with it")
                .takesSection(vendor.encode(sound), GOOD);
        vendor.use(next);
        meter.adds(vendor.credit(10), 10, "a refused section that takes the earlier ones with it");
    }

    private void shownAttributes() {
        Sequence meter = vendor.begin(Rule.KEY_ATTRIBUTES, "shown");
        TestKey next = next(987_654, 73, 6).with(KeyAttributes.COMMON_KEY, EXPIRY);
        meter.takesSections(vendor.changeTo(next), GOOD)
                .afterPowerCut()
                .expecting("display~\"Krn 6 tYPE 3\"")
                .sends("press i057", "", "a revision or key type that is not kept")
                .expecting("display~\"tI 73\"")
                .sends("press i058", "", "a tariff index that is not kept")
                .expecting("display~\"SGC " + next.attributes().supplyGroupDigits() + "\"")
                .sends("press i060", "", "a supply group whose halves are swapped, or that a 64-bit change loses");
    }
}
