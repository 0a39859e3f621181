package org.prepago.meter.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.SigningKey;
import org.prepago.protocol.image.Version;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.FirmwareTransfer;
import org.prepago.protocol.wire.InstallFirmware;

class FirmwareUpdateTest {
    static final SigningKey MAKER = new SigningKey(new byte[32]);

    private final Rig rig = new Rig(Map.of("firmware_key", MAKER.publicKey()));

    static ImageFile image(String version, Map<String, String> settings, Set<Image.Fault> faults, int filler) {
        return ImageFile.of(new Image(Version.parse(version), settings, faults), filler, Optional.of(MAKER));
    }

    /** Sends what the meter lacks, and installs it. */
    static String update(Device device, ImageFile image) {
        int received = device.read()
                .transfer()
                .filter(held -> held.getImage().equals(image.id()))
                .map(FirmwareTransfer::getReceived)
                .orElse(0);
        for (FirmwareBlock block : image.blocksFrom(received)) {
            String result = send(device, block);
            if (!result.equals("done")) return result;
        }
        return install(device, image);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void creditKeyAndUsedTokensSurviveACutAtAnyByte(boolean starts) throws IOException {
        ImageFile image = image(
                "2", Map.of("power_limit_watts", "5000"), starts ? Set.of() : Set.of(Image.Fault.FAILS_TO_START), 0);
        Device first = rig.device();
        Token used = rig.credit(123);
        Token unused = rig.credit(10);
        Rig.type(first, used);
        byte[] flash = first.medium().read().orElseThrow();
        Set<String> found = new TreeSet<>();
        String result = "power-cut";
        for (int cut = 0; result.equals("power-cut"); cut++) {
            MemoryMedium medium = new MemoryMedium(flash.clone());
            Device device = rig.device(medium);
            device.medium().cutAfter(cut);
            result = update(device, image);
            found.add(
                    device.read().firmwareVersion() + (device.read().transfer().isPresent() ? " with blocks" : ""));

            Device restarted = rig.device(medium);
            assertEquals(
                    restarted.read().firmwareVersion().equals("2.0") ? 5000 : 22_000,
                    restarted.read().powerLimitWatts());
            assertEquals(123 * Rig.TENTH_KWH, restarted.read().remaining(), "cut at " + cut);
            if (cut % 16 == 0) assertEquals("done", update(restarted, image));
            if (cut % 16 == 0)
                assertEquals(starts ? "2.0" : "1.0", restarted.read().firmwareVersion());
            assertTrue(starts || restarted.read().firmwareVersion().equals("1.0"));
            assertEquals(List.of("used", "accepted"), List.of(Rig.type(restarted, used), Rig.type(restarted, unused)));
        }
        assertEquals(Set.of("1.0", "1.0 with blocks", "2.0"), found);
    }

    @Test
    void aRefusedImageChangesNothing() {
        Device device = rig.device();
        Rig.type(device, rig.credit(50));
        update(device, image("2.0", Map.of(), Set.of(), 0));
        Image wiping =
                new Image(Version.parse("3"), Map.of("power_limit_watts", "1"), Set.of(Image.Fault.WIPES_CREDIT));
        byte[] damaged = ImageFile.of(wiping, 2000, Optional.of(MAKER)).bytes().toByteArray();
        damaged[1500] ^= 4;
        byte[] stranger = new byte[32];
        stranger[0] = 1;

        List<ImageFile> images = List.of(
                ImageFile.of(wiping, 0, Optional.empty()),
                ImageFile.of(wiping, 0, Optional.of(new SigningKey(stranger))),
                new ImageFile(ByteString.copyFrom(damaged)),
                image("1.9", wiping.settings(), wiping.faults(), 0),
                image("2.0", wiping.settings(), wiping.faults(), 0),
                image("3", Map.of("min_volts", "500"), wiping.faults(), 0),
                image("3", Map.of("cut_only_when_empty", "false"), wiping.faults(), 0));

        assertEquals(
                List.of("unsigned", "untrusted", "damaged", "older", "older", "bad-settings", "bad-settings"),
                images.stream().map(image -> update(device, image)).toList());
        device.restart();
        assertEquals(
                List.of("2.0", 50 * Rig.TENTH_KWH, 22_000L),
                List.of(
                        device.read().firmwareVersion(),
                        device.read().remaining(),
                        device.read().powerLimitWatts()));
    }

    @Test
    void blocksMayRepeatButNotSkipAndAnInstallMayRepeat() {
        Device device = rig.device();
        ImageFile image = image("2", Map.of(), Set.of(), 2500);
        List<FirmwareBlock> blocks = image.blocksFrom(0);

        assertEquals(
                List.of("out-of-order", "done", "done", "out-of-order", "incomplete", "out-of-range"),
                List.of(
                        send(device, blocks.get(1)),
                        send(device, blocks.get(0)),
                        send(device, blocks.get(0)),
                        send(device, blocks.get(2)),
                        install(device, image),
                        send(device, blocks.get(1).toBuilder().setOffset(-1).build())));
        assertEquals(List.of("done", "done"), List.of(update(device, image), install(device, image)));
        assertEquals("2.0", device.read().firmwareVersion());
    }

    @Test
    void theSettingsOfAnImageThatFailsToStartNeverAct() {
        Device device = rig.device();
        Rig.type(device, rig.credit(50));
        device.apply(new Input.Program(Map.of("export", "netted"), device.premises()));
        device.setPremises(Premises.EMPTY.withSolar(Load.power(1_000_000, Load.Draw.UNITY)));

        update(device, image("2", Map.of("export", "tamper"), Set.of(Image.Fault.FAILS_TO_START), 0));

        assertEquals(List.of(), device.read().tampers());
        assertEquals(1, device.read().relayOperations());
    }

    @Test
    void anImageThatWouldLeaveTheMeterDeadIsRolledBack() {
        Device device = rig.device();

        update(device, image("2", Map.of("nominal_volts", "400", "dead_volts", "300"), Set.of(), 0));

        assertEquals("1.0", device.read().firmwareVersion());
        assertTrue(device.read().powered());
    }

    @Test
    void aMeterWithNoKeyTrustsNoImage() {
        assertEquals("untrusted", update(new Rig().device(), image("2", Map.of(), Set.of(), 0)));
    }

    private static String send(Device device, FirmwareBlock block) {
        return device.apply(
                new Input.Remote(Command.newBuilder().setFirmwareBlock(block).build(), null));
    }

    private static String install(Device device, ImageFile image) {
        Command command = Command.newBuilder()
                .setInstallFirmware(InstallFirmware.newBuilder().setImage(image.id()))
                .build();
        return device.apply(new Input.Remote(command, null));
    }
}
