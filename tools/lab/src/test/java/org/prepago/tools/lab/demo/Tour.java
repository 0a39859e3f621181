package org.prepago.tools.lab.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.openqa.selenium.Keys;
import org.prepago.tools.lab.workbench.Browser;

/** The demo, without its story, and a browser on it. */
final class Tour implements AutoCloseable {
    /** The button that pays a quote, once the pause against a double click is over. */
    static final String SELL = "form:not([data-pause]) #sell";

    final Browser browser = new Browser();
    final Street street;
    final RunningDemo demo;

    Tour(Path folder, Duration history) throws IOException {
        try {
            street = new Street(folder);
            demo = new RunningDemo(street, history);
        } catch (IOException | RuntimeException e) {
            browser.close();
            throw e;
        }
    }

    void signIn(String login) {
        browser.signIn(demo.server().signInLink(login));
    }

    void open(String path) {
        browser.open(street.server.http() + "/console" + path);
    }

    /** As the first page leads a newcomer to, by the keyboard alone. */
    void sellFiveDollarsAndTypeTheToken() {
        browser.typeAt("#start", Keys.ENTER);
        browser.await("#fixed", "$3.96");
        browser.typeAt(SELL, Keys.ENTER);
        String token = browser.await(".token", "");
        browser.typeAt("#to-meter", Keys.ENTER);
        browser.await("#message", "no CrEdIt");
        browser.typeAt("#face", token);
    }

    void toggle(String name) {
        browser.click("[data-switch=" + name + "]");
    }

    @Override
    public void close() {
        browser.close();
        demo.close();
        street.close();
    }
}
