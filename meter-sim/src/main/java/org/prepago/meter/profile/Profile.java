package org.prepago.meter.profile;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.firmware.Firmware;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.protocol.dlms.security.DlmsKeys;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.sts.MeterNumber;

/** All that makes a meter this meter. Immutable. docs/meters/meter.md describes its JSON. */
public final class Profile {
    private static final int FORMAT = 1;
    private static final int MOST_BYTES = 1 << 20;
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseCaseInsensitive()
            .appendPattern("[XXXXX][X]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    // Text takes a fraction of a tree's memory, which counts in a fleet.
    private final String json;
    private final Firmware firmware;
    private final @Nullable Credentials link;
    private final @Nullable Instant registeredAt;
    private final DlmsKeys dlms;

    private Profile(ObjectNode object) {
        Fields fields = new Fields("", object);
        if (fields.whole("format") != FORMAT) {
            throw fields.wrong("format", "is " + fields.whole("format") + ", and this release reads " + FORMAT);
        }
        Keys keys = KeysReader.read(fields.child("tokens"));
        String number =
                fields.parsed("meter", text -> keys instanceof StsKeys ? new MeterNumber(text).digits() : name(text));
        Settings settings = settings(fields);
        link = fields.has("link") ? credentials(fields.child("link"), number) : null;
        try {
            firmware = new Firmware(number, settings, keys);
            checkFits(settings, link != null);
        } catch (IllegalArgumentException e) {
            throw new ProfileException(String.valueOf(e.getMessage()));
        }
        registeredAt = fields.has("registered_at") ? fields.parsed("registered_at", Profile::time) : null;
        dlms = fields.has("dlms") ? dlmsKeys(fields.child("dlms")) : DlmsKeys.derivedFrom(secret(fields, keys));
        json = object.toString();
    }

    /**
     * Reads a profile, or a reply that holds one as its {@code profile}.
     *
     * @throws ProfileException naming what is wrong
     */
    public static Profile parse(String json) {
        return parse(json.getBytes(StandardCharsets.UTF_8), Path.of(""));
    }

    /** As {@link #parse}. A table file is looked for beside this one. */
    public static Profile read(Path file) {
        return read(file, "the profile", bytes -> parse(bytes, file.resolveSibling("")));
    }

    static <T> T read(Path file, String what, Function<byte[], T> parser) {
        try (InputStream in = Files.newInputStream(file)) {
            return parser.apply(in.readNBytes(MOST_BYTES + 1));
        } catch (IOException e) {
            throw new ProfileException("cannot read " + what + " " + file + ": " + PrivateFiles.reason(e));
        } catch (ProfileException e) {
            throw new ProfileException(what + " " + file + ": " + e.getMessage());
        }
    }

    /** An STS meter with no server. Its number and key come from the seed, so they are for tests only. */
    public static Profile standalone(long seed) {
        Random random = new Random(seed);
        byte[] key = new byte[16];
        random.nextBytes(key);
        ObjectNode object = MeterJson.MAPPER
                .createObjectNode()
                .put("format", FORMAT)
                .put("meter", MeterNumber.of("00", random.nextInt(100_000_000)).digits());
        String keyHex = HexFormat.of().formatHex(key);
        object.putObject("tokens").put("scheme", "sts").put("decoder_key", keyHex);
        return keyed(object, DlmsKeys.derivedFrom(keyHex));
    }

    public String number() {
        return firmware.number();
    }

    public Firmware firmware() {
        return firmware;
    }

    /** Empty for a standalone meter. */
    public Optional<Credentials> link() {
        return Optional.ofNullable(link);
    }

    /** Those that it names, or else those that follow from its link's key, or from a standalone meter's token key. */
    public DlmsKeys dlms() {
        return dlms;
    }

    /** The same meter, with its DLMS keys written out. */
    public Profile withDlmsKeys() {
        return keyed(tree(json.getBytes(StandardCharsets.UTF_8)), dlms);
    }

    /** The same meter, with DLMS keys that are derived in place of any that it names. */
    public Profile withoutDlmsKeys() {
        return edited(object -> object.remove("dlms"));
    }

    /** The server's time when it made the profile, at which a new meter's clock starts. */
    public Optional<Instant> registeredAt() {
        return Optional.ofNullable(registeredAt);
    }

    /** @throws IllegalArgumentException if this meter cannot have those settings */
    public void checkFits(Settings settings) {
        checkFits(settings, link != null);
    }

    private static void checkFits(Settings settings, boolean linked) {
        if (linked && settings.currency().isPresent()) {
            throw new IllegalArgumentException(
                    "setting credit=currency contradicts the profile's link: the server sells kWh, so only a standalone meter holds money");
        }
    }

    public Profile withoutLink() {
        return edited(object -> object.remove("link"));
    }

    public Profile withZone(String zone) {
        return edited(object -> object.put("zone", zone));
    }

    public Profile withSettings(Map<String, String> settings) {
        return edited(object -> settings.forEach(object.withObjectProperty("settings")::put));
    }

    /** Replaces all of {@code tokens}, unless no {@code scheme} is given. A table file is looked for in the folder. */
    public Profile withTokens(Map<String, String> fields, Path folder) {
        return edited(object -> {
            ObjectNode tokens =
                    fields.containsKey("scheme") ? object.putObject("tokens") : object.withObjectProperty("tokens");
            fields.forEach(tokens::put);
            resolveTables(object, folder);
        });
    }

    /** The JSON, secrets and all. */
    public String reveal() {
        return tree(json.getBytes(StandardCharsets.UTF_8)).toPrettyString() + "\n";
    }

    @Override
    public String toString() {
        return "Profile[" + number() + "]";
    }

    private static Profile keyed(ObjectNode object, DlmsKeys keys) {
        keys.reveal().forEach(object.putObject("dlms")::put);
        return new Profile(object);
    }

    private Profile edited(Consumer<ObjectNode> edit) {
        ObjectNode object = tree(json.getBytes(StandardCharsets.UTF_8));
        if (!object.hasNonNull("settings")) {
            object.putObject("settings");
        }
        edit.accept(object);
        return new Profile(object);
    }

    private static Profile parse(byte[] bytes, Path folder) {
        if (bytes.length > MOST_BYTES) {
            throw new ProfileException("it is larger than " + MOST_BYTES + " bytes");
        }
        ObjectNode object = tree(bytes);
        if (object.get("profile") instanceof ObjectNode inner) {
            object = inner;
        }
        resolveTables(object, folder);
        return new Profile(object);
    }

    static ObjectNode tree(byte[] bytes) {
        try {
            if (MeterJson.MAPPER.readTree(bytes) instanceof ObjectNode object) {
                return object;
            }
            throw new ProfileException("it is not a JSON object");
        } catch (NumberFormatException e) {
            throw new ProfileException("it holds a number that is too large");
        } catch (IOException e) {
            // The parser's own message may quote a key.
            JsonLocation at = e instanceof JsonProcessingException broken ? broken.getLocation() : null;
            throw new ProfileException("it is not valid JSON, or repeats a name"
                    + (at == null ? "" : ", at line " + at.getLineNr() + ", column " + at.getColumnNr()));
        }
    }

    // The profile is kept in another folder, and the licensed tables are not copied there.
    private static void resolveTables(ObjectNode object, Path folder) {
        if (object.get("tokens") instanceof ObjectNode tokens && tokens.hasNonNull("tables")) {
            try {
                Path file = folder.resolve(tokens.get("tables").asText());
                tokens.put("tables", file.toAbsolutePath().toString());
            } catch (InvalidPathException e) {
                throw new ProfileException("tokens.tables is not a path");
            }
        }
    }

    private static String name(String text) {
        if (!Topics.isMeterName(text)) {
            throw new IllegalArgumentException("a meter's name is 1 to 32 letters, digits, dashes and underscores");
        }
        return text;
    }

    private static Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.replace(' ', 'T'), TIME).toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("it must be an ISO 8601 time with an offset", e);
        }
    }

    private static Credentials credentials(Fields link, String meter) {
        Optional<ClientCertificate> certificate =
                link.has("certificate") ? Optional.of(ClientCertificate.of(link)) : Optional.empty();
        if (certificate.filter(given -> !given.names(meter)).isPresent()) {
            throw link.wrong("certificate", "is another meter's");
        }
        return new Credentials(
                link.parsed("broker", Broker::parse),
                link.text("username"),
                certificate.isPresent() ? "" : link.text("password"),
                link.parsed("key", LinkKey::ofHex),
                link.has("ca") ? Optional.of(link.parsed("ca", Authorities::ofPem)) : Optional.empty(),
                certificate);
    }

    private static DlmsKeys dlmsKeys(Fields dlms) {
        return new DlmsKeys(
                dlms.parsed("password", DlmsKeys::password),
                dlms.parsed("encryption_key", DlmsKeys::key),
                dlms.parsed("authentication_key", DlmsKeys::key));
    }

    private static String secret(Fields profile, Keys keys) {
        String secret = profile.has("link")
                ? profile.child("link").text("key")
                : profile.child("tokens").text(keys instanceof StsKeys ? "decoder_key" : "key");
        return secret.strip();
    }

    private static Settings settings(Fields profile) {
        Map<String, String> settings = new LinkedHashMap<>();
        // A server writes it beside the settings, because a meter of release 0.1.0 refuses a setting that it lacks.
        if (profile.has("firmware_key")) {
            settings.put("firmware_key", profile.text("firmware_key"));
        }
        if (profile.has("settings")) {
            for (Map.Entry<String, JsonNode> setting :
                    profile.child("settings").object().properties()) {
                if (!setting.getValue().isNull()) {
                    settings.put(setting.getKey(), words(setting.getValue()));
                }
            }
        }
        try {
            return Settings.of(
                    settings,
                    profile.has("zone") ? ZoneId.of(profile.text("zone").strip()) : ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw profile.wrong("zone", "must be a time zone, such as America/Guayaquil");
        } catch (IllegalArgumentException e) {
            throw new ProfileException(String.valueOf(e.getMessage()));
        }
    }

    private static String words(JsonNode value) {
        if (!value.isArray()) {
            return value.isObject() ? "{...}" : value.asText();
        }
        List<String> words = new ArrayList<>();
        value.forEach(element -> words.add(words(element)));
        return String.join(" ", words);
    }
}
