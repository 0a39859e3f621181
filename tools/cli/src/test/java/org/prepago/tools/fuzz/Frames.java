package org.prepago.tools.fuzz;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.wire.Frame;
import org.prepago.protocol.wire.Packet;

/** Reads a packet without its MACs, so that a target can give the fuzzer's frames right ones. */
final class Frames {
    private static final int MOST = 16;

    private Frames() {}

    private static <T> List<Framed<T>> read(byte[] packet, Parser<T> parser) {
        try {
            List<Framed<T>> frames = new ArrayList<>();
            for (Frame frame : Packet.parseFrom(packet).getFramesList()) {
                frames.add(new Framed<>(frame.getEpoch(), frame.getNumber(), parser.parseFrom(frame.getPayload())));
            }
            return frames.subList(0, Math.min(MOST, frames.size()));
        } catch (InvalidProtocolBufferException broken) {
            return List.of();
        }
    }

    /** The input's frames, or if it is a list of edits, the valid ones with those made. */
    static <T extends Message> List<Framed<T>> from(byte[] input, List<Framed<T>> valid, Parser<T> parser) {
        List<Edit> edits = Edit.read(input);
        if (edits.isEmpty()) return read(input, parser);
        List<Message.Builder> messages =
                valid.stream().map(frame -> frame.message().toBuilder()).toList();
        List<LongConsumer> numbers = new ArrayList<>();
        messages.forEach(message -> findNumbers(message, numbers));
        edits.forEach(edit -> numbers.get(edit.place() % numbers.size()).accept(edit.value()));
        return IntStream.range(0, valid.size())
                .mapToObj(
                        i -> Frames.<T>framed(valid.get(i).epoch(), valid.get(i).number(), messages.get(i)))
                .toList();
    }

    private static void findNumbers(Message.Builder message, List<LongConsumer> numbers) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            FieldDescriptor.JavaType type = field.getJavaType();
            if (field.isRepeated()) {
                if (type == FieldDescriptor.JavaType.LONG) numbers.add(value -> message.addRepeatedField(field, value));
            } else if (type == FieldDescriptor.JavaType.LONG) {
                numbers.add(value -> message.setField(field, value));
            } else if (type == FieldDescriptor.JavaType.INT) {
                numbers.add(value -> message.setField(field, (int) value));
            } else if (type == FieldDescriptor.JavaType.MESSAGE && message.hasField(field)) {
                findNumbers(message.getFieldBuilder(field), numbers);
            }
        }
    }

    static <T extends Message> byte[] write(List<Framed<T>> frames) {
        Packet.Builder packet = Packet.newBuilder();
        frames.forEach(frame -> packet.addFramesBuilder()
                .setEpoch(frame.epoch())
                .setNumber(frame.number())
                .setPayload(frame.message().toByteString()));
        return packet.build().toByteArray();
    }

    /** A message from protobuf's text format. */
    static <T extends Message> Framed<T> of(int epoch, long number, T type, String text) throws IOException {
        Message.Builder message = type.newBuilderForType();
        TextFormat.merge(text, message);
        return framed(epoch, number, message);
    }

    @SuppressWarnings("unchecked") // a builder builds its own type
    private static <T> Framed<T> framed(int epoch, long number, Message.Builder message) {
        return new Framed<>(epoch, number, (T) message.build());
    }
}
