package org.prepago.tools.vectors.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.prepago.meter.profile.Broker;

/** A connection to a broker that listens on one topic and speaks on another. */
final class Channel implements AutoCloseable {
    private static final int MOST_WAITING = 1024;

    private final Mqtt5AsyncClient client;
    private final String speaks;
    private final Duration limit;
    private final BlockingQueue<byte[]> heard = new ArrayBlockingQueue<>(MOST_WAITING);

    Channel(Broker broker, String listens, String speaks, Duration limit) {
        this.speaks = speaks;
        this.limit = limit;
        Mqtt5ClientBuilder builder =
                Mqtt5Client.builder().serverHost(broker.host()).serverPort(broker.port());
        if (broker.tls()) {
            builder = builder.sslWithDefaultConfig();
        }
        String user = System.getenv("PREPAGO_BROKER_USER");
        if (user != null) {
            builder.simpleAuth()
                    .username(user)
                    .password(System.getenv()
                            .getOrDefault("PREPAGO_BROKER_PASSWORD", "")
                            .getBytes(UTF_8))
                    .applySimpleAuth();
        }
        client = builder.buildAsync();
        try {
            // A message that finds the queue full is dropped, and its sender repeats it.
            await(
                    client.connect()
                            .thenCompose(accepted -> client.subscribeWith()
                                    .topicFilter(listens)
                                    .qos(MqttQos.AT_LEAST_ONCE)
                                    .callback(message -> heard.offer(message.getPayloadAsBytes()))
                                    .send()),
                    "cannot use the broker at " + broker);
        } catch (DeviceException e) {
            close();
            throw e;
        }
    }

    void say(byte[] payload) {
        await(
                client.publishWith()
                        .topic(speaks)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(payload)
                        .send(),
                "lost the broker");
    }

    Optional<byte[]> hear(Duration wait) {
        if (!client.getState().isConnected()) {
            throw new DeviceException("lost the broker");
        }
        try {
            return Optional.ofNullable(heard.poll(wait.toNanos(), TimeUnit.NANOSECONDS));
        } catch (InterruptedException e) {
            throw DeviceException.interrupted();
        }
    }

    /** Says something each second, until what is heard in between gives an answer or the time is up. */
    <T> T ask(byte[] question, Function<byte[], Optional<T>> listener) {
        long deadline = System.nanoTime() + limit.toNanos();
        long repeatAt = System.nanoTime();
        for (long now = repeatAt; now - deadline < 0; now = System.nanoTime()) {
            if (now - repeatAt >= 0) {
                say(question);
                repeatAt = now + TimeUnit.SECONDS.toNanos(1);
            }
            Optional<T> answer = hear(Duration.ofNanos(Math.min(repeatAt - now, deadline - now)))
                    .flatMap(listener);
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        throw DeviceException.silent(limit);
    }

    @Override
    public void close() {
        client.disconnect()
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .handle((done, wasClosed) -> "closed")
                .join();
    }

    private void await(Future<?> step, String failure) {
        try {
            step.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new DeviceException(failure, e);
        } catch (InterruptedException e) {
            throw DeviceException.interrupted();
        }
    }
}
