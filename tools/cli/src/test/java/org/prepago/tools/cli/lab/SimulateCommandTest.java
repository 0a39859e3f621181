package org.prepago.tools.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"--seeds=0", "--seed=-1", "--seed=x", "--seed=9223372036854775807 --seeds=2"})
    void badSeedsAreRefused(String options) {
        var run = prepago(("simulate " + options).split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().contains("seed"), run.err());
    }
}
