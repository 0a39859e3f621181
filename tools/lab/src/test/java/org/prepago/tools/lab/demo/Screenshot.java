package org.prepago.tools.lab.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Remakes the README's picture. Its name keeps it out of the test suite. */
class Screenshot {
    @Test
    void theSimulatorPageAtWork(@TempDir Path folder) throws IOException {
        try (BrowsedDemo browsed = new BrowsedDemo(folder, Duration.ofDays(1))) {
            browsed.signIn("admin");
            browsed.sellFiveDollarsAndTypeTheToken();
            browsed.browser.await("#light", "is on");
            Stream.of("network", "television", "fridge").forEach(browsed::toggle);
            browsed.browser.await("#trace", "Token pushed");
            browsed.browser.click("h1");
            browsed.browser.await("#message:empty", "");
            browsed.browser.await("#trace > :first-child", "Receipt");
            browsed.browser.resize(1280, 770);
            Files.write(
                    Path.of(System.getProperty("prepago.root"), "docs/operations/web-console.png"),
                    browsed.browser.picture());
        }
    }
}
