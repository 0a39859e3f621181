package org.prepago.meter.firmware;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import org.prepago.protocol.wire.Event;

/** An event as its bytes, which take far less memory than its objects, and go into flash as they are. */
public record StoredEvent(ByteString bytes) {
    static StoredEvent of(Event event) {
        return new StoredEvent(event.toByteString());
    }

    public Event event() {
        try {
            return Event.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("an event is checked before it is stored", e);
        }
    }
}
