package org.prepago.meter.mqtt;

import java.util.random.RandomGenerator;

/**
 * What is wrong with the network between one meter and its broker.
 *
 * @param lossPercent how many packets are lost, each way
 * @param repeats whether each packet arrives twice
 * @param stalled whether packets for the meter are held back, to arrive together when the fault is over
 */
public record NetworkFaults(boolean down, int lossPercent, boolean repeats, boolean stalled) {
    public static final NetworkFaults NONE = losing(0);
    public static final NetworkFaults DOWN = new NetworkFaults(true, 0, false, false);
    public static final NetworkFaults REPEATING = new NetworkFaults(false, 0, true, false);
    public static final NetworkFaults STALLED = new NetworkFaults(false, 0, false, true);

    public static NetworkFaults losing(int percent) {
        return new NetworkFaults(false, percent, false, false);
    }

    /** How many times a packet arrives. */
    int copies(RandomGenerator random) {
        if (lossPercent > 0 && random.nextInt(100) < lossPercent) {
            return 0;
        }
        return repeats ? 2 : 1;
    }
}
