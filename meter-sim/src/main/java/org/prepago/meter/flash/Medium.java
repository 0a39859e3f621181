package org.prepago.meter.flash;

import java.io.IOException;
import java.util.Optional;

/** The bytes under a {@link Flash}. */
public interface Medium {
    /** What messages call it. */
    String name();

    /** Everything that it holds, or nothing if it has never been written. */
    Optional<byte[]> read() throws IOException;

    /** Writes in place. A power cut may leave any leading part of the bytes written. */
    void write(int offset, byte[] bytes) throws IOException;

    /** Returns once what was written would survive a power cut. */
    void sync() throws IOException;

    /** Fills the spare bank, which {@link #read} does not see. */
    void writeSpare(byte[] bytes) throws IOException;

    /** Makes the spare bank the whole content, durably and in one indivisible step. */
    void switchToSpare() throws IOException;
}
