package org.prepago.meter.profile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StaTables;

/** Reads a profile's {@code tokens}. */
final class KeysReader {
    private static final int MOST_TABLE_BYTES = 1 << 18;
    private static final int MOST_UNIT_WH = 1_000_000;

    private KeysReader() {}

    static Keys read(Fields tokens) {
        try {
            return switch (tokens.text("scheme").strip().toLowerCase(Locale.ROOT)) {
                case "sts" -> sts(tokens);
                case "openpaygo" -> openPaygo(tokens);
                default -> throw tokens.wrong("scheme", "must be sts or openpaygo");
            };
        } catch (IllegalArgumentException e) {
            throw new ProfileException("tokens: " + e.getMessage());
        }
    }

    private static Keys sts(Fields tokens) {
        DecoderKey key = tokens.parsed("decoder_key", DecoderKey::ofHex);
        if (tokens.has("ea") && tokens.parsed("ea", EncryptionAlgorithm::ofCode) != key.algorithm()) {
            throw tokens.wrong("decoder_key", "must have 16 hexadecimal digits for ea 07, and 32 for ea 11");
        }
        KeyAttributes attributes = new KeyAttributes(
                tokens.whole("key_type", KeyAttributes.UNIQUE_KEY),
                tokens.whole("sgc", 999_001),
                tokens.whole("ti", 1),
                tokens.whole("krn", 1),
                BaseDate.ofYear(tokens.whole("base_year", 2014)),
                tokens.whole("ken", KeyAttributes.NEVER_EXPIRES));
        return StsKeys.of(
                key, attributes, tokens.has("tables") ? tokens.parsed("tables", KeysReader::tables) : StaTables.SAMPLE);
    }

    private static StaTables tables(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            // The tables are ASCII, so dropping zero bytes reads UTF-16 too.
            String text = new String(in.readNBytes(MOST_TABLE_BYTES), StandardCharsets.UTF_8);
            return StaTables.parse(text.replace("\0", ""));
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + PrivateFiles.reason(e), e);
        }
    }

    private static Keys openPaygo(Fields tokens) {
        String key = tokens.text("key").strip();
        OpenPaygoCodec codec = tokens.has("starting_code")
                ? OpenPaygoCodec.of(key, tokens.whole("starting_code"))
                : OpenPaygoCodec.of(key);
        int unit = tokens.whole("unit_wh", 100);
        if (unit < 1 || unit > MOST_UNIT_WH) {
            throw tokens.wrong("unit_wh", "must be from 1 to " + MOST_UNIT_WH);
        }
        TokenFormat format = new TokenFormat(tokens.flag("extended"), tokens.flag("restricted"));
        return OpenPaygoKeys.of(codec, key, format, unit * Energy.WATT_HOUR, tokens.whole("count", 1));
    }
}
