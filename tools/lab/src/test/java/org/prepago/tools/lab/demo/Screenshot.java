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
    void theBenchAtWork(@TempDir Path folder) throws IOException {
        try (Tour tour = new Tour(folder, Duration.ofDays(1))) {
            tour.signIn("admin");
            tour.sellFiveDollarsAndTypeTheToken();
            tour.browser.await("#light", "is on");
            Stream.of("network", "television", "fridge").forEach(tour::toggle);
            tour.browser.await("#trace", "Token pushed");
            tour.browser.click("h1");
            tour.browser.await("#message:empty", "");
            tour.browser.await("#trace > :first-child", "Receipt");
            tour.browser.resize(1280, 770);
            Files.write(
                    Path.of(System.getProperty("prepago.root"), "docs/operations/web-console.png"),
                    tour.browser.picture());
        }
    }
}
