package org.prepago.tools.rig.suite;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** Makes STS tokens under one cipher, with the key that it was last told to use. */
final class StsVendor implements Vendor {
    /** A key with this expiry number takes every identifier that {@link #tid} gives. */
    static final int EXPIRY = 200;

    /** The first identifier that such a key refuses. */
    static final int EXPIRED = (EXPIRY + 1) << 16;

    private static final int MINUTES_A_DAY = 1440;

    final Random random;
    final EncryptionAlgorithm cipher;

    private final Sequences all;
    private TestKey key;
    private StsCodec codec = StsCodec.keyless();
    private int tid;

    StsVendor(Sequences all, Random random, EncryptionAlgorithm cipher) {
        this.all = all;
        this.random = random;
        this.cipher = cipher;
        key = newKey();
    }

    @Override
    public Sequence begin(Rule rule, String variant, String... settings) {
        return begin(newKey(), rule, variant, settings);
    }

    Sequence begin(TestKey first, Rule rule, String variant, String... settings) {
        use(first);
        // Early in a day, so that no identifier near it is that of the reserved minute.
        tid = (4200 + random.nextInt(100)) * MINUTES_A_DAY + 100;
        return all.begin(
                rule, Feature.of(cipher), Vendor.name(rule, variant), key.setup() + " " + Vendor.words(settings));
    }

    TestKey newKey() {
        return TestKey.of(random, 20, cipher, BaseDate.Y2014);
    }

    TestKey newKey(int expiry) {
        return newKey().with(KeyAttributes.UNIQUE_KEY, expiry);
    }

    TestKey key() {
        return key;
    }

    void use(TestKey next) {
        key = next;
        codec = StsCodec.of(next.key());
    }

    /** Another key for the same meter, which never expires. */
    TestKey next() {
        return next(KeyAttributes.NEVER_EXPIRES);
    }

    TestKey next(int expiry) {
        return key.next(random, false, expiry);
    }

    /** The same, on the next base date. */
    TestKey rolledOver() {
        return key.next(random, true, KeyAttributes.NEVER_EXPIRES);
    }

    /** Gives the sections of a change to this key, and uses it from now on. */
    List<String> changeTo(TestKey next) {
        List<String> sections = key.changeTo(next);
        use(next);
        return sections;
    }

    /** Rising identifiers, with an unused one between each two. */
    int tid() {
        tid += 2;
        return tid;
    }

    @Override
    public String credit(int tenths) {
        return credit(tid(), tenths);
    }

    String credit(int identifier, int tenths) {
        return encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, random.nextInt(16), identifier, tenths));
    }

    String water(int identifier) {
        return encode(new StsMessage.Credit(StsMessage.Utility.WATER, random.nextInt(16), identifier, 50));
    }

    String clear(int identifier) {
        return encode(new StsMessage.ClearCredit(random.nextInt(16), identifier, StsMessage.ClearCredit.ALL));
    }

    String powerLimit(int watts) {
        return encode(new StsMessage.PowerLimit(random.nextInt(16), tid(), watts));
    }

    String clearTamper() {
        return encode(new StsMessage.ClearTamper(random.nextInt(16), tid()));
    }

    /** A test token for any maker's meters, with one control bit. */
    String test(int bit) {
        return encode(new StsMessage.MeterTest(0, 1L << bit, 0));
    }

    String encode(StsMessage message) {
        return codec.encode(message).reveal();
    }

    /** A sound token of any class and subclass, laid out as a credit token is. */
    String raw(int tokenClass, int subclass, int identifier, int field) {
        return codec.encodeRaw(tokenClass, subclass, bits(identifier, field), 0).reveal();
    }

    /** A token for 5 kWh, but for these bits of its CRC. */
    String withCrcErrors(int identifier, int errors) {
        return codec.encodeRaw(0, 0, bits(identifier, 50), errors).reveal();
    }

    @Override
    public String wrong() {
        return withCrcErrors(tid(), 1 + random.nextInt(0xFFFF));
    }

    /** A token for 5 kWh under one key, which does not pass by chance under the other. */
    String foreign(TestKey maker, TestKey reader) {
        return Stream.generate(() -> maker.encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 0, tid(), 50)))
                .filter(token -> isInvalidUnder(reader).test(Token.parse(token)))
                .findFirst()
                .orElseThrow();
    }

    static Predicate<Token> isInvalidUnder(TestKey reader) {
        StsCodec readers = StsCodec.of(reader.key());
        return token -> readers.decode(token) instanceof Decoding.Invalid;
    }

    private long bits(int identifier, int field) {
        return (long) random.nextInt(16) << 40 | (long) identifier << 16 | field;
    }
}
