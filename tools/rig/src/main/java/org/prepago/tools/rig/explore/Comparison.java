package org.prepago.tools.rig.explore;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.prepago.meter.console.Expectation;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.device.Rig;
import org.prepago.tools.rig.suite.Feature;

/** Runs plans on one connection to the device. */
final class Comparison implements AutoCloseable {
    /** The device hung, died, talked nonsense or refused a reset. */
    static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** Has no steps if the reset itself failed. */
        final transient Difference where;

        private Lost(Difference where, DeviceException cause) {
            super(cause);
            this.where = where;
        }
    }

    private final Set<Feature> features;
    private final Device device;
    private final Rig rig;
    private long commands;

    /** @throws DeviceException if it cannot be reached */
    Comparison(Supplier<Device> opener, Set<Feature> features) {
        this.features = features;
        device = opener.get();
        rig = new Rig(() -> device, true);
    }

    /** How many steps the device has been sent. */
    long commands() {
        return commands;
    }

    /** Stops at the first step that differs. */
    Optional<Difference> run(Plan plan) {
        Script script = Script.of(plan, features);
        int sent = 0;
        try {
            rig.begin(Optional.of(script.setup()));
            for (Script.Line line : script.lines()) {
                sent++;
                commands++;
                Map<String, String> reply = rig.send(line.text());
                String error = reply.getOrDefault("error", "");
                if (!error.isEmpty()) {
                    return Optional.of(at(script, sent, List.of(), List.of("the device refused it: " + error)));
                }
                List<Expectation> unmet = line.expected().stream()
                        .filter(each -> problem(each, line, reply).isPresent())
                        .toList();
                if (!unmet.isEmpty()) {
                    List<String> problems = unmet.stream()
                            .flatMap(each -> problem(each, line, reply).stream())
                            .distinct()
                            .toList();
                    return Optional.of(at(script, sent, unmet, problems));
                }
            }
            return Optional.empty();
        } catch (DeviceException e) {
            throw new Lost(at(script, sent, List.of(), List.of(String.valueOf(e.getMessage()))), e);
        }
    }

    /** Only a token's answer and the balance in a status are owed. Other fields are compared where they are given. */
    private static Optional<String> problem(Expectation expected, Script.Line line, Map<String, String> reply) {
        String field = expected.field();
        if (reply.containsKey(field)) {
            return expected.check(reply);
        }
        boolean owed = field.equals(Expectations.RESULT)
                || (field.equals(Expectations.BALANCE) && line.move().equals(Move.STATUS));
        return owed ? Optional.of("the device does not report " + field) : Optional.empty();
    }

    private Difference at(Script script, int step, List<Expectation> unmet, List<String> problems) {
        return new Difference(script.firstLines(step), unmet, problems, device.lastLines());
    }

    @Override
    public void close() {
        rig.close();
    }
}
