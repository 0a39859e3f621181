package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.async.Async;
import com.hivemq.extension.sdk.api.async.TimeoutFallback;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthInput;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthOutput;
import com.hivemq.extension.sdk.api.auth.parameter.TopicPermission;
import com.hivemq.extension.sdk.api.auth.parameter.TopicPermission.MqttActivity;
import com.hivemq.extension.sdk.api.client.parameter.ClientTlsInformation;
import com.hivemq.extension.sdk.api.packets.auth.DefaultAuthorizationBehaviour;
import com.hivemq.extension.sdk.api.packets.auth.ModifiableDefaultPermissions;
import com.hivemq.extension.sdk.api.packets.connect.ConnackReasonCode;
import com.hivemq.extension.sdk.api.packets.connect.ConnectPacket;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import com.hivemq.extension.sdk.api.services.builder.Builders;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.protocol.link.Topics;
import org.prepago.server.audit.keys.SecurityModule;

/** Lets a meter into the embedded broker only with its own password or certificate, and only to its own two topics. */
final class BrokerAccessControl implements ExtensionMain, SimpleAuthenticator {
    private static final Duration LOOK_UP = Duration.ofSeconds(20);

    private final SecurityModule module;
    private final EmbeddedBroker.Admission admission;
    private volatile Consumer<String> hangUp = meter -> {};
    private volatile boolean started;

    BrokerAccessControl(SecurityModule module, EmbeddedBroker.Admission admission) {
        this.module = module;
        this.admission = admission;
    }

    boolean isStarted() {
        return started;
    }

    void hangUpOn(String meter) {
        hangUp.accept(meter);
    }

    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
        Services.securityRegistry().setAuthenticatorProvider(connection -> this);
        hangUp = Services.clientService()::disconnectClient;
        started = true;
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {
        started = false;
    }

    @Override
    public void onConnect(SimpleAuthInput input, SimpleAuthOutput output) {
        ConnectPacket connect = input.getConnectPacket();
        // Only the port for certificates asks for one, and TLS has checked that the authority signed it.
        Optional<X509Certificate> certificate = input.getConnectionInformation()
                .getClientTlsInformation()
                .flatMap(ClientTlsInformation::getClientCertificate);
        if (certificate.isPresent()) {
            String holder =
                    certificate.get().getSubjectX500Principal().getName().replaceFirst("^CN=", "");
            admitMeter(holder, Optional.of(certificate.get().getSerialNumber().longValue()), connect, output);
            return;
        }
        String user = connect.getUserName().orElse("");
        ByteBuffer given = connect.getPassword().orElse(ByteBuffer.allocate(0));
        byte[] password = new byte[given.remaining()];
        given.duplicate().get(password);

        if (!MessageDigest.isEqual(password, module.brokerPassword(user).getBytes(UTF_8))) {
            output.failAuthentication(ConnackReasonCode.BAD_USER_NAME_OR_PASSWORD, "wrong user name or password");
        } else if (user.equals(BrokerLink.SERVER_USER)) {
            admit(output, Topics.EVERY_DOWNLINK, Topics.EVERY_UPLINK, BrokerConnection.ECHO_TOPIC);
        } else {
            admitMeter(user, Optional.empty(), connect, output);
        }
    }

    private void admitMeter(String meter, Optional<Long> certificate, ConnectPacket connect, SimpleAuthOutput output) {
        if (!meter.equals(connect.getClientId())) {
            // A client id takes over the connection that has it, so a meter may use only its own.
            output.failAuthentication(
                    ConnackReasonCode.CLIENT_IDENTIFIER_NOT_VALID, "the client id must be the meter's number");
            return;
        }
        Async<SimpleAuthOutput> later = output.async(LOOK_UP, TimeoutFallback.FAILURE, ConnackReasonCode.SERVER_BUSY);
        admission.admits(meter, certificate).whenComplete((known, failure) -> {
            if (failure != null) {
                output.failAuthentication(ConnackReasonCode.SERVER_UNAVAILABLE);
            } else if (known) {
                admit(output, Topics.uplink(meter), Topics.downlink(meter));
            } else {
                output.failAuthentication(
                        ConnackReasonCode.NOT_AUTHORIZED, "the meter is unknown, or may no longer sign in this way");
            }
            later.resume();
        });
    }

    private static void admit(SimpleAuthOutput output, String publishes, String... subscribes) {
        ModifiableDefaultPermissions permissions = output.getDefaultPermissions();
        permissions.add(allow(MqttActivity.PUBLISH, publishes));
        for (String filter : subscribes) permissions.add(allow(MqttActivity.SUBSCRIBE, filter));
        permissions.setDefaultBehaviour(DefaultAuthorizationBehaviour.DENY);
        output.authenticateSuccessfully();
    }

    private static TopicPermission allow(MqttActivity activity, String filter) {
        return Builders.topicPermission()
                .type(TopicPermission.PermissionType.ALLOW)
                .activity(activity)
                .topicFilter(filter)
                .build();
    }
}
