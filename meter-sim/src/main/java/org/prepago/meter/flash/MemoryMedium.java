package org.prepago.meter.flash;

import java.util.Arrays;
import java.util.Optional;

/** Flash that outlasts a simulated power cut, but not the process. */
public final class MemoryMedium implements Medium {
    private static final byte[] BLANK = {};

    private byte[] content = BLANK;
    private int length;
    private byte[] spare = BLANK;

    public MemoryMedium() {}

    /** Starts as a copy of a flash file. */
    public MemoryMedium(byte[] image) {
        content = image.clone();
        length = image.length;
    }

    @Override
    public String name() {
        return "the flash";
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // an empty image is damaged, not blank
    public Optional<byte[]> read() {
        return content == BLANK ? Optional.empty() : Optional.of(Arrays.copyOf(content, length));
    }

    @Override
    public void write(int offset, byte[] bytes) {
        int end = offset + bytes.length;
        if (end > content.length) {
            content = Arrays.copyOf(content, end + end / 2);
        }
        System.arraycopy(bytes, 0, content, offset, bytes.length);
        length = Math.max(length, end);
    }

    @Override
    public void sync() {
        // Nothing is buffered.
    }

    @Override
    public void writeSpare(byte[] bytes) {
        spare = bytes.clone();
    }

    @Override
    public void switchToSpare() {
        content = spare;
        length = spare.length;
        spare = BLANK;
    }
}
