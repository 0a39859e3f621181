package org.prepago.meter.flash;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** A medium that can be told to fail its writes, or to lose its power part of the way through a write. */
public final class FaultyMedium implements Medium {
    private static final int NO_CUT = -1;

    private final Medium medium;
    private int bytesBeforeCut = NO_CUT;
    private boolean cutWaits;
    private boolean awaited;
    private boolean failing;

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
        cutAfter(bytes, false);
    }

    /** @param waits whether only the writes that {@link #setAwaited} marks count */
    public void cutAfter(int bytes, boolean waits) {
        bytesBeforeCut = bytes;
        cutWaits = waits;
    }

    public boolean hasWaitingCut() {
        return bytesBeforeCut != NO_CUT && cutWaits;
    }

    public void setAwaited(boolean now) {
        awaited = now;
    }

    /** Makes every write fail. */
    public void failWrites() {
        failing = true;
    }

    public void repair() {
        failing = false;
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
        if (failing) {
            throw new IOException("the write failed");
        }
        return !isCounting() || bytesBeforeCut >= bytes.length ? bytes : Arrays.copyOf(bytes, bytesBeforeCut);
    }

    private void spend(int bytes) throws PowerCut {
        if (!isCounting()) {
            return;
        }
        if (bytesBeforeCut <= bytes) {
            bytesBeforeCut = NO_CUT;
            throw new PowerCut();
        }
        bytesBeforeCut -= bytes;
    }

    private boolean isCounting() {
        return bytesBeforeCut != NO_CUT && (awaited || !cutWaits);
    }
}
