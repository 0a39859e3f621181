package org.prepago.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.prepago.tools.cli.Run;

class PrepagoTest {
    @Test
    void anUnknownCommandIsAUsageErrorWithNoStackTrace() {
        Run run = Run.prepago("frobnicate");

        assertEquals(2, run.status());
        assertEquals("", run.out());
        assertTrue(run.err().contains("frobnicate"), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
    }
}
