package org.prepago.protocol.link;

/**
 * A message with its place in its sender's sequence.
 *
 * @param <T> {@code Uplink} or {@code Downlink}
 * @param epoch from 1 for a command or an event, and otherwise 0
 * @param number from 1 for a command or an event, and otherwise 0
 * @param message the payload
 */
public record Framed<T>(int epoch, long number, T message) {
    public static <T> Framed<T> unnumbered(T message) {
        return new Framed<>(0, 0, message);
    }

    // A command can hold a token, and protobuf would print it.
    @Override
    public String toString() {
        return "Framed[" + epoch + ":" + number + "]";
    }
}
