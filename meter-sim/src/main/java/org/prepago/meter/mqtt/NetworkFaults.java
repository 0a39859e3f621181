package org.prepago.meter.mqtt;

import java.util.random.RandomGenerator;

/**
 * What is wrong with the network between one meter and its broker.
 *
 * @param lossPercent how many packets are lost, each way
 * @param repeats whether each packet arrives twice
 */
public record NetworkFaults(boolean down, int lossPercent, boolean repeats) {
    public static final NetworkFaults NONE = new NetworkFaults(false, 0, false);
    public static final NetworkFaults DOWN = new NetworkFaults(true, 0, false);

    /** How many times a packet arrives. */
    int copies(RandomGenerator random) {
        if (lossPercent > 0 && random.nextInt(100) < lossPercent) {
            return 0;
        }
        return repeats ? 2 : 1;
    }
}
