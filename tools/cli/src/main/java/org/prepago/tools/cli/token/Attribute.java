package org.prepago.tools.cli.token;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.VendingKey;

/** An attribute of an STS key, as options, profiles and messages name it. */
enum Attribute {
    KEY_TYPE("key type", KeyAttributes::keyType),
    SGC("supply group", KeyAttributes::supplyGroupDigits),
    TI("tariff index", KeyAttributes::tariffIndexDigits),
    KRN("key revision", KeyAttributes::revision),
    KEN("key expiry number", KeyAttributes::expiry),
    BASE_YEAR("base year", attributes -> attributes.baseDate().year());

    private final String label;
    private final Function<KeyAttributes, Object> value;

    Attribute(String label, Function<KeyAttributes, Object> value) {
        this.label = label;
        this.value = value;
    }

    /** Those on which a key that is derived from this one depends. */
    static Set<Attribute> derivedWith(VendingKey vending) {
        Set<Attribute> used = EnumSet.of(KEY_TYPE, SGC, TI, KRN);
        if (vending.dkga().equals("04")) {
            used.add(BASE_YEAR);
        }
        return used;
    }

    String label() {
        return label;
    }

    /** Its name in a profile. */
    String field() {
        return name().toLowerCase(Locale.ROOT);
    }

    String option() {
        return "--" + field().replace('_', '-');
    }

    /** A number, or digits where leading zeros belong to it. */
    Object in(KeyAttributes attributes) {
        return value.apply(attributes);
    }
}
