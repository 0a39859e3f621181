package org.prepago.tools.rig.suite;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.tools.rig.token.ValueTokens;

/** Single STS tokens. */
final class StsVectors {
    /** Units asked and units carried, on both sides of each exponent's edges. */
    static final int[][] AMOUNT_EDGES = {
        {0, 0},
        {1, 1},
        {16_383, 16_383},
        {16_384, 16_384},
        {16_385, 16_394},
        {16_394, 16_394},
        {20_000, 20_004},
        {180_214, 180_214},
        {180_215, 180_224},
        {180_224, 180_224},
        {180_225, 180_324},
        {1_818_524, 1_818_524},
        {1_818_525, 1_818_624},
        {1_818_624, 1_818_624},
        {1_818_625, 1_819_624},
        {18_200_625, 18_201_624},
        {18_201_624, 18_201_624}
    };

    /** Minutes since the base date, and the identifier that they give. */
    private static final int[][] TID_EDGES = {
        {0, 0},
        {1, 2},
        {2, 2},
        {1439, 1439},
        {1440, 1440},
        {1441, 1442},
        {0xFFFF, 0xFFFF},
        {0x1_0000, 0x1_0000},
        {0x7F_FFFF, 0x7F_FFFF},
        {0x80_0000, 0x80_0000},
        {0xFF_FFFF, 0xFF_FFFF}
    };

    private static final String KEY = "dkga,ea,vending_key,pan,key_type,sgc,ti,krn,base_year,decoder_key,";

    private final Sheet sheet = new Sheet("sts-value.csv", KEY + "kind,issued,rnd,asked,tid,carried,token,catches");
    private final Random random;

    private StsVectors(Random random) {
        this.random = random;
    }

    static Sheet values(Random random) {
        StsVectors vectors = new StsVectors(random);
        for (TestKey key : TestKey.ofEachKind(random, BaseDate.Y2014)) {
            vectors.amounts(key);
        }
        for (BaseDate base : BaseDate.values()) {
            List<TestKey> keys = TestKey.ofEachKind(random, base);
            for (int i = 0; i < TID_EDGES.length; i++) {
                int units = 1 + random.nextInt(16_383);
                vectors.add(
                        keys.get(i % keys.size()),
                        "electricity",
                        TID_EDGES[i],
                        new int[] {units, units},
                        "a wrong base date, a signed identifier, or the reserved minute");
            }
        }
        return vectors.sheet;
    }

    private void amounts(TestKey key) {
        for (int[] edge : AMOUNT_EDGES) {
            add(key, "electricity", anyTime(), edge, "an exponent's edge, or an amount that is not rounded up");
        }
        for (String kind : List.of("water", "gas", "power-limit", "phase-unbalance-limit")) {
            add(
                    key,
                    kind,
                    anyTime(),
                    AMOUNT_EDGES[1 + random.nextInt(AMOUNT_EDGES.length - 1)],
                    "a wrong subclass or unit");
        }
        add(key, "clear-credit", anyTime(), new int[] {0, 0}, "a wrong subclass");
        add(key, "clear-credit", anyTime(), new int[] {0xFFFF, 0xFFFF}, "a register that is read as an amount");
        add(key, "clear-tamper", anyTime(), new int[] {0, 0}, "a wrong subclass");
    }

    private int[] anyTime() {
        int minute = random.nextInt(11_000) * 1440 + 2 + random.nextInt(1438);
        return new int[] {minute, minute};
    }

    private void add(TestKey key, String kind, int[] time, int[] amount, String catches) {
        int decimals = Set.of("electricity", "water", "gas").contains(kind) ? 1 : 0;
        BigDecimal asked = BigDecimal.valueOf(amount[0], decimals);
        int salt = random.nextInt(16);
        sheet.add(
                key.cells(),
                kind,
                key.attributes().baseDate().timeOf(time[0]),
                salt,
                asked,
                time[1],
                BigDecimal.valueOf(amount[1], decimals),
                key.encode(ValueTokens.message(kind, salt, time[1], asked)),
                catches);
    }

    static Sheet tests(Random random) {
        Sheet sheet = new Sheet("sts-test.csv", "subclass,control,manufacturer,token,catches");
        for (int subclass = 0; subclass <= 1; subclass++) {
            long all = (1L << (36 - 8 * subclass)) - 1;
            for (long control : new long[] {1, 2, (all + 1) / 2, all, random.nextLong() & all}) {
                for (int maker : new int[] {0, 1 + random.nextInt(subclass == 0 ? 99 : 9999)}) {
                    sheet.add(
                            subclass,
                            Long.toHexString(control),
                            maker,
                            StsCodec.keyless()
                                    .encode(new StsMessage.MeterTest(subclass, control, maker))
                                    .reveal(),
                            "lost leading zeros, or a field of the wrong width");
                }
            }
        }
        return sheet;
    }

    static Sheet keyChanges(Random random) {
        Sheet sheet = new Sheet(
                "sts-key-change.csv",
                KEY
                        + "new_vending_key,new_key_type,new_sgc,new_ti,new_krn,new_base_year,new_decoder_key,new_ken,rollover,section,token,catches");
        for (BaseDate base : BaseDate.values()) {
            for (TestKey old : TestKey.ofEachKind(random, base)) {
                boolean rollover = base.next().isPresent();
                TestKey next = old.next(random, rollover, random.nextInt(256));
                List<String> sections = old.changeTo(next);
                for (int i = 0; i < sections.size(); i++) {
                    sheet.add(
                            old.cells(),
                            next.vendingKey(),
                            next.attributeCells(),
                            next.attributes().expiry(),
                            rollover ? 1 : 0,
                            i + 1,
                            sections.get(i),
                            "a key word or an attribute in the wrong place");
                }
            }
        }
        return sheet;
    }
}
