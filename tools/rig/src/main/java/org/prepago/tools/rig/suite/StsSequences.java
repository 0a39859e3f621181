package org.prepago.tools.rig.suite;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** A first tour of an STS meter, which touches each basic feature once. */
final class StsSequences {
    private static final int STORE = 50;

    private final Sequences all;
    private final Random random;
    private int tid;

    StsSequences(Sequences all, Random random) {
        this.all = all;
        this.random = random;
        tid = 6_000_000 + random.nextInt(100_000);
    }

    void write() {
        for (EncryptionAlgorithm cipher : EncryptionAlgorithm.values()) {
            amounts(key(cipher));
            identifiers(key(cipher));
            replays(key(cipher));
            wrongTokens(key(cipher));
            oldTokens(key(cipher));
            keyChange(key(cipher));
            expiryAndRollover(key(cipher));
        }
    }

    /** More of them in a row than any keypad lets pass as wrong. */
    void writeCurrency() {
        for (EncryptionAlgorithm cipher : EncryptionAlgorithm.values()) {
            TestKey key = key(cipher);
            Sequence meter = begin(Rule.UNSUPPORTED_KINDS, "currency", key, "").needing(Feature.OTHER_TOKENS);
            for (CurrencyCredit.Service service : CurrencyCredit.Service.values()) {
                Token token = StsCodec.of(key.key())
                        .encodeCurrency(new CurrencyCredit(service, nextTid(), BigDecimal.valueOf(25)));
                meter.answers(token.reveal(), "unsupported", "a currency token's CRC taken over seven bytes");
            }
            meter.adds(credit(key, 100), 100, "sound tokens that count towards the lock-out");
        }
    }

    private void amounts(TestKey key) {
        Sequence meter = begin(Rule.CREDIT_AMOUNT, "amounts", key, " setting.register_kwh=2000000");
        for (int[] edge : StsVectors.AMOUNT_EDGES) {
            if (edge[1] == Amounts.MAX) {
                meter.clears(clearCredit(key), "credit that is not cleared");
            }
            meter.adds(credit(key, edge[0]), edge[1], "an amount that is read or rounded wrongly");
        }
        String clear = clearCredit(key);
        meter.clears(clear, "credit that is not cleared")
                .adds(credit(key, 200), 200, "credit that is lost after a clearing")
                .answers(clear, "used", "a management token that works twice");
    }

    private void identifiers(TestKey key) {
        Sequence meter = begin(Rule.ANY_ORDER, "identifiers", key, "");
        int[] edges = {0x80_0000, 0, BaseDate.MAX_TID, 0x7F_FFFF, 0xFFFF, 0x1_0000};
        for (int edge : edges) {
            meter.adds(credit(key, edge, 10), 10, "a signed or short identifier, or tokens taken only in order");
        }
        for (int edge : edges) {
            meter.answers(credit(key, edge, 20), "used", "a store of digits in place of identifiers");
        }
    }

    private void replays(TestKey key) {
        int units = 100 + random.nextInt(900);
        String first = credit(key, units);
        String second = credit(key, 55);
        begin(Rule.POWER_CUT, "replays", key, "")
                .adds(first, units, "a good token that is refused")
                .answers(first, "used", "a replay that is accepted")
                .afterPowerCut()
                .keepsItsBalance("credit that is kept only in RAM")
                .answers(first, "used", "identifiers that are kept only in RAM")
                .afterUsing(15)
                .adds(second, 55, "energy that is not deducted")
                .afterPowerCut()
                .answers(second, "used", "a last token or used energy that is not yet in flash")
                .answers(first, "used", "a store of only the last token");
    }

    private void wrongTokens(TestKey key) {
        StsCodec codec = StsCodec.of(key.key());
        Predicate<Token> invalid = token -> codec.decode(token) instanceof Decoding.Invalid;
        Sequence meter = begin(Rule.TOKEN_CHECK, "wrong-tokens", key, "");
        for (int position : new int[] {0, 9, 19}) {
            String good = credit(key, 30);
            meter.answers(Sequence.mistyped(good, position, invalid), "invalid", "a CRC that is not checked")
                    .answers(foreign(key(key.cipher()), key), "invalid", "another meter's token that is accepted")
                    .adds(good, 30, "a mistyping that uses the token up");
        }
        meter.answers("9".repeat(20), "invalid", "a number of more than 66 bits taken for a token")
                .answers(
                        key.encode(new StsMessage.Credit(StsMessage.Utility.WATER, 0, nextTid(), 50)),
                        "unsupported",
                        "water taken for electricity");
    }

