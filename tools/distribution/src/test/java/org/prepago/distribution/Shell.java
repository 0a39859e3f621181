package org.prepago.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What a bash script did. */
record Shell(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("prepago.root"));

    private static final int TIME_OUT_SECONDS = 180;

    /** Runs it with this JDK and none of the user's own Prepago settings, and ends whatever it leaves running. */
    static Shell run(Path folder, Map<String, String> environment, String script) {
        try {
            Path out = Files.createTempFile(ROOT.resolve("tools/distribution/target"), "out", ".txt");
            Path err = Files.createTempFile(out.getParent(), "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(
                            "bash", "-c", "trap 'set +e; kill $(jobs -p) 2>/dev/null; wait' EXIT\n" + script)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("PREPAGO_"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            boolean ended = process.waitFor(TIME_OUT_SECONDS, TimeUnit.SECONDS);
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            Shell result = new Shell(process.destroyForcibly().waitFor(), Files.readString(out), Files.readString(err));
            Files.delete(out);
            Files.delete(err);
            assertTrue(ended, () -> "the script did not end: " + result);
            return result;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Its standard output, if it succeeded. */
    String succeeded() {
        assertTrue(status == 0, this::toString);
        return out;
    }
}
