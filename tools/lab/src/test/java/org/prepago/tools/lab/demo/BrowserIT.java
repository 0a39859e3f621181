package org.prepago.tools.lab.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.prepago.meter.Meter;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.simulatorpage.Browser;
import org.prepago.tools.lab.simulatorpage.SimulatorPageServer;

/** The console and the simulator page, as a person uses them. One browser and one demo serve every walk. */
class BrowserIT {
    private static final String MARKUP = "<script>document.title='run'</script><img src=x>";
    private static final String STICKING_OUT = """
            return [...document.querySelectorAll('main *')]
                .filter(element => element.getBoundingClientRect().right > innerWidth)
                .slice(0, 5).map(element => element.outerHTML.slice(0, 80));
            """;

    private static BrowsedDemo browsed;
    private static Browser browser;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browsed = new BrowsedDemo(folder, Duration.ofDays(3));
        browser = browsed.browser;
    }

    @AfterAll
    static void stop() {
        if (browsed != null) browsed.close();
    }

    @AfterEach
    void theConsoleHasNoError() {
        browser.resize(1280, 800);
        browsed.demo.setSpeed(1);
        assertEquals(List.of(), browser.consoleErrors());
    }

    @Test
    void sellTypeLightOnRunDownAlarmCutAndAPushedRecharge() {
        Meter meter = browsed.demo.meters().get(0);
        browsed.signIn("admin");
        browser.await("#relay", "Relay open");
        browser.await("#light", "The light is off");
        checkPage();

        browsed.sellFiveDollarsAndTypeTheToken();
        browser.await("#light", "The light is on");
        browser.await("#credit", "10.");
        assertEquals("closed none", meter.read().relay() + " " + meter.read().alarm());
        browser.click("#type-it");
        browser.await("#message", "USEd");

        browsed.toggle("shower");
        browser.click("[data-speed='600']");
        browser.await("#simulator[data-buzzing=true][data-led=yellow] #alarm", "Low credit");
        browser.await("#light", "The light is on");
        browser.click("[data-speed='3600']");
        browser.await("#simulator[data-led=red] #light", "The light is off");
        browser.await("#relay", "Relay open");
        assertEquals(0, meter.read().remaining());
        assertEquals(
                new BigDecimal("10.3")
                        .multiply(BigDecimal.valueOf(3_600_000_000L))
                        .longValueExact(),
                meter.read().consumed());

        browser.click("[data-speed='1']");
        browsed.toggle("network");
        browser.await("#trace", "Relay opened: No credit");
        browser.await("#trace", "Token pushed: Used already");
        assertEquals(3, browser.count(".guide .past"));
        String token = browsed.system
                .client
                .buy("push", number(meter), ServerClient.By.KWH, BigDecimal.TEN)
                .tokens()
                .get(0)
                .reveal();
        assertFalse(browser.await("#trace", "Token pushed: Accepted, +10.0 kWh").contains(token));
        browser.await("#light", "The light is on");
        browser.await(".guide > .past:last-child", "Go online");
        checkPage();
    }

    @Test
    void aCashierOnAPhoneIsRefusedSellsOnceReprintsAndClosesByKeyboard() {
        // The town buys at this terminal too, and its cash would count in the shift.
        browsed.demo.setSpeed(0);
        String meter = number(browsed.system.install(DemoSystem.TARIFF));
        browser.resize(390, 800);
        browsed.signIn("caja@farmacia");
        browser.await("#f-cash", "");
        checkPage();
        browser.typeAt("#f-cash", "20", Keys.ENTER);
        browser.typeAt("#f-meter", meter, Keys.ENTER);
        browser.typeAt("#f-amount", "1", Keys.ENTER);
        browser.await("#problem", "That amount is too small, so nothing was sold. The least that would do is 3.97.");
        checkPage();
        assertEquals(0, sales(meter));

        browser.typeAt("#f-amount", "10", Keys.ENTER);
        browser.await("#energy", "60.1 kWh");
        browser.await(BrowsedDemo.SELL, "");
        browser.script("const sell = document.getElementById('sell'); sell.click(); sell.click();");
        String token = browser.await(".token", "");
        browser.reload();
        assertEquals(token, browser.await(".token", ""));
        browser.back();
        browser.await("#already-sold", "Nothing more has been charged");
        checkPage();
        assertEquals(1, sales(meter));

        browser.typeAt("#already-sold .primary", Keys.ENTER);
        String invoice = browser.await("h1", "Invoice ").replace("Invoice ", "");
        browser.typeAt("#print", Keys.ENTER);
        assertFalse(browser.await("#receipt", token).contains("COPIA"));
        assertEquals(true, browser.script("return window.printed"));
        browser.reload();
        assertFalse(browser.await("#receipt", token).contains("COPIA"));
        assertNull(browser.script("return window.printed"));
        browser.typeAt("[data-escape]", Keys.ESCAPE);
        browser.typeAt("#f-meter", Keys.TAB, Keys.TAB, invoice, Keys.ENTER);
        browser.typeAt("#print", Keys.ENTER);
        assertTrue(browser.await("#receipt", token).contains("*** COPIA ***"));

        browser.find(".menu [href$=shift]").sendKeys(Keys.ENTER);
        browser.await("#expected", "$30.00");
        browser.back();
        browser.await("#receipt", "COPIA");
        browsed.open("/shift");
        checkPage();
        browser.find("#f-cash").sendKeys("30", Keys.ENTER);
        browser.await("#question:focus form:not([data-pause])", "");
        checkPage();
        browser.typeAt("#question", Keys.TAB, Keys.TAB, Keys.ENTER);
        browser.await("#difference", "$0.00");
    }

    @Test
    void onASmallPhoneARiseInPriceIsInViewAndATokenFitsWithLargeText() {
        String meter = number(browsed.system.install(DemoSystem.TARIFF));
        browser.resize(375, 553);
        browsed.signIn("admin");
        browsed.open("/sell/quote?amount=5&unit=kwh&meter=" + meter);
        browser.find(BrowsedDemo.SELL);
        browser.script("document.querySelector('[name=max_charge]').value = '0.50'");
        browser.click(BrowsedDemo.SELL);

        browser.await(".tick:has(:focus) .mistake", "The price has risen");
        // The browser may scroll to the focus a frame after giving it.
        Browser.until(
                "the rise is in view",
                () -> Boolean.TRUE.equals(
                        browser.script(
                                "const box = document.querySelector('.mistake').getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight")));
        browser.click(BrowsedDemo.SELL);
        browser.typeAt("#f-agreed", " ");
        assertEquals(0, sales(meter));
        browser.click(BrowsedDemo.SELL);

        browser.await(".token", "");
        browser.script("document.documentElement.style.fontSize = '200%'");
        assertEquals(
                true,
                browser.script(
                        "const token = document.querySelector('.token');"
                                + " return parseFloat(getComputedStyle(token).fontSize) >= 32 && token.getBoundingClientRect().right <= innerWidth"));
        checkPage();
    }

    @Test
    void aRoleIsKeptOut() {
        browsed.signIn(SampleCustomers.CASHIER);
        assertEquals(
                List.of("Sell", "Shift", "Tariffs"),
                browser.script("return [...document.querySelectorAll('.menu a')].map(a => a.textContent)"));
        for (String path : List.of("/meters", "/audit", "/bench", "/bench/state")) {
            browsed.open(path);
            browser.await("h1", "That page is not for your role");
        }
    }

    @Test
    void aCustomerNamedAsAScriptIsShownAsText() {
        Meter meter = browsed.system.install(DemoSystem.TARIFF);
        new Office(browsed.demo.server()).name(meter, MARKUP, "\"><b>");
        browsed.signIn("admin");

        browsed.open("/meters");
        browser.typeAt("#f-q", "<script>");
        browser.await("#results tbody tr:only-child", "");
        assertEquals("1 meter", browser.await("#count", ""));
        assertIsText("#results");
        browser.click("#results a");
        assertIsText("#customer");
        browsed.open("/sell/quote?amount=10&meter=" + number(meter));
        assertIsText("#customer");
        browser.click(BrowsedDemo.SELL);
        browser.await("#notice", "Sold");
        assertIsText("#customer");
        browser.click("#print");
        browser.await("#receipt", "<script>");
        assertEquals(0, browser.count("main script, main img"));
    }

    @Test
    void aNameWithNoSpaceFitsAPhoneInAnyFont() {
        new Office(browsed.system.client).openShop("larga", "M".repeat(60), "10.00", "caja");
        browser.resize(390, 800);
        browsed.signIn("admin");

        check("/vendors/larga", "/vendors");
        browser.await(".rows", "M".repeat(60));
    }

    @Test
    void aMetersChartsAgreeWithTheMeter() {
        browsed.signIn("admin");
        Meter home = browsed.demo.meters().get(10);
        long remaining = browsed.demo.between(() -> {
            assertTrue(home.sync(Duration.ofSeconds(30)));
            browsed.open("/meters/" + number(home));
            return home.read().remaining();
        });
        assertEquals(2, browser.count(".chart canvas"));

        // Worked back through all that came later, the first credit is the first sale, less one interval's use.
        JsonNode sales = browsed.system
                .client
                .call("GET", "/v1/meters/" + number(home) + "/purchases", null)
                .path("purchases");
        BigDecimal bought = ServerClient.decimal(sales.get(sales.size() - 1), "kwh");
        JsonNode credit = ServerClient.parse(
                        browser.find(".chart").getDomAttribute("data-chart").getBytes(UTF_8))
                .path("y");
        BigDecimal firstCredit = credit.valueStream()
                .map(JsonNode::decimalValue)
                .filter(kwh -> kwh.signum() > 0)
                .findFirst()
                .orElseThrow();
        assertTrue(
                bought.subtract(firstCredit).abs().compareTo(new BigDecimal("2.5")) < 0,
                firstCredit + " after buying " + bought);
        assertTrue(credit.valueStream().allMatch(kwh -> kwh.decimalValue().signum() >= 0), credit.toString());
        assertEquals(
                remaining / 3_600_000,
                credit.get(credit.size() - 1).decimalValue().movePointRight(3).longValue());

        browsed.open("/overview");
        browser.await("#tile-alarm b", "2");
        browser.await("#live", "Cover opened");
    }

    /** English at a desk's width and Spanish, which is longer, at a phone's. */
    @ParameterizedTest
    @CsvSource({"en, 1280, tienda", "es, 390, mercado"})
    void everyPageIsAccessibleAndFits(String language, int width, String shop, @TempDir Path folder)
            throws IOException {
        browser.leave();
        browser.resize(width, 800);
        check("/sign-in?lang=" + language, "/enter");
        assertEquals(language, browser.script("return document.documentElement.lang"));

        browsed.signIn("caja@" + shop);
        String meter = number(browsed.system.neighbour);
        check("/shift?lang=" + language);
        browser.typeAt("#f-cash", "5", Keys.ENTER);
        checkAt("#f-meter");
        check("/sell/amount?meter=" + meter, "/sell/quote?amount=5&meter=" + meter);
        browser.click(BrowsedDemo.SELL);
        checkAt(".token");
        String sale = browser.address().replaceAll(".*/|\\?.*", "");
        browser.click("#print");
        checkAt("#receipt");
        check("/shift", "/purchases", "/kept-out", "/account");

        browsed.signIn("admin");
        check(
                "/bench?meter=" + meter + "&lang=" + language,
                "/overview",
                "/meters",
                "/meters/" + number(browsed.demo.meters().get(5)));
        browser.click("form[action$=commands] button");
        checkAt("#live .badge");
        check("/vendors", "/vendors/" + shop, "/requests");
        browser.click(".rows a");
        checkAt("#f-answer");
        check(
                "/reports",
                "/tariffs?tariff=ec/residential-dignidad",
                "/tariffs/calculations",
                "/tariffs/batches/co/market",
                "/audit/entries/" + sale);

        submit("/tariffs/calculations/hn/spread", Map.of("#f-in_kwh", "400", "#f-in_days", "30, 10"), ".working");
        Path load = Files.writeString(
                folder.resolve("load.csv"), "start,kwh\n2026-03-01T00:00-06:00,1\n2026-03-01T01:00-06:00,2\n");
        submit("/tariffs/compare", Map.of("#f-file", load.toString()), "#ranking .rows");
        submit("/audit", Map.of(), "#verdict.good");
        submit("/people", Map.of("#f-login", SampleCustomers.CASHIER), "#link");

        browsed.open("/nowhere");
        checkPage();
        assertEquals(
                List.of(true),
                browser.consoleErrors().stream()
                        .map(error -> error.contains("/nowhere - ") && error.contains("404"))
                        .toList());
    }

    @Test
    void aSimulatorPageOnItsOwnPortLetsInOnlyItsLinksFirstUser() {
        try (SimulatorPageServer page = new SimulatorPageServer(browsed.demo, new SecureRandom())) {
            browser.signIn(page.link());
            browser.await("#relay", "Relay");

            browser.leave();
            browser.open(page.link());
            browser.await("#problem", "has been used");
            browser.open(page.link().replaceFirst("enter.*", "bench/state"));
            browser.await("h1", "Sign in with a link");
        }
    }

    @Test
    void theChecksThemselvesCanFail() {
        browser.leave();
        browsed.open("/sign-in");
        browser.script(
                "document.querySelector('label').remove(); document.body.insertAdjacentHTML('beforeend', '<p style=\"color: red\">')");

        assertTrue(browser.accessibilityFaults().toString().contains("label at #f-login"));
        assertTrue(browser.consoleErrors().toString().contains("Content Security Policy"));
    }

    private static void submit(String path, Map<String, String> fields, String result) {
        browsed.open(path);
        fields.forEach((field, text) -> browser.find(field).sendKeys(text));
        browser.click("main form .primary");
        checkAt(result);
    }

    private static void check(String... paths) {
        for (String path : paths) {
            browsed.open(path);
            assertEquals(0, browser.count("#problem"), path);
            checkPage();
        }
    }

    private static void checkAt(String selector) {
        browser.await(selector, "");
        checkPage();
    }

    private static void checkPage() {
        assertEquals(List.of(), browser.accessibilityFaults(), browser.address());
        assertEquals(
                0L,
                browser.script("return document.documentElement.scrollWidth - innerWidth"),
                () -> "overflow at " + browser.address() + ": " + browser.script(STICKING_OUT));
    }

    private static void assertIsText(String selector) {
        browser.await(selector, MARKUP);
        assertEquals(0, browser.count("main script, main img"));
        assertNotEquals("run", browser.script("return document.title"));
    }

    private static int sales(String meter) {
        return browsed.system
                .client
                .call("GET", "/v1/meters/" + meter + "/purchases", null)
                .path("purchases")
                .size();
    }

    private static String number(Meter meter) {
        return meter.profile().number();
    }
}
