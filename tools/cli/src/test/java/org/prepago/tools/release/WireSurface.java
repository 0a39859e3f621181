package org.prepago.tools.release;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.util.List;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.wire.LinkProto;
import org.prepago.protocol.wire.MeterProto;

/** The link's topics, and each field of its messages. The generated Java classes follow from those. */
final class WireSurface {
    private WireSurface() {}

    static Surface read() {
        Surface surface = new Surface();
        surface.offer("topic " + Topics.EVERY_UPLINK);
        surface.offer("topic " + Topics.EVERY_DOWNLINK);
        for (FileDescriptor file : List.of(LinkProto.getDescriptor(), MeterProto.getDescriptor())) {
            file.getMessageTypes().forEach(message -> add(surface, message));
            file.getEnumTypes().forEach(words -> add(surface, words));
        }
        return surface;
    }

    private static void add(Surface surface, Descriptor message) {
        surface.offer(message.getFullName());
        for (FieldDescriptor field : message.getFields()) {
            surface.offer(field.getFullName() + " = " + field.getNumber() + (field.isRepeated() ? " repeated " : " ")
                    + field.getType() + field.toProto().getTypeName());
        }
        message.getNestedTypes().forEach(nested -> add(surface, nested));
        message.getEnumTypes().forEach(words -> add(surface, words));
    }

    private static void add(Surface surface, EnumDescriptor words) {
        words.getValues().forEach(word -> surface.offer(word.getFullName() + " = " + word.getNumber()));
    }
}
