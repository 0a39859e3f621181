package org.prepago.tools.meter.console;

import org.prepago.meter.firmware.Readout;
import org.prepago.meter.loads.Load;

final class RecordedLoads {
    private RecordedLoads() {}

    static Load read(Readout meter, Setup setup, Words words, Reply reply) {
        throw new IllegalArgumentException("TEMP");
    }
}
