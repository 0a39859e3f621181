package org.prepago.tools.lab.soak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** One outage of one part. */
record Fault(Target target, Kind kind, int seconds) {
    enum Target {
        SERVER,
        DATABASE,
        BROKER
    }

    enum Kind {
        /** It is killed, and started again. */
        RESTART,
        /** Its processes are frozen, while their sockets stay open. */
        PAUSE,
        /** Its connections lose every byte, for good, and so do new ones until the fault ends. */
        SILENCE
    }

    /** Each kind of fault in each part, in a random order and of random lengths. */
    static List<Fault> round(Random random, int longestSeconds) {
        List<Fault> faults = new ArrayList<>();
        for (Target target : Target.values()) {
            for (Kind kind : Kind.values()) faults.add(new Fault(target, kind, 1 + random.nextInt(longestSeconds)));
        }
        Collections.shuffle(faults, random);
        return faults;
    }

    void begin(Deployment deployment) {
        Deployment.Part part = deployment.part(target);
        switch (kind) {
            case RESTART -> part.program().crash();
            case PAUSE -> part.program().pause();
            case SILENCE -> part.relays().forEach(Relay::beginSilence);
        }
    }

    void end(Deployment deployment) {
        Deployment.Part part = deployment.part(target);
        switch (kind) {
            case RESTART -> part.program().start();
            case PAUSE -> part.program().resume();
            case SILENCE -> part.relays().forEach(Relay::endSilence);
        }
    }

    String name() {
        return (kind + " " + target).toLowerCase(Locale.ROOT);
    }
}
