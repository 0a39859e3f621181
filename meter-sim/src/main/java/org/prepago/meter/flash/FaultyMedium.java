package org.prepago.meter.flash;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** A medium that can be told to wear out, or to lose its power part of the way through a write. */
public final class FaultyMedium implements Medium {
    private static final int NO_CUT = -1;

    private final Medium medium;
    private int bytesBeforeCut = NO_CUT;
    private boolean worn;

    /** The power went during a write. */
    public static final class PowerCut extends IOException {
        private static final long serialVersionUID = 1L;

        PowerCut() {
            super("the power was cut during a flash write");
        }
    }

    public FaultyMedium(Medium medium) {
        this.medium = medium;
    }

    /** Cuts the power once this many more bytes have been written. */
    public void cutAfter(int bytes) {
        bytesBeforeCut = bytes;
    }

    /** Makes every write fail. */
    public void wearOut() {
        worn = true;
    }

    public void repair() {
        worn = false;
        bytesBeforeCut = NO_CUT;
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
        medium.write(offset, partWritten(bytes));
        spend(bytes.length);
    }

    @Override
    public void sync() throws IOException {
        medium.sync();
    }

    @Override
    public void writeSpare(byte[] bytes) throws IOException {
        medium.writeSpare(partWritten(bytes));
        spend(bytes.length);
    }

    @Override
    public void switchToSpare() throws IOException {
        medium.switchToSpare();
        // The switch counts as a byte, so that a cut can fall on either side of it.
        spend(1);
    }

    private byte[] partWritten(byte[] bytes) throws IOException {
        if (worn) {
            throw new IOException("it is worn out");
        }
        return bytesBeforeCut == NO_CUT || bytesBeforeCut >= bytes.length
                ? bytes
                : Arrays.copyOf(bytes, bytesBeforeCut);
    }

    private void spend(int bytes) throws PowerCut {
        if (bytesBeforeCut > bytes) {
            bytesBeforeCut -= bytes;
        } else if (bytesBeforeCut != NO_CUT) {
            bytesBeforeCut = NO_CUT;
            throw new PowerCut();
        }
    }
}
