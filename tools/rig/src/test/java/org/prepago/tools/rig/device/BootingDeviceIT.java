package org.prepago.tools.rig.device;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BootingDeviceIT {
    @Test
    void aBoardMayMissItsFirstCommandAndAnswerWithAFieldOfItsOwn() {
        String board = "read missed; echo booted; while read verb rest; do"
                + " if [ $verb = key ]; then echo result=$rest; else echo done=$verb; fi; done";
        Transcript transcript = new Transcript();
        Connection line = ChildProcess.start(List.of("sh", "-c", board), transcript);
        try (Device device = new StreamDevice(line, transcript, Duration.ofSeconds(30), true)) {
            assertEquals(Map.of("done", "reset"), device.send("reset scheme=sts"));
            assertEquals(Map.of("done", "load"), device.send("load 5"));
            assertEquals(Map.of("result", "7"), device.send("key 7"));
        }
    }
}
