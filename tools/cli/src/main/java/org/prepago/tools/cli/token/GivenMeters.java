package org.prepago.tools.cli.token;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.tools.cli.token.check.MeterReader;
import org.prepago.tools.cli.token.check.Meters;
import org.prepago.tools.cli.token.check.OpenPaygoReader;
import org.prepago.tools.cli.token.check.StsReader;
import org.prepago.tools.client.io.UsageException;

/** The meters of one key, one profile or a folder of profiles. */
final class GivenMeters implements Meters {
    /** A wrong token passes under one of this many keys by chance 0.3% of the time. */
    private static final int MOST_CANDIDATES = 200;

    private final Map<String, MeterReader> byNumber = new LinkedHashMap<>();
    private final List<MeterReader> candidates;
    private final boolean holdMoney;

    GivenMeters(KeyOptions options, boolean holdMoney) {
        this.holdMoney = holdMoney;
        Optional<Path> folder = options.profileFile().filter(Files::isDirectory);
        for (KeyOptions meter : folder.isPresent() ? inFolder(folder.get(), options) : List.of(options)) {
            MeterReader reader = readerOf(meter);
            if (byNumber.put(Meters.canonical(reader.number()), reader) != null) {
                throw new UsageException(meter.profileFile().orElseThrow() + " is a second profile of meter "
                        + reader.number() + ": keep only the one with its oldest key in the folder");
            }
        }
        candidates = byNumber.size() > MOST_CANDIDATES ? List.of() : List.copyOf(byNumber.values());
    }

    @Override
    public MeterReader named(String number, Map<String, String> attributes) {
        if (byNumber.containsKey("") || (number.isEmpty() && byNumber.size() == 1)) {
            return candidates.get(0);
        }
        MeterReader reader = byNumber.get(Meters.canonical(number));
        if (reader == null) {
            throw new IllegalArgumentException(
                    number.isEmpty()
                            ? "it names no meter, and there are too many profiles to try each"
                            : "no key was given for meter " + Texts.quote(number));
        }
        return reader;
    }

    @Override
    public List<MeterReader> candidates() {
        return candidates;
    }

    private static List<KeyOptions> inFolder(Path folder, KeyOptions options) {
        try (Stream<Path> files = Files.list(folder)) {
            List<KeyOptions> meters = files.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.json"))
                    .sorted()
                    .map(options::withProfile)
                    .toList();
            if (meters.isEmpty()) {
                throw new UsageException(folder + " holds no profile whose name ends in .json");
            }
            return meters;
        } catch (IOException e) {
            throw Texts.unreadable(folder, e);
        }
    }

    private MeterReader readerOf(KeyOptions meter) {
        String number = meter.meterDigits().orElse("");
        if (meter.isOpenPaygo()) {
            return new OpenPaygoReader(
                    number,
                    meter.openPaygo(),
                    new TokenFormat(meter.profileSays("extended"), meter.profileSays("restricted")),
                    meter.profileNumber("unit_wh").orElse(100),
                    meter.count().or(() -> meter.profileNumber("count")).orElse(1));
        }
        DecoderKey key = meter.decoderKey()
                .orElseThrow(() -> new UsageException("a check needs --profile, --vending-key or --key"));
        return new StsReader(number, key, meter.attributes(), meter.tables(), holdMoney || meter.holdsMoney());
    }
}
