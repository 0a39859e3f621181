package org.prepago.tools.cli.token;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.meter.profile.MeterJson;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.token.ProfileFields;

/** Writes the profile that a meter has after a key change. It never destroys a key. */
final class UpdatedProfile {
    private UpdatedProfile() {}

    /** @return where the old profile now is, if the new one took its place */
    static Optional<Path> write(Path file, KeyOptions meter, KeyChangePlan plan) {
        try {
            byte[] updated = text(meter, plan).getBytes(StandardCharsets.UTF_8);
            if (!Files.exists(file)) {
                PrivateFiles.replace(file, updated);
                return Optional.empty();
            }
            Path real = file.toRealPath();
            if (Files.isRegularFile(real)
                    && Files.size(real) == updated.length
                    && Arrays.equals(Files.readAllBytes(real), updated)) {
                PrivateFiles.replace(real, updated);
                return Optional.empty();
            }
            Optional<Path> source = meter.profileFile();
            if (source.isEmpty() || !Files.isSameFile(source.get(), real)) {
                throw new UsageException(
                        "cannot write " + file + ": it exists already, and is not the profile that was read");
            }
            // The meter has the old key until it takes every section.
            Path kept = unusedNameBeside(real);
            PrivateFiles.replace(kept, Files.readAllBytes(real));
            PrivateFiles.replace(real, updated);
            return Optional.of(kept);
        } catch (IOException e) {
            throw OutputFiles.unwritable(file, e);
        }
    }

    private static Path unusedNameBeside(Path file) {
        for (int number = 1; ; number++) {
            Path name = file.resolveSibling(file.getFileName() + ".old" + number);
            if (!Files.exists(name)) {
                return name;
            }
        }
    }

    private static String text(KeyOptions meter, KeyChangePlan plan) throws IOException {
        String number = meter.meterDigits()
                .map(digits -> KeyOptions.meterNumber(digits).digits())
                .orElseThrow(() -> new UsageException("a profile needs the meter's number: give --meter"));
        Optional<Profile> old = meter.profileFile().map(ProfileFields::read);
        if (old.isPresent() && !old.get().number().equals(number)) {
            throw new UsageException("the profile is meter " + old.get().number() + "'s, and --meter names another");
        }
        ObjectNode profile = old.isPresent()
                ? (ObjectNode) MeterJson.MAPPER.readTree(old.get().reveal())
                : MeterJson.MAPPER.createObjectNode().put("format", 1).put("meter", number);
        ObjectNode tokens = profile.withObjectProperty("tokens")
                .put("scheme", "sts")
                .put("ea", plan.change().key().algorithm().code())
                .put("decoder_key", plan.change().key().revealHex());
        for (Attribute attribute : Attribute.values()) {
            // A default that was never confirmed stays out, so that the next command warns of it too.
            if (meter.states(attribute) || plan.settles(attribute)) {
                tokens.putPOJO(attribute.field(), attribute.in(plan.change().attributes()));
            }
        }
        meter.tablesFile()
                .ifPresent(
                        tables -> tokens.put("tables", tables.toAbsolutePath().toString()));
        return Profile.parse(MeterJson.MAPPER.writeValueAsString(profile)).reveal();
    }
}
