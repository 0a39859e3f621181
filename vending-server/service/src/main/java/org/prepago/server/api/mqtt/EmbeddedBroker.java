package org.prepago.server.api.mqtt;

import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.protocol.link.Packets;
import org.prepago.server.api.tls.Certificate;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.certificates.Authority;
import org.prepago.server.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** HiveMQ in this process. It keeps nothing on disk, because the outbox does not rely on its memory. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);

    // Past its queue's size the broker drops messages that it has acknowledged, and the default is only 1,000.
    private static final String CONFIG = """
            <?xml version="1.0"?>
            <hivemq>
              <listeners>
                <tcp-listener><port>{port}</port><bind-address>{host}</bind-address></tcp-listener>
                {tls}
              </listeners>
              <restrictions><max-connections>100000</max-connections>{patience}</restrictions>
              <mqtt>
                <queued-messages><max-queue-size>100000</max-queue-size></queued-messages>
                <packets><max-packet-size>{packet}</max-packet-size></packets>
                <retained-messages><enabled>false</enabled></retained-messages>
                <session-expiry><max-interval>0</max-interval></session-expiry>
              </mqtt>
              <persistence><mode>in-memory</mode></persistence>
              <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
            </hivemq>
            """;
    private static final String TLS_LISTENER = """
            <tls-tcp-listener>
              <port>{port}</port><bind-address>{host}</bind-address>
              <tls>
                <keystore>
                  <path>{keystore}</path><password>{password}</password><private-key-password>{password}</private-key-password>
                </keystore>
                {clients}
                <protocols><protocol>TLSv1.3</protocol><protocol>TLSv1.2</protocol></protocols>
              </tls>
            </tls-tcp-listener>
            """;
    // After a blackout, handshakes queue for longer than the usual 10 s, and each that is given up must be made again.
    private static final String PATIENCE = "<no-connect-idle-timeout>120000</no-connect-idle-timeout>";
    private static final String CLIENT_CERTIFICATES = """
            <handshake-timeout>120000</handshake-timeout>
            <client-authentication-mode>REQUIRED</client-authentication-mode>
            <truststore><path>{truststore}</path><password>{password}</password></truststore>
            """;
    /** The link's largest packet, with room for MQTT's header. */
    static final int MAX_PACKET_BYTES = Packets.MAX_BYTES + 1024;

    private static final int LOOK_MILLISECONDS = 20;

    private final List<InetSocketAddress> addresses;
    private final EmbeddedHiveMQ broker;
    private final BrokerAccessControl gate;

    /** A second port, on which meters connect with TLS. */
    public record SecurePort(InetSocketAddress address, Certificate certificate) {}

    /** A port on which meters sign in with certificates, and which has its own from the same authority. */
    public record CertificatePort(SecurePort port, String authority) {
        /** @param name the host by which meters reach it */
        public static CertificatePort of(
                InetSocketAddress address, String name, Authority authority, RandomGenerator random) {
            Authority.Pair own =
                    authority.forBroker(List.of(name, address.getAddress().getHostAddress()), random);
            return new CertificatePort(
                    new SecurePort(address, Certificate.ofPem(own.certificate(), own.key())), authority.pem());
        }
    }

    /** Says whether a meter that has proved who it is may connect. */
    public interface Admission {
        /** @param certificate its id, or empty for a password */
        CompletableFuture<Boolean> admits(String meter, Optional<Long> certificate);
    }

    private EmbeddedBroker(List<InetSocketAddress> addresses, EmbeddedHiveMQ broker, BrokerAccessControl gate) {
        this.gate = gate;
        this.addresses = addresses;
        this.broker = broker;
    }

    /** @param folder for the broker's generated configuration */
    public static EmbeddedBroker start(
            Path folder,
            InetSocketAddress address,
            Optional<SecurePort> secure,
            Optional<CertificatePort> certificates,
            SecurityModule module,
            Admission admission)
            throws IOException {
        Files.createDirectories(folder.resolve("extensions"));
        // The broker reads its keys only from files. No meter can have this name, so the password is nobody else's.
        String password = module.brokerPassword("prepago.keystore");
        String listeners =
                (secure.isEmpty() ? "" : tlsListener(folder.resolve("keystore.jks"), secure.get(), "", password))
                        + (certificates.isEmpty() ? "" : certificateListener(folder, certificates.get(), password));
        Files.writeString(
                folder.resolve("config.xml"),
                listen(CONFIG, address)
                        .replace("{patience}", certificates.isEmpty() ? "" : PATIENCE)
                        .replace("{packet}", Integer.toString(MAX_PACKET_BYTES))
                        .replace("{tls}", listeners));
        BrokerAccessControl gate = new BrokerAccessControl(module, admission);
        EmbeddedBroker started = new EmbeddedBroker(
                Stream.of(
                                Optional.of(address),
                                secure.map(SecurePort::address),
                                certificates.map(it -> it.port().address()))
                        .flatMap(Optional::stream)
                        .toList(),
                EmbeddedHiveMQ.builder()
                        .withConfigurationFolder(folder)
                        .withDataFolder(folder.resolve("data"))
                        .withExtensionsFolder(folder.resolve("extensions"))
                        .withEmbeddedExtension(EmbeddedExtension.builder()
                                .withId("prepago")
                                .withName("Prepago's meter credentials")
                                .withVersion("1")
                                .withExtensionMain(gate)
                                .build())
                        .withoutLoggingBootstrap()
                        .build(),
                gate);
        // Embedded, the broker would otherwise let in any client that no authenticator has judged.
        InternalConfigurations.AUTH_DENY_UNAUTHENTICATED_CONNECTIONS.set(true);
        try {
            started.broker.start().join();
            if (!gate.isStarted()) throw new IllegalStateException("its authenticator did not start");
            return started;
        } catch (CompletionException | IllegalStateException e) {
            started.close();
            throw new IOException("the broker did not start; is the port in use?", e);
        }
    }

    private static String listen(String template, InetSocketAddress address) {
        return template.replace("{port}", Integer.toString(address.getPort()))
                .replace("{host}", address.getAddress().getHostAddress());
    }

    private static String certificateListener(Path folder, CertificatePort port, String password) throws IOException {
        Path truststore = folder.resolve("authority.jks");
        Files.write(truststore, Certificate.trustStore(port.authority(), password.toCharArray()));
        String clients = CLIENT_CERTIFICATES.replace("{password}", password).replace("{truststore}", inXml(truststore));
        return tlsListener(folder.resolve("certificate-port.jks"), port.port(), clients, password);
    }

    private static String tlsListener(Path keystore, SecurePort port, String clients, String password)
            throws IOException {
        Files.write(keystore, port.certificate().keyStore(password.toCharArray()));
        return listen(TLS_LISTENER, port.address())
                .replace("{password}", password)
                .replace("{keystore}", inXml(keystore))
                .replace("{clients}", clients);
    }

    private static String inXml(Path file) {
        return file.toAbsolutePath().toString().replace("&", "&amp;").replace("<", "&lt;");
    }

    /** Ends a meter's connection, if it has one. */
    public void hangUpOn(String meter) {
        gate.hangUpOn(meter);
    }

    /** Returns once its ports are free. Its threads take four idle seconds more to end, and nothing need wait for that. */
    @Override
    public void close() {
        Thread stopping = Threads.named("broker-stop").newThread(this::stop);
        stopping.start();
        try {
            do stopping.join(LOOK_MILLISECONDS);
            while (stopping.isAlive() && !addresses.stream().allMatch(EmbeddedBroker::isFree));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void stop() {
        try {
            broker.close();
        } catch (ExecutionException | InterruptedException e) {
            LOG.warn("The broker did not stop cleanly", e);
        }
    }

    private static boolean isFree(InetSocketAddress address) {
        try (ServerSocket socket = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            return socket.isBound();
        } catch (IOException inUse) {
            return false;
        }
    }
}
