package org.prepago.protocol.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.wire.Direction;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Frame;
import org.prepago.protocol.wire.Packet;
import org.prepago.protocol.wire.Uplink;

/** Writes and reads one meter's authenticated packets. Immutable, and safe to share between threads. */
public final class Packets {
    public static final int MAX_FRAMES = 64;
    public static final int MAX_BYTES = 256 * 1024;

    private static final byte[] CONTEXT = "prepago-link-1".getBytes(US_ASCII);

    private final String meter;
    private final LinkKey key;

    public Packets(String meter, LinkKey key) {
        this.meter = Topics.checked(meter);
        this.key = key;
    }

    public byte[] writeUplink(List<Framed<Uplink>> messages) {
        return write(Direction.DIRECTION_UP, messages);
    }

    public byte[] writeDownlink(List<Framed<Downlink>> messages) {
        return write(Direction.DIRECTION_DOWN, messages);
    }

    /** Gives all of a packet's messages, or none. */
    public List<Framed<Uplink>> readUplink(byte[] packet) throws BadPacketException {
        return read(Direction.DIRECTION_UP, packet, Uplink.parser());
    }

    /** Gives all of a packet's messages, or none. */
    public List<Framed<Downlink>> readDownlink(byte[] packet) throws BadPacketException {
        return read(Direction.DIRECTION_DOWN, packet, Downlink.parser());
    }

    private <T extends MessageLite> byte[] write(Direction direction, List<Framed<T>> messages) {
        Packet.Builder packet = Packet.newBuilder();
        for (Framed<T> framed : messages) {
            byte[] payload = framed.message().toByteArray();
            packet.addFramesBuilder()
                    .setMeter(meter)
                    .setDirection(direction)
                    .setEpoch(framed.epoch())
                    .setNumber(framed.number())
                    .setPayload(ByteString.copyFrom(payload))
                    .setMac(ByteString.copyFrom(mac(direction, framed.epoch(), framed.number(), payload)));
        }
        byte[] bytes = packet.build().toByteArray();
        if (messages.isEmpty() || messages.size() > MAX_FRAMES || bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException(messages.size() + " frames in " + bytes.length + " bytes is no packet");
        }
        return bytes;
    }

    private <T> List<Framed<T>> read(Direction direction, byte[] bytes, Parser<T> parser) throws BadPacketException {
        if (bytes.length > MAX_BYTES) throw new BadPacketException("the packet is over " + MAX_BYTES + " bytes");
        try {
            List<Frame> frames = Packet.parseFrom(bytes).getFramesList();
            if (frames.isEmpty() || frames.size() > MAX_FRAMES) {
                throw new BadPacketException("the packet has " + frames.size() + " frames, not 1 to " + MAX_FRAMES);
            }
            List<Framed<T>> messages = new ArrayList<>(frames.size());
            for (Frame frame : frames) {
                authenticate(direction, frame);
                messages.add(new Framed<>(frame.getEpoch(), frame.getNumber(), parser.parseFrom(frame.getPayload())));
            }
            return messages;
        } catch (InvalidProtocolBufferException e) {
            throw new BadPacketException("the packet is broken protobuf: " + e.getMessage());
        }
    }

    private void authenticate(Direction direction, Frame frame) throws BadPacketException {
        if (!frame.getMeter().equals(meter)) throw new BadPacketException("a frame names another meter");
        if (frame.getDirection() != direction) throw new BadPacketException("a frame has the wrong direction");
        byte[] expected = mac(
                direction,
                frame.getEpoch(),
                frame.getNumber(),
                frame.getPayload().toByteArray());
        if (!MessageDigest.isEqual(expected, frame.getMac().toByteArray())) {
            throw new BadPacketException("a frame's MAC is wrong: it was altered, or made under another key");
        }
        if (frame.getEpoch() < 0 || frame.getNumber() < 0 || (frame.getEpoch() == 0) != (frame.getNumber() == 0)) {
            throw new BadPacketException("a frame's epoch or number is out of range");
        }
    }

    private byte[] mac(Direction direction, int epoch, long number, byte[] payload) {
        ByteBuffer header = ByteBuffer.allocate(CONTEXT.length + 1 + meter.length() + 1 + Integer.BYTES + Long.BYTES)
                .put(CONTEXT)
                .put((byte) meter.length())
                .put(meter.getBytes(US_ASCII))
                .put((byte) direction.getNumber())
                .putInt(epoch)
                .putLong(number);
        return key.mac(header.array(), payload);
    }
}
