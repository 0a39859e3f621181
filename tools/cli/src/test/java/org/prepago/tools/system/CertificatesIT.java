package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prepago.tools.system.Utility.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Credentials;
import org.prepago.meter.profile.KeptCertificates;
import org.prepago.meter.profile.LaterCertificate;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.api.mqtt.RevocationFile;
import org.prepago.tools.cli.server.Stored;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.soak.Machine;
import org.prepago.tools.lab.soak.Program;

/** Meters with certificates, at each real broker. The sandbox's clock stands years from the real one that TLS goes by. */
class CertificatesIT {
    private static final Instant SANDBOX_TIME = Instant.parse("2026-03-02T15:00:00Z");

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class AtAnyBroker {
        Path folder;
        Stored site;
        Server server;
        ServerClient client;

        abstract ServerSettings startBroker(ServerSettings usual) throws Exception;

        /** Does whatever takes a revocation to the broker's TLS. */
        void passOnRevocations() throws Exception {}

        @BeforeAll
        void start(@TempDir Path temporary) throws Exception {
            folder = temporary;
            site = new Stored(folder);
            server = new Server(
                    startBroker(ServerSettings.sandbox(site.data())), InstantSource.system(), new SecureRandom());
            client = new ServerClient(server.http().toString(), Files.readString(server.adminKeyFile()));
            client.setClock(SANDBOX_TIME);
        }

        @AfterAll
        void stop() {
            if (server == null) return;
            server.close();
            site.expect(0, "audit verify --data @data");
        }

        @Test
        void aMeterReachesOnlyItsOwnTopicsWhateverItCallsItself() throws Exception {
            Credentials curious = link(register(Map.of()));
            String own = curious.username();
            try (Meter neighbour = Meter.inMemory(register(Map.of()), SANDBOX_TIME)) {
                String other = neighbour.profile().number();
                Utility.sync(neighbour);
                for (String name : List.of(own, other, "prepago.server")) {
                    for (String topic :
                            List.of(Topics.uplink(other), Topics.downlink(other), "$CONTROL/dynamic-security/v1")) {
                        Visitor.enter(curious, name).ifPresent(visitor -> {
                            assertFalse(visitor.publishes(topic), name + " on " + topic);
                            visitor.close();
                        });
                    }
                }
                assertTrue(neighbour.isOnline());
                try (Visitor visitor = Visitor.enter(curious, own).orElseThrow()) {
                    assertTrue(visitor.publishes(Topics.uplink(own)));
                    assertTrue(visitor.subscribes(Topics.downlink(own)));
                    // Mosquitto grants these, and then delivers nothing.
                    List.of(Topics.downlink(other), "#", "$share/prepago/" + Topics.EVERY_UPLINK)
                            .forEach(visitor::subscribes);
                    buyAndReceive(neighbour, "5");
                    assertEquals(List.of(), List.copyOf(visitor.heard));
                }
            }
        }

        @Test
        void aForeignCertificateIsRefusedEvenUnderTheAuthoritysName() throws Exception {
            ObjectNode profile = (ObjectNode)
                    post("/v1/meters", Map.of("tariff", "ec/residential")).get("profile");
            ObjectNode link = profile.withObject("link");
            assertTrue(Visitor.isAdmitted(link(Profile.parse(profile.toString()))));
            Files.writeString(folder.resolve("true.pem"), link.get("ca").asText());
            openssl(
                    "req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout foreign.key -out foreign.csr -subj /CN="
                            + profile.get("meter").asText());
            openssl("x509 -in true.pem -signkey foreign.key -clrext -out false.pem");
            openssl("x509 -req -in foreign.csr -CA false.pem -CAkey foreign.key -set_serial 7 -out foreign.pem");
            link.put("certificate", Files.readString(folder.resolve("foreign.pem")))
                    .put("private_key", Files.readString(folder.resolve("foreign.key")));

            assertFalse(Visitor.isAdmitted(link(Profile.parse(profile.toString()))));
            link.put("password", "").remove("certificate");
            assertFalse(Visitor.isAdmitted(link(Profile.parse(profile.toString()))));
        }

        @Test
        void aRevokedMeterIsCutOffUntilANewCertificateIsTakenToIt() throws Exception {
            Profile profile = register(Map.of());
            String path = "/v1/meters/" + profile.number();
            try (Visitor thief = Visitor.enter(link(profile), profile.number()).orElseThrow()) {
                assertEquals(
                        "revoked",
                        post(path + "/revocation", Map.of("reason", "stolen"))
                                .get("state")
                                .asText());
                eventually("false", () -> String.valueOf(thief.isConnected()));
            }
            // Before any list has reached the broker.
            Visitor.enter(link(profile), profile.number()).ifPresent(thief -> {
                assertFalse(thief.publishes(Topics.uplink(profile.number())));
                thief.close();
            });
            passOnRevocations();
            eventually("false", () -> String.valueOf(Visitor.isAdmitted(link(profile))));

            JsonNode issued = post(path + "/certificates", Map.of());
            Files.writeString(folder.resolve("issued.json"), issued.toString());
            try (Meter meter = Meter.inMemory(profile, SANDBOX_TIME)) {
                meter.install(LaterCertificate.read(folder.resolve("issued.json")));
                buyAndReceive(meter, "5");
                eventually("valid", () -> signIn(profile).get("state").asText());
            }
            assertFalse(Visitor.isAdmitted(link(profile)));
        }

        @Test
        void aMeterMovesFromItsPasswordRenewsAndKeepsBothAcrossARestart() throws Exception {
            Profile profile = register(Map.of("sign_in", "password"));
            String order = "/v1/meters/" + profile.number() + "/certificate-order";
            Path state = folder.resolve("moved");
            String first;
            try (Meter meter = Meter.open(profile, state, SANDBOX_TIME)) {
                buyAndReceive(meter, "5");
                post(order, Map.of());
                eventually("valid", () -> signIn(profile).get("state").asText());
                first = signIn(profile).get("serial_number").asText();
                Utility.sync(meter);
            }
            eventually("false", () -> String.valueOf(Visitor.isAdmitted(link(profile))));
            try (Meter meter = Meter.open(profile, state, SANDBOX_TIME)) {
                Utility.sync(meter);
                post(order, Map.of());
                eventually("false", () -> signIn(profile).get("renewing").asText());
                assertNotEquals(first, signIn(profile).get("serial_number").asText());
                buyAndReceive(meter, "10");
            }
            assertEquals(
                    "ordered renewed used ordered renewed used",
                    signIn(profile)
                            .get("history")
                            .valueStream()
                            .map(step -> step.get("kind").asText())
                            .collect(Collectors.joining(" ")));
        }

        Profile register(Map<String, String> more) {
            ObjectNode body = (ObjectNode) ServerClient.parse("{\"tariff\":\"ec/residential\"}".getBytes(UTF_8));
            more.forEach(body::put);
            return Profile.parse(post("/v1/meters", body).toString());
        }

        /** Sends it twice with one key, and so checks that a repeat gets the first reply. */
        JsonNode post(String path, Object body) {
            String key = UUID.randomUUID().toString();
            JsonNode reply = client.change(path, body, key);
            assertEquals(reply, client.change(path, body, key));
            return reply;
        }

        JsonNode signIn(Profile profile) {
            return client.call("GET", "/v1/meters/" + profile.number() + "/sign-in", null);
        }

        void buyAndReceive(Meter meter, String creditAfter) {
            client.change(
                    "/v1/purchases",
                    Map.of("meter", meter.profile().number(), "kwh", "5"),
                    UUID.randomUUID().toString());
            Utility.sync(meter);
            assertEquals(creditAfter, Utility.credit(meter));
        }

        void openssl(String arguments) throws IOException {
            Program.mustRun(List.of(("openssl " + arguments).split(" ")), folder);
        }

        static Credentials link(Profile profile) {
            return profile.link().orElseThrow();
        }
    }

