package org.prepago.tools.rig.explore;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
    private final Set<String> wanted = new TreeSet<>();
    private final Set<String> reported = new HashSet<>();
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

    /** The fields of the device's features that no reply has had, so that they were never compared. */
    List<String> unreported() {
        return wanted.stream().filter(field -> !reported.contains(field)).toList();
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
                Map<String, String> reply = send(line);
                String error = reply.getOrDefault("error", "");
                if (!error.isEmpty()) {
                    return Optional.of(at(script, sent, List.of(), List.of("the device refused it: " + error)));
                }
                List<Expectation> unmet = line.expected().stream()
                        .filter(each -> problem(each, reply).isPresent())
                        .toList();
                if (!unmet.isEmpty()) {
                    List<String> problems = unmet.stream()
                            .flatMap(each -> problem(each, reply).stream())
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

    /** Asks for a balance that the reply leaves out, as the saved scenario will. */
    private Map<String, String> send(Script.Line line) {
        Map<String, String> reply = new HashMap<>(rig.send(line.text()));
        List<String> fields = line.expected().stream().map(Expectation::field).toList();
        if (fields.contains(Expectations.BALANCE)
                && !reply.containsKey(Expectations.BALANCE)
                && reply.getOrDefault("error", "").isEmpty()) {
            rig.send("status").forEach(reply::putIfAbsent);
        }
        wanted.addAll(fields);
        reported.addAll(reply.keySet());
        return reply;
    }

    /** Only a token's answer and the balance are owed. Other fields are compared where they are given. */
    private static Optional<String> problem(Expectation expected, Map<String, String> reply) {
        String field = expected.field();
        if (reply.containsKey(field)) {
            return expected.check(reply);
        }
        boolean owed = field.equals(Expectations.RESULT) || field.equals(Expectations.BALANCE);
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
