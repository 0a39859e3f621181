package org.prepago.server.api.iso8583;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageCodec;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;
import java.util.Locale;

/** Cuts a stream into messages, each led by its length, however TCP has split or joined them. */
final class Framing extends ByteToMessageCodec<byte[]> {
    // Below 0x3030, so that digits sent to a port set for binary lengths are caught at once.
    static final int MAX_BYTES = 4096;

    private final boolean ascii;

    Framing(boolean ascii) {
        this.ascii = ascii;
    }

    @Override
    protected void encode(ChannelHandlerContext context, byte[] message, ByteBuf out) {
        if (ascii) {
            out.writeCharSequence(String.format(Locale.ROOT, "%04d", message.length), US_ASCII);
        } else {
            out.writeShort(message.length);
        }
        out.writeBytes(message);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int header = ascii ? 4 : 2;
        if (in.readableBytes() < header) return;
        String digits = in.toString(in.readerIndex(), header, US_ASCII);
        int length = ascii
                ? (digits.matches("[0-9]+") ? Integer.parseInt(digits) : -1)
                : in.getUnsignedShort(in.readerIndex());
        if (length < 0 || length > MAX_BYTES) {
            in.skipBytes(in.readableBytes());
            throw new CorruptedFrameException("a frame must begin with its length, of at most " + MAX_BYTES + ", as "
                    + (ascii ? "4 ASCII digits" : "2 binary bytes, and not ASCII digits"));
        }
        if (in.readableBytes() < header + length) return;
        byte[] message = new byte[length];
        in.skipBytes(header).readBytes(message);
        // Some switches send an empty frame to keep the line up.
        if (length > 0) out.add(message);
    }
}
