package org.prepago.tools.rig.device;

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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.prepago.meter.profile.Broker;

/** Listens on one topic of a broker and speaks on another. A connection that is lost is opened again. */
final class Channel implements AutoCloseable {
    private static final int MOST_WAITING = 1024;
    private static final int KEEP_ALIVE_SECONDS = 3;
    private static final int RETRY_MILLIS = 500;

    private final Mqtt5AsyncClient client;
    private final String speaks;
    private final Duration limit;
    private final BlockingQueue<byte[]> heard = new ArrayBlockingQueue<>(MOST_WAITING);
    private volatile boolean open;

    Channel(Broker broker, String listens, String speaks, Duration limit) {
        this.speaks = speaks;
        this.limit = limit;
        Mqtt5ClientBuilder builder = Mqtt5Client.builder()
                .serverHost(broker.host())
                .serverPort(broker.port())
                // The client subscribes again by itself, and keeps the subscription's handler.
                .addDisconnectedListener(
                        lost -> lost.getReconnector().reconnect(open).delay(RETRY_MILLIS, TimeUnit.MILLISECONDS));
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
        // Last, because the builder silently ignores TLS that is set after it.
        client = builder.transportConfig()
                .mqttConnectTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .applyTransportConfig()
                .buildAsync();
        try {
            // A message that finds the queue full is dropped, and its sender repeats it.
            client.connectWith()
                    .keepAlive(KEEP_ALIVE_SECONDS)
                    .send()
                    .thenCompose(accepted -> client.subscribeWith()
                            .topicFilter(listens)
                            .qos(MqttQos.AT_LEAST_ONCE)
                            .callback(message -> heard.offer(message.getPayloadAsBytes()))
                            .send())
                    .get(limit.toMillis(), TimeUnit.MILLISECONDS);
            open = true;
        } catch (ExecutionException | TimeoutException e) {
            close();
            throw new DeviceException("cannot use the broker at " + broker, e);
        } catch (InterruptedException e) {
            close();
            throw DeviceException.interrupted();
        }
    }

    boolean isConnected() {
        return client.getState().isConnected();
    }

    /** It may be lost, as it is while the broker is away. Each question is repeated until it is answered. */
    void say(byte[] payload) {
        if (isConnected()) {
            client.publishWith()
                    .topic(speaks)
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .payload(payload)
                    .send();
        }
    }

    Optional<byte[]> hear(Duration wait) {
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
        throw isConnected()
                ? DeviceException.silent(limit)
                : new DeviceException("lost the broker, and it was not back within " + limit.toMillis() + " ms");
    }

    @Override
    public void close() {
        open = false;
        client.disconnect()
                .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                .handle((done, wasClosed) -> "closed")
                .join();
    }
}