    private void oldTokens(TestKey key) {
        Sequence meter = begin(Rule.STORE_SIZE, "old-tokens", key, " setting.tid_store=" + STORE);
        String forgotten = credit(key, 70);
        String first = credit(key, 1);
        meter.adds(first, 1, "a good token that is refused");
        for (int i = 0; i < STORE; i++) {
            meter.adds(credit(key, 1), 1, "a store that fails when it is full");
        }
        meter.answers(forgotten, "old", "a token older than the whole store that is not refused as old")
                .afterPowerCut()
                .answers(first, "old", "a replay that works once its identifier has left the store");
    }

    private void keyChange(TestKey key) {
        TestKey next = key.next(random, false, KeyAttributes.NEVER_EXPIRES);
        List<String> sections = key.changeTo(next);
        String early = foreign(next, key);
        Sequence meter = begin(Rule.KEY_CHANGE, "key-change", key, "")
                .adds(credit(key, 100), 100, "a good token that is refused")
                .answers(early, "invalid", "a new key's token that works before the change");
        for (int i = sections.size() - 1; i > 0; i--) {
            meter.takesSection(sections.get(i), "sections taken only in order");
        }
        meter.answers(early, "invalid", "a change that takes effect too soon")
                .takesSection(sections.get(0), "credit that is lost in a key change")
                .afterPowerCut()
                .adds(early, 200, "a new key that is kept only in RAM")
                .answers(foreign(key, next), "invalid", "an old key that still works");
    }

    private void expiryAndRollover(TestKey key) {
        int expiry = 200;
        int lastGood = (expiry << 16) + 0xFFFF;
        TestKey expiring = key.next(random, false, expiry);
        TestKey rolled = expiring.next(random, true, KeyAttributes.NEVER_EXPIRES);
        Sequence meter = begin(Rule.ROLLOVER, "expiry-and-rollover", key, "");
        meter.takesSections(key.changeTo(expiring), "a section that is refused");
        meter.adds(credit(expiring, lastGood, 40), 40, "a key that expires too soon")
                .answers(credit(expiring, lastGood + 1, 40), "key-expired", "an expiry number that is ignored");
        meter.takesSections(expiring.changeTo(rolled), "an expired key that cannot be changed");
        meter.adds(credit(rolled, lastGood, 60), 60, "a store that is not emptied by a rollover")
                .adds(credit(rolled, 2, 60), 60, "the new base date's first tokens taken for old");
    }

    /** 20 kWh under one key, which does not pass by chance under the other. */
    private String foreign(TestKey maker, TestKey reader) {
        StsCodec codec = StsCodec.of(reader.key());
        return Stream.generate(() -> credit(maker, 200))
                .filter(token -> codec.decode(Token.parse(token)) instanceof Decoding.Invalid)
                .findFirst()
                .orElseThrow();
    }

    private Sequence begin(Rule rule, String name, TestKey key, String settings) {
        return all.begin(rule, Feature.of(key.cipher()), name, key.setup() + settings);
    }

    private TestKey key(EncryptionAlgorithm cipher) {
        return TestKey.of(random, 20, cipher, BaseDate.Y2014);
    }

    private String clearCredit(TestKey key) {
        return key.encode(new StsMessage.ClearCredit(random.nextInt(16), nextTid(), StsMessage.ClearCredit.ALL));
    }

    private int nextTid() {
        tid = BaseDate.tidAfter(tid + random.nextInt(100));
        return tid;
    }

    private String credit(TestKey key, int units) {
        return credit(key, nextTid(), units);
    }

    private String credit(TestKey key, int identifier, int units) {
        return key.encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, random.nextInt(16), identifier, units));
    }
}
