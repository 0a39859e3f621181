package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.StateWriter;
import org.prepago.meter.flash.Flash;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Load;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.wire.SetLimits;

/** Reads the input as a flash image, and then as payloads that it stores with right checksums. */
final class FlashTarget implements FuzzTarget {
    private static final String BETWEEN_PAYLOADS = "~~~~";
    private static final List<Profile> PROFILES = List.of(TestMeters.STS, TestMeters.OPENPAYGO);

    @Override
    public void check(byte[] input) throws IOException {
        for (Profile profile : PROFILES) {
            open(profile, new MemoryMedium(input));
            MemoryMedium withCrc = new MemoryMedium();
            Flash flash = new Flash(withCrc, profile.number());
            for (String text : payloads(input, profile)) {
                byte[] payload = text.getBytes(ISO_8859_1);
                flash.write(() -> payload, () -> payload);
            }
            open(profile, withCrc);
        }
    }

    private static List<String> payloads(byte[] input, Profile profile) {
        List<Edit> edits = Edit.read(input);
        if (edits.isEmpty()) return List.of(FuzzTarget.latin(input).split(BETWEEN_PAYLOADS, -1));
        String whole = FuzzTarget.latin(
                StateWriter.whole(profile.firmware(), used(profile).state()));
        String[] varints = whole.split("(?<=[\\x00-\\x7F])");
        for (Edit edit : edits) {
            // A message of one sint64 is its tag, and then the number as flash holds it.
            byte[] field =
                    SetLimits.newBuilder().setLowCredit(edit.value()).build().toByteArray();
            varints[edit.place() % varints.length] = FuzzTarget.latin(field).substring(1);
        }
        return List.of(String.join("", varints));
    }

    private static Device used(Profile profile) {
        Device device = TestMeters.fresh(profile);
        Stream.of(TestMeters.CREDIT, TestMeters.ADD, TestMeters.SECTION)
                .forEach(token -> device.apply(new Input.Typed(token)));
        device.setLoad(Load.power(500_000, Load.Draw.UNITY));
        device.advance(Duration.ofHours(1));
        return device;
    }

    private static void open(Profile profile, MemoryMedium medium) {
        byte[] before = medium.read().orElseThrow();
        Device device;
        try {
            device = new Device(profile.firmware(), medium, TestMeters.START);
        } catch (FlashException refused) {
            assertArrayEquals(before, medium.read().orElseThrow(), "a refused flash was written to");
            return;
        }
        TestMeters.checkWorks(device);
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(List.of(Edit.SEED));
        for (Profile profile : PROFILES) {
            keep(used(profile), profile, seeds);
            keep(TestMeters.fresh(profile), profile, seeds);
        }
        return seeds;
    }

    private static void keep(Device device, Profile profile, List<byte[]> seeds) throws IOException {
        seeds.add(device.medium().read().orElseThrow());
        seeds.add(new Flash(device.medium(), profile.number())
                .read().stream()
                        .map(FuzzTarget::latin)
                        .collect(Collectors.joining(BETWEEN_PAYLOADS))
                        .getBytes(ISO_8859_1));
    }
}
