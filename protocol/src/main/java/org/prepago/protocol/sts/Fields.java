package org.prepago.protocol.sts;

import java.util.List;
import org.prepago.protocol.sts.StsMessage.ClearCredit;
import org.prepago.protocol.sts.StsMessage.ClearTamper;
import org.prepago.protocol.sts.StsMessage.Credit;
import org.prepago.protocol.sts.StsMessage.Identified;
import org.prepago.protocol.sts.StsMessage.KeySection;
import org.prepago.protocol.sts.StsMessage.MeterTest;
import org.prepago.protocol.sts.StsMessage.PhaseUnbalanceLimit;
import org.prepago.protocol.sts.StsMessage.PowerLimit;
import org.prepago.protocol.sts.StsMessage.Utility;

/** A message as its class, its subclass and the 44 bits that follow them. */
record Fields(int tokenClass, int subclass, long bits) {
    static final int CREDIT = 0;
    static final int TEST = 1;
    static final int MANAGEMENT = 2;

    private static final int POWER_LIMIT = 0;
    private static final int CLEAR_CREDIT = 1;
    private static final int TARIFF_RATE = 2;
    private static final int CLEAR_TAMPER = 5;
    private static final int PHASE_UNBALANCE = 6;
    private static final int WATER_FACTOR = 7;
    private static final int EXTENDED_SETTINGS = 10;
    private static final List<Integer> KEY_SECTIONS = List.of(3, 4, 8, 9);
    private static final Utility[] UTILITIES = Utility.values();

    static Fields of(StsMessage message) {
        if (message instanceof Credit credit) {
            return identified(CREDIT, credit.utility().ordinal(), credit, Amounts.toField(credit.units()));
        }
        if (message instanceof PowerLimit limit) {
            return identified(MANAGEMENT, POWER_LIMIT, limit, Amounts.toField(limit.watts()));
        }
        if (message instanceof PhaseUnbalanceLimit limit) {
            return identified(MANAGEMENT, PHASE_UNBALANCE, limit, Amounts.toField(limit.watts()));
        }
        if (message instanceof ClearCredit clear) return identified(MANAGEMENT, CLEAR_CREDIT, clear, clear.register());
        if (message instanceof ClearTamper clear) return identified(MANAGEMENT, CLEAR_TAMPER, clear, 0);
        if (message instanceof MeterTest test) {
            int shift = MeterTest.manufacturerBits(test.subclass());
            return new Fields(TEST, test.subclass(), test.control() << shift | test.manufacturer());
        }
        KeySection section = (KeySection) message;
        return new Fields(
                MANAGEMENT,
                KEY_SECTIONS.get(section.section() - 1),
                (long) section.attributes() << 32 | Integer.toUnsignedLong(section.keyWord()));
    }

    private static Fields identified(int tokenClass, int subclass, Identified header, int value) {
        return new Fields(tokenClass, subclass, (long) header.random() << 40 | (long) header.tid() << 16 | value);
    }

    /** The 48 bits that the CRC follows. */
    long data() {
        return (long) subclass << 44 | bits;
    }

    Decoding read() {
        return switch (tokenClass) {
            case CREDIT -> readCredit();
            case TEST -> readTest();
            case MANAGEMENT -> readManagement();
            default -> unsupported("reserved class");
        };
    }

    private Decoding readCredit() {
        if (subclass < UTILITIES.length) {
            return new Decoding.Decoded(new Credit(UTILITIES[subclass], random(), tid(), amount()));
        }
        if (subclass == 3) return unsupported("time credit");
        return unsupported(CurrencyCredit.isIn(this) ? "currency credit" : "reserved credit");
    }

    private Decoding readTest() {
        if (subclass > 1) return unsupported("reserved or proprietary test");
        int shift = MeterTest.manufacturerBits(subclass);
        return new Decoding.Decoded(new MeterTest(subclass, bits >>> shift, (int) bits & (1 << shift) - 1));
    }

    private Decoding readManagement() {
        int section = KEY_SECTIONS.indexOf(subclass) + 1;
        if (section > 0) return new Decoding.Decoded(new KeySection(section, (int) (bits >>> 32), (int) bits));
        return switch (subclass) {
            case POWER_LIMIT -> new Decoding.Decoded(new PowerLimit(random(), tid(), amount()));
            case CLEAR_CREDIT -> new Decoding.Decoded(new ClearCredit(random(), tid(), value()));
            case CLEAR_TAMPER ->
                value() == 0
                        ? new Decoding.Decoded(new ClearTamper(random(), tid()))
                        : unsupported("clear tamper, with padding that is not zero");
            case PHASE_UNBALANCE -> new Decoding.Decoded(new PhaseUnbalanceLimit(random(), tid(), amount()));
            case TARIFF_RATE -> unsupported("tariff rate");
            case WATER_FACTOR -> unsupported("water meter factor");
            case EXTENDED_SETTINGS -> unsupported("extended settings");
            default -> unsupported("reserved or proprietary management");
        };
    }

    private Decoding unsupported(String name) {
        return new Decoding.Unsupported(tokenClass, subclass, name);
    }

    int random() {
        return (int) (bits >>> 40);
    }

    int tid() {
        return (int) (bits >>> 16) & BaseDate.MAX_TID;
    }

    int value() {
        return (int) bits & 0xFFFF;
    }

    private int amount() {
        return Amounts.fromField(value());
    }
}