    @Nested
    class Embedded extends AtAnyBroker {
        @Override
        ServerSettings startBroker(ServerSettings usual) {
            return usual.on(Network.loopback(0, 0).takingCertificatesOn(List.of(0)));
        }

        @Test
        void aMetersCertificateCannotPassForABrokersEvenUnderTheBrokersName() throws Exception {
            Credentials impostor = link(register(Map.of("scheme", "openpaygo", "meter", "localhost")));
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(
                    impostor.certificate().orElseThrow().keyManagers().getKeyManagers(),
                    impostor.authorities().orElseThrow().trust().getTrustManagers(),
                    null);
            try (ServerSocket falseBroker =
                            tls.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress());
                    SSLSocket meter =
                            (SSLSocket) tls.getSocketFactory().createSocket("localhost", falseBroker.getLocalPort())) {
                CompletableFuture<?> answering =
                        CompletableFuture.runAsync(() -> assertThrows(IOException.class, () -> {
                            try (SSLSocket accepted = (SSLSocket) falseBroker.accept()) {
                                accepted.startHandshake();
                            }
                        }));
                String refusal = assertThrows(SSLHandshakeException.class, meter::startHandshake)
                        .getMessage();
                assertTrue(refusal.contains("does not permit use for TLS server"), refusal);
                answering.join();
            }
        }

