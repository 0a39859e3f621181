package org.prepago.tools.cli.token;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.profile.Profile;
import org.prepago.pricing.text.Numbers;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.token.ProfileFields;
import org.prepago.tools.rig.token.ValueTokens;
import picocli.CommandLine.Option;

/** Which meter a token is for. An option wins over the profile, and the profile over the environment. */
final class KeyOptions {
    /** The default supply group, which belongs to no utility. */
    static final int MADE_UP_GROUP = 999_001;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "A meter's profile, which gives its key and the rest. check takes a folder of them too.")
    private @Nullable Path profileFile;

    @Option(
            names = {"--key", "--decoder-key"},
            paramLabel = "KEY",
            description = "The meter's key: file:PATH, env:NAME or hexadecimal digits. By default, PREPAGO_METER_KEY.")
    private @Nullable String key;

    @Option(
            names = "--vending-key",
            paramLabel = "KEY",
            description = "STS: derives the key of --meter, by DKGA02 or DKGA04. By default, PREPAGO_VENDING_KEY.")
    private @Nullable String vendingKey;

    @Option(
            names = {"--meter", "--pan"},
            paramLabel = "NUMBER",
            description = "STS: the meter's number, or its PAN.")
    private @Nullable String meter;

    @Option(names = "--ea", description = "STS: the cipher, 07 or 11. By default, the key's length decides.")
    private @Nullable String ea;

    @Option(names = "--tables", paramLabel = "FILE", description = "STS: EA07 tables, in place of the sample ones.")
    private @Nullable String tables;

    @Option(names = "--key-type", description = "STS: 0 to 3; 2 by default.")
    private @Nullable Integer keyType;

    @Option(names = "--sgc", description = "STS: the supply group code; 999001 by default.")
    private @Nullable Integer sgc;

    @Option(names = "--ti", description = "STS: the tariff index; 1 by default.")
    private @Nullable Integer ti;

    @Option(names = "--krn", description = "STS: the key revision; 1 by default.")
    private @Nullable Integer krn;

    @Option(names = "--ken", description = "STS: the key expiry number; 255, never, by default.")
    private @Nullable Integer ken;

    @Option(names = "--base-year", description = "STS: 1993, 2014 or 2035; 2014 by default.")
    private @Nullable Integer baseYear;

    @Option(names = "--starting-code", description = "OpenPAYGO: by default, it is derived from the key.")
    private @Nullable Integer startingCode;

    @Option(names = "--count", description = "OpenPAYGO: the count of the device's last token.")
    private @Nullable Integer count;

    private @Nullable Map<String, String> profile;
    private @Nullable StaTables readTables;
    private boolean holdsMoney;

    /** The same options, for one profile of a folder. */
    KeyOptions withProfile(Path file) {
        if (key != null || vendingKey != null || meter != null) {
            throw new UsageException("a folder of profiles gives the meters and their keys, so give neither beside it");
        }
        KeyOptions copy = withFields(Map.of());
        copy.profileFile = file;
        return copy;
    }

    /** The same options, but for the attributes that are given here, by their names in a profile. */
    KeyOptions withFields(Map<String, String> fields) {
        KeyOptions copy = new KeyOptions();
        copy.profileFile = profileFile;
        copy.profile = profile;
        copy.vendingKey = vendingKey;
        copy.meter = meter;
        copy.tables = tables;
        copy.startingCode = startingCode;
        copy.count = count;
        copy.ea = fields.containsKey("ea") ? fields.get("ea") : ea;
        copy.keyType = numberIn(fields, "key_type", keyType);
        copy.sgc = numberIn(fields, "sgc", sgc);
        copy.ti = numberIn(fields, "ti", ti);
        copy.krn = numberIn(fields, "krn", krn);
        copy.ken = numberIn(fields, "ken", ken);
        copy.baseYear = numberIn(fields, "base_year", baseYear);
        return copy;
    }

    private static @Nullable Integer numberIn(Map<String, String> fields, String field, @Nullable Integer otherwise) {
        String text = fields.get(field);
        if (text == null) {
            return otherwise;
        }
        return ValueTokens.whole(field, Numbers.parse(text));
    }

    /** The environment's vending key, if nothing gives a meter's own. */
    Optional<VendingKey> vendingKeyAlone() {
        return profileFile == null && meterKey("decoder_key").isEmpty() ? vendingKey() : Optional.empty();
    }

    /** Whether the profile is of a meter whose credit is money. */
    boolean holdsMoney() {
        return kept("meter").isPresent() && holdsMoney;
    }

    Optional<Integer> profileNumber(String field) {
        return number(null, field);
    }

    /** Whether the options or the profile are an OpenPAYGO device's. */
    boolean isOpenPaygo() {
        return startingCode != null
                || count != null
                || kept("scheme").filter("openpaygo"::equalsIgnoreCase).isPresent();
    }

    /** Whether they are an STS meter's. */
    boolean isSts() {
        return Stream.of(vendingKey, meter, ea, baseYear).anyMatch(Objects::nonNull)
                || kept("decoder_key").isPresent();
    }

    KeyAttributes attributes() {
        return new KeyAttributes(
                number(keyType, "key_type").orElse(KeyAttributes.UNIQUE_KEY),
                number(sgc, "sgc").orElse(MADE_UP_GROUP),
                number(ti, "ti").orElse(1),
                number(krn, "krn").orElse(1),
                BaseDate.ofYear(number(baseYear, "base_year").orElse(2014)),
                number(ken, "ken").orElse(KeyAttributes.NEVER_EXPIRES));
    }

    /** Empty if no key was given. */
    Optional<DecoderKey> decoderKey() {
        if (isOpenPaygo()) {
            throw new UsageException("that is an STS token, and the profile or the options are for OpenPAYGO");
        }
        Optional<DecoderKey> found = derivingKey()
                .map(vending -> derive(vending, attributes(), cipherFor(vending)))
                .or(() -> meterKey("decoder_key").map(DecoderKey::ofHex));
        if (ea != null && found.isPresent() && found.get().algorithm() != EncryptionAlgorithm.ofCode(ea)) {
            throw new UsageException("EA07 takes a key of 16 hexadecimal digits, and EA11 one of 32");
        }
        return found;
    }

    /** The vending key, if the meter's present key comes from it. */
    Optional<VendingKey> derivingKey() {
        if (key != null && vendingKey != null) {
            throw new UsageException("give --key or --vending-key, not both");
        }
        return vendingKey != null || (key == null && meter != null) ? vendingKey() : Optional.empty();
    }

    /** Whether an option or the profile gives it, so that no default stands in. */
    boolean states(Attribute attribute) {
        Integer option = switch (attribute) {
            case KEY_TYPE -> keyType;
            case SGC -> sgc;
            case TI -> ti;
            case KRN -> krn;
            case KEN -> ken;
            case BASE_YEAR -> baseYear;
        };
        return option != null || kept(attribute.field()).isPresent();
    }

    /** DKGA04 makes keys for either cipher. */
    boolean assumesCipher() {
        return ea == null
                && kept("decoder_key").isEmpty()
                && derivingKey().filter(vending -> vending.dkga().equals("04")).isPresent();
    }

    boolean assumesStartingCode() {
        return startingCode == null && profileFile == null;
    }

    Optional<Path> profileFile() {
        return Optional.ofNullable(profileFile);
    }

    Optional<String> meterDigits() {
        return Optional.ofNullable(meter)
                .or(() -> kept("meter"))
                .map(text -> isOpenPaygo() ? text : text.replaceAll("[ -]", ""));
    }

    static MeterNumber meterNumber(String digits) {
        return digits.length() > 13 ? MeterNumber.ofPan(digits) : new MeterNumber(digits);
    }

    Optional<VendingKey> vendingKey() {
        return Optional.ofNullable(vendingKey)
                .or(() -> Optional.ofNullable(System.getenv("PREPAGO_VENDING_KEY")))
                .map(Secrets::hex)
                .map(VendingKey::ofHex);
    }

    DecoderKey derive(VendingKey vending, KeyAttributes attributes, EncryptionAlgorithm cipher) {
        String digits = meterDigits()
                .orElseThrow(() -> new UsageException("a vending key needs the meter's number: give --meter"));
        return vending.decoderKey(meterNumber(digits), attributes, cipher);
    }

    StsCodec codec(DecoderKey decoderKey) {
        return StsCodec.of(decoderKey, tables());
    }

    StaTables tables() {
        if (readTables == null) {
            readTables = tablesFile().map(TableFiles::read).orElse(StaTables.SAMPLE);
        }
        return readTables;
    }

    Optional<Path> tablesFile() {
        return Optional.ofNullable(tables).or(() -> kept("tables")).map(Path::of);
    }

    OpenPaygoCodec openPaygo() {
        if (vendingKey != null || kept("decoder_key").isPresent()) {
            throw new UsageException("that is an OpenPAYGO token, and the profile or the options are for STS");
        }
        String hex =
                meterKey("key").orElseThrow(() -> new UsageException("an OpenPAYGO token needs --key or --profile"));
        return number(startingCode, "starting_code")
                .map(code -> OpenPaygoCodec.of(hex, code))
                .orElseGet(() -> OpenPaygoCodec.of(hex));
    }

    /** A profile's count is that of the day that it was made, so it is not used. */
    Optional<Integer> count() {
        return Optional.ofNullable(count);
    }

    boolean profileSays(String flag) {
        return kept(flag).filter("true"::equalsIgnoreCase).isPresent();
    }

    EncryptionAlgorithm cipherFor(VendingKey vending) {
        return Optional.ofNullable(ea)
                .or(() -> kept("ea"))
                .map(EncryptionAlgorithm::ofCode)
                .or(() -> kept("decoder_key").map(hex -> DecoderKey.ofHex(hex).algorithm()))
                .orElse(vending.dkga().equals("02") ? EncryptionAlgorithm.EA07 : EncryptionAlgorithm.EA11);
    }

    private Optional<String> meterKey(String field) {
        return Optional.ofNullable(key)
                .or(() -> kept(field))
                .or(() -> Optional.ofNullable(System.getenv("PREPAGO_METER_KEY")))
                .map(Secrets::hex);
    }

    private Optional<Integer> number(@Nullable Integer option, String field) {
        return Optional.ofNullable(option)
                .or(() -> kept(field).map(text -> ValueTokens.whole(field, Numbers.parse(text))));
    }

    private Optional<String> kept(String field) {
        if (profile == null) {
            profile = new HashMap<>();
            if (profileFile != null) {
                Profile read = ProfileFields.read(profileFile);
                profile.putAll(ProfileFields.of(read, "tokens"));
                profile.put("meter", read.number());
                holdsMoney = "currency"
                        .equalsIgnoreCase(ProfileFields.of(read, "settings").get("credit"));
            }
        }
        return Optional.ofNullable(profile.get(field));
    }
}
