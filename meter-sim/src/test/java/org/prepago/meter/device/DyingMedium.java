package org.prepago.meter.device;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.prepago.meter.flash.Medium;

/** Stops the meter dead part of the way through a write, so that none of its code runs to tidy up. */
final class DyingMedium implements Medium {
    private final Medium medium;
    private int bytesLeft = Integer.MAX_VALUE;

    static final class Death extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    DyingMedium(Medium medium) {
        this.medium = medium;
    }

    void cutAfter(int bytes) {
        bytesLeft = bytes;
    }

    @Override
    public String name() {
        return medium.name();
    }

    @Override
    public Optional<byte[]> read() throws IOException {
        return medium.read();
    }

    @Override
    public void write(int offset, byte[] bytes) throws IOException {
        medium.write(offset, Arrays.copyOf(bytes, Math.min(bytes.length, bytesLeft)));
        spend(bytes.length);
    }

    @Override
    public void sync() throws IOException {
        medium.sync();
    }

    @Override
    public void writeSpare(byte[] bytes) throws IOException {
        medium.writeSpare(Arrays.copyOf(bytes, Math.min(bytes.length, bytesLeft)));
        spend(bytes.length);
    }

    @Override
    public void switchToSpare() throws IOException {
        medium.switchToSpare();
        spend(1);
    }

    private void spend(int bytes) {
        bytesLeft -= bytes;
        if (bytesLeft <= 0) {
            throw new Death();
        }
    }
}