        @Test
        void opensslsRequestIsCertifiedForTheMeterAndNotForTheNameInIt() throws Exception {
            Profile profile = register(Map.of());
            openssl(
                    "req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout own.key -out own.csr -subj /CN=prepago.server");
            ObjectNode issued = (ObjectNode) post(
                    "/v1/meters/" + profile.number() + "/certificates",
                    Map.of("signing_request", Files.readString(folder.resolve("own.csr"))));
            assertFalse(issued.has("private_key"));
            Files.writeString(
                    folder.resolve("own.json"),
                    issued.put("private_key", Files.readString(folder.resolve("own.key")))
                            .toString());
            try (Meter meter = Meter.inMemory(profile, SANDBOX_TIME)) {
                meter.install(LaterCertificate.read(folder.resolve("own.json")));
                Utility.sync(meter);
                eventually("used", () -> signIn(profile).at("/history/2/kind").asText());
            }
            Files.writeString(
                    folder.resolve("own.pem"), issued.get("certificate").asText());
            Files.writeString(folder.resolve("ca.pem"), issued.get("ca").asText());
            openssl("verify -x509_strict -purpose sslclient -CAfile ca.pem own.pem");

            Files.writeString(folder.resolve("other.json"), register(Map.of()).reveal());
            site.expect(
                    2,
                    "meter --offline --profile @other.json --certificate @own.json",
                    "that certificate is not meter");
            site.expect(2, "meter --offline --profile @other.json --certificate @other.json", "private_key is missing");
        }

        @Test
        void aMeterWhoseNewCertificateCannotConnectKeepsItsPassword() throws Exception {
            Profile profile = register(Map.of("sign_in", "password"));
            ObjectNode issued = (ObjectNode) post("/v1/meters/" + profile.number() + "/certificates", Map.of());
            // The port for passwords speaks no TLS.
            Files.writeString(
                    folder.resolve("astray.json"),
                    issued.put("broker", "mqtts://127.0.0.1:" + server.broker().getPort())
                            .toString());
            try (Meter meter = Meter.inMemory(profile, SANDBOX_TIME)) {
                meter.install(LaterCertificate.read(folder.resolve("astray.json")));
                buyAndReceive(meter, "5");
                assertEquals("password", signIn(profile).get("state").asText());

                meter.faultNetwork(NetworkFaults.REPEATING);
                post("/v1/meters/" + profile.number() + "/certificate-order", Map.of());
                eventually("valid", () -> signIn(profile).get("state").asText());
                buyAndReceive(meter, "10");
            }
        }

        @Test
        void aRenewalAtAnotherAddressLeavesTheMeterItsOwn() throws Exception {
            JsonNode reply = post("/v1/meters", Map.of("tariff", "ec/residential"));
            Broker other = link(Profile.parse(reply.toString())).broker();
            Broker own = new Broker("localhost", other.port(), true);
            reply.withObject("/profile/link").put("broker", own.toString());
            Profile profile = Profile.parse(reply.toString());
            Path state = folder.resolve("elsewhere");
            try (Meter meter = Meter.open(profile, state, SANDBOX_TIME)) {
                meter.connect(other, LinkTiming.ONE_METER);
                post("/v1/meters/" + profile.number() + "/certificate-order", Map.of());
                eventually("false", () -> signIn(profile).get("renewing").asText());
            }

            KeptCertificates kept = KeptCertificates.read(state.resolve("certificates.json"), profile);
            LaterCertificate renewed = kept.proven().or(kept::untried).orElseThrow();
            assertEquals(own, renewed.over(link(profile), own).broker());
        }

