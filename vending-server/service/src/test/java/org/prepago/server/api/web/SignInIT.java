package org.prepago.server.api.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.api.web.Visitor.Seen;

class SignInIT {
    private static final String PASSWORD = "cuatro años sin luz";

    @ParameterizedTest
    @EnumSource
    void aLinkWorksOnceAndLeadsToAPassword(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String login = Visitor.newUser(server, "operator");
        String earlier = Visitor.link(server, login);
        String link = Visitor.link(server, login);
        Visitor person = new Visitor(server.http());
        person.signIn(login, "").says("is wrong");
        Visitor before = person.at(server.http());

        person.enter(earlier).says("has been used, or has expired");
        assertEquals("/account", person.get(person.enter(link).redirect()).redirect());
        new Visitor(server.http()).enter(link).says("has been used, or has expired");
        assertFalse(before.isSignedIn(), "a cookie from before signing in is worth nothing");

        person.setPassword("", "short").says("12 to 200");
        person.setPassword("", "aaaaaaaaaaaaaaaa").says("12 to 200");
        person.post("/account", "new", PASSWORD, "again", PASSWORD + "x").says("differ");
        assertEquals("/overview?done=password", person.setPassword("", PASSWORD).redirect());
        assertEquals(
                "",
                new Visitor(server.http())
                        .signIn(login, PASSWORD.replace("ñ", "n\u0303"))
                        .redirect());
        server.assertSound();
    }

    @ParameterizedTest
    @EnumSource
    void changingAPasswordNeedsTheOldOneAndEndsOtherSessions(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String login = withPassword(server);
        Visitor person = signIn(server, login);
        Visitor elsewhere = signIn(server, login);

        person.setPassword("not the password", "otra clave bien larga").says("present password is wrong");
        assertTrue(elsewhere.isSignedIn());
        person.setPassword(PASSWORD, "otra clave bien larga").redirect();

        assertTrue(person.isSignedIn());
        assertFalse(elsewhere.isSignedIn());
        elsewhere.signIn(login, PASSWORD).says("is wrong");

        Visitor copy = person.at(server.http());
        person.post("/sign-out").redirect();
        assertFalse(copy.isSignedIn());
    }

    @ParameterizedTest
    @EnumSource
    void fiveWrongPasswordsShutALoginWhetherOrNotItExists(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String login = withPassword(server);
        Visitor person = new Visitor(server.http());

        for (String name : List.of(login, TestServer.newId())) {
            for (int tries = 0; tries < 5; tries++)
                person.signIn(name, "guess").says("The login or the password is wrong.");
            assertEquals(
                    429, person.signIn(name, PASSWORD).says("Too many tries").status());
        }
        assertFalse(person.isSignedIn());

        Visitor.signedIn(server, login);
        signIn(server, login);
    }

    @ParameterizedTest
    @EnumSource
    void lockingOutOrRevokingTheKeyEndsASessionAtOnce(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String login = withPassword(server);
        Visitor person = signIn(server, login);
        String link = Visitor.link(server, login);

        server.post("/v1/sign-in-revocations", "{'login':'" + login + "'}").is(200);
        assertFalse(person.isSignedIn());
        person.signIn(login, PASSWORD).says("is wrong");
        person.enter(link).says("has been used");

        String vendor = server.newVendor("1.00", "");
        server.post("/v1/vendors/" + vendor + "/cashiers", "{'id':'till'}").is(201);
        Answer terminal = server.addTerminal(vendor, false);
        Visitor cashier = Visitor.signedIn(server, "till@" + terminal.text("id"));
        assertTrue(cashier.isSignedIn());
        server.post("/v1/keys/" + terminal.text("key_id") + "/revocation", "").is(200);
        assertFalse(cashier.isSignedIn());
    }

    @ParameterizedTest
    @EnumSource
    void aLoginIsTakenInAnyCaseAndEachSpellingCountsAsTheSameGuess(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String cashier = Visitor.newCashier(server, server.newVendor("1.00", ""));
        Visitor.signedIn(server, cashier.toUpperCase(Locale.ROOT))
                .setPassword("", PASSWORD)
                .redirect();
        signIn(server, cashier.replace("till", "Till")).get("/account").says(cashier);

        String login = withPassword(server);
        String capitals = login.toUpperCase(Locale.ROOT);
        signIn(server, capitals).get("/account").says("<b>" + login);
        server.post("/v1/users", "{'id':'" + capitals + "','role':'admin'}").is(201);
        Visitor guesser = new Visitor(server.http());
        for (int tries = 0; tries < 5; tries++)
            guesser.signIn(capitals, PASSWORD).says("is wrong");
        assertEquals(429, guesser.signIn(login, PASSWORD).status());
    }

    @Test
    void onlyAVendorsOwnCashierGetsALinkForItsTerminal() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        Visitor.newCashier(server, server.newVendor("1.00", ""));
        String terminal =
                server.addTerminal(server.newVendor("1.00", ""), false).text("id");

        for (String login : List.of("till@" + terminal, "till@built-in", "nobody", terminal)) {
            server.post("/v1/sign-in-links", "{'login':'" + login + "'}")
                    .isProblem(404, "not-found", "CASHIER@TERMINAL");
        }
    }

    @Test
    void signingInGoesOnOnlyToOurOwnPages() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String login = withPassword(server);
        Visitor person = new Visitor(server.http());

        String next = person.get(person.get("/meters?q=casa").redirect()).field("next");
        assertEquals(
                "/meters?q=casa",
                person.post("/sign-in", "login", login, "password", PASSWORD, "next", next)
                        .redirect());
        assertEquals(
                "",
                person.post("/sign-in", "login", login, "password", PASSWORD, "next", "//example.invalid/console/")
                        .redirect());
    }

    @Test
    void cookiesAndPagesCarryTheirGuards() {
        URI server = TestServer.shared(Engine.SQLITE).http();
        Seen page = new Visitor(server).get("/sign-in");

        assertTrue(
                page.header("Set-Cookie").matches("(?i)prepago-\\S+; Path=/console; HttpOnly; SameSite=Lax"),
                page.header("Set-Cookie"));
        assertTrue(new Visitor(server)
                .get("/sign-in", "X-Forwarded-Proto", "https")
                .header("Set-Cookie")
                .contains("; Secure"));
        assertEquals("no-store", page.header("Cache-Control"));
        String policy = page.header("Content-Security-Policy");
        assertTrue(
                policy.startsWith("default-src 'none'; script-src 'self';")
                        && policy.contains("frame-ancestors 'none'"),
                policy);
        assertFalse(policy.contains("unsafe"), policy);
    }

    private static String withPassword(TestServer server) {
        String login = Visitor.newUser(server, "auditor");
        Visitor.signedIn(server, login).setPassword("", PASSWORD).redirect();
        return login;
    }

    private static Visitor signIn(TestServer server, String login) {
        Visitor person = new Visitor(server.http());
        person.signIn(login, PASSWORD).redirect();
        return person;
    }

    @Test
    void aLinkEndsTheBrowsersEarlierSessionAndAFormSentWithNoneSaysSo() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        Visitor person = Visitor.inRole(server, "admin");
        Visitor earlier = person.at(server.http());

        person.confirm("/enter", "link", Visitor.link(server, Visitor.newUser(server, "auditor")))
                .redirect();

        assertFalse(earlier.isSignedIn());
        earlier.get(earlier.postRaw("/sell/quote", "").redirect()).says("was not carried out");
    }
}
