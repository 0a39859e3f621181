package org.prepago.meter.mqtt;

import org.prepago.protocol.wire.Direction;

/** Hears each packet that a meter sends or receives. It is called with the meter locked, and a packet can hold a token. */
public interface PacketListener {
    PacketListener NONE = (direction, packet) -> {};

    void heard(Direction direction, byte[] packet);
}
