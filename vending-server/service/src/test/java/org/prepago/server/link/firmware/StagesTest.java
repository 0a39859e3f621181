package org.prepago.server.link.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.store.Code;

class StagesTest {
    @Test
    void aShareIsRoundedUpAndACountIsCutToTheFleet() {
        Stages stages = Stages.parse("1%, 10 %,500,100%");

        assertEquals(
                List.of(3L, 21L, 201L, 201L),
                Stream.of(1, 2, 3, 4).map(stage -> stages.quota(stage, 201)).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "10%", "10%,1%,all", "5,5,all", "0,all", "all,all", "0.5%,all", "150%,all", "1,all,"})
    void whatIsNotRisingOrLeavesMetersOutIsRefused(String text) {
        assertRefused(Code.INVALID_REQUEST, "stages must", () -> Stages.parse(text));
    }
}
