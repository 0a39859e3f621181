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
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.protocol.link.Topics;
import org.prepago.server.audit.keys.SecurityModule;

/** Lets a meter into the embedded broker only with its own password, and only to its own two topics. */
final class BrokerAccessControl implements ExtensionMain, SimpleAuthenticator {
    private static final Duration LOOK_UP = Duration.ofSeconds(20);

    private final SecurityModule module;
    private final Function<String, CompletableFuture<Boolean>> inService;
    private volatile boolean started;

    BrokerAccessControl(SecurityModule module, Function<String, CompletableFuture<Boolean>> inService) {
        this.module = module;
        this.inService = inService;
    }

    boolean isStarted() {
        return started;
    }

    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
        Services.securityRegistry().setAuthenticatorProvider(connection -> this);
        started = true;
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {
        started = false;
    }

    @Override
    public void onConnect(SimpleAuthInput input, SimpleAuthOutput output) {
        ConnectPacket connect = input.getConnectPacket();
        String user = connect.getUserName().orElse("");
        ByteBuffer given = connect.getPassword().orElse(ByteBuffer.allocate(0));
        byte[] password = new byte[given.remaining()];
        given.duplicate().get(password);

        if (!MessageDigest.isEqual(password, module.brokerPassword(user).getBytes(UTF_8))) {
            output.failAuthentication(ConnackReasonCode.BAD_USER_NAME_OR_PASSWORD, "wrong user name or password");
        } else if (user.equals(BrokerLink.SERVER_USER)) {
            admit(output, Topics.EVERY_DOWNLINK, Topics.EVERY_UPLINK, BrokerConnection.ECHO_TOPIC);
        } else if (!user.equals(connect.getClientId())) {
            // A client id takes over the connection that has it, so a meter may use only its own.
            output.failAuthentication(
                    ConnackReasonCode.CLIENT_IDENTIFIER_NOT_VALID, "the client id must be the meter's number");
        } else {
            admitMeter(user, output);
        }
    }

    private void admitMeter(String meter, SimpleAuthOutput output) {
        Async<SimpleAuthOutput> later = output.async(LOOK_UP, TimeoutFallback.FAILURE, ConnackReasonCode.SERVER_BUSY);
        inService.apply(meter).whenComplete((known, failure) -> {
            if (failure != null) {
                output.failAuthentication(ConnackReasonCode.SERVER_UNAVAILABLE);
            } else if (known) {
                admit(output, Topics.uplink(meter), Topics.downlink(meter));
            } else {
                output.failAuthentication(ConnackReasonCode.NOT_AUTHORIZED, "the meter is not in service");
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
