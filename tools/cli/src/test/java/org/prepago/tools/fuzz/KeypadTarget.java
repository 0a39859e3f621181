package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Key;

/** Each byte is a key or a pause. Credit changes only when a token is accepted. */
final class KeypadTarget implements FuzzTarget {
    private static final int MOST_KEYS = 200;

    @Override
    public void check(byte[] input) {
        Device meter = TestMeters.fresh(input.length % 2 == 0 ? TestMeters.STS : TestMeters.OPENPAYGO);
        for (int i = 0; i < Math.min(input.length, MOST_KEYS); i++) {
            int key = input[i] & 15;
            if (key >= Key.values().length) {
                meter.advance(Duration.ofSeconds(input[i] & 0xF0));
                continue;
            }
            long before = meter.read().accepted();
            String result = meter.apply(new Input.Press(Key.values()[key]));
            assertTrue(result.equals("accepted") || meter.read().accepted() == before, "credit from no token");
            assertTrue(meter.read().display().matches("[ -~]+"), "the display cannot show it");
        }
        TestMeters.checkWorks(meter);
    }

    // A digit's low four bits are its key; those of ':', ';' and '<' are backspace, enter and info.
    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts(
                TestMeters.CREDIT.reveal() + "<030", TestMeters.ADD.reveal(), "12:3;<1;;?=", "1".repeat(120));
    }
}
