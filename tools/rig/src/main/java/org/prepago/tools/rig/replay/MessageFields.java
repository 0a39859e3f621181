package org.prepago.tools.rig.replay;

import java.util.LinkedHashMap;
import java.util.Map;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.tools.rig.token.ValueTokens;

/** Compares what a row says with what its token says, and names each difference by the row's column. */
final class MessageFields {
    private static final Map<String, String> KEY_COLUMNS = Map.of(
            "ken_high", "new_ken (its high 4 bits)",
            "ken_low", "new_ken (its low 4 bits)",
            "krn", "new_krn",
            "rollover", "rollover",
            "key_type", "new_key_type",
            "ti", "new_ti",
            "sgc_low", "new_sgc (its low 12 bits)",
            "sgc_high", "new_sgc (its high 12 bits)");
    private static final int RESERVED_BIT = 2;

    private MessageFields() {}

    static void compare(Case row, StsMessage stated, StsMessage decoded) {
        if (!stated.kind().equals(decoded.kind())) {
            row.expectDecoded("kind", stated.kind(), decoded.kind());
        } else if (stated instanceof StsMessage.KeySection one && decoded instanceof StsMessage.KeySection other) {
            compareSections(row, one, other);
        } else {
            compareColumns(row, stated, decoded);
        }
    }

    private static void compareSections(Case row, StsMessage.KeySection stated, StsMessage.KeySection decoded) {
        if (stated.section() != decoded.section()) {
            row.expectDecoded("section", stated.section(), decoded.section());
            return;
        }
        compareColumns(row, stated, decoded);
        // The token may hold a key that the file does not, so its bits stay out of the report.
        if (stated.keyWord() != decoded.keyWord()) {
            row.fail("new_decoder_key: the token carries 32 bits of another key");
        }
    }

    private static void compareColumns(Case row, StsMessage stated, StsMessage decoded) {
        Map<String, Object> found = columns(decoded);
        columns(stated).forEach((column, value) -> row.expectDecoded(column, value, found.getOrDefault(column, "")));
    }

    private static Map<String, Object> columns(StsMessage message) {
        Map<String, Object> columns = new LinkedHashMap<>();
        if (message instanceof StsMessage.Identified identified) {
            columns.put("rnd", identified.random());
            columns.put("tid", identified.tid());
            columns.put("carried", ValueTokens.carried(identified));
        } else if (message instanceof StsMessage.MeterTest test) {
            columns.put("subclass", test.subclass());
            columns.put("control", Long.toHexString(test.control()));
            columns.put("manufacturer", test.manufacturer());
        } else if (message instanceof StsMessage.KeySection section) {
            KeyChange.attributesIn(section)
                    .forEach((name, value) -> columns.put(KEY_COLUMNS.getOrDefault(name, name), value));
            if (section.section() == 1)
                columns.put("the bit after rollover", section.attributes() >>> RESERVED_BIT & 1);
        }
        return columns;
    }
}
