package org.prepago.meter.firmware;

import com.google.protobuf.ByteString;
import java.util.Optional;
import org.prepago.protocol.image.BadImageException;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.wire.FirmwareBlock;

/**
 * Takes a firmware image, and switches to it. Each block, the switch and the first start are states of their own, so
 * a power cut between or during any of them leaves one that can be carried on from.
 */
final class Updates {
    /** Bounds the number of blocks that flash must hold. */
    private static final int SMALLEST_BLOCK = 64;

    private static final int ID_BYTES = 32;

    private Updates() {}

    static String receive(Draft meter, FirmwareBlock block) {
        if (!isSound(block)) {
            return Results.OUT_OF_RANGE;
        }
        Images.Transfer transfer = meter.images.transfer();
        boolean known = transfer.image().equals(block.getImage()) && transfer.size() == block.getSize();
        int received = known ? transfer.received() : 0;
        int end = block.getOffset() + block.getData().size();
        if (end <= received) {
            return Results.DONE;
        }
        if (block.getOffset() != received) {
            return Results.OUT_OF_ORDER;
        }
        Images.Transfer open = known ? transfer : transfer.restarted(block.getImage(), block.getSize());
        meter.images = meter.images.with(open.with(block.getData()));
        return Results.DONE;
    }

    static String install(Draft meter, ByteString id) {
        Images images = meter.images;
        Images.Transfer transfer = images.transfer();
        boolean held = !id.isEmpty() && transfer.image().equals(id);
        if (!id.isEmpty() && images.running().image().equals(id)) {
            meter.images = held ? images.with(transfer.restarted(ByteString.EMPTY, 0)) : images;
            return Results.DONE;
        }
        if (!held || transfer.received() < transfer.size() || images.trial() != null) {
            return Results.INCOMPLETE;
        }
        meter.images = images.with(transfer.restarted(ByteString.EMPTY, 0));
        try {
            switchTo(meter, verified(meter, transfer), id);
            return Results.DONE;
        } catch (BadImageException e) {
            meter.log("firmware-refused", String.valueOf(e.getMessage()));
            return e.result();
        }
    }

    /** The first start after a switch. */
    static void start(Draft meter) {
        Images images = meter.images;
        Images.Trial trial = images.trial();
        if (trial == null || !meter.powered) {
            return;
        }
        meter.panel = Panel.IDLE;
        Optional<Settings> settings = settingsToStartWith(meter, trial);
        if (settings.isEmpty()) {
            meter.images = new Images(trial.before(), null, images.transfer());
            meter.log(
                    "firmware-rolled-back",
                    images.running().version() + " did not start; back on "
                            + trial.before().version());
            return;
        }
        meter.images = new Images(images.running(), null, images.transfer());
        Programming.replace(meter, settings.get());
        meter.log("firmware-started", images.running().version().toString());
        if (trial.faults().contains(Image.Fault.WIPES_CREDIT)) {
            meter.credit = meter.credit.wiped();
        }
    }

    /** Empty if the image cannot start: it has that bug, or the meter could not run with its settings. */
    private static Optional<Settings> settingsToStartWith(Draft meter, Images.Trial trial) {
        if (trial.faults().contains(Image.Fault.FAILS_TO_START)) {
            return Optional.empty();
        }
        try {
            return Optional.of(meter.settings.with(trial.settings())).filter(meter.conditions::powers);
        } catch (IllegalArgumentException e) {
            // The meter's own settings were changed after the switch, while the power was off.
            return Optional.empty();
        }
    }

    private static boolean isSound(FirmwareBlock block) {
        int length = block.getData().size();
        long end = Integer.toUnsignedLong(block.getOffset()) + length;
        return block.getImage().size() == ID_BYTES
                && block.getSize() > 0
                && block.getSize() <= ImageFile.MAX_BYTES
                && length > 0
                && length <= ImageFile.BLOCK_BYTES
                && (end == block.getSize() || (end < block.getSize() && length >= SMALLEST_BLOCK));
    }

    private static Image verified(Draft meter, Images.Transfer transfer) throws BadImageException {
        ImageFile file = new ImageFile(ByteString.copyFrom(transfer.blocks().after(0)));
        if (!file.id().equals(transfer.image())) {
            throw new BadImageException("damaged", "the blocks do not make the image that was named");
        }
        Image image = file.verified(meter.settings.firmwareKey);
        if (image.version().compareTo(meter.images.running().version()) <= 0) {
            throw new BadImageException(
                    "older",
                    "version " + image.version() + " is not newer than "
                            + meter.images.running().version());
        }
        return image;
    }

    private static void switchTo(Draft meter, Image image, ByteString id) throws BadImageException {
        try {
            Settings.checkNamesForImage(image.settings());
            meter.settings.with(image.settings());
        } catch (IllegalArgumentException e) {
            throw new BadImageException("bad-settings", Draft.shortened(String.valueOf(e.getMessage())));
        }
        Images.Trial trial = new Images.Trial(meter.images.running(), image.settings(), image.faults());
        meter.images = new Images(new Images.Running(image.version(), id), trial, meter.images.transfer());
        meter.log("firmware-switched", trial.before().version() + " to " + image.version());
    }
}
