package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamDeviceTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private static Device saying(String bytes) {
        Connection connection = new Connection(
                new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)),
                OutputStream.nullOutputStream(),
                () -> {},
                () -> "the device hung up");
        return new StreamDevice(connection, new Transcript(), LIMIT, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=== Meter 1.2 ===\r\n\r\n",
                "\0\u00ff",
                "\u001b[32m",
                "[0.12] adc: gain=4\n",
                "firmware=1.2 build=7\n",
                "{\"level\": \"info\"}\n",
                "{half a line\n",
                "# result=used\n",
                "key 123\r\n"
            })
    void noiseBeforeEachReplyIsPassedOver(String noise) {
        try (Device device = saying(noise + "ok=1\r\n" + noise + "result=accepted\r\n" + noise + "remaining_kwh=2\n")) {
            assertEquals(Map.of("ok", "1"), device.send("power on"));
            assertEquals(Map.of("result", "accepted"), device.send("key 123"));
            assertEquals(Map.of("remaining_kwh", "2"), device.send("status"));
        }
    }

    @Test
    void theLastLinesKeepTheCommandAndTheTokenButNoKey() {
        try (Device device = saying("tick\n".repeat(50) + "key 0ABC12DEF3456789 or 1234567890123456\nbell\7\n")) {
            assertThrows(DeviceException.class, () -> device.send("key 51043465443420856213"));
            List<String> lines = device.lastLines();
            assertEquals(10, lines.size());
            assertEquals("> key 51043465443420856213", lines.get(0));
            assertEquals(List.of("< key (hidden) or (hidden)", "< bell\\x07"), lines.subList(8, 10));
        }
    }

    @Test
    void aReplyTooLongToShowKeepsItsResult() {
        try (Device device = saying("{\"display\": \"" + "x".repeat(300) + "\", \"result\": \"used\"}\n")) {
            device.send("key 1");
            assertTrue(device.lastLines().get(1).startsWith("< result=used display=xxx"));
        }
    }

    @Test
    void aSerialAddressNeedsItsSpeedAndAPortThatExists(@TempDir Path folder) {
        assertEquals(new Address.Serial("COM3", 9600), Address.parse("serial:COM3,9600"));
        assertThrows(IllegalArgumentException.class, () -> Address.parse("serial:COM3"));
        assertThrows(IllegalArgumentException.class, () -> Address.parse("serial:COM3,0"));
        Address absent = Address.parse("serial:" + folder.resolve("port") + ",9600");
        assertTrue(assertThrows(DeviceException.class, () -> absent.open(LIMIT))
                .getMessage()
                .startsWith("there is no serial port"));
    }
}
