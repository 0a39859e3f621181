package org.prepago.tools.lab.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.fleet.Fleet;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.image.ImageFile;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** Rolls an image out to a fleet through its server, once the homes have had a day in which to buy credit. */
public final class FleetUpdate {
    private static final Duration AFTER = Duration.ofDays(1);
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final int MOST_IDLE_PAUSES = 600;

    private final ServerClient server;
    private final ObjectNode order = JsonNodeFactory.instance.objectNode();
    private final String key = UUID.randomUUID().toString();
    private volatile @Nullable String id;

    /** Has the server trust the image's signer. That must come before the meters are registered. */
    public FleetUpdate(ServerClient server, ImageFile image, String signer, String stages) {
        this.server = server;
        server.change("/v1/firmware-keys", Map.of("public_key", signer), key + "-key");
        JsonNode stored = ServerClient.parse(server.change(
                "/v1/firmware-images", "application/octet-stream", image.bytes().toByteArray(), key + "-image"));
        order.put("version", stored.path("version").asText()).put("stages", stages);
    }

    public void schedule(FleetDriver driver) {
        Fleet fleet = driver.fleet();
        fleet.homes()
                .forEach(home ->
                        order.withArray("meters").add(home.meter().profile().number()));
        Instant due = fleet.now().plus(AFTER);
        driver.afterEachStep(() -> {
            try {
                if (!fleet.now().isBefore(due)) started();
            } catch (ServerException e) {
                if (!e.isPassing()) throw e;
            }
        });
    }

    /** Ends the outages, and gives the rollout once it has ended, or has stood still for a minute. */
    public JsonNode finish(FleetDriver driver) {
        driver.restore();
        String path = "/v1/rollouts/" + started();
        JsonNode rollout = server.call("GET", path, null);
        for (int idle = 0; idle < MOST_IDLE_PAUSES && isAtWork(rollout); ) {
            LockSupport.parkNanos(PAUSE.toNanos());
            JsonNode before = rollout;
            rollout = server.call("GET", path, null);
            idle = rollout.equals(before) ? idle + 1 : 0;
        }
        return rollout;
    }

    public static boolean succeeded(JsonNode rollout) {
        return rollout.path("status").asText().equals("finished");
    }

    public static List<String> lines(JsonNode rollout) {
        List<String> lines = new ArrayList<>();
        lines.add("The rollout of version " + rollout.path("version").asText() + " is "
                + rollout.path("status").asText() + ", in stage " + rollout.path("stage") + " of "
                + rollout.path("stages").asText() + ": " + rollout.path("updated") + " updated, "
                + rollout.path("failed") + " failed, " + rollout.path("skipped") + " skipped, "
                + rollout.path("waiting") + " waiting.");
        for (JsonNode failed : rollout.path("failures")) {
            lines.add("meter " + failed.path("meter").asText() + " failed: "
                    + failed.path("why").asText()
                    + (failed.has("missing_kwh")
                            ? ", " + failed.path("missing_kwh").asText() + " kWh"
                            : "")
                    + (failed.has("detail") ? ", " + failed.path("detail").asText() : ""));
        }
        return lines.stream().map(Texts::printable).toList();
    }

    private static boolean isAtWork(JsonNode rollout) {
        return rollout.path("status").asText().equals("running")
                || rollout.path("installing").asLong() > 0;
    }

    private String started() {
        if (id == null)
            id = server.change("/v1/rollouts", order, key).path("id").asText();
        return id;
    }
}
