package org.prepago.tools.rig.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;

/** A made-up meter's key, with all that it is derived from. */
record TestKey(String vendingKey, MeterNumber meter, KeyAttributes attributes, EncryptionAlgorithm cipher) {
    /** DKGA02 with EA07, DKGA04 with EA07, and DKGA04 with EA11. */
    static List<TestKey> ofEachKind(Random random, BaseDate base) {
        return List.of(
                of(random, 8, EncryptionAlgorithm.EA07, base),
                of(random, 20, EncryptionAlgorithm.EA07, base),
                of(random, 20, EncryptionAlgorithm.EA11, base));
    }

    static TestKey of(Random random, int vendingBytes, EncryptionAlgorithm cipher, BaseDate base) {
        return new TestKey(
                Suite.hex(random, vendingBytes),
                MeterNumber.of(random.nextBoolean() ? "07" : "0123", random.nextInt(100_000_000)),
                new KeyAttributes(
                        KeyAttributes.UNIQUE_KEY,
                        random.nextInt(1_000_000),
                        1 + random.nextInt(99),
                        1 + random.nextInt(9),
                        base,
                        KeyAttributes.NEVER_EXPIRES),
                cipher);
    }

    /** The same meter under another vending key, at the next revision. */
    TestKey next(Random random, boolean rollover, int expiry) {
        KeyAttributes next = new KeyAttributes(
                KeyAttributes.UNIQUE_KEY,
                cipher == EncryptionAlgorithm.EA11 ? random.nextInt(1_000_000) : attributes.supplyGroup(),
                1 + random.nextInt(99),
                attributes.revision() % 9 + 1,
                rollover ? attributes.baseDate().next().orElseThrow() : attributes.baseDate(),
                expiry);
        return new TestKey(Suite.hex(random, vendingKey.length() / 2), meter, next, cipher);
    }

    /** The same meter and vending key, with another type of key and expiry number. */
    TestKey with(int keyType, int expiry) {
        return with(new KeyAttributes(
                keyType,
                attributes.supplyGroup(),
                attributes.tariffIndex(),
                attributes.revision(),
                attributes.baseDate(),
                expiry));
    }

    TestKey with(KeyAttributes others) {
        return new TestKey(vendingKey, meter, others, cipher);
    }

    DecoderKey key() {
        return VendingKey.ofHex(vendingKey).decoderKey(meter, attributes, cipher);
    }

    String encode(StsMessage message) {
        return StsCodec.of(key()).encode(message).reveal();
    }

    List<String> changeTo(TestKey next) {
        return new KeyChange(next.key(), next.attributes, next.attributes.baseDate() != attributes.baseDate())
                .sections().stream().map(this::encode).toList();
    }

    /** From {@code dkga} to {@code decoder_key}. */
    List<Object> cells() {
        List<Object> cells =
                new ArrayList<>(List.of(VendingKey.ofHex(vendingKey).dkga(), cipher.code(), vendingKey, meter.pan()));
        cells.addAll(attributeCells());
        return cells;
    }

    /** From {@code key_type} to {@code decoder_key}. */
    List<Object> attributeCells() {
        return List.of(
                attributes.keyType(),
                attributes.supplyGroupDigits(),
                attributes.tariffIndexDigits(),
                attributes.revision(),
                attributes.baseDate().year(),
                key().revealHex());
    }

    String setup() {
        return "scheme=sts meter=" + meter + " ea=" + cipher.code() + " decoder_key=" + key().revealHex() + " key_type="
                + attributes.keyType() + " sgc=" + attributes.supplyGroupDigits() + " ti="
                + attributes.tariffIndexDigits()
                + " krn=" + attributes.revision() + " ken=" + attributes.expiry() + " base_year="
                + attributes.baseDate().year();
    }
}
