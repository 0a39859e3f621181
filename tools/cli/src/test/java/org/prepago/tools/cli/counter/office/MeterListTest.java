package org.prepago.tools.cli.counter.office;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.text.NumberStyle;

class MeterListTest {
    @Test
    void aLongListSavedByExcelKeepsItsLateAccentAndItsThousands() throws IOException {
        String file = "meter;scheme;name;opening_kwh\nfirst;openpaygo;Ann;1.300\n"
                + IntStream.range(0, 3000)
                        .mapToObj(i -> "m" + i + ";openpaygo;Ann Smith;7\n")
                        .collect(Collectors.joining())
                + "last;openpaygo;José;0,5\nTotal;;;22.300,5\n";

        MeterList list = new MeterList(
                file.getBytes(Charset.forName("windows-1252")),
                new MeterList.Defaults(
                        Optional.of("ec/residential"), Optional.empty(), List.of(), NumberStyle.UNKNOWN));

        assertEquals(Map.of(), list.faults);
        assertEquals("1300", list.registrations.get(2L).path("opening_kwh").asText());
        assertEquals(
                "José",
                list.registrations
                        .get(list.registrations.lastKey())
                        .at("/customer/name")
                        .asText());
        assertEquals(List.of("warning: line 3004 is a total, and is left out"), list.remarks);
    }
}
