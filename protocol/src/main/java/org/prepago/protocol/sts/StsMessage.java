package org.prepago.protocol.sts;

import java.util.Locale;

/** What an STS token says. An amount that the token can't carry exactly is raised, as {@link Amounts#carried} does. */
public sealed interface StsMessage {
    /** A word for the kind of token, such as {@code electricity} or {@code clear-tamper}. */
    String kind();

    /** 0 for credit, 1 for a test, and 2 for management. */
    default int tokenClass() {
        return Fields.of(this).tokenClass();
    }

    /** Which of its class's tokens it is. */
    default int subclass() {
        return Fields.of(this).subclass();
    }

    /** What a credit token buys. The order is that of the subclass numbers. */
    enum Utility {
        ELECTRICITY,
        WATER,
        GAS
    }

    /** A token with an identifier, which a meter accepts only once. */
    sealed interface Identified extends StsMessage {
        int random();

        int tid();
    }

    /** Credit, in units of 0.1 kWh or 0.1 cubic metre. */
    record Credit(Utility utility, int random, int tid, int units) implements Identified {
        public Credit {
            Ranges.checkHeader(random, tid);
            units = Amounts.carried(units);
        }

        @Override
        public String kind() {
            return utility.name().toLowerCase(Locale.ROOT);
        }
    }

    /** Sets the most power that the customer may draw. */
    record PowerLimit(int random, int tid, int watts) implements Identified {
        public PowerLimit {
            Ranges.checkHeader(random, tid);
            watts = Amounts.carried(watts);
        }

        @Override
        public String kind() {
            return "power-limit";
        }
    }

    /** Sets the greatest difference in power between phases. */
    record PhaseUnbalanceLimit(int random, int tid, int watts) implements Identified {
        public PhaseUnbalanceLimit {
            Ranges.checkHeader(random, tid);
            watts = Amounts.carried(watts);
        }

        @Override
        public String kind() {
            return "phase-unbalance-limit";
        }
    }

    /** Empties one credit register, or all of them. */
    record ClearCredit(int random, int tid, int register) implements Identified {
        public static final int ELECTRICITY = 0;
        public static final int ALL = 0xFFFF;

        public ClearCredit {
            Ranges.checkHeader(random, tid);
            Ranges.check("the register", register, ALL);
        }

        @Override
        public String kind() {
            return "clear-credit";
        }
    }

    /** Clears the tamper state. */
    record ClearTamper(int random, int tid) implements Identified {
        public ClearTamper {
            Ranges.checkHeader(random, tid);
        }

        @Override
        public String kind() {
            return "clear-tamper";
        }
    }

    /**
     * A test or display token. It is not encrypted, and works on any meter.
     *
     * @param subclass 0 for a 2-digit manufacturer code, 1 for a 4-digit one
     * @param control one bit for each test: 36 bits in subclass 0, and 28 in subclass 1
     * @param manufacturer the manufacturer code, or 0 for any
     */
    record MeterTest(int subclass, long control, int manufacturer) implements StsMessage {
        public MeterTest {
            Ranges.check("a test token's subclass", subclass, 1);
            int manufacturerBits = manufacturerBits(subclass);
            Ranges.check("the control field", control, (1L << 44 - manufacturerBits) - 1);
            Ranges.check("the manufacturer code", manufacturer, (1 << manufacturerBits) - 1);
        }

        static int manufacturerBits(int subclass) {
            return subclass == 0 ? 8 : 16;
        }

        @Override
        public String kind() {
            return "test";
        }
    }

    /**
     * One part of a {@link KeyChange}.
     *
     * @param section 1 to 4
     * @param attributes the 12 bits of key attributes that this section carries
     * @param keyWord 32 bits of the new key
     */
    record KeySection(int section, int attributes, int keyWord) implements StsMessage {
        public KeySection {
            if (section < 1 || section > 4) {
                throw new IllegalArgumentException("a key change has sections 1 to 4, not " + section);
            }
            Ranges.check("a section's attributes", attributes, 0xFFF);
        }

        @Override
        public String kind() {
            return "key-change";
        }

        @Override
        public String toString() {
            return "KeySection[" + section + "]";
        }
    }
}
