package org.prepago.meter.console;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.meter.Meter;
import org.prepago.meter.device.TestVendor;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Results;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.SigningKey;
import org.prepago.protocol.image.Version;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.FirmwareTransfer;
import org.prepago.protocol.wire.InstallFirmware;

/** The command that updates the firmware, as a technician's cable would. */
final class FirmwareVerbs {
    private static final String LAST = "last";
    private static final int USUAL_FILLER = 4096;
    private static final List<String> FAULTS =
            List.of("fails-to-start", "wipes-credit", "unsigned", "untrusted", "damaged");

    private final Meter meter;
    private final Setup setup;
    private final Map<String, ImageFile> named = new HashMap<>();

    FirmwareVerbs(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
    }

    List<Verb> verbs() {
        return List.of(
                Verb.of("firmware [ACTION]", "Shows the firmware, or makes, sends or installs an image", this::firmware)
                        .explained("""
                        firmware make VERSION [NAME=VALUE...] [fault FAULT] [size BYTES] [as NAME]
                                                       a test image, for a standalone meter
                        firmware send IMAGE [BLOCKS]   sends the blocks that the meter lacks, or only so many
                        firmware install               verifies what was sent, switches to it and starts it
                        firmware update IMAGE          both of those
                        IMAGE is a file, a name that 'make' gave, or 'last'.
                        FAULT is fails-to-start, wipes-credit, unsigned, untrusted or damaged.""")
                        .hinting("make", "send last", "install", "update last"));
    }

    private void firmware(Words words, Reply reply) {
        switch (words.hasNext() ? words.oneOf("make", "send", "install", "update") : "") {
            case "make" -> make(words, reply);
            case "send" -> {
                String name = words.next();
                int most = words.hasNext()
                        ? words.amount().whole(1, ImageFile.MAX_BYTES, "the count of blocks")
                        : Integer.MAX_VALUE;
                words.end();
                reply.result(send(image(name, reply), most));
            }
            case "install" -> {
                words.end();
                install(meter.read().transfer().map(FirmwareTransfer::getImage).orElse(ByteString.EMPTY), reply);
            }
            case "update" -> {
                String name = words.next();
                words.end();
                ImageFile image = image(name, reply);
                String sent = send(image, Integer.MAX_VALUE);
                if (sent.equals(Results.DONE)) {
                    install(image.id(), reply);
                } else {
                    reply.result(sent);
                }
            }
            default -> {
                reply.say("version " + meter.read().firmwareVersion());
                reply.onlyLooked();
            }
        }
        Optional<FirmwareTransfer> transfer = meter.read().transfer();
        reply.put("received_bytes", transfer.map(FirmwareTransfer::getReceived).orElse(0));
        transfer.ifPresent(
                held -> reply.say("it holds " + held.getReceived() + " of an image's " + held.getSize() + " bytes"));
    }

    private void make(Words words, Reply reply) {
        if (meter.profile().link().isPresent()) {
            throw new IllegalArgumentException(
                    "test images are for a standalone meter; make this one's with 'prepago firmware make'");
        }
        String name = words.takeOption("as").orElse(LAST).toLowerCase(Locale.ROOT);
        if (!name.matches("[a-z][\\w-]*")) {
            throw new IllegalArgumentException("an image's name is a letter, and then letters, digits or dashes");
        }
        String fault = words.takeOption("fault")
                .map(word -> new Words(List.of(word), "").oneOf(FAULTS))
                .orElse("");
        int filler = words.takeOption("size")
                .map(word -> new Words(List.of(word), "").amount().whole(0, ImageFile.MAX_BYTES, "the size"))
                .orElse(USUAL_FILLER);
        Version version = Version.parse(words.next());
        Map<String, String> settings = SettingVerbs.pairs(words.rest());
        Settings.checkNamesForImage(settings);
        boolean bug = fault.equals("fails-to-start") || fault.equals("wipes-credit");
        SigningKey key = TestVendor.signingKey(meter.profile(), !fault.equals("untrusted"));
        ImageFile image = ImageFile.of(
                new Image(version, settings, bug ? Set.of(Image.Fault.ofWord(fault)) : Set.of()),
                filler,
                fault.equals("unsigned") ? Optional.empty() : Optional.of(key));
        trustTestKey(reply);
        named.put(name, fault.equals("damaged") ? damaged(image) : image);
        named.put(LAST, named.get(name));
        reply.say("made an image of version " + version + ", in "
                + image.blocksFrom(0).size() + " blocks");
    }

    private void trustTestKey(Reply reply) {
        String key = TestVendor.signingKey(meter.profile(), true).publicKey();
        String trusted = meter.read().settings().firmwareKey();
        if (trusted.isEmpty()) {
            meter.program(Map.of("firmware_key", key));
            reply.say("the meter had no firmware_key, so it now trusts the key that signs its test images");
        } else if (!trusted.equals(key)) {
            reply.say("warning: the meter's firmware_key is not the test key, so it will refuse this image");
        }
    }

    private static ImageFile damaged(ImageFile image) {
        byte[] bytes = image.bytes().toByteArray();
        bytes[bytes.length / 2] ^= 1;
        return new ImageFile(ByteString.copyFrom(bytes));
    }

    private ImageFile image(String name, Reply reply) {
        ImageFile made = named.get(name.toLowerCase(Locale.ROOT));
        if (made != null) {
            return made;
        }
        Path file = setup.folder().resolve(name);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(ImageFile.MAX_BYTES + 1);
            if (bytes.length == 0 || bytes.length > ImageFile.MAX_BYTES) {
                throw new IllegalArgumentException(
                        file + " is no image: one has 1 to " + ImageFile.MAX_BYTES + " bytes");
            }
            reply.replayWith(2, file.toAbsolutePath().toString());
            return new ImageFile(ByteString.copyFrom(bytes));
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    TypedText.quote(name) + " names no image that was made here, and cannot be read as a file: "
                            + PrivateFiles.reason(e),
                    e);
        }
    }

    private String send(ImageFile image, int most) {
        ByteString id = image.id();
        int received = meter.read()
                .transfer()
                .filter(held -> held.getImage().equals(id))
                .map(FirmwareTransfer::getReceived)
                .orElse(0);
        for (FirmwareBlock block :
                image.blocksFrom(received).stream().limit(most).toList()) {
            String result = obey(Command.newBuilder().setFirmwareBlock(block));
            if (!result.equals(Results.DONE)) {
                return result;
            }
        }
        return Results.DONE;
    }

    private void install(ByteString id, Reply reply) {
        String before = meter.read().firmwareVersion();
        long logged = meter.read().logCount();
        String result = obey(Command.newBuilder()
                .setInstallFirmware(InstallFirmware.newBuilder().setImage(id)));
        boolean tried = meter.read().logCount() > logged;
        if (!result.equals(Results.DONE)) {
            reply.result(result);
        } else {
            reply.result(tried && meter.read().firmwareVersion().equals(before) ? "rolled-back" : "installed");
            if (!tried) {
                reply.say("it was already running this image, so nothing changed");
            }
        }
    }

    private String obey(Command.Builder command) {
        return meter.apply(new Input.Remote(command.build(), null));
    }
}
