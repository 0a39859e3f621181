package org.prepago.tools.cli.token;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** The key that a key change leads to. An attribute that is not given stays as it is. */
final class NewKeyOptions {
    @Option(names = "--new-key", paramLabel = "KEY", description = "key-change: the new decoder key.")
    private @Nullable String key;

    @Option(
            names = "--new-vending-key",
            paramLabel = "KEY",
            description = "key-change: derives it; by default, the old one does.")
    private @Nullable String vendingKey;

    @Option(names = "--new-key-type", description = "key-change: the new key's type.")
    private @Nullable Integer keyType;

    @Option(names = "--new-sgc", description = "key-change: its supply group code.")
    private @Nullable Integer sgc;

    @Option(names = "--new-ti", description = "key-change: its tariff index.")
    private @Nullable Integer ti;

    @Option(names = "--new-krn", description = "key-change: its revision.")
    private @Nullable Integer krn;

    @Option(names = "--new-ken", description = "key-change: its expiry number.")
    private @Nullable Integer ken;

    @Option(names = "--rollover", description = "key-change: moves the meter to the next base date.")
    private boolean rollover;

    @Option(
            names = "--write-profile",
            paramLabel = "FILE",
            description = "key-change: saves the profile that the meter will then have.")
    private @Nullable Path profileFile;

    Optional<Path> profileFile() {
        return Optional.ofNullable(profileFile);
    }

    KeyChangePlan plan(KeyOptions meter, DecoderKey oldKey) {
        KeyAttributes old = meter.attributes();
        KeyAttributes next = new KeyAttributes(
                Objects.requireNonNullElse(keyType, old.keyType()),
                Objects.requireNonNullElse(sgc, old.supplyGroup()),
                Objects.requireNonNullElse(ti, old.tariffIndex()),
                Objects.requireNonNullElse(krn, old.revision()),
                rollover
                        ? old.baseDate().next().orElseThrow(() -> new UsageException("no base date follows 2035"))
                        : old.baseDate(),
                Objects.requireNonNullElse(ken, old.expiry()));
        DecoderKey newKey = newKey(meter, next, oldKey.algorithm());
        if (newKey.algorithm() != oldKey.algorithm()) {
            throw new UsageException(
                    "a key change keeps the meter's cipher, so the new key must be as long as the old");
        }
        if (rollover && newKey.equals(oldKey)) {
            throw new UsageException(
                    "a rollover to the same key would make every spent token good again: give --new-krn or a new key");
        }
        return new KeyChangePlan(oldKey, old, new KeyChange(newKey, next, rollover), given(), inherited(meter, oldKey));
    }

    private Set<Attribute> given() {
        Set<Attribute> given = EnumSet.noneOf(Attribute.class);
        for (Attribute attribute : Attribute.values()) {
            boolean changes = switch (attribute) {
                case KEY_TYPE -> keyType != null;
                case SGC -> sgc != null;
                case TI -> ti != null;
                case KRN -> krn != null;
                case KEN -> ken != null;
                case BASE_YEAR -> rollover;
            };
            if (changes) {
                given.add(attribute);
            }
        }
        return given;
    }

    private Set<Attribute> inherited(KeyOptions meter, DecoderKey oldKey) {
        Set<Attribute> used = EnumSet.of(Attribute.KEY_TYPE, Attribute.TI, Attribute.KRN, Attribute.KEN);
        if (oldKey.algorithm() == EncryptionAlgorithm.EA11) {
            used.add(Attribute.SGC);
        }
        if (key == null) {
            used.addAll(Attribute.derivedWith(vendingKey(meter)));
        }
        used.removeAll(given());
        if (rollover) {
            used.add(Attribute.BASE_YEAR);
        }
        return used;
    }

    private DecoderKey newKey(KeyOptions meter, KeyAttributes next, EncryptionAlgorithm cipher) {
        if (key != null && vendingKey != null) {
            throw new UsageException("give --new-key or --new-vending-key, not both");
        }
        if (key != null) {
            return DecoderKey.ofHex(Secrets.hex(key));
        }
        return meter.derive(vendingKey(meter), next, cipher);
    }

    private VendingKey vendingKey(KeyOptions meter) {
        return Optional.ofNullable(vendingKey)
                .map(source -> VendingKey.ofHex(Secrets.hex(source)))
                .or(meter::vendingKey)
                .orElseThrow(
                        () -> new UsageException("a key change needs --new-key, or a vending key to derive it from"));
    }
}