        @Test
        void passwordsAreMovedInBatches() {
            List<Profile> two =
                    List.of(register(Map.of("sign_in", "password")), register(Map.of("sign_in", "password")));
            assertEquals(
                    "{\"ordered\":1,\"more\":true}",
                    post("/v1/certificate-orders", Map.of("meters", 1)).toString());
            assertFalse(post("/v1/certificate-orders", Map.of("meters", 1000))
                    .get("more")
                    .asBoolean());
            two.forEach(profile -> assertTrue(signIn(profile).get("renewing").asBoolean()));
        }
    }

    @Nested
    class Mosquitto extends AtAnyBroker {
        private Process broker;

        @Override
        ServerSettings startBroker(ServerSettings usual) throws Exception {
            assumeTrue(Machine.mosquitto().isPresent(), "Mosquitto is not installed");
            int port = Machine.freePort();
            int certificates = Machine.freePort();
            site.expect(
                    0,
                    "broker-config --data @data --out @broker --port " + port + " --certificate-port " + certificates
                            + " --user " + System.getProperty("user.name"));
            Path log = folder.resolve("mosquitto.log");
            broker = new ProcessBuilder(
                            Machine.mosquitto().orElseThrow().toString(), "-c", site.path("broker/mosquitto.conf"))
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            eventually("true", () -> String.valueOf(read(log).contains("running")));
            URI url = URI.create("mqtt://127.0.0.1:" + port);
            return usual.on(Network.loopback(0, 0).takingCertificatesOn(List.of(certificates)))
                    .through(List.of(new OutsideBroker(url, url, Optional.empty())));
        }

        @Override
        void passOnRevocations() throws InterruptedException {
            String before = read(folder.resolve("broker/revocations.pem"));
            eventually("true", () -> {
                site.expect(0, "broker-watch --once --folder @broker --server " + server.http());
                return String.valueOf(
                        !read(folder.resolve("broker/revocations.pem")).equals(before));
            });
        }

        @AfterAll
        void stopBroker() {
            if (broker != null) broker.destroyForcibly().onExit().join();
        }

        @Test
        void onlyMetersWithPasswordsHaveAccounts() throws Exception {
            String certified = register(Map.of()).number();
            String plain = register(Map.of("sign_in", "password")).number();
            Path accounts = folder.resolve("broker/dynamic-security.json");
            eventually("true", () -> String.valueOf(read(accounts).contains(plain)));
            assertFalse(read(accounts).contains(certified));

            site.expect(
                    0,
                    "broker-config --data @data --out @again --certificate-port 8884 --user "
                            + System.getProperty("user.name"));
            assertTrue(read(folder.resolve("again/dynamic-security.json")).contains(plain));
            assertFalse(read(folder.resolve("again/dynamic-security.json")).contains(certified));
        }

        @Test
        void aBrokerThatTakesOverAShareIsCertifiedUnderItsName() throws Exception {
            site.expect(
                    0,
                    "broker-config --data @data --out @successor --certificate-port 8884 --share mqtt://new.example"
                            + " --share mqtt://old.example --user " + System.getProperty("user.name"));

            for (String host : List.of("new.example", "old.example"))
                openssl("verify -verify_hostname " + host + " -CAfile successor/authority.pem successor/broker.pem");
        }

        @Test
        void theAuthorityOutlivesANewMasterKeyAndARestore() {
            String options = " --certificate-port 8884 --user " + System.getProperty("user.name");
            site.expect(0, "broker-config --data @kept --out @before" + options);
            site.expect(0, "keys rotate-master --data @kept");
            site.expect(0, "restore @kept/prepago.db --data @restored --master-key @kept/master.key");
            site.expect(0, "broker-config --data @restored --out @after" + options);

            assertEquals(read(folder.resolve("before/authority.pem")), read(folder.resolve("after/authority.pem")));
            assertNotEquals(read(folder.resolve("broker/authority.pem")), read(folder.resolve("after/authority.pem")));
        }

        @Test
        void aReloadKeepsOtherMetersConnectedAndTakesNoFalseOrOlderList() throws Exception {
            Profile plain = register(Map.of("sign_in", "password"));
            Profile certified = register(Map.of());
            eventually("true", () -> String.valueOf(Visitor.isAdmitted(link(plain))));
            String older = read(folder.resolve("broker/revocations.pem"));
            try (Visitor one = Visitor.enter(link(plain), plain.number()).orElseThrow();
                    Visitor other =
                            Visitor.enter(link(certified), certified.number()).orElseThrow()) {
                Profile mistake = register(Map.of());
                post("/v1/meters/" + mistake.number() + "/voiding", Map.of("reason", "wrong number"));
                passOnRevocations();
                eventually("false", () -> String.valueOf(Visitor.isAdmitted(link(mistake))));
                assertTrue(one.publishes(Topics.uplink(plain.number())));
                assertTrue(other.publishes(Topics.uplink(certified.number())));
            }
            RevocationFile file = new RevocationFile(folder.resolve("broker"));
            assertTrue(assertThrows(IOException.class, () -> file.update(older))
                    .getMessage()
                    .contains("older"));
            site.expect(
                    0,
                    "broker-config --data @foreign --out @theirs --certificate-port 8884 --user "
                            + System.getProperty("user.name"));
            for (String list : List.of("", "<html>", read(folder.resolve("theirs/revocations.pem"))))
                assertTrue(assertThrows(IOException.class, () -> file.update(list))
                        .getMessage()
                        .contains("not signed"));
        }

        private String read(Path file) {
            try {
                return Files.readString(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
