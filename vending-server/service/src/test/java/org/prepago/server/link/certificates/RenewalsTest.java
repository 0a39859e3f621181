package org.prepago.server.link.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import com.google.protobuf.ByteString;
import java.io.ByteArrayInputStream;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.CertificateRequest;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Hello;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.accounts.Customer;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.certificates.MeterCertificates.Choice;
import org.prepago.server.link.certificates.SignInView.State;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class RenewalsTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Operations on;
    private String meter;
    private long first;

    @BeforeEach
    void register() {
        server = DrivenServer.shared(engine).takingCertificates();
        on = server.operations;
        meter = server.newMeter("ec/residential").number();
        first = view().held().orElseThrow().certificate().orElseThrow();
    }

    @AfterEach
    void leaveNoOrderForOtherTests() {
        if (on != null) await(on.certificates.revoke("test", meter, "the test is over"));
    }

    @Test
    void anOrderComesAYearOrMoreBeforeExpiryAndIsRepeatedUntilTheNewCertificateIsUsed() throws Exception {
        assertEquals(List.of(), ordersAt(Duration.ofDays(549)));
        long ordered = ordersAt(Duration.ofDays(730)).get(0);
        assertEquals(List.of(), ordersAt(Duration.ofDays(730).plusSeconds(9)));
        assertEquals(List.of(ordered), ordersAt(Duration.ofDays(730).plusSeconds(10)));

        KeyPair keys = newKeys(256);
        X509Certificate granted = ask(ordered, keys, keys).orElseThrow();
        granted.verify(read(on.authority.encoded()).getPublicKey());
        assertEquals(keys.getPublic(), granted.getPublicKey());
        assertEquals("CN=" + meter, granted.getSubjectX500Principal().getName());
        assertEquals(
                server.instant().plus(Duration.ofDays(1095)),
                granted.getNotAfter().toInstant());
        // The grant was lost.
        assertEquals(List.of(ordered), ordersAt(Duration.ofDays(731)));
        assertEquals(Optional.of(granted), ask(ordered, keys, keys));

        assertTrue(isWelcomed(ordered));
        assertEquals(List.of(), ordersAt(Duration.ofDays(1200)));
        assertEquals(State.VALID, view().state());
        assertEquals("registered renewed used", history());
        assertEquals(Optional.empty(), ask(ordered, keys, keys));
    }

    @Test
    void aKeyThatAPowerCutLostTakesANewOrderAndARevocationListsEveryCertificate() throws Exception {
        await(on.certificates.order("test", meter));
        long ordered = ordersAt(Duration.ZERO).get(0);
        KeyPair lost = newKeys(256);
        X509Certificate unused = ask(ordered, lost, lost).orElseThrow();
        KeyPair next = newKeys(256);
        assertEquals(Optional.empty(), ask(ordered, next, next));
        long again = ordersAt(Duration.ZERO).get(0);
        assertNotEquals(ordered, again);
        X509Certificate used = ask(again, next, next).orElseThrow();
        assertTrue(isWelcomed(again));
        assertFalse(list().isRevoked(unused));

        await(on.certificates.revoke("test", meter, "stolen"));

        assertFalse(isWelcomed(again));
        assertTrue(list().isRevoked(unused) && list().isRevoked(used));
        assertEquals("9999-12-31T23:59:59Z", list().getNextUpdate().toInstant().toString());
        assertRefused(Code.WRONG_STATUS, "is revoked", () -> await(on.certificates.order("test", meter)));
        X509Certificate issued = read(await(on.certificates.issue("test", meter, Optional.empty()))
                .certificate()
                .getBytes(UTF_8));
        assertFalse(list().isRevoked(issued));
        assertEquals(State.ISSUED, view().state());
        assertFalse(isWelcomed(first));
        assertTrue(isWelcomed(issued.getSerialNumber().longValue()));
        assertEquals(State.VALID, view().state());
        server.assertSound();
    }

    @Test
    void onlyAnOrderedRequestThatProvesItsP256KeyIsGranted() throws Exception {
        KeyPair keys = newKeys(256);
        assertEquals(Optional.empty(), ask(first, keys, keys));
        await(on.certificates.order("test", meter));
        long ordered = ordersAt(Duration.ZERO).get(0);
        KeyPair large = newKeys(384);
        assertEquals(Optional.empty(), ask(ordered, keys, newKeys(256)));
        assertEquals(Optional.empty(), ask(ordered, large, large));
        assertFalse(await(on.certificates.cancelOrder("test", meter)).renewing());
        assertEquals(Optional.empty(), ask(ordered, keys, keys));
        for (String text : List.of("", "-----BEGIN CERTIFICATE REQUEST-----\nA\n-----END", on.authority.pem()))
            assertRefused(
                    Code.INVALID_REQUEST,
                    "PKCS #10",
                    () -> await(on.certificates.issue("test", meter, Optional.of(text))));
        assertEquals("registered ordered cancelled", history());
    }

    @Test
    void aCertificateThatARestoreForgotIsRenewedAndCanBeRevoked() throws Exception {
        assertTrue(isWelcomed(77));
        assertEquals(1, ordersAt(Duration.ZERO).size());
        await(on.certificates.revoke("test", meter, "stolen"));
        assertEquals(
                Authority.serial(meter, 77),
                list().getRevokedCertificate(Authority.serial(meter, 77)).getSerialNumber());
    }

    @Test
    void anotherServerLearnsOfARevocationAndAnExpiryShows() throws Exception {
        server.at(Duration.ofDays(1096));
        assertEquals(State.EXPIRED, view().state());
        await(server.takingCertificates().operations.certificates.revoke("test", meter, "stolen"));
        on.revocations.refresh();
        assertFalse(isWelcomed(first));
        on.revocations.guard((to, packet) -> server.sentTo(to).add(packet)).send(meter, new byte[1]);
        assertTrue(server.sentTo(meter).isEmpty());
    }

    @Test
    void voidingRevokesAndOnlyAnOperatorsRevocationRulesAPasswordOut() throws Exception {
        await(on.meterRemoval.voidRegistration("test", meter, "a mistake"));
        assertEquals(State.REVOKED, view().state());
        assertRefused(
                Code.METER_NOT_IN_SERVICE, "void", () -> await(on.certificates.issue("test", meter, Optional.empty())));
        registerAgain(Choice.PASSWORD);
        on.revocations.refresh();
        assertTrue(isWelcomed(0));
        assertFalse(isWelcomed(first));

        await(on.certificates.revoke("test", meter, "stolen"));
        await(on.meterRemoval.voidRegistration("test", meter, "a mistake"));
        assertRefused(Code.WRONG_STATUS, "only with a certificate", () -> registerAgain(Choice.PASSWORD));
        registerAgain(Choice.CERTIFICATE);
        assertEquals("registered voided password revoked registered", history());
        server.assertSound();
    }

    @Test
    void aVoidMeterWithAPasswordIsGivenNoCertificate() throws Exception {
        takeANewMeterWithAPassword();
        await(on.certificates.order("test", meter));
        long ordered = ordersAt(Duration.ZERO).get(0);
        await(on.meterRemoval.voidRegistration("test", meter, "a mistake"));

        KeyPair keys = newKeys(256);
        assertEquals(Optional.empty(), ask(ordered, keys, keys));
        assertEquals("ordered cancelled", history());
        assertFalse(isYetToMove());
        registerAgain(Choice.PASSWORD);
        assertTrue(isYetToMove());
    }

    @Test
    void brokersHearAtOnceOfAMeterThatIsRegisteredAgainWithAPassword() {
        takeANewMeterWithAPassword();
        await(on.meterRemoval.voidRegistration("test", meter, "a mistake"));
        server.at(Duration.ofDays(1));

        registerAgain(Choice.PASSWORD);

        assertTrue(await(on.database.read(tx -> SignIn.changedSince(tx, server.instant())))
                .contains(SignIn.by(meter, SignIn.Means.PASSWORD)));
    }

    private boolean isYetToMove() {
        return await(on.database.read(tx -> SignIn.yetToMove(tx, Integer.MAX_VALUE)))
                .contains(meter);
    }

    private void takeANewMeterWithAPassword() {
        leaveNoOrderForOtherTests();
        meter = "P" + meter;
        registerAgain(Choice.PASSWORD);
    }

    private void registerAgain(Choice choice) {
        Registrar.Device device = new Registrar.Device(
                Optional.of(meter), DrivenServer.openPaygo(1), Energy.ZERO, false, Optional.of(choice));
        await(on.registrar.register("test", new Registrar.Request("ec/residential", Customer.UNKNOWN, device)));
    }

    private SignInView view() {
        return await(on.certificates.show(meter));
    }

    private String history() {
        return view().history().stream().map(step -> step.kind().word()).collect(Collectors.joining(" "));
    }

    private X509CRL list() throws Exception {
        on.revocations.refresh();
        return (X509CRL) CertificateFactory.getInstance("X.509")
                .generateCRL(new ByteArrayInputStream(on.revocations.list().getBytes(UTF_8)));
    }

    private List<Long> ordersAt(Duration sinceStart) throws BadPacketException {
        server.at(sinceStart);
        on.renewals.step((to, packet) -> server.sentTo(to).add(packet));
        return sent().stream()
                .map(message -> message.getCertificateOrder().getCertificate())
                .toList();
    }

    private Optional<X509Certificate> ask(long id, KeyPair keys, KeyPair signer) throws Exception {
        byte[] request = new JcaPKCS10CertificationRequestBuilder(
                        new X500Principal("CN=prepago.server"), keys.getPublic())
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer.getPrivate()))
                .getEncoded();
        List<Downlink> answers = send(Uplink.newBuilder()
                .setCertificateRequest(
                        CertificateRequest.newBuilder().setCertificate(id).setRequest(ByteString.copyFrom(request))));
        return answers.isEmpty()
                ? Optional.empty()
                : Optional.of(read(
                        answers.get(0).getCertificateGrant().getCertificate().toByteArray()));
    }

    private boolean isWelcomed(long certificate) throws BadPacketException {
        return send(Uplink.newBuilder()
                        .setHello(Hello.newBuilder().setSession(1).setCertificate(certificate)))
                .stream()
                .anyMatch(Downlink::hasWelcome);
    }

    private List<Downlink> send(Uplink.Builder message) throws BadPacketException {
        on.inbox
                .receive(meter, packets().writeUplink(List.of(Framed.unnumbered(message.build()))))
                .join();
        return sent();
    }

    private List<Downlink> sent() throws BadPacketException {
        List<Downlink> messages = new ArrayList<>();
        for (byte[] packet = server.sentTo(meter).poll();
                packet != null;
                packet = server.sentTo(meter).poll())
            packets().readDownlink(packet).forEach(frame -> messages.add(frame.message()));
        return messages;
    }

    private Packets packets() {
        return new Packets(meter, on.module.linkKey(meter));
    }

    private static KeyPair newKeys(int bits) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(bits);
        return generator.generateKeyPair();
    }

    private static X509Certificate read(byte[] encoded) throws Exception {
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded));
    }
}
