package org.prepago.meter.firmware;

/** What a meter makes of energy that flows to the grid. */
enum Export {
    /** It is reverse flow: reported as tampering, and charged as if it had been used. */
    TAMPER,
    /** It is counted, and neither charged nor credited. */
    IGNORED,
    /** It is counted, and added to the credit. */
    NETTED
}
