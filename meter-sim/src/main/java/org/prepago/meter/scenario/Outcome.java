package org.prepago.meter.scenario;

import java.time.Duration;
import java.util.List;

/**
 * How one test went, for {@link JunitReport}.
 *
 * @param suite what groups it, such as its file
 * @param failures what was expected and did not hold, each beginning with its file and line
 * @param errors what kept it from running to its end
 */
public record Outcome(String suite, String name, Duration took, List<String> failures, List<String> errors) {
    public boolean passed() {
        return failures.isEmpty() && errors.isEmpty();
    }
}
