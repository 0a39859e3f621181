package org.prepago.server.api.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigDecimal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

/** Pages that say what happened, who did it and why. */
@ParameterizedClass
@EnumSource(Engine.class)
class ExplainingPagesIT {
    private final Engine engine;
    private final TestServer server;
    private final Shop shop;

    ExplainingPagesIT(Engine engine) {
        this.engine = engine;
        server = TestServer.shared(engine);
        shop = new Shop(server);
    }

    @Test
    void aSwitchsSaleShowsWhatItsTenderLeftOver() throws Exception {
        String id = TestServer.newId();
        String purchase = """
                {"id":"%s","time":"2026-03-02T15:00:00Z","thirdPartyIdentifiers":[],"client":{"id":"7","name":"Switch"},
                "originator":{"institution":{"id":"5","name":"Chain"},"terminalId":"TILL0003","merchant":{"merchantType":"5411",
                "merchantId":"000000000000017","merchantName":{"name":"Shop","city":"Quito","region":"P","country":"EC"}}},
                "meter":{"meterId":"%s"},"purchaseAmount":{"amount":1500,"currency":"840"}}""".formatted(id, shop.meter);
        String credentials = Base64.getEncoder().encodeToString(("built-in:" + server.adminKey()).getBytes(UTF_8));
        HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(server.http().resolve("/prepaidutility/v3/tokenPurchases/" + id))
                                .header("Authorization", "Basic " + credentials)
                                .POST(HttpRequest.BodyPublishers.ofString(purchase))
                                .build(),
                        HttpResponse.BodyHandlers.discarding());

