package org.prepago.tools.rig.suite;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.SigningKey;
import org.prepago.protocol.image.Version;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.InstallFirmware;

/** Firmware updates, sent as the link's own messages. */
final class UpdateCases {
    private static final int BLOCK = 80;

    private final StsVendor vendor;
    private final SigningKey maker;

    UpdateCases(StsVendor vendor) {
        this.vendor = vendor;
        maker = newKey();
    }

    void write() {
        transfer();
        refusals();
        keeps("", Set.of(), "2.0");
        keeps("rolled-back", Set.of(Image.Fault.FAILS_TO_START), "1.0");
    }

    private void transfer() {
        ImageFile image = signed("2.0", Set.of());
        List<String> blocks = blocks(image);
        begin(Rule.IMAGE_TRANSFER, "")
                .sends(blocks.get(1), "out-of-order", "a transfer that begins in the middle")
                .sends(blocks.get(0), "done", "a first block that is refused")
                .sends(blocks.get(2), "out-of-order", "a gap in an image")
                .afterPowerCut()
                .sends(blocks.get(1), "done", "a transfer that cannot resume after a power cut")
                .sends(blocks.get(0), "done", "a repeated block that is refused")
                .sends(install(image), "incomplete", "a part of an image that is installed")
                .sends(blocks.get(2), "done", "a repeated block that starts the transfer again")
                .expecting("firmware=2.0")
                .sends(install(image), "done", "a sound image that is not installed")
                .sends(install(image), "done", "a repeated install that is refused");
    }

    private void refusals() {
        Image wiping = image("3.0", Set.of(Image.Fault.WIPES_CREDIT));
        byte[] damaged = ImageFile.of(wiping, 0, Optional.of(maker)).bytes().toByteArray();
        damaged[damaged.length - 1] ^= 1;
        Sequence meter = begin(Rule.IMAGE_CHECK, "");
        offer(meter, signed("1.10", Set.of()), "done", "1.10", "a sound image that is not installed");
        offer(
                meter,
                ImageFile.of(wiping, 0, Optional.empty()),
                "unsigned",
                "1.10",
                "an unsigned image that is installed");
        offer(
                meter,
                ImageFile.of(wiping, 0, Optional.of(newKey())),
                "untrusted",
                "1.10",
                "a stranger's image that is installed");
        offer(meter, new ImageFile(ByteString.copyFrom(damaged)), "damaged", "1.10", "a signature that is not checked");
        offer(meter, signed("1.9", wiping.faults()), "older", "1.10", "versions that are compared as text");
        offer(
                meter,
                signed("1.10", wiping.faults()),
                "older",
                "1.10",
                "another image of the same version that is installed");
    }

    private void keeps(String variant, Set<Image.Fault> faults, String version) {
        Sequence meter = begin(Rule.UPDATE_KEEPS, variant);
        String used = vendor.credit(20);
        meter.adds(used, 20, Vendor.GOOD);
        offer(
                meter,
                signed("2.0", faults),
                "done",
                version,
                "an update that ends on the wrong version, or changes the credit");
        meter.afterPowerCut()
                .expecting("firmware=" + version)
                .answers(used, "used", "an update that forgets the used tokens, or that a power cut undoes");
        if (faults.isEmpty()) {
            meter.answers(vendor.credit(400), "overflow", "an update that loses the key, or its own settings");
        } else {
            meter.adds(vendor.credit(400), 400, "a rollback that loses the key, or keeps the failed image's settings");
        }
    }

    private Sequence begin(Rule rule, String variant) {
        return vendor.beginWith(100, rule, variant, "firmware_key=" + maker.publicKey());
    }

    private static void offer(Sequence meter, ImageFile image, String answer, String version, String catches) {
        meter.after(blocks(image).toArray(String[]::new))
                .expecting("firmware=" + version)
                .sends(install(image), answer, catches);
    }

    private static List<String> blocks(ImageFile image) {
        FirmwareBlock.Builder block = FirmwareBlock.newBuilder()
                .setImage(image.id())
                .setSize(image.bytes().size());
        return IntStream.iterate(0, offset -> offset < block.getSize(), offset -> offset + BLOCK)
                .mapToObj(offset -> "remote block "
                        + encoded(block.setOffset(offset)
                                .setData(image.bytes().substring(offset, Math.min(offset + BLOCK, block.getSize())))
                                .build()))
                .toList();
    }

    private static String install(ImageFile image) {
        return "remote install "
                + encoded(InstallFirmware.newBuilder().setImage(image.id()).build());
    }

    private static String encoded(MessageLite message) {
        return HexFormat.of().formatHex(message.toByteArray());
    }

    private ImageFile signed(String version, Set<Image.Fault> faults) {
        return ImageFile.of(image(version, faults), 0, Optional.of(maker));
    }

    private static Image image(String version, Set<Image.Fault> faults) {
        return new Image(Version.parse(version), Map.of("register_kwh", "50"), faults);
    }

    private SigningKey newKey() {
        byte[] secret = new byte[32];
        vendor.random.nextBytes(secret);
        return new SigningKey(secret);
    }
}
