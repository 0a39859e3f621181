package org.prepago.protocol.sts;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.protocol.sts.StsMessage.KeySection;

/**
 * A meter's next key. Its sections are encrypted under the old key: two for a 64-bit key, and four for a 128-bit one.
 *
 * @param key the new key
 * @param attributes the new key's attributes
 * @param rollover whether the meter moves to the next base date, and forgets the TIDs that it has seen
 */
public record KeyChange(DecoderKey key, KeyAttributes attributes, boolean rollover) {
    private static final int ROLLOVER_BIT = 0b1000;

    /** How many sections a meter with this cipher waits for. */
    public static int sectionCount(EncryptionAlgorithm algorithm) {
        return algorithm.keyBytes() / Integer.BYTES;
    }

    /** The sections, in typing order. */
    public List<KeySection> sections() {
        ByteBuffer words = ByteBuffer.wrap(key.reveal());
        KeySection first = new KeySection(
                1,
                attributes.expiry() >>> 4 << 8
                        | attributes.revision() << 4
                        | (rollover ? ROLLOVER_BIT : 0)
                        | attributes.keyType(),
                words.getInt(0));
        KeySection second = new KeySection(
                2,
                (attributes.expiry() & 0xF) << 8 | attributes.tariffIndex(),
                words.getInt(words.capacity() - Integer.BYTES));
        if (key.algorithm() == EncryptionAlgorithm.EA07) return List.of(first, second);
        return List.of(
                first,
                second,
                new KeySection(3, attributes.supplyGroup() & 0xFFF, words.getInt(4)),
                new KeySection(4, attributes.supplyGroup() >>> 12, words.getInt(8)));
    }

    /**
     * Puts sections together, in any order, as a meter does. Of two with one number, the later counts. A 64-bit change
     * doesn't carry the supply group, so that stays as it is.
     *
     * @return empty while a section is missing
     * @throws IllegalArgumentException if an attribute is out of range, or there is no base date to roll over to
     */
    public static Optional<KeyChange> assemble(
            Collection<KeySection> received, EncryptionAlgorithm algorithm, KeyAttributes current) {
        int count = sectionCount(algorithm);
        TreeMap<Integer, KeySection> byNumber = new TreeMap<>();
        for (KeySection section : received) byNumber.put(section.section(), section);
        List<KeySection> parts = List.copyOf(byNumber.headMap(count, true).values());
        if (parts.size() < count) return Optional.empty();

        ByteBuffer key =
                ByteBuffer.allocate(algorithm.keyBytes()).putInt(parts.get(0).keyWord());
        parts.subList(2, count).forEach(middle -> key.putInt(middle.keyWord()));
        key.putInt(parts.get(1).keyWord());

        int first = parts.get(0).attributes();
        int second = parts.get(1).attributes();
        boolean rollover = (first & ROLLOVER_BIT) != 0;
        KeyAttributes attributes = new KeyAttributes(
                first & 0b11,
                count == 2
                        ? current.supplyGroup()
                        : parts.get(3).attributes() << 12 | parts.get(2).attributes(),
                second & 0xFF,
                first >>> 4 & 0xF,
                rollover ? after(current.baseDate()) : current.baseDate(),
                first >>> 8 << 4 | second >>> 8);
        return Optional.of(new KeyChange(DecoderKey.of(key.array()), attributes, rollover));
    }

    /** What one section says of the new key, by name and in the order of its bits. */
    public static Map<String, Integer> attributesIn(KeySection section) {
        int bits = section.attributes();
        Map<String, Integer> named = new LinkedHashMap<>();
        switch (section.section()) {
            case 1 -> {
                named.put("ken_high", bits >>> 8);
                named.put("krn", bits >>> 4 & 0xF);
                named.put("rollover", (bits & ROLLOVER_BIT) == 0 ? 0 : 1);
                named.put("key_type", bits & 0b11);
            }
            case 2 -> {
                named.put("ken_low", bits >>> 8);
                named.put("ti", bits & 0xFF);
            }
            case 3 -> named.put("sgc_low", bits);
            default -> named.put("sgc_high", bits);
        }
        return Collections.unmodifiableMap(named);
    }

    private static BaseDate after(BaseDate base) {
        return base.next().orElseThrow(() -> new IllegalArgumentException("no base date follows " + base.year()));
    }
}
