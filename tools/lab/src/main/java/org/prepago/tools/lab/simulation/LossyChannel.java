package org.prepago.tools.lab.simulation;

/** One direction between two parties. It loses, repeats and delays what it carries, and so reorders it. */
final class LossyChannel {
    private static final int LONGEST_DELAY = 30_000;

    private final RunContext context;
    private final SeededRandom random;
    private final Kind kind;
    private long sent;
    private long newestArrived;
    private int inFlight;

    /** The faults that it counts. */
    record Kind(Fault lost, Fault repeated, Fault delayed, Fault reordered) {
        static final Kind REQUESTS =
                new Kind(Fault.REQUEST_LOST, Fault.REQUEST_REPEATED, Fault.REQUEST_DELAYED, Fault.REQUEST_REORDERED);
        static final Kind PACKETS =
                new Kind(Fault.PACKET_LOST, Fault.PACKET_REPEATED, Fault.PACKET_DELAYED, Fault.PACKET_REORDERED);
    }

    LossyChannel(RunContext context, SeededRandom random, Kind kind) {
        this.context = context;
        this.random = random;
        this.kind = kind;
    }

    void carry(String message, Runnable arrival) {
        if (context.strikes(kind.lost(), message)) return;
        long serial = ++sent;
        launch(message, serial, arrival);
        if (context.strikes(kind.repeated(), message)) launch(message, serial, arrival);
    }

    boolean isEmpty() {
        return inFlight == 0;
    }

    private void launch(String message, long serial, Runnable arrival) {
        int longest = random.oneIn(4) ? LONGEST_DELAY : LONGEST_DELAY / 20;
        inFlight++;
        context.queue.after(context.strikes(kind.delayed(), message) ? random.between(50, longest) : 20, () -> {
            inFlight--;
            if (serial < newestArrived) context.struck(kind.reordered(), message);
            newestArrived = Math.max(newestArrived, serial);
            context.note(message);
            arrival.run();
        });
    }
}