        shop.as("operator")
                .open("/purchases/" + server.get("/v1/purchases?key=" + id).text("id"))
                .says(".bill tfoot", "$14.08 Tendered $15.00 Kept for next purchase $0.92");
    }

    @Test
    void aReversedTokenThatWasTakenIsForetoldAndItsAlarmCanBeClosedAndReopened() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential").connect()) {
            String sale = "/purchases/" + server.buy(meter.number, "'kwh':5").text("id");
            meter.answerNext("accepted");
            Visitor operator = shop.as("operator");
            operator.open(sale)
                    .submit(sale + "/reversal", "reason", "mistake")
                    .says("has already taken this token")
                    .sayYes()
                    .says("#reversal", "The meter took it");

            String alarm = "/meters/" + meter.number + "/alarms/reversed-token-taken";
            BrowserTab tab = operator.open("/meters/" + meter.number)
                    .says("#alarms", "Took a reversed token Open")
                    .says("#sold", "0.0 kWh")
                    .says("#sign-in", "Signs in with a password");
            tab.submit(alarm, "note", "Customer called", "state", "acknowledged")
                    .says("#alarms", "Acknowledged Customer called");
            assertEquals(List.of(), server.get("/v1/meters/" + meter.number).list("flags"));
            tab.submit(alarm, "note", "Paid back", "state", "closed")
                    .says("#alarms", "Closed Paid back" + tab.text(".account b"));
            TestServer.eventually(
                    "0 meters",
                    () -> operator.open("/meters?standing=alarm&q=" + meter.number)
                            .text("#count"));

            tab.submit(alarm, "state", "open").says("open again");
            assertEquals(
                    List.of("reversed-token-taken"),
                    server.get("/v1/meters/" + meter.number).list("flags"));
        }
        server.assertSound();
    }

    @Test
    void aClearTamperTokenSaysThatTheCauseRemainsAndNewTamperingIsNotAcknowledged() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential").connect()) {
            openTheCover(meter);
            String page = "/meters/" + meter.number;
            Visitor operator = shop.as("operator");
            BrowserTab stale = operator.open(page);
            BrowserTab tab =
                    operator.open(page).submit(page + "/alarms/cover", "note", "Crew sent", "state", "acknowledged");
            assertFalse(tab.says("#alarm-cover", "Acknowledged").has("button[value=closed]"));

            String token = tab.submit(page + "/commands", "kind", "clear-tamper")
                    .says("#cause", "only if the cause has gone")
                    .address();
            meter.answerNext("accepted");
            openTheCover(meter);

            operator.open(token).says("#cause", "still reports: Cover opened. The cause is still there");
            operator.open(page).says("#cause", "The cause is still there").says("#alarm-cover", "Cover opened Open");
            stale.submit(page + "/alarms/cover", "note", "Seen", "state", "acknowledged")
                    .says("raised anew");

            meter.state.clearTampers();
            meter.report();
            assertFalse(
                    operator.open(token).has("#cause") || operator.open(page).has("#alarms"));
        }
    }

    @Test
    void commandsAndFreeCreditAreListedWithWhoAndWhyAndAreNotSales() {
        shop.server.buy(shop.meter, "'kwh':7").is(201);
        server.command(shop.meter, "'kind':'free-credit','kwh':5,'reason':'outage'")
                .is(201);
        for (int watts = 3001; watts <= 3010; watts++)
            server.command(shop.meter, "'kind':'power-limit','watts':" + watts).is(201);
        Visitor auditor = shop.as("auditor");
        String gift = "outageadmin, Mar 2, 2026, 10:00 AM";

        auditor.open("/meters/" + shop.meter)
                .says("#sold", "7.0 kWh")
                .says("#commands li:first-child", "Power limit: 3,010 W")
                .follow("#commands .pager a")
                .says("#commands", "Free credit: 5.0 kWh " + gift);
        auditor.open("/free-credit").says("li:first-child", "Meter " + shop.meter + " " + gift);

        server.post("/v1/meters/" + shop.meter + "/move-out", "{'reason':'left'}")
                .is(200);
        server.post("/v1/meters/" + shop.meter + "/move-in", "{'tariff':'ec/residential'}")
                .is(201);
        assertFalse(auditor.open("/meters/" + shop.meter).text("#commands").contains("Power limit"));
    }

    @Test
    void aShiftShowsAnOperatorsReversalAndKeepsItsVendorsTime() {
        BrowserTab till =
                shop.cashier().open("/sell/quote?amount=10&meter=" + shop.meter).submit("/sell/quote");
        server.post("/v1" + till.address().replaceFirst("\\?.*", "") + "/reversal", "{'reason':'wrong meter'}")
                .is(200);
        String colones = server.post("/v1/vendors", "{'id':'" + TestServer.newId() + "','currency':'CRC'}")
                .text("id");
        Visitor tico = Visitor.signedIn(server, Visitor.newCashier(server, colones));
        tico.post("/shift", "cash", "₡5000").redirect();

        shop.as("auditor").open(shop.shift()).says("#elsewhere", "wrong meteradmin, Mar 2, 2026, 10:00 AM $10.00");
        // Costa Rica is an hour behind Ecuador.
        tico.open("/shift").says("Opened Mar 2, 2026, 9:00 AM");
    }

    @Test
    void aCalendarMonthOnTheOverviewAddsUpToTheReports() {
        // A month in which no other test sells.
        String first = server.at("2043-05-01T00:00:00-05:00")
                .buy(shop.meter, "'kwh':10")
                .text("id");
        server.at("2043-05-31T23:59:00-05:00").buy(shop.meter, "'kwh':20").is(201);
        server.post("/v1/purchases/" + first + "/reversal", "{'reason':'mistake'}")
                .is(200);
        server.command(shop.meter, "'kind':'free-credit','kwh':5,'reason':'outage'")
                .is(201);
        server.at("2043-06-01T00:00:00-05:00").buy(shop.meter, "'kwh':40").is(201);
        BigDecimal reported = server.get("/v1/reports/sales?first_month=2043-05&last_month=2043-05")
                .body()
                .lines()
                .skip(1)
                .map(line -> new BigDecimal(line.split(",", -1)[4]))
                .reduce(BigDecimal.ZERO, BigDecimal::add);

        BrowserTab tab = shop.as("auditor")
                .open("/overview")
                .follow("#span-month")
                .says(".billed", "40.0 kWh")
                .follow("#month-before");

        assertEquals("May 2043 $" + reported + " 20.0 kWh", tab.text("#month, .reported, .billed"));
        assertEquals(31, tab.texts("details tbody tr").size());
        tab.says("details tbody tr:last-child", "May 1, 2043 1 ");
    }

    @Test
    void theOverviewPutsTamperingAndTheNearestDeadlinesFirstAndCountsTheRest() {
        try (TestServer own = new TestServer(engine).at("2026-04-01T00:00:00-05:00")) {
            List<ScriptedMeter> meters = Stream.generate(() -> new ScriptedMeter(own, "ec/residential"))
                    .limit(7)
                    .sorted(Comparator.comparing(meter -> meter.number))
                    .toList();
            meters.subList(0, 6)
                    .forEach(meter -> own.buy(meter.number, "'kwh':1").is(201));
            own.at(TestServer.MARCH);
            try (ScriptedMeter last = meters.get(6).connect()) {
                openTheCover(last);
            }
            Visitor operator = Visitor.inRole(own, "operator");
            operator.post("/requests", "customer", "new", "new", "on").redirect();
            for (int day = 27; day > 15; day -= 2)
                operator.post("/requests", "customer", "c" + day, "made_on", "2026-02-" + day)
                        .redirect();

            TestServer.eventually(
                    List.of("2 more not shown.", "2 more not shown."),
                    () -> operator.open("/overview").texts(".not-shown"));
            BrowserTab tab = operator.open("/overview");
            assertEquals(meters.get(6).number, tab.texts("[id^=alarm-]").get(0));
            assertEquals("c17 c19 c21 c23 c25", tab.text("[id^=request-]"));
            assertEquals(
                    "c17 c19 c21 c23 c25 c27 new", tab.follow("#all-requests").text(".rows .name"));
        }
    }

    private static void openTheCover(ScriptedMeter meter) {
        meter.event(Event.newBuilder()
                .setLogEntry(LogEntry.newBuilder().setCode("tamper").setDetail("cover")));
        meter.state.clearTampers().addTampers("cover");
        meter.report();
    }
}
