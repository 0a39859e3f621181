package org.prepago.tools.cli.token;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;

/** Words the warnings of defaults that a result rests on. A default that changes nothing gets none. */
final class Assumptions {
    private Assumptions() {}

    /** The attributes that went into the meter's present key, if it was derived. */
    static Set<Attribute> behindKey(KeyOptions meter) {
        return meter.derivingKey().map(Attribute::derivedWith).orElseGet(() -> EnumSet.noneOf(Attribute.class));
    }

    /** @param used the attributes whose present values shaped the result */
    static List<String> warnings(KeyOptions meter, Set<Attribute> used) {
        List<String> warnings = new ArrayList<>();
        KeyAttributes attributes = meter.attributes();
        for (Attribute attribute : Attribute.values()) {
            if (used.contains(attribute) && !meter.states(attribute)) {
                warnings.add(attribute.label() + " " + attribute.in(attributes) + " was assumed: give "
                        + attribute.option() + " if the meter has another");
            }
        }
        if (meter.assumesCipher()) {
            warnings.add("the cipher EA" + EncryptionAlgorithm.EA11.code()
                    + " was assumed: give --ea if the meter has another");
        }
        if (used.contains(Attribute.SGC) && attributes.supplyGroup() == KeyOptions.MADE_UP_GROUP) {
            warnings.add("supply group " + KeyOptions.MADE_UP_GROUP
                    + " is made up for tests: a meter in service has its utility's own");
        }
        return warnings;
    }
}
