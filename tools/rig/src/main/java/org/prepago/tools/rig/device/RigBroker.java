package org.prepago.tools.rig.device;

import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** A broker for a test rig. It lets anyone in, so it listens only on loopback. */
public final class RigBroker implements AutoCloseable {
    private static final String CONFIG = """
            <hivemq>
              <listeners><tcp-listener><port>PORT</port><bind-address>127.0.0.1</bind-address></tcp-listener></listeners>
              <persistence><mode>in-memory</mode></persistence>
              <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
            </hivemq>
            """;

    private final EmbeddedHiveMQ broker;
    private final int port;

    /** @param port 0 for any that is free */
    public RigBroker(Path folder, int port) throws IOException {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            this.port = probe.getLocalPort();
        }
        Files.writeString(folder.resolve("config.xml"), CONFIG.replace("PORT", Integer.toString(this.port)));
        EmbeddedExtension door = EmbeddedExtension.builder()
                .withId("rig")
                .withName("Lets anyone in")
                .withVersion("1")
                .withExtensionMain(new OpenDoor())
                .build();
        broker = EmbeddedHiveMQ.builder()
                .withConfigurationFolder(folder)
                .withDataFolder(folder.resolve("data"))
                .withExtensionsFolder(Files.createDirectories(folder.resolve("extensions")))
                .withEmbeddedExtension(door)
                .withoutLoggingBootstrap()
                .build();
        try {
            broker.start().join();
        } catch (CompletionException e) {
            close();
            throw new IOException("the broker did not start", e);
        }
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        try {
            broker.close();
        } catch (ExecutionException e) {
            throw new DeviceException("the broker did not stop", e);
        } catch (InterruptedException e) {
            throw DeviceException.interrupted();
        }
    }

    private static final class OpenDoor implements ExtensionMain {
        @Override
        public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
            SimpleAuthenticator anyone = (connection, verdict) -> verdict.authenticateSuccessfully();
            Services.securityRegistry().setAuthenticatorProvider(connection -> anyone);
        }

        @Override
        public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {}
    }
}
