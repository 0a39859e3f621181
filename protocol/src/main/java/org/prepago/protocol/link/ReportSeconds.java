package org.prepago.protocol.link;

/** The bounds of the time between a meter's reports. */
public final class ReportSeconds {
    public static final int USUAL = 60;
    public static final int LEAST = 10;
    public static final int MOST = 86_400;

    private ReportSeconds() {}

    /** The interval that a message's {@code report_seconds} stands for. A peer may send any 32 bits. */
    public static int meantBy(int field) {
        return field == 0 ? USUAL : (int) Math.max(LEAST, Math.min(Integer.toUnsignedLong(field), MOST));
    }
}
