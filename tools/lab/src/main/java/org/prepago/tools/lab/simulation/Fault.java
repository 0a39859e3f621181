package org.prepago.tools.lab.simulation;

/** What can go wrong in a run. */
public enum Fault {
    REQUEST_LOST(200),
    REQUEST_REPEATED(200),
    REQUEST_DELAYED(200),
    /** It follows from the delays, so it has no chance of its own. */
    REQUEST_REORDERED(0),
    PACKET_LOST(250),
    PACKET_REPEATED(200),
    PACKET_DELAYED(200),
    PACKET_REORDERED(0),
    PACKET_CORRUPTED(30),
    CRASH_WHILE_IDLE(25),
    CRASH_MID_TRANSACTION(2),
    CRASH_BEFORE_COMMIT(15),
    CRASH_AFTER_COMMIT(15),
    UNKNOWN_COMMIT_KEPT(40),
    UNKNOWN_COMMIT_LOST(40),
    DISK_FULL(5),
    CLOCK_FORWARDS(15),
    CLOCK_BACK(15),
    LINK_DOWN(150),
    POWER_CUT(80),
    METER_RESET(80),
    TORN_FLASH_WRITE(200),
    FAILED_FLASH_WRITE(40),
    WRONG_METER_TYPED(400),
    /** A third of the seeds end with one. */
    RESTORE(0);

    /** The highest chance that a seed may give it, per thousand opportunities. */
    final int worst;

    Fault(int worst) {
        this.worst = worst;
    }
}
